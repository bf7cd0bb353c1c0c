#include "milkrun/routing/search/annealer.hpp"

#include "milkrun/routing/search/moves/ruin.hpp"

namespace milkrun::routing {

Annealer::Annealer(const Problem& problem, const Legs& legs, const Routes& routes, std::uint64_t seed)
    : problem_(problem),
      competes_for_vehicles_(problem.fleet.size() > 1 && problem.counts_routes()),
      random_(seed),
      counter_(search_tuning.work.per_step),
      plan_(problem, legs, routes),
      inserter_(plan_, random_, counter_),
      reconnector_(plan_, random_) {}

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
    return (driving + search_tuning.annealing.least_driving_share * plan_.cost()) / stops;
}

bool Annealer::reconnect(int site, double allowance) {
    const int visit = plan_.first_visit(site);
    if (visit == WorkingPlan::none) return false;
    const bool rotates = problem_.depots.several() && random_.chance(search_tuning.reconnect.rotate_chance);
    if (rotates) return reconnector_.rotate(visit, allowance);
    const auto near = plan_.legs().near(site);
    const int neighbour = near[random_.below(std::min(near.size(), search_tuning.neighbourhood.reconnected))];
    const int other = plan_.first_visit(neighbour);
    const bool divides = other == WorkingPlan::none || random_.chance(search_tuning.reconnect.divide_chance);
    if (divides) return reconnector_.divide(visit, allowance);
    return reconnector_.join(visit, other, allowance);
}

Inserter::Style Annealer::draw_style() {
    const double careless_chance =
        std::max(search_tuning.recreate.careless_chance,
                 search_tuning.recreate.careless_steps_per_sites / problem_.site_count());
    const bool stepped = problem_.splits && problem_.sharing.stepped;
    Inserter::Style style{.most_parts = search_tuning.splits.most_parts_in_a_step};
    style.eager_split = problem_.splits && random_.chance(search_tuning.splits.eager_chance);
    style.careless = random_.chance(careless_chance);
    style.wary = stepped && random_.chance(search_tuning.splits.wary_chance);
    style.gambles = stepped && style.careless && random_.chance(search_tuning.splits.gamble_chance);
    return style;
}

/// What to hold back of a stop's points from a new route: none, or enough for a share on both sides.
Points Annealer::draw_rest(Points points) {
    const Points least = problem_.sharing.least;
    const bool token = plan_.missing_routes() > 0 && random_.chance(search_tuning.recreate.token_chance);
    const Points drawn = token ? points : Points(random_.unit() * double(points));
    const Points rest = std::min(drawn, points - least);
    return rest >= least ? rest : 0;
}

/// Gives the stop, or parts of it, new routes: one if `forced`, and more while routes are missing. Returns
/// the points left.
Points Annealer::open_routes(Stop stop, bool forced, const Inserter::Style& style) {
    while (forced || plan_.missing_routes() > 0) {
        const bool in_part = style.eager_split && random_.chance(search_tuning.recreate.open_part_chance);
        const Points rest = in_part ? draw_rest(stop.points) : 0;
        stop.points = rest + inserter_.open_route({stop.site, stop.points - rest});
        const bool again = rest > 0 && random_.chance(search_tuning.recreate.open_again_chance);
        if (!again) break;
        forced = false;
    }
    return stop.points;
}

/// Returns whether the plan is complete and feasible again. Gives up as soon as it costs `ceiling`.
bool Annealer::ruin_and_recreate(double ceiling) {
    removed_.clear();
    const bool feasible = remove_strings(plan_, random_site(), random_, removed_);
    if (!feasible) return false;
    const bool frees_vehicle =
        competes_for_vehicles_ && random_.chance(search_tuning.ruin.free_vehicle_chance);
    if (frees_vehicle) free_scarce_vehicle(plan_, random_, removed_);
    inserter_.arrange(removed_);

    bool first_opens = !problem_.routes && random_.chance(search_tuning.recreate.open_chance);
    const Inserter::Style style = draw_style();
    for (Stop stop : removed_) {
        stop.points = open_routes(stop, first_opens, style);
        first_opens = false;
        const Points unserved = inserter_.place(stop, style);
        if (unserved > 0 || plan_.cost() >= ceiling) return false;
    }
    return plan_.missing_routes() == 0;
}

void Annealer::move(double allowance, double reconnect_share) {
    const double ceiling = plan_.cost() + allowance;
    bool changed = false;
    const bool reconnects = random_.chance(reconnect_share);
    if (reconnects) {
        changed = reconnect(random_site(), allowance);
    } else {
        changed = ruin_and_recreate(ceiling);
    }
    if (changed && plan_.cost() < ceiling) {
        plan_.commit();
    } else {
        plan_.undo();
    }
    counter_.add_work(search_tuning.work.per_move);
}

Routes Annealer::anneal(const Cooling& cooling, const Control& control) {
    const double reconnect_share =
        std::min(search_tuning.reconnect.share,
                 search_tuning.reconnect.stops_walked_per_move * plan_.route_count() / problem_.site_count());
    const std::int64_t copy_pause = problem_.site_count() / search_tuning.annealing.sites_copied_per_move;
    std::int64_t next_copy = 0;
    Routes best = routes();
    double best_cost = plan_.cost();

    counter_.restart();
    Thermostat thermostat(cooling, typical_leg_cost(), control);
    for (std::int64_t moves = 0; thermostat.next_move(counter_.steps()); ++moves) {
        move(thermostat.draw_allowance(random_), reconnect_share);
        if (plan_.cost() < best_cost * (1 - cost_noise) && moves >= next_copy) {
            best = routes();
            best_cost = plan_.cost();
            next_copy = moves + copy_pause;
        }
    }
    assert(plan_.is_consistent() && plan_.missing_routes() == 0);
    return plan_.cost() < best_cost ? routes() : best;
}

}  // namespace milkrun::routing
