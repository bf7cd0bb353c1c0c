#pragma once

#include "milkrun/routing/random.hpp"
#include "milkrun/routing/search/working_plan.hpp"

namespace milkrun::routing {

/// Puts removed stops back, each where the true route cost rises least.
class Inserter {
public:
    Inserter(WorkingPlan& plan, Random& random);

    /// Joins the stops of each site, and puts them in one of several orders, drawn at random.
    void arrange(std::vector<Stop>& stops);

    /// Serves the stop, and returns the points that found no place. With `eager_split` it weighs
    /// filling one route and sending the rest with another; otherwise it splits only if it must.
    Points place(Stop stop, bool eager_split);

    /// Serves what one new route can take of `stop`, and returns the points left.
    Points open_route(Stop stop);

private:
    /// The best place for a site on one tour.
    struct Offer {
        int tour = WorkingPlan::none;   ///< None for a new route.
        int after = WorkingPlan::none;  ///< The visit before it; or the site's own, if the tour has one.
        float detour = std::numeric_limits<float>::infinity();
    };

    struct Bid {
        Offer offer;
        Points points = 0;
        Choice choice;
        double rise = infinity;  ///< In the plan's cost.
    };

    void gather_offers(int site, Points least_room, bool all_tours);
    void offer_tour(int tour, int site);
    template <bool direct>
    [[nodiscard]] Offer scan(int tour, int site, int blind_spot) const;
    void try_after(int visit, int site, Offer& offer);

    [[nodiscard]] Totals totals_with(const Offer& offer, Stop stop) const;
    [[nodiscard]] Bid bid(const Offer& offer, Stop stop) const;
    [[nodiscard]] Bid best_whole(Stop stop, const Offer* except = nullptr) const;
    [[nodiscard]] Bid best_part(Stop stop, const Bid& whole) const;
    void accept(const Bid& bid, int site);

    WorkingPlan& plan_;
    const Problem& problem_;
    const Legs& legs_;
    Random& random_;
    Points capacity_;
    std::vector<Offer> offers_;
    std::vector<int> offer_of_;  ///< By tour: its place in offers_, while they are gathered.
};

}  // namespace milkrun::routing
