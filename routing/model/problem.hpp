#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>

#include "milkrun/routing/model/depots.hpp"

namespace milkrun::routing {

/// Costs that differ by less than this share differ only by rounding.
inline constexpr double cost_noise = 1e-12;

inline void append(Routes& routes, Routes more) {
    routes.insert(routes.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

/// Where a node stands among rising nodes.
[[nodiscard]] inline int place_in(const std::vector<int>& nodes, int node) {
    return static_cast<int>(std::lower_bound(nodes.begin(), nodes.end(), node) - nodes.begin());
}

struct Site {
    Points points = 0;
    double weight = 0;        ///< For each point; summed along a route.
    double limit = infinity;  ///< A route keeps the tightest of its sites' limits.
    int tie = any_depot;
};

/// All that a route's cost may depend on.
struct Totals {
    double length = 0;  ///< By node 0.
    Points points = 0;
    int stops = 0;
    int tie = any_depot;
    double weight = 0;
    double limit = infinity;
    /// The sites at its ends, which matter only with several depots.
    int first = depot;
    int last = depot;

    /// These totals with more of a site's points. The caller sees to length, stops and ends.
    [[nodiscard]] Totals with(const Site& site, Points more) const {
        return {length,
                points + more,
                stops,
                both_ties(tie, site.tie),
                weight + site.weight * double(more),
                std::min(limit, site.limit),
                first,
                last};
    }
    /// The totals of two routes as one, which is shorter by `saving`. The caller sees to the ends.
    [[nodiscard]] Totals joined(const Totals& other, double saving) const {
        return {length + other.length - saving, points + other.points, stops + other.stops,
                both_ties(tie, other.tie),      weight + other.weight, std::min(limit, other.limit)};
    }
};

/// The form of cost that the certificate can price. A route run u times per time unit costs at least
///     u (fixed + per_length * length + per_stop * stops) + weight / (2 u)
/// on one of the lines, where points <= capacity * u and 1 / u <= limit.
struct CostShape {
    struct Line {
        int vehicle = 0;
        double fixed = 0;
        double per_length = 0;
        double per_stop = 0;
        double capacity = 0;
    };
    std::vector<Line> lines;
    double any_up_to = 0;             ///< u is any value up to this,
    std::vector<double> frequencies;  ///< or one of these, which rise from there.
};

/// The one place that prices a route. Called from several threads at once.
class RouteCost {
public:
    virtual ~RouteCost() = default;

    /// The cost on a vehicle type, or infinity if the route breaks a rule. Nondecreasing in length.
    [[nodiscard]] virtual double price(const Totals& totals, int vehicle) const = 0;

    /// The points that fill the vehicle at this route's present frequency. Beyond them its cost steps up, or
    /// it stops being feasible, so a split delivery is worth trying at this size.
    [[nodiscard]] virtual Points full_at(const Totals& totals, int vehicle) const = 0;

    /// The largest such size below the route's own points; 0 if there is none.
    [[nodiscard]] virtual Points step_below(const Totals& totals, int vehicle) const = 0;

    [[nodiscard]] virtual CostShape shape() const = 0;
};

inline constexpr int unlimited = std::numeric_limits<int>::max();
inline constexpr int no_vehicle = -1;

struct VehicleType {
    Points capacity = 0;         ///< The most points on a route, with the slack that rounded input needs.
    Points full_load = 0;        ///< The same without slack: what a split delivery fills a route to.
    int max_routes = unlimited;  ///< Over all depots.
    int tie = any_depot;
};

/// How several routes may share a site.
struct Sharing {
    /// The search makes no smaller share than this.
    Points least = 1;
    /// Whether a route's cost can step up before the vehicle is full at its highest frequency.
    bool stepped = false;
    /// Whether a feasible plan may cut points too. A bound must then hold for any shares, however small.
    bool continuous = false;
    /// For any tours, some best shares are multiples of this, if stops may get nothing. 0 if none is known.
    Points grain = 1;
};

struct Choice {
    double cost = infinity;
    int vehicle = no_vehicle;
};

/// Routes must serve every site's points at the least total cost.
struct Problem {
    Distances distances;
    std::vector<Site> sites;  ///< By node. The depot's entry is empty.
    std::shared_ptr<const RouteCost> cost;
    std::vector<VehicleType> fleet;
    std::optional<int> routes;  ///< Exactly this many.
    bool splits = false;        ///< May several routes share a site?
    Sharing sharing;
    /// Added to the cost of every stop while searching, so that a split has to save more than this.
    double stop_penalty = 0;
    Depots depots;

    [[nodiscard]] int site_count() const { return static_cast<int>(sites.size()) - 1; }
    [[nodiscard]] std::vector<Points> points_by_node() const;
    [[nodiscard]] Points largest_capacity() const;
    [[nodiscard]] Points largest_full_load() const;
    /// Each vehicle type's `max_routes`.
    [[nodiscard]] std::vector<int> route_limits() const;
    /// Whether `routes` or any `max_routes` ties the routes to each other.
    [[nodiscard]] bool counts_routes() const;

    [[nodiscard]] Totals totals(std::span<const Stop> stops) const;
    [[nodiscard]] Depots::Base base_of(const Totals& totals, int vehicle) const {
        return depots.best(totals.first, totals.last, both_ties(totals.tie, fleet[vehicle].tie));
    }
    /// With the length from the route's own depot; infinite if no depot may serve it.
    [[nodiscard]] Totals based(Totals totals, int vehicle) const {
        totals.length += base_of(totals, vehicle).further;
        return totals;
    }
    [[nodiscard]] double route_cost(const Totals& totals, int vehicle) const {
        if (depots.several()) [[unlikely]]
            return cost->price(based(totals, vehicle), vehicle) + stop_penalty * totals.stops;
        return cost->price(totals, vehicle) + stop_penalty * totals.stops;
    }
    /// The best vehicle type for a route, however many are in use.
    [[nodiscard]] Choice cheapest(const Totals& totals) const;
    /// Whether a stop gets part of its site's points, and less than the least share.
    [[nodiscard]] bool is_sliver(Stop stop) const {
        return stop.points < sharing.least && stop.points < sites[stop.site].points;
    }
    /// The totals of a route with only this stop.
    [[nodiscard]] Totals alone(Stop stop) const { return totals({&stop, 1}); }
    /// By node, the points that these routes leave unserved.
    [[nodiscard]] std::vector<Points> unserved(const Routes& plan) const;
    /// The same, as a stop for each site that lacks any.
    [[nodiscard]] std::vector<Stop> unserved_stops(const Routes& plan) const;
    /// What the routes cost on their vehicles; infinity if they break a rule on routes or their number.
    [[nodiscard]] double price(const Routes& plan) const;
};

}  // namespace milkrun::routing
