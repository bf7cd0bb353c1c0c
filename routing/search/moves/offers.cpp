#include "milkrun/routing/search/moves/offers.hpp"

#include <bit>
#include <cmath>

namespace milkrun::routing {
namespace {

/// A place is its detour and the visit before it, packed in one number that orders by detour.
namespace packed {

constexpr std::uint64_t unseen = ~std::uint64_t{0};
constexpr unsigned half = 32;
constexpr std::uint32_t sign = 1U << (half - 1);

/// Negative floats order backwards as bits. This turns them round, and is its own reverse.
std::uint32_t flip_if_negative(std::uint32_t bits) {
    const auto all_signs = static_cast<std::uint32_t>(static_cast<std::int32_t>(bits) >> (half - 1));
    return bits ^ (all_signs >> 1U);
}

std::uint64_t place(float detour, int after) {
    const std::uint64_t ordered = flip_if_negative(std::bit_cast<std::uint32_t>(detour)) ^ sign;
    return ordered << half | static_cast<std::uint32_t>(after);
}

int after(std::uint64_t place) {
    return static_cast<int>(static_cast<std::uint32_t>(place));
}

float detour(std::uint64_t place) {
    return std::bit_cast<float>(flip_if_negative(static_cast<std::uint32_t>(place >> half) ^ sign));
}

}  // namespace packed
}  // namespace

OfferFinder::OfferFinder(const WorkingPlan& plan, Random& random, StepCounter& counter)
    : plan_(plan),
      random_(random),
      counter_(counter),
      capacity_(plan.problem().largest_capacity()),
      symmetric_table_(plan.legs().symmetric() && plan.legs().row(depot) != nullptr),
      seen_tours_(1),
      visits_(plan.legs().near(depot).size() + 1) {}

/// How much further the tour's own depot is with the site between two stops, of which one is node 0.
float OfferFinder::further_with(int site, int tour, int from, int to) const {
    const Depots& depots = plan_.problem().depots;
    const int home = plan_.problem().base_of(plan_.tour(tour).totals, plan_.tour(tour).vehicle).depot;
    if (from == depot)
        return static_cast<float>(depots.further(home, site).out - depots.further(home, to).out);
    return static_cast<float>(depots.further(home, site).back - depots.further(home, from).back);
}

/// The hot loop of the search. Which routes have room and which place is best cannot be foreseen, so it has
/// few branches: an item is written to the end of its list first, and counted only if it belongs there.
/// `from_row` reads all legs of the site from one row of a symmetric table.
template <bool from_row, bool several_depots>
void OfferFinder::find_places(int site, Points fullest, Reach reach) {
    const Legs& legs = plan_.legs();
    auto near = legs.near(site);
    const int blind_spot = plan_.first_visit(near[random_.below(near.size())]);
    if (reach == Reach::near)
        near = near.first(std::min(near.size(), search_tuning.neighbourhood.tried_first));
    const float* const row = legs.row(site);

    const auto has_room = [&](int tour) { return plan_.tour(tour).totals.points <= fullest; };
    const auto place_between = [&](int after, const WorkingPlan::Visit& from, int to) {
        float through = from_row ? row[from.site] + row[to] : legs(from.site, site) + legs(site, to);
        if (several_depots && (from.site == depot || to == depot))
            through += further_with(site, from.tour, from.site, to);
        const float detour =
            after == blind_spot ? std::numeric_limits<float>::infinity() : through - from.leg;
        return packed::place(detour, after);
    };
    std::size_t tours = 0;
    const auto try_beside = [&](int at) {
        const WorkingPlan::Visit& visit = plan_.visit(at);
        const std::uint64_t ahead = place_between(visit.previous, plan_.visit(visit.previous), visit.site);
        const std::uint64_t behind = place_between(at, visit, plan_.visit(visit.next).site);
        std::uint64_t& best = best_places_[visit.tour];
        seen_tours_[tours] = visit.tour;
        tours += best == packed::unseen ? 1 : 0;
        best = std::min({best, ahead, behind});
    };
    const auto try_ends_if_unseen = [&](int tour) {
        if (has_room(tour) && best_places_[tour] == packed::unseen && plan_.tour(tour).totals.stops > 0)
            try_beside(plan_.tour(tour).start);
    };

    std::int64_t work = search_tuning.work.per_gathering;
    std::size_t visits = 0;
    for (const int other : near) {
        const int at = plan_.first_visit(other);
        if (at == WorkingPlan::none) continue;
        visits_[visits] = at;
        visits += has_room(plan_.visit(at).tour) ? 1 : 0;
        for (int sibling = plan_.visit(at).sibling; sibling != WorkingPlan::none;
             sibling = plan_.visit(sibling).sibling) {
            work += search_tuning.work.per_split_neighbour;
            if (has_room(plan_.visit(sibling).tour)) try_beside(sibling);
        }
    }
    for (std::size_t index = 0; index < visits; ++index) try_beside(visits_[index]);
    for (const int tour : std::span(seen_tours_).first(tours)) try_beside(plan_.tour(tour).start);
    for (const int tour : plan_.touched()) try_ends_if_unseen(tour);
    if (reach == Reach::all_tours) {
        for (int tour = 0; tour < plan_.tour_slots(); ++tour) try_ends_if_unseen(tour);
        work += search_tuning.work.per_gathering + plan_.tour_slots();
    }
    counter_.add_work(work + search_tuning.work.per_place * std::int64_t(visits + tours));
    seen_count_ = tours;
}

/// Places are chosen by each tour's own depot, but totals go by node 0.
void OfferFinder::measure_by_node_zero(int site, std::vector<Offer>& offers) const {
    for (Offer& offer : offers) {
        const WorkingPlan::Visit& from = plan_.visit(offer.after);
        if (from.site == site || std::isinf(offer.detour)) continue;
        offer.detour =
            plan_.legs()(from.site, site) + plan_.legs()(site, plan_.visit(from.next).site) - from.leg;
    }
}

[[gnu::flatten]] void OfferFinder::find(int site, Points least_room, Reach reach,
                                        std::vector<Offer>& offers) {
    if (std::ssize(best_places_) < plan_.tour_slots()) {
        best_places_.resize(plan_.tour_slots(), packed::unseen);
        seen_tours_.resize(plan_.tour_slots() + 1);
    }
    const Points fullest = capacity_ - least_room;
    const bool several_depots = plan_.problem().depots.several();
    if (several_depots) {
        find_places<false, true>(site, fullest, reach);
    } else if (symmetric_table_) {
        find_places<true, false>(site, fullest, reach);
    } else {
        find_places<false, false>(site, fullest, reach);
    }

    offers.clear();
    // A tour that calls at the site already can only drop more there.
    for (int at = plan_.first_visit(site); at != WorkingPlan::none; at = plan_.visit(at).sibling) {
        const int tour = plan_.visit(at).tour;
        best_places_[tour] = packed::unseen;
        if (plan_.tour(tour).totals.points <= fullest) offers.push_back({tour, at, 0});
    }
    for (const int tour : std::span(seen_tours_).first(seen_count_)) {
        const std::uint64_t place = best_places_[tour];
        best_places_[tour] = packed::unseen;
        if (place != packed::unseen) offers.push_back({tour, packed::after(place), packed::detour(place)});
    }
    if (several_depots) measure_by_node_zero(site, offers);
    if (plan_.may_open_route()) offers.emplace_back();
}

}  // namespace milkrun::routing
