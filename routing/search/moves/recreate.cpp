#include "milkrun/routing/search/moves/recreate.hpp"

namespace milkrun::routing {
namespace {

/// A part must beat the best bid by this share, so that rounding makes no split.
constexpr double least_gain = 1e-9;

void join_shares(std::vector<Stop>& stops) {
    std::sort(stops.begin(), stops.end());
    for (std::size_t at = 1; at < stops.size(); ++at) {
        if (stops[at].site != stops[at - 1].site) continue;
        stops[at].points += stops[at - 1].points;
        stops[at - 1].points = 0;
    }
    std::erase_if(stops, [](const Stop& stop) { return stop.points == 0; });
}

template <typename Key>
void sort_by(std::vector<Stop>& stops, Key key) {
    std::sort(stops.begin(), stops.end(), [&](const Stop& a, const Stop& b) {
        return std::pair(key(a), a.site) < std::pair(key(b), b.site);
    });
}

}  // namespace

Inserter::Inserter(WorkingPlan& plan, Random& random, StepCounter& counter)
    : plan_(plan),
      problem_(plan.problem()),
      legs_(plan.legs()),
      random_(random),
      counter_(counter),
      capacity_(problem_.largest_capacity()),
      finder_(plan, random, counter) {}

void Inserter::arrange(std::vector<Stop>& stops) {
    constexpr int shuffled = search_tuning.recreate.random_order;
    constexpr int by_size = shuffled + search_tuning.recreate.largest_first;
    constexpr int inwards = by_size + search_tuning.recreate.farthest_first;
    constexpr int outwards = inwards + search_tuning.recreate.nearest_first;
    if (problem_.splits) join_shares(stops);
    const int draw = random_.below(outwards);
    if (draw < shuffled) {
        random_.shuffle(stops);
    } else if (draw < by_size) {
        const auto salt = static_cast<unsigned>(random_.next() | 1U);  // Equal demands get a random order.
        sort_by(stops, [&](const Stop& stop) { return std::pair(-stop.points, unsigned(stop.site) * salt); });
    } else {
        const float direction = draw < inwards ? -1 : 1;
        sort_by(stops, [&](const Stop& stop) { return direction * legs_(depot, stop.site); });
    }
}

inline Points Inserter::held_by(const Offer& offer) const {
    return offer.is_new_route() ? 0 : plan_.tour(offer.tour).totals.points;
}

inline Totals Inserter::totals_with(const Offer& offer, Stop stop) const {
    const Site& site = problem_.sites[stop.site];
    if (offer.is_new_route()) {
        const double out = legs_(depot, stop.site);
        const double back = legs_.symmetric() ? out : legs_(stop.site, depot);
        return Totals{.length = out + back, .stops = 1, .first = stop.site, .last = stop.site}.with(
            site, stop.points);
    }
    const bool calls_already = plan_.visit(offer.after).site == stop.site;
    Totals totals = plan_.tour(offer.tour).totals.with(site, stop.points);
    totals.length += offer.detour;
    totals.stops += calls_already ? 0 : 1;
    if (problem_.depots.several()) {
        const WorkingPlan::Visit& before = plan_.visit(offer.after);
        if (before.site == depot) totals.first = stop.site;
        if (plan_.visit(before.next).site == depot) totals.last = stop.site;
    }
    return totals;
}

inline Inserter::Bid Inserter::bid(const Offer& offer, Stop stop) const {
    const int vehicle = offer.is_new_route() ? no_vehicle : plan_.tour(offer.tour).vehicle;
    const double cost_before = offer.is_new_route() ? 0 : plan_.tour(offer.tour).cost;
    const Choice choice = plan_.cheapest(totals_with(offer, stop), vehicle);
    return {offer, stop.points, choice, choice.cost - cost_before};
}

[[gnu::flatten]] Inserter::Bid Inserter::best_whole(Stop stop, const Offer* taken) const {
    Bid best;
    for (const Offer& offer : offers_) {
        if (&offer == taken && !offer.is_new_route()) continue;
        const Bid next = bid(offer, stop);
        if (next.rise < best.rise) best = next;
    }
    return best;
}

/// Calls `weigh` with each part of the stop that would fill this vehicle type at some frequency.
template <typename Weigh>
void Inserter::each_fill(const Offer& offer, Stop stop, int type, Weigh weigh) const {
    const Points held = held_by(offer);
    if (!problem_.sharing.stepped) {
        weigh(problem_.fleet[type].full_load - held);
        return;
    }
    Totals totals = totals_with(offer, stop);
    for (int tried = 0; tried < search_tuning.splits.frequencies_tried; ++tried) {
        totals.points = problem_.cost->step_below(totals, type);
        if (totals.points <= held) return;
        weigh(totals.points - held);
    }
    if (offer.is_new_route()) return;
    const Points full =
        problem_.cost->full_at(problem_.based(totals_with(offer, {stop.site, 1}), type), type);
    if (full < totals.points) weigh(full - held);
}

inline void Inserter::count_bids(std::int64_t work_each) {
    counter_.add_work(work_each * std::ssize(offers_) * std::ssize(problem_.fleet));
}

/// Fills one route, if that and the rest are cheaper than `whole`. Unless the style is wary, the rest is
/// valued at the whole's price for each point, or at the part's own where no route takes the whole.
[[gnu::flatten]] Inserter::Bid Inserter::best_part(Stop stop, const Bid& whole, const Style& style) {
    const Points least_share = problem_.sharing.least;
    const bool fits_whole = whole.rise < infinity;
    const bool overlooks = style.careless && problem_.sharing.stepped && fits_whole;
    Bid best = whole;
    double least_rise = whole.rise;
    const auto weigh = [&](const Offer& offer, Points fill) {
        const Points part = std::min(fill, stop.points - least_share);
        if (fill >= stop.points || part < least_share) return;
        const bool overlooked = overlooks && random_.chance(search_tuning.splits.overlook_part_chance);
        if (overlooked) return;
        const Bid first = bid(offer, {stop.site, part});
        const double share = double(part) / double(stop.points);
        double rise = fits_whole ? first.rise + whole.rise * (1 - share) : first.rise / share;
        if (style.wary && fits_whole && first.rise < least_rise) {
            rise = first.rise + best_whole({stop.site, stop.points - part}, &offer).rise;
            count_bids(search_tuning.work.per_bid);
        }
        if (rise < least_rise - least_gain * std::abs(rise)) {
            least_rise = rise;
            best = first;
        }
    };
    for (const Offer& offer : offers_) {
        for (int type = 0; type < std::ssize(problem_.fleet); ++type)
            each_fill(offer, stop, type, [&](Points fill) { weigh(offer, fill); });
    }
    return best;
}

Inserter::Bid Inserter::random_part(Stop stop) {
    if (offers_.empty()) return {};
    const Offer& offer = offers_[random_.below(offers_.size())];
    const Points held = held_by(offer);
    const Points most = std::min(stop.points, capacity_ - held);
    const Totals totals = totals_with(offer, {stop.site, 1 + Points(random_.unit() * double(most))});
    const int type = random_.below(problem_.fleet.size());
    const Points part = problem_.cost->step_below(totals, type) - held;
    const Points least = problem_.sharing.least;
    if (part < least || stop.points - part < least) return {};
    return bid(offer, {stop.site, part});
}

inline Inserter::Bid Inserter::choose(Stop stop, bool may_split, const Style& style) {
    count_bids(may_split ? search_tuning.work.per_bid_with_parts : search_tuning.work.per_bid);
    if (style.gambles) {
        const Bid drawn = random_part(stop);
        if (drawn.rise < infinity) return drawn;
    }
    const Bid whole = best_whole(stop);
    if (!may_split) return whole;
    return best_part(stop, whole, style);
}

void Inserter::overlook_offers() {
    while (offers_.size() > 1 && random_.chance(search_tuning.recreate.overlook_offer_chance))
        offers_.erase(offers_.begin() + random_.below(offers_.size()));
}

void Inserter::accept(const Bid& bid, int site) {
    int tour = bid.offer.tour;
    int after = bid.offer.after;
    if (bid.offer.is_new_route()) {
        tour = plan_.empty_tour();
        after = plan_.tour(tour).start;
    }
    const WorkingPlan::Visit visit = plan_.visit(after);
    if (visit.site == site) {
        plan_.remove(after);
        plan_.insert(visit.previous, {site, bid.points + visit.points});
        plan_.reprice(tour);
    } else {
        plan_.insert(after, {site, bid.points});
        plan_.set_price(tour, bid.choice);
    }
}

/// Opens some more routes for a part of this size, and returns the points left.
Points Inserter::repeat_at_random(Stop part, Points left) {
    const Points fitting =
        std::min(search_tuning.splits.most_repeats, (left - problem_.sharing.least) / part.points);
    const int repeats = random_.below(fitting + 1);
    for (int repeat = 0; repeat < repeats && plan_.may_open_route(); ++repeat) {
        const Points refused = open_route(part);
        left -= part.points - refused;
        counter_.add_work(search_tuning.work.per_repeat);
    }
    return left;
}

/// It looks near the site first. Only where that fails does it look at all tours, and split if it may.
Points Inserter::place(Stop stop, Style style) {
    using Reach = OfferFinder::Reach;
    Reach reach = Reach::near;
    bool may_split = problem_.splits && (style.eager_split || stop.points > capacity_);
    for (int parts = 0; stop.points > 0 && parts < style.most_parts;) {
        const Points least_room = may_split ? std::min(problem_.sharing.least, stop.points) : stop.points;
        finder_.find(stop.site, least_room, reach, offers_);
        const bool only_new_route = offers_.size() == 1 && offers_.front().is_new_route();
        const bool few_tours = plan_.tour_slots() < search_tuning.neighbourhood.most_routes_tried;
        if (only_new_route && reach == Reach::near && !may_split && few_tours) {
            reach = Reach::all_tours;
            continue;
        }
        if (style.careless) overlook_offers();
        style.gambles = style.gambles && may_split && random_.chance(search_tuning.splits.gamble_on_chance);

        const Bid best = choose(stop, may_split, style);
        if (best.rise == infinity) {
            const bool tried_all = reach == Reach::all_tours && may_split == problem_.splits;
            if (tried_all) break;
            reach = Reach::all_tours;
            may_split = problem_.splits;
            continue;
        }
        accept(best, stop.site);
        stop.points -= best.points;
        ++parts;
        if (style.gambles && best.offer.is_new_route() && stop.points > 0)
            stop.points = repeat_at_random({stop.site, best.points}, stop.points);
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
