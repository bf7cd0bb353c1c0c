#pragma once

#include "milkrun/routing/annealing/step_counter.hpp"
#include "milkrun/routing/search/moves/working_plan.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// The place with the shortest detour for a site on one tour.
struct Offer {
    int tour = WorkingPlan::none;   ///< None for a new route.
    int after = WorkingPlan::none;  ///< The visit before it; or the site's own, if the tour has one.
    float detour = std::numeric_limits<float>::infinity();

    [[nodiscard]] bool is_new_route() const { return tour == WorkingPlan::none; }
};

/// Finds where a site could go: on each tour with room, beside the site's neighbours or the depot.
///
/// A route's cost does not fall with its length, so the shortest detour is the only place on a tour that is
/// worth pricing. Each search overlooks one place, drawn at random, which keeps greed from repeating itself
/// (the blinks of Christiaens and Vanden Berghe, 2020).
class OfferFinder {
public:
    OfferFinder(const WorkingPlan& plan, Random& random, StepCounter& counter);

    enum class Reach { near, all_tours };

    /// Replaces `offers` by those of tours with `least_room`, and a new route last if one may be opened.
    void find(int site, Points least_room, Reach reach, std::vector<Offer>& offers);

private:
    [[nodiscard]] float further_with(int site, int tour, int from, int to) const;
    void measure_by_node_zero(int site, std::vector<Offer>& offers) const;
    template <bool from_row, bool several_depots>
    void find_places(int site, Points fullest, Reach reach);

    const WorkingPlan& plan_;
    Random& random_;
    StepCounter& counter_;
    Points capacity_;
    bool symmetric_table_;
    std::vector<std::uint64_t> best_places_;  ///< By tour, packed. All are `unseen` between searches.
    std::vector<int> seen_tours_;
    std::size_t seen_count_ = 0;
    std::vector<int> visits_;
};

}  // namespace milkrun::routing
