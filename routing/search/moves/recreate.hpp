#pragma once

#include <bit>

#include "milkrun/routing/search/moves/working_plan.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Puts removed stops back, each where the true route cost rises least.
class Inserter {
public:
    Inserter(WorkingPlan& plan, Random& random);

    /// Joins the stops of each site, and puts them in one of several orders, drawn at random.
    void arrange(std::vector<Stop>& stops);

    /// Variations on greedy insertion, which by itself would never reach some plans.
    struct Style {
        bool eager_split = false;  ///< Weigh filling one route and sending the rest with another. Else split
                                   ///< only if need be.
        bool careless = false;     ///< Overlook some routes, or the choice of a new one.
        bool wary = false;         ///< Price the rest of a split in earnest, before making it.
        /// Begin with parts that fill a route at any frequency, drawn at random. That reaches mixes of rare
        /// routes that add up more nearly than frequent ones.
        bool gambles = false;
        int most_parts = 1'000;  ///< Into which to split a stop. What is left then finds no place.
    };

    /// Serves the stop, and returns the points that found no place.
    Points place(Stop stop, Style style);

    /// Serves what one new route can take of `stop`, and returns the points left.
    Points open_route(Stop stop);

    /// The work done so far, in units of roughly a nanosecond.
    [[nodiscard]] std::int64_t effort() const { return effort_; }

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

    /// A detour and the visit before it, in one number that orders by detour.
    struct Place {
        static constexpr std::uint64_t unseen = ~std::uint64_t{0};
        std::uint64_t key = unseen;

        /// Overlooking one place now and then keeps the greed from repeating itself.
        static std::uint64_t key_of(float detour, int after, int blind_spot) {
            const std::uint64_t bits =
                flip(std::bit_cast<std::int32_t>(after == blind_spot ? std::numeric_limits<float>::infinity()
                                                                     : detour)) ^
                sign;
            return bits << 32U | static_cast<std::uint32_t>(after);
        }
        [[nodiscard]] int after() const { return static_cast<int>(static_cast<std::uint32_t>(key)); }
        [[nodiscard]] float detour() const {
            return std::bit_cast<float>(flip(static_cast<std::int32_t>(key >> 32U ^ sign)));
        }

    private:
        static constexpr std::uint32_t sign = 1U << 31U;
        /// Negative floats order backwards as bits.
        static std::uint32_t flip(std::int32_t bits) {
            return static_cast<std::uint32_t>(bits) ^ (static_cast<std::uint32_t>(bits >> 31) >> 1U);
        }
    };

    /// Finds the best place on each route with room: beside the site's neighbours, or the depot.
    template <bool direct>
    void gather_offers(int site, Points least_room, bool all_tours);

    [[nodiscard]] bool may_open_route() const;
    [[nodiscard]] Totals totals_with(const Offer& offer, Stop stop) const;
    [[nodiscard]] Bid bid(const Offer& offer, Stop stop) const;
    /// Overlooks the tour of `taken`, if that is given and is not a new one.
    [[nodiscard]] Bid best_whole(Stop stop, const Offer* taken = nullptr) const;
    template <typename Weigh>
    void each_fill(const Offer& offer, Stop stop, int type, Weigh weigh) const;
    [[nodiscard]] Bid random_part(Stop stop);
    Points repeat_at_random(Stop part, Points left);
    [[nodiscard]] Bid best_part(Stop stop, const Bid& whole, Style style);
    void accept(const Bid& bid, int site);

    WorkingPlan& plan_;
    const Problem& problem_;
    const Legs& legs_;
    Random& random_;
    Points capacity_;
    std::int64_t effort_ = 0;
    bool direct_;
    std::vector<Offer> offers_;
    std::vector<Place> by_tour_;  ///< These three are only in use while offers are gathered.
    std::vector<int> tours_;
    std::vector<int> visits_;
};

}  // namespace milkrun::routing
