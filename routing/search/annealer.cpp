#include "milkrun/routing/search/annealer.hpp"

#include <cmath>
#include <utility>

#include "milkrun/routing/search/moves/ruin.hpp"

namespace milkrun::routing {
namespace {

constexpr int none = WorkingPlan::none;
constexpr int steps_between_checks = 64;
constexpr std::int64_t effort_per_move = 400;  // Besides its insertions.
constexpr std::int64_t effort_per_step = 1'800;
/// Each part of a split looks at those before it, so a step that needs more is given up.
constexpr int most_parts_in_a_step = 100;

}  // namespace

Legs search_legs(const Distances& distances) {
    constexpr int max_table_nodes = 3'000;
    return {distances, distances.size() > 100'000 ? 16 : 48, max_table_nodes};
}

Annealer::Annealer(const Problem& problem, const Legs& legs, const Routes& routes, std::uint64_t seed)
    : problem_(problem),
      competes_for_vehicles_(problem.fleet.size() > 1 && problem.counts_routes()),
      random_(seed),
      plan_(problem, legs, routes),
      inserter_(plan_, random_),
      reconnector_(plan_, random_) {}

int Annealer::missing_routes() const {
    return problem_.routes ? *problem_.routes - plan_.route_count() : 0;
}

/// Leaves in removed_ what found no place.
void Annealer::recreate_what_fits() {
    inserter_.arrange(removed_);
    for (Stop& stop : removed_) {
        if (missing_routes() > 0) stop.points = inserter_.open_route(stop);
        stop.points = inserter_.place(stop, {});
    }
    std::erase_if(removed_, [](const Stop& stop) { return stop.points == 0; });
}

bool Annealer::complete(int steps, const Control& control) {
    const std::vector<Points> owed = problem_.unserved(routes());
    removed_.clear();
    for (int site = 1; site <= problem_.site_count(); ++site) {
        if (owed[site] > 0) removed_.push_back({site, owed[site]});
    }
    recreate_what_fits();
    plan_.commit();

    // A site weighs more the longer it has gone unserved, so that easier ones take its place outside.
    constexpr std::size_t retried = 12;
    std::vector<Stop> unserved = removed_;
    std::vector<double> absences(problem_.sites.size(), 1);
    const auto weight = [&](const std::vector<Stop>& stops) {
        double sum = 0;
        for (const Stop& stop : stops) sum += absences[stop.site] * double(stop.points);
        return sum;
    };
    for (int step = 0; step < steps && (!unserved.empty() || missing_routes() > 0); ++step) {
        if (step % steps_between_checks == steps_between_checks - 1 && control.should_stop()) break;
        removed_.clear();
        for (; !unserved.empty() && removed_.size() < retried; unserved.pop_back()) {
            std::swap(unserved[random_.below(unserved.size())], unserved.back());
            removed_.push_back(unserved.back());
            ++absences[unserved.back().site];
        }
        const std::vector<Stop> tried = removed_;
        const auto before = std::tuple(missing_routes(), weight(tried), plan_.cost());
        const bool lawful = remove_strings(
            plan_, tried.empty() || random_.chance(0.5) ? random_site() : tried[0].site, random_, removed_);
        const Points least = problem_.sharing.least;
        if (lawful && problem_.splits && std::get<0>(before) > 0 && !removed_.empty() &&
            removed_.back().points >= 2 * least) {
            removed_.back().points += inserter_.open_route({removed_.back().site, least}) - least;
        }
        if (lawful) recreate_what_fits();
        if (lawful && std::tuple(missing_routes(), weight(removed_), plan_.cost()) < before) {
            plan_.commit();
        } else {
            plan_.undo();
            removed_ = tried;
        }
        unserved.insert(unserved.end(), removed_.begin(), removed_.end());
    }
    return unserved.empty() && missing_routes() == 0;
}

/// What it costs to drive a mean leg between two sites. It sets the scale of the temperature, so
/// that the units of cost and distance do not matter.
double Annealer::typical_leg_cost() const {
    double driving = 0;
    int stops = 0;
    for (int index = 0; index < plan_.tour_slots(); ++index) {
        const WorkingPlan::Tour& tour = plan_.tour(index);
        if (tour.totals.stops == 0) continue;
        const WorkingPlan::Visit& start = plan_.visit(tour.start);
        Totals stem = tour.totals;
        stem.length = double{start.leg} + plan_.visit(start.previous).leg;
        driving += tour.cost - std::min(tour.cost, problem_.route_cost(stem, tour.vehicle));
        stops += tour.totals.stops;
    }
    return (driving + 0.03 * plan_.cost()) / stops;  // The second part covers sites that share a position.
}

bool Annealer::reconnect(int site, double allowance) {
    const auto near = plan_.legs().near(site);
    const int visit = plan_.first_visit(site);
    if (visit == none) return false;
    const int other = plan_.first_visit(near[random_.below(std::min<std::size_t>(near.size(), 10))]);
    if (other == none || random_.chance(0.05)) return reconnector_.divide(visit, allowance);
    return reconnector_.join(visit, other, allowance);
}

Inserter::Style Annealer::draw_style() {
    Inserter::Style style{.most_parts = most_parts_in_a_step};
    style.eager_split = problem_.splits && random_.chance(0.9);
    style.careless = random_.chance(std::max(0.02, 2.0 / problem_.site_count()));
    style.wary = problem_.splits && problem_.sharing.stepped && random_.chance(0.6);
    style.gambles = style.careless && problem_.splits && problem_.sharing.stepped && random_.chance(0.4);
    return style;
}

/// What to hold back of a stop's points from a new route: none, or enough for a share on both sides.
Points Annealer::draw_rest(Points points) {
    const Points least = problem_.sharing.least;
    // A route that is only there to make up the number is cheapest with the least share.
    const bool token = missing_routes() > 0 && random_.chance(0.3);
    const Points drawn = token ? points : Points(random_.unit() * double(points));
    const Points rest = std::min(drawn, points - least);
    return rest >= least ? rest : 0;
}

/// Gives up as soon as the plan costs `ceiling`.
bool Annealer::ruin_and_recreate(double ceiling) {
    removed_.clear();
    if (!remove_strings(plan_, random_site(), random_, removed_)) return false;
    if (competes_for_vehicles_ && random_.chance(0.1)) free_scarce_vehicle(plan_, random_, removed_);
    inserter_.arrange(removed_);
    // Under a concave cost a lone stop is dear, so greedy insertion would hardly ever open a route.
    bool open = !problem_.routes && random_.chance(0.05);
    const Inserter::Style style = draw_style();
    for (Stop stop : removed_) {
        for (bool again = true; again && (std::exchange(open, false) || missing_routes() > 0);) {
            const Points kept = style.eager_split && random_.chance(0.3) ? draw_rest(stop.points) : 0;
            stop.points = kept + inserter_.open_route({stop.site, stop.points - kept});
            again = kept > 0 && random_.chance(0.7);
        }
        if (inserter_.place(stop, style) > 0 || plan_.cost() >= ceiling) return false;
    }
    return missing_routes() == 0;
}

Routes Annealer::anneal(const Cooling& cooling, const Control& control) {
    const auto began = Clock::now();
    const double unit = typical_leg_cost();
    Routes best = routes();
    double best_cost = plan_.cost();
    // Copying the routes takes as long as many steps, so a run of new bests is copied only now and then.
    const std::int64_t copy_pause = problem_.site_count() / 16;
    std::int64_t copied_at = -copy_pause;
    // Reconnecting walks whole routes, so very long ones get less of it.
    const double reconnect_share = std::min(0.2, 100.0 * plan_.route_count() / problem_.site_count());
    double temperature = 0;
    // Steps are counted by their work, so that tasks of equal steps take about equally long.
    const auto steps_done = [&, start = inserter_.effort()](std::int64_t moves) {
        return (inserter_.effort() - start + moves * effort_per_move) / effort_per_step;
    };
    for (std::int64_t move = 0; steps_done(move) < cooling.steps; ++move) {
        if (move % steps_between_checks == 0) {
            double done = double(steps_done(move)) / double(cooling.steps);
            if (cooling.until) {
                const auto now = Clock::now();
                if (now >= *cooling.until) break;
                done = std::max(done, std::chrono::duration<double>(now - began) / (*cooling.until - began));
            }
            if (control.interrupted()) break;
            temperature = unit * cooling.from * std::pow(cooling.to / cooling.from, done);
        }
        const double allowance = -temperature * std::log(1 - random_.unit());
        const double ceiling = plan_.cost() + allowance;
        const bool changed = random_.chance(reconnect_share) ? reconnect(random_site(), allowance)
                                                             : ruin_and_recreate(ceiling);
        if (changed && plan_.cost() < ceiling) {
            plan_.commit();
        } else {
            plan_.undo();
        }
        if (plan_.cost() < best_cost * (1 - 1e-12) && move >= copied_at + copy_pause) {
            best = routes();
            best_cost = plan_.cost();
            copied_at = move;
        }
    }
    return plan_.cost() < best_cost ? routes() : best;
}

}  // namespace milkrun::routing
