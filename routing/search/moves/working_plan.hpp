#pragma once

#include <cassert>

#include "milkrun/routing/geometry/legs.hpp"
#include "milkrun/routing/model/problem.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::routing {

/// The distances and neighbours that the moves need.
[[nodiscard]] Legs search_legs(const Distances& distances);

/// The search's state: routes as rings of linked visits, with running totals. Every change since
/// the last commit can be undone, in time that does not depend on the size of the plan.
///
/// A tour is a slot for a route, and may be empty. `is_consistent` states what holds after a commit or an
/// undo.
class WorkingPlan {
public:
    static constexpr int none = -1;

    struct Visit {
        int site = depot;
        int tour = none;
        int previous = none;
        int next = none;
        int sibling = none;  ///< Another visit to the same site.
        float leg = 0;       ///< To the next visit.
        Points points = 0;
    };

    struct Tour {
        Totals totals;
        double cost = 0;
        int vehicle = no_vehicle;
        int start = none;  ///< Its visit to the depot.
    };

    WorkingPlan(const Problem& problem, const Legs& legs, const Routes& routes);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Legs& legs() const { return legs_; }
    [[nodiscard]] const Visit& visit(int index) const { return visits_[index]; }
    [[nodiscard]] const Tour& tour(int index) const { return tours_[index]; }
    /// Empty tours count too.
    [[nodiscard]] int tour_slots() const { return static_cast<int>(tours_.size()); }
    [[nodiscard]] int route_count() const { return route_count_; }
    /// To a fixed number of routes, if there is one.
    [[nodiscard]] int missing_routes() const { return problem_.routes.value_or(route_count_) - route_count_; }
    [[nodiscard]] bool may_open_route() const { return route_count_ < problem_.routes.value_or(unlimited); }
    [[nodiscard]] int first_visit(int site) const { return first_visit_[site]; }
    /// The tours changed since the last commit.
    [[nodiscard]] const std::vector<int>& touched() const { return touched_; }
    /// True once every changed tour has been repriced.
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] Routes routes() const;
    void read_stops(int tour, std::vector<Stop>& stops) const;

    [[nodiscard]] bool has_spare(int type) const { return used_[type] < problem_.fleet[type].max_routes; }
    /// The best vehicle type among those with a route to spare, and the type `held`.
    [[nodiscard]] Choice cheapest(const Totals& totals, int held) const {
        Choice best;
        for (int type = 0; type < std::ssize(used_); ++type) {
            const VehicleType& vehicle = problem_.fleet[type];
            if (totals.points > vehicle.capacity || (type != held && !has_spare(type))) continue;
            const double cost = problem_.route_cost(totals, type);
            if (cost < best.cost) best = {cost, type};
        }
        return best;
    }

    [[nodiscard]] int empty_tour();
    int insert(int after, Stop stop);
    void remove(int visit);
    /// Replaces a tour's stops.
    void rewrite(int tour, std::span<const Stop> stops);
    /// Brings a changed tour's vehicle and cost up to date. The cost is infinite if it breaks a rule.
    void reprice(int tour);
    /// The same, where the caller has already priced the tour as it now is.
    void set_price(int tour, Choice choice);

    void commit();
    void undo();

    /// For assertions, as it walks the whole plan. Links and legs agree, each site's visits are on different
    /// tours, totals and counts equal a recount, every route is feasible, and the fleet's limits hold.
    [[nodiscard]] bool is_consistent() const;

private:
    struct Change {
        int visit;
        bool inserted;
        Visit was;
    };

    void touch(int tour);
    void link(int index);
    void unlink(int index);
    void note_ends(int tour, Totals& totals) const;
    void count_vehicle(int vehicle, int change);
    [[nodiscard]] Totals recount(int tour) const;
    [[nodiscard]] bool is_true_price(int tour, Choice choice) const;
    [[nodiscard]] bool is_sound_ring(int tour) const;

    const Problem& problem_;
    const Legs& legs_;
    std::vector<Visit> visits_;
    std::vector<Tour> tours_;
    std::vector<int> first_visit_;
    std::vector<int> free_visits_;
    std::vector<int> spare_tours_;
    std::vector<int> used_;  ///< Routes on each vehicle type.
    int route_count_ = 0;
    double cost_ = 0;

    struct Marks {
        bool touched = false;
        bool stale = false;  ///< The site with its tightest limit, or its tie, may have gone.
    };
    std::vector<Marks> marks_;  ///< By tour.
    std::vector<Change> changes_;
    std::vector<int> touched_;
    std::vector<Tour> saved_;  ///< The touched tours as they were.
    double saved_cost_ = 0;
};

}  // namespace milkrun::routing
