#include "milkrun/routing/search/repair.hpp"

#include <tuple>

#include "milkrun/routing/annealing/cooling.hpp"
#include "milkrun/routing/construction/division.hpp"
#include "milkrun/routing/construction/packing.hpp"
#include "milkrun/routing/construction/shares.hpp"
#include "milkrun/routing/model/copies.hpp"
#include "milkrun/routing/model/vehicle_assignment.hpp"
#include "milkrun/routing/search/moves/recreate.hpp"
#include "milkrun/routing/search/moves/ruin.hpp"

namespace milkrun::routing {
namespace {

constexpr const SearchTuning::Repair& repair_tuning = search_tuning.repair;

/// Ruin and recreate that keeps a move if it leaves less unserved.
class Completer {
public:
    Completer(const Problem& problem, const Legs& legs, const Routes& routes)
        : problem_(problem),
          plan_(problem, legs, routes),
          inserter_(plan_, random_, counter_),
          unserved_(problem.unserved_stops(routes)),
          absences_(problem.sites.size(), 1) {}

    bool run(int steps, const Control& control) {
        insert_what_fits(unserved_);
        plan_.commit();
        for (int step = 1; step <= steps && !is_complete(); ++step) {
            if (step % moves_between_checks == 0 && control.should_stop()) break;
            move();
        }
        assert(plan_.is_consistent());
        return is_complete();
    }

    [[nodiscard]] Routes routes() const { return plan_.routes(); }

private:
    [[nodiscard]] bool is_complete() const { return unserved_.empty() && plan_.missing_routes() == 0; }

    /// Lower is better. A site weighs more the longer it has gone unserved, so that easier ones take its
    /// place.
    [[nodiscard]] std::tuple<int, double, double> shortfall(const std::vector<Stop>& left_out) const {
        double weight = 0;
        for (const Stop& stop : left_out) weight += absences_[stop.site] * double(stop.points);
        return {plan_.missing_routes(), weight, plan_.cost()};
    }

    /// Leaves in `stops` what found no place.
    void insert_what_fits(std::vector<Stop>& stops) {
        inserter_.arrange(stops);
        for (Stop& stop : stops) {
            if (plan_.missing_routes() > 0) stop.points = inserter_.open_route(stop);
            stop.points = inserter_.place(stop, {});
        }
        std::erase_if(stops, [](const Stop& stop) { return stop.points == 0; });
    }

    std::vector<Stop> draw_unserved() {
        std::vector<Stop> drawn;
        while (!unserved_.empty() && drawn.size() < repair_tuning.stops_retried) {
            std::swap(unserved_[random_.below(unserved_.size())], unserved_.back());
            drawn.push_back(unserved_.back());
            unserved_.pop_back();
            ++absences_[drawn.back().site];
        }
        return drawn;
    }

    /// Gives the least share of a stop a route of its own.
    void open_token_route(Stop& stop) {
        const Points least = problem_.sharing.least;
        if (stop.points < 2 * least) return;
        const Points refused = inserter_.open_route({stop.site, least});
        stop.points -= least - refused;
    }

    void move() {
        const std::vector<Stop> tried = draw_unserved();
        const auto before = shortfall(tried);
        const bool lacks_routes = plan_.missing_routes() > 0;
        const bool elsewhere = tried.empty() || random_.chance(repair_tuning.ruin_elsewhere_chance);
        const int centre = elsewhere ? 1 + random_.below(problem_.site_count()) : tried.front().site;

        std::vector<Stop> loose = tried;
        const bool feasible = remove_strings(plan_, centre, random_, loose);
        if (feasible && problem_.splits && lacks_routes && !loose.empty()) open_token_route(loose.back());
        if (feasible) insert_what_fits(loose);
        if (feasible && shortfall(loose) < before) {
            plan_.commit();
        } else {
            plan_.undo();
            loose = tried;
        }
        unserved_.insert(unserved_.end(), loose.begin(), loose.end());
    }

    const Problem& problem_;
    Random random_{1};
    StepCounter counter_{search_tuning.work.per_step};
    WorkingPlan plan_;
    Inserter inserter_;
    std::vector<Stop> unserved_;
    std::vector<double> absences_;  ///< By site.
};

/// Whether the routes serve every point, and are as many as they must be.
bool is_complete(const Problem& problem, const Routes& routes) {
    Points unserved = 0;
    for (const Site& site : problem.sites) unserved += site.points;
    for (const Route& route : routes) {
        if (route.vehicle != no_vehicle) unserved -= route.points();
    }
    return unserved == 0 && problem.routes.value_or(routes.size()) == std::ssize(routes);
}

/// Drops the routes without a vehicle, and the lightest of any beyond a fixed number.
void drop_surplus(const Problem& problem, Routes& routes) {
    std::erase_if(routes, [](const Route& route) { return route.vehicle == no_vehicle; });
    if (!problem.routes || std::ssize(routes) <= *problem.routes) return;
    std::stable_sort(routes.begin(), routes.end(),
                     [](const Route& a, const Route& b) { return a.points() > b.points(); });
    routes.resize(*problem.routes);
}

/// Leaves the problem with what a route of one stop does not serve and use.
void take_out(Problem& problem, const Route& route) {
    const Stop stop = route.stops.front();
    problem.sites[stop.site].points -= stop.points;
    int& max_routes = problem.fleet[route.vehicle].max_routes;
    if (max_routes != unlimited) --max_routes;
    if (problem.routes) --*problem.routes;
}

/// A site's many equal routes stay as they are.
bool complete_by_search(const Problem& problem, Routes& routes, int steps, const Control& control) {
    Problem rest = problem;
    Routes searched;
    Routes set_aside;
    Copies copies(many_loads);
    for (Route& route : routes) {
        const bool surplus = copies.count_is_surplus(route);
        if (surplus) take_out(rest, route);
        Routes& taker = surplus ? set_aside : searched;
        taker.push_back(std::move(route));
    }
    const Legs legs = search_legs(problem.distances);
    Completer completer(rest, legs, searched);
    const bool complete = completer.run(steps, control);
    routes = completer.routes();
    append(routes, std::move(set_aside));
    return complete;
}

}  // namespace

bool make_feasible(const Problem& problem, Routes& routes, int steps, const Control& control) {
    divide_infeasible(problem, routes);
    if (problem.splits) {
        widen_slivers(problem, routes);
        make_up_route_count(problem, routes);
    }
    if (problem.counts_routes()) choose_vehicles(problem, routes);
    if (is_complete(problem, routes)) return true;

    drop_surplus(problem, routes);
    if (problem.splits) ship_unserved(problem, routes);
    bool complete = false;
    if (!problem.splits && problem.counts_routes() && steps > repair_tuning.quick_steps) {
        complete = complete_by_search(problem, routes, repair_tuning.quick_steps, control);
        if (!complete)
            complete = pack_tightly(problem, routes, steps / repair_tuning.steps_per_packing, control);
    }
    if (!complete) complete = complete_by_search(problem, routes, steps, control);
    return complete;
}

}  // namespace milkrun::routing
