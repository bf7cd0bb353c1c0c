#pragma once

#include "milkrun/routing/search/moves/offers.hpp"

namespace milkrun::routing {

/// Puts removed stops back, each where the true route cost rises least.
///
/// Each tour with room makes an offer, and pricing it gives a bid. A stop is split by filling one route at
/// some frequency and placing the rest in the same way, which can reach every corner of the problem of
/// shares. Every route stays feasible, and no share is made smaller than the least.
class Inserter {
public:
    Inserter(WorkingPlan& plan, Random& random, StepCounter& counter);

    /// Joins the stops of each site, and puts them in one of several orders, drawn at random.
    void arrange(std::vector<Stop>& stops);

    /// Variations on greedy insertion, which by itself would never reach some plans.
    struct Style {
        /// Weigh filling one route and sending the rest with another. Else split only if need be.
        bool eager_split = false;
        /// Overlook some routes, or the choice of a new one.
        bool careless = false;
        /// Price the rest of a split in earnest, before making it.
        bool wary = false;
        /// Begin with parts that fill a route at any frequency, drawn at random. That reaches mixes of rare
        /// routes that add up more nearly than frequent ones.
        bool gambles = false;
        /// Into which to split a stop. What is left then finds no place.
        int most_parts = search_tuning.splits.most_parts_in_a_repair;
    };

    /// Serves the stop, and returns the points that found no place.
    Points place(Stop stop, Style style);

    /// Serves what one new route can take of `stop`, and returns the points left.
    Points open_route(Stop stop);

private:
    struct Bid {
        Offer offer;
        Points points = 0;
        Choice choice;
        double rise = infinity;  ///< In the plan's cost. Infinite if there is no feasible bid.
    };

    [[nodiscard]] Points held_by(const Offer& offer) const;
    [[nodiscard]] Totals totals_with(const Offer& offer, Stop stop) const;
    [[nodiscard]] Bid bid(const Offer& offer, Stop stop) const;
    /// Overlooks the tour of `taken`, if that is given and is not a new one.
    [[nodiscard]] Bid best_whole(Stop stop, const Offer* taken = nullptr) const;
    template <typename Weigh>
    void each_fill(const Offer& offer, Stop stop, int type, Weigh weigh) const;
    [[nodiscard]] Bid best_part(Stop stop, const Bid& whole, const Style& style);
    [[nodiscard]] Bid random_part(Stop stop);
    [[nodiscard]] Bid choose(Stop stop, bool may_split, const Style& style);
    void overlook_offers();
    void count_bids(std::int64_t work_each);
    void accept(const Bid& bid, int site);
    Points repeat_at_random(Stop part, Points left);

    WorkingPlan& plan_;
    const Problem& problem_;
    const Legs& legs_;
    Random& random_;
    StepCounter& counter_;
    Points capacity_;
    OfferFinder finder_;
    std::vector<Offer> offers_;
};

}  // namespace milkrun::routing
