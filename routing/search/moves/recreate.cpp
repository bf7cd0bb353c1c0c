#include "milkrun/routing/search/moves/recreate.hpp"

#include <utility>

namespace milkrun::routing {
namespace {

constexpr int none = WorkingPlan::none;
/// Routes near this many neighbours are tried first; all routes only if none of them has room.
constexpr std::size_t near_count = 16;

}  // namespace

Inserter::Inserter(WorkingPlan& plan, Random& random)
    : plan_(plan),
      problem_(plan.problem()),
      legs_(plan.legs()),
      random_(random),
      capacity_(problem_.largest_capacity()),
      direct_(legs_.symmetric() && legs_.row(depot) != nullptr),
      tours_(1),
      visits_(legs_.near(depot).size() + 1) {}

bool Inserter::may_open_route() const {
    return plan_.route_count() < problem_.routes.value_or(unlimited);
}

void Inserter::arrange(std::vector<Stop>& stops) {
    if (problem_.splits) {
        std::sort(stops.begin(), stops.end());
        for (std::size_t at = 1; at < stops.size(); ++at) {
            if (stops[at].site == stops[at - 1].site)
                stops[at].points += std::exchange(stops[at - 1].points, 0);
        }
        std::erase_if(stops, [](const Stop& stop) { return stop.points == 0; });
    }
    const auto sort_by = [&](auto key) {
        std::sort(stops.begin(), stops.end(), [&](const Stop& a, const Stop& b) {
            return std::pair(key(a), a.site) < std::pair(key(b), b.site);
        });
    };
    const int draw = random_.below(11);
    if (draw < 4) {
        random_.shuffle(stops);
    } else if (draw < 8) {
        const auto salt = static_cast<unsigned>(random_.next() | 1U);  // Equal demands get a random order.
        sort_by([&](const Stop& stop) { return std::pair(-stop.points, unsigned(stop.site) * salt); });
    } else {
        sort_by(
            [&](const Stop& stop) { return draw < 10 ? -legs_(depot, stop.site) : legs_(depot, stop.site); });
    }
}

/// The hot loop of the search. Which routes have room and which place is best cannot be foreseen, so
/// it is written with few branches. `direct` reads one row of a symmetric table.
template <bool direct>
void Inserter::gather_offers(int site, Points least_room, bool all_tours) {
    const Points fullest = capacity_ - least_room;
    const auto near = legs_.near(site);
    const int blind_spot = plan_.first_visit(near[random_.below(near.size())]);
    const float* const row = legs_.row(site);
    if (std::ssize(by_tour_) < plan_.tour_slots()) {
        by_tour_.resize(plan_.tour_slots());
        tours_.resize(plan_.tour_slots() + 1);
    }
    std::size_t tours = 0;
    const auto try_beside = [&](int at) {
        const WorkingPlan::Visit& visit = plan_.visit(at);
        const WorkingPlan::Visit& before = plan_.visit(visit.previous);
        const int next = plan_.visit(visit.next).site;
        const float ahead = direct ? row[before.site] + row[visit.site] - before.leg
                                   : legs_(before.site, site) + legs_(site, visit.site) - before.leg;
        const float behind = direct ? row[visit.site] + row[next] - visit.leg
                                    : legs_(visit.site, site) + legs_(site, next) - visit.leg;
        std::uint64_t& best = by_tour_[visit.tour].key;
        tours_[tours] = visit.tour;
        tours += best == Place::unseen ? 1 : 0;
        best = std::min(
            {best, Place::key_of(ahead, visit.previous, blind_spot), Place::key_of(behind, at, blind_spot)});
    };
    const auto has_room = [&](int tour) { return plan_.tour(tour).totals.points <= fullest; };

    std::size_t visits = 0;
    for (const int other : all_tours ? near : near.first(std::min(near.size(), near_count))) {
        const int at = plan_.first_visit(other);
        if (at == none) continue;
        visits_[visits] = at;
        visits += has_room(plan_.visit(at).tour) ? 1 : 0;
        for (int twin = plan_.visit(at).sibling; twin != none; twin = plan_.visit(twin).sibling) {
            effort_ += 8;
            if (has_room(plan_.visit(twin).tour)) try_beside(twin);
        }
    }
    for (std::size_t index = 0; index < visits; ++index) try_beside(visits_[index]);
    for (std::size_t index = 0, seen = tours; index < seen; ++index)
        try_beside(plan_.tour(tours_[index]).start);
    const auto try_ends = [&](int tour) {
        if (has_room(tour) && by_tour_[tour].key == Place::unseen && plan_.tour(tour).totals.stops > 0)
            try_beside(plan_.tour(tour).start);
    };
    for (const int tour : plan_.touched()) try_ends(tour);
    for (int tour = 0; all_tours && tour < plan_.tour_slots(); ++tour) try_ends(tour);

    effort_ += 30 + 5 * std::int64_t(visits + tours) + (all_tours ? 30 + plan_.tour_slots() : 0);
    offers_.clear();
    for (int at = plan_.first_visit(site); at != none; at = plan_.visit(at).sibling) {
        const int tour = plan_.visit(at).tour;
        by_tour_[tour] = {};
        if (has_room(tour)) offers_.push_back({tour, at, 0});
    }
    for (const int tour : std::span(tours_).first(tours)) {
        const Place place = std::exchange(by_tour_[tour], {});
        if (place.key != Place::unseen) offers_.push_back({tour, place.after(), place.detour()});
    }
    if (may_open_route()) offers_.push_back({});
}

inline Totals Inserter::totals_with(const Offer& offer, Stop stop) const {
    const Site& site = problem_.sites[stop.site];
    if (offer.tour == none) {
        const double out = legs_(depot, stop.site);
        return Totals{.length = out + (legs_.symmetric() ? out : legs_(stop.site, depot)), .stops = 1}.with(
            site, stop.points);
    }
    Totals totals = plan_.tour(offer.tour).totals.with(site, stop.points);
    totals.length += offer.detour;
    totals.stops += offer.after != none && plan_.visit(offer.after).site == stop.site ? 0 : 1;
    return totals;
}

inline Inserter::Bid Inserter::bid(const Offer& offer, Stop stop) const {
    const bool fresh = offer.tour == none;
    const Choice choice =
        plan_.cheapest(totals_with(offer, stop), fresh ? no_vehicle : plan_.tour(offer.tour).vehicle);
    return {offer, stop.points, choice, choice.cost - (fresh ? 0 : plan_.tour(offer.tour).cost)};
}

Inserter::Bid Inserter::best_whole(Stop stop, const Offer* taken) const {
    Bid best;
    for (const Offer& offer : offers_) {
        if (&offer == taken && offer.tour != none) continue;
        const Bid next = bid(offer, stop);
        if (next.rise < best.rise) best = next;
    }
    return best;
}

/// Calls `weigh` with each part of the stop that would fill this vehicle type at some frequency.
template <typename Weigh>
void Inserter::each_fill(const Offer& offer, Stop stop, int type, Weigh weigh) const {
    constexpr int steps_tried = 3;
    const Points held = offer.tour == none ? 0 : plan_.tour(offer.tour).totals.points;
    if (!problem_.sharing.stepped) return weigh(problem_.fleet[type].full_load - held);
    Totals totals = totals_with(offer, stop);
    for (int step = 0; step < steps_tried; ++step) {
        totals.points = problem_.cost->step_below(totals, type);
        if (totals.points <= held) return;
        weigh(totals.points - held);
    }
    if (offer.tour == none) return;
    const Points full = problem_.cost->full_at(totals_with(offer, {stop.site, 1}), type);
    if (full < totals.points) weigh(full - held);
}

/// Fills one route, if that is cheaper for each point than `whole`. The rest is valued at the whole's
/// price for each point, or at the part's own where no route takes the whole.
Inserter::Bid Inserter::best_part(Stop stop, const Bid& whole, Style style) {
    const Points least_share = problem_.sharing.least;
    const bool overlooks = style.careless && problem_.sharing.stepped && whole.rise < infinity;
    Bid best = whole;
    double least = whole.rise;
    const auto weigh = [&](const Offer& offer, Points fill) {
        const Points part = std::min(fill, stop.points - least_share);
        if (fill >= stop.points || part < least_share) return;
        if (overlooks && random_.chance(0.3)) return;
        const Bid first = bid(offer, {stop.site, part});
        const double share = double(part) / double(stop.points);
        double rise = whole.rise < infinity ? first.rise + whole.rise * (1 - share) : first.rise / share;
        if (style.wary && whole.rise < infinity && first.rise < least) {
            rise = first.rise + best_whole({stop.site, stop.points - part}, &offer).rise;
            effort_ += 10 * std::ssize(offers_) * std::ssize(problem_.fleet);
        }
        if (rise < least - 1e-9 * std::abs(rise)) std::tie(least, best) = std::pair(rise, first);
    };
    for (const Offer& offer : offers_) {
        for (int type = 0; type < std::ssize(problem_.fleet); ++type)
            each_fill(offer, stop, type, [&](Points fill) { weigh(offer, fill); });
    }
    return best;
}

/// Its rise is infinite if the draw gave no lawful part.
Inserter::Bid Inserter::random_part(Stop stop) {
    if (offers_.empty()) return {};
    const Offer& offer = offers_[random_.below(offers_.size())];
    const Points held = offer.tour == none ? 0 : plan_.tour(offer.tour).totals.points;
    const Points most = std::min(stop.points, capacity_ - held);
    const Totals totals = totals_with(offer, {stop.site, 1 + Points(random_.unit() * double(most))});
    const Points part = problem_.cost->step_below(totals, random_.below(problem_.fleet.size())) - held;
    const Points least = problem_.sharing.least;
    if (part < least || stop.points - part < least) return {};
    return bid(offer, {stop.site, part});
}

/// Opens some more routes for a part of this size, and returns the points left.
Points Inserter::repeat_at_random(Stop part, Points left) {
    constexpr Points most_repeats = 20;
    const Points fitting = std::min(most_repeats, (left - problem_.sharing.least) / part.points);
    for (int repeats = random_.below(fitting + 1); repeats > 0 && may_open_route(); --repeats) {
        left -= part.points - open_route(part);
        effort_ += 30;
    }
    return left;
}

void Inserter::accept(const Bid& bid, int site) {
    const int tour = bid.offer.tour == none ? plan_.empty_tour() : bid.offer.tour;
    int after = bid.offer.tour == none ? plan_.tour(tour).start : bid.offer.after;
    const Points points = bid.points;
    if (const WorkingPlan::Visit own = plan_.visit(after); own.site == site) {
        plan_.remove(std::exchange(after, own.previous));
        plan_.insert(after, {site, points + own.points});
        plan_.reprice(tour);
        return;
    }
    plan_.insert(after, {site, points});
    plan_.set_price(tour, bid.choice);
}

Points Inserter::place(Stop stop, Style style) {
    constexpr int most_tours_tried = 1'000;
    bool all_tours = false;
    bool may_split = problem_.splits && (style.eager_split || stop.points > capacity_);
    for (int parts = 0; stop.points > 0 && parts < style.most_parts;) {
        const Points least_room = may_split ? std::min(problem_.sharing.least, stop.points) : stop.points;
        direct_ ? gather_offers<true>(stop.site, least_room, all_tours)
                : gather_offers<false>(stop.site, least_room, all_tours);
        const bool nothing_near = offers_.size() == 1 && offers_.front().tour == none;
        if (nothing_near && !may_split && plan_.tour_slots() < most_tours_tried &&
            !std::exchange(all_tours, true))
            continue;
        while (style.careless && offers_.size() > 1 && random_.chance(0.4))
            offers_.erase(offers_.begin() + random_.below(offers_.size()));
        effort_ += (may_split ? 12 : 10) * std::ssize(offers_) * std::ssize(problem_.fleet);
        style.gambles = style.gambles && may_split && random_.chance(0.75);
        Bid best = style.gambles ? random_part(stop) : Bid{};
        if (best.rise == infinity) {
            const Bid whole = best_whole(stop);
            best = may_split ? best_part(stop, whole, style) : whole;
        }
        if (best.rise < infinity) {
            accept(best, stop.site);
            stop.points -= best.points;
            ++parts;
            if (style.gambles && best.offer.tour == none && stop.points > 0)
                stop.points = repeat_at_random({stop.site, best.points}, stop.points);
        } else if (all_tours && may_split == problem_.splits) {
            break;
        } else {
            all_tours = true;
            may_split = problem_.splits;
        }
    }
    return stop.points;
}

Points Inserter::open_route(Stop stop) {
    Points taken = stop.points;
    if (problem_.splits && taken > capacity_)
        taken = std::min(problem_.largest_full_load(), stop.points - problem_.sharing.least);
    const Bid alone = bid({}, {stop.site, taken});
    if (alone.rise == infinity) return stop.points;
    accept(alone, stop.site);
    return stop.points - alone.points;
}

}  // namespace milkrun::routing
