#include "milkrun/routing/search/recreate.hpp"
#include "knob.hpp"

#include <utility>

namespace milkrun::routing {
namespace {

constexpr int none = WorkingPlan::none;
/// Routes near this many neighbours are tried first; all routes only if none of them has room.
#define near_count std::size_t(KNOB(NEAR, 20))
/// Longer routes are tried only beside the site's neighbours and the depot.
#define max_scanned_stops KNOB(SCAN, 40)
/// How often the best place on a route is overlooked, which keeps the greed from repeating itself.
#define blink KNOB(BLINK, 0.01)

}  // namespace

Inserter::Inserter(WorkingPlan& plan, Random& random)
    : plan_(plan),
      problem_(plan.problem()),
      legs_(plan.legs()),
      random_(random),
      capacity_(problem_.largest_capacity()) {}

void Inserter::arrange(std::vector<Stop>& stops) {
    if (problem_.splits) {
        std::sort(stops.begin(), stops.end());
        for (std::size_t at = 1; at < stops.size(); ++at) {
            if (stops[at].site == stops[at - 1].site) stops[at].points += std::exchange(stops[at - 1].points, 0);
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
        sort_by([&](const Stop& stop) { return draw < 10 ? -legs_(depot, stop.site) : legs_(depot, stop.site); });
    }
}

/// `direct` reads one row of a symmetric table, and so one distance for each stop.
template <bool direct>
Inserter::Offer Inserter::scan(int tour, int site, int blind_spot) const {
    const float* const row = legs_.row(site);
    const int start = plan_.tour(tour).start;
    Offer best{tour};
    float into = legs_(depot, site);
    int at = start;
    do {
        const WorkingPlan::Visit& visit = plan_.visit(at);
        const int next = plan_.visit(visit.next).site;
        const float out = direct ? row[next] : legs_(site, next);
        const float detour = into + out - visit.leg;
        const bool better = detour < best.detour && (direct || at != blind_spot);
        best.after = better ? at : best.after;
        best.detour = better ? detour : best.detour;
        into = direct || legs_.symmetric() ? out : legs_(next, site);
        at = visit.next;
    } while (at != start);
    return best;
}

void Inserter::try_after(int visit, int site, Offer& offer) {
    const WorkingPlan::Visit& before = plan_.visit(visit);
    const float into = legs_.symmetric() ? legs_(site, before.site) : legs_(before.site, site);
    const float detour = into + legs_(site, plan_.visit(before.next).site) - before.leg;
    if (detour < offer.detour && !random_.chance(blink)) offer = {before.tour, visit, detour};
}

void Inserter::offer_tour(int tour, int site) {
    const WorkingPlan::Tour& route = plan_.tour(tour);
    Offer offer{tour};
    if (route.totals.stops > max_scanned_stops) {
        try_after(route.start, site, offer);
        try_after(plan_.visit(route.start).previous, site, offer);
    } else {
        const bool direct = legs_.symmetric() && legs_.row(site) != nullptr;
        offer = direct ? scan<true>(tour, site, none) : scan<false>(tour, site, none);
        if (random_.chance(blink)) offer = scan<false>(tour, site, offer.after);
    }
    offer_of_[tour] = static_cast<int>(offers_.size());
    offers_.push_back(offer);
}

void Inserter::gather_offers(int site, Points least_room, bool all_tours) {
    offers_.clear();
    offer_of_.resize(plan_.tour_slots(), none);
    const auto has_room = [&](int tour) { return plan_.tour(tour).totals.points + least_room <= capacity_; };
    const auto consider = [&](int tour) {
        if (has_room(tour) && offer_of_[tour] == none && plan_.tour(tour).totals.stops > 0) offer_tour(tour, site);
    };
    for (int at = plan_.first_visit(site); at != none; at = plan_.visit(at).sibling) {
        const int tour = plan_.visit(at).tour;
        if (!has_room(tour)) continue;
        offer_of_[tour] = static_cast<int>(offers_.size());
        offers_.push_back({tour, at, 0});
    }
    const auto own_visits = std::ssize(offers_);
    const auto near = legs_.near(site);
    for (const int other : all_tours ? near : near.first(std::min(near.size(), near_count))) {
        for (int at = plan_.first_visit(other); at != none; at = plan_.visit(at).sibling) {
            const int tour = plan_.visit(at).tour;
            if (!has_room(tour)) continue;
            if (offer_of_[tour] == none) offer_tour(tour, site);
            if (plan_.tour(tour).totals.stops <= max_scanned_stops || offer_of_[tour] < own_visits) continue;
            try_after(at, site, offers_[offer_of_[tour]]);
            try_after(plan_.visit(at).previous, site, offers_[offer_of_[tour]]);
        }
    }
    if (all_tours) {
        for (int tour = 0; tour < plan_.tour_slots(); ++tour) consider(tour);
    } else {
        for (const int tour : plan_.touched()) consider(tour);
    }
    for (const Offer& offer : offers_) offer_of_[offer.tour] = none;
    if (plan_.route_count() < problem_.routes.value_or(unlimited)) offers_.push_back({});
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
    const Choice choice = plan_.cheapest(totals_with(offer, stop), fresh ? no_vehicle : plan_.tour(offer.tour).vehicle);
    return {offer, stop.points, choice, choice.cost - (fresh ? 0 : plan_.tour(offer.tour).cost)};
}

Inserter::Bid Inserter::best_whole(Stop stop, const Offer* except) const {
    Bid best;
    for (const Offer& offer : offers_) {
        if (&offer == except && offer.tour != none) continue;
        const Bid next = bid(offer, stop);
        if (next.rise < best.rise) best = next;
    }
    return best;
}

/// Fills one route, if that and the best place for the rest beat `whole`. Where no second route
/// takes all the rest, the rest is taken to cost as much for each point.
Inserter::Bid Inserter::best_part(Stop stop, const Bid& whole) const {
    Bid best = whole;
    double least = whole.rise;
    const auto weigh = [&](const Offer& offer, Points part) {
        if (part <= 0 || part >= stop.points) return;
        const Bid first = bid(offer, {stop.site, part});
        if (first.rise >= least) return;
        double rise = first.rise + best_whole({stop.site, stop.points - part}, &offer).rise;
        if (rise == infinity && whole.rise == infinity) rise = first.rise * double(stop.points) / double(part);
        if (rise < least - 1e-9 * std::abs(rise)) std::tie(least, best) = std::pair(rise, first);
    };
    for (const Offer& offer : offers_) {
        const Points held = offer.tour == none ? 0 : plan_.tour(offer.tour).totals.points;
        for (int type = 0; type < std::ssize(problem_.fleet); ++type) {
            const Points capacity = problem_.fleet[type].capacity;
            const Points step = problem_.cost->full_at(totals_with(offer, {stop.site, 1}), type);
            weigh(offer, capacity - held);
            if (step < capacity) weigh(offer, step - held);
        }
    }
    return best;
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

Points Inserter::place(Stop stop, bool eager_split) {
    bool all_tours = random_.chance(KNOB(ALL, 0.0));
    while (stop.points > 0) {
        const bool may_split = problem_.splits && (eager_split || all_tours || stop.points > capacity_);
        gather_offers(stop.site, may_split ? 1 : stop.points, all_tours);
        Bid best = best_whole(stop);
        if (may_split) best = best_part(stop, best);
        const bool only_new = offers_.size() == 1 && offers_.front().tour == none;
        if (!all_tours && (best.rise == infinity || (only_new && plan_.tour_slots() < 1000))) {
            all_tours = true;
            continue;
        }
        if (best.rise == infinity) break;
        accept(best, stop.site);
        stop.points -= best.points;
    }
    return stop.points;
}

Points Inserter::open_route(Stop stop) {
    const Bid alone = bid({}, {stop.site, problem_.splits ? std::min(stop.points, capacity_) : stop.points});
    if (alone.rise == infinity) return stop.points;
    accept(alone, stop.site);
    return stop.points - alone.points;
}

}  // namespace milkrun::routing
