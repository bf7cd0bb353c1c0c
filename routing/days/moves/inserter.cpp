#include "milkrun/routing/days/moves/inserter.hpp"

#include <cmath>

namespace milkrun::routing::days {
namespace {

constexpr const DayTuning::Offers& offer_tuning = day_tuning.offers;
using Trip = WorkingTimetable::Trip;
using TruckDay = WorkingTimetable::TruckDay;
using Slot = WorkingTimetable::Slot;

/// From the site to a node, and back.
std::pair<double, double> ways_of(const Roads& roads, int site, int node) {
    const double there = roads.length(site, node);
    return {there, roads.lengths().symmetric() ? there : roads.length(node, site)};
}

/// And its place. `ways` is as `ways_of`, for the site at hand.
template <typename Ways>
std::pair<double, int> shortest_detour(const Trip& trip, int home, int overlooked, Ways ways) {
    const auto [way_home, way_from_home] = ways(home);
    double shortest = infinity;
    int best = 0;
    int place = 0;
    double way_in = way_from_home;
    for (const WorkingTimetable::Call& call : trip.calls) {
        const auto [way_out, way_back] = ways(call.site);
        const double detour = place == overlooked ? infinity : way_in + way_out - call.leg;
        best = detour < shortest ? place : best;
        shortest = std::min(shortest, detour);
        way_in = way_back;
        ++place;
    }
    const double last = way_in + way_home - trip.leg_home;
    return last < shortest && place != overlooked ? std::pair(last, place) : std::pair(shortest, best);
}

}  // namespace

Inserter::Inserter(WorkingTimetable& timetable, const Terms& terms, Random& random, StepCounter& counter)
    : timetable_(timetable),
      problem_(timetable.problem()),
      roads_(timetable.roads()),
      terms_(terms),
      random_(random),
      counter_(counter),
      places_to_blink_(1 + random.below(2 * offer_tuning.places_per_blink)),
      lone_trips_(problem_.fleet.size()),
      by_day_(problem_.days) {}

void Inserter::DayOffers::add(const Offer& offer) {
    offers.push_back(offer);
    if (offer.cost >= least_cost) return;
    least_cost = offer.cost;
    room_at_least_cost = offer.room;
}

/// Overlooking a place now and then keeps greed from repeating itself.
inline bool Inserter::blinks() {
    --places_to_blink_;
    if (places_to_blink_ > 0) return false;
    places_to_blink_ = 1 + random_.below(2 * offer_tuning.places_per_blink);
    return true;
}

/// Where hours follow length, the shortest detour is the best place.
void Inserter::place_by_length(int index, Offer& offer) {
    const Trip& trip = timetable_.trip(index);
    const TruckType& type = problem_.fleet[offer.type];
    const int count = static_cast<int>(trip.calls.size());
    int overlooked = none;
    places_to_blink_ -= count;
    const bool blink = blinks();
    if (blink) overlooked = random_.below(count + 1);

    const auto [shortest, place] =
        row_ != nullptr ? shortest_detour(trip, type.home, overlooked,
                                          [&](int node) { return std::pair(row_[node], row_[node]); })
                        : shortest_detour(trip, type.home, overlooked,
                                          [&](int node) { return ways_of(roads_, site_, node); });
    offer.place = place;
    const TruckDay& workday = timetable_.workday(trip.workday);
    const double hours =
        workday.hours + shortest * type.hours_per_length + timetable_.time_at(type, site_).duration;
    const double excess = WorkingTimetable::excess_of(type, {.duration = hours}) - workday.excess;
    offer.cost =
        type.trip_cost(trip.length + shortest, count + 1) - trip.cost + terms_.penalties.per_hour * excess;
    offer.adds_excess = excess > 0;
}

void Inserter::place_by_time(int index, Offer& offer) {
    const Trip& trip = timetable_.trip(index);
    const TruckType& type = problem_.fleet[offer.type];
    const TruckDay& workday = timetable_.workday(trip.workday);
    const auto position = static_cast<int>(std::find(workday.trips.begin(), workday.trips.end(), index) -
                                           workday.trips.begin());
    const int count = static_cast<int>(trip.calls.size());
    const TimeSegment stop = timetable_.time_at(type, site_);
    offer.cost = infinity;
    for (int place = 0; place <= count; ++place) {
        const int previous = place > 0 ? trip.calls[place - 1].site : type.home;
        const int next = place < count ? trip.calls[place].site : type.home;
        const double leg = place < count ? trip.calls[place].leg : trip.leg_home;
        const double way_in = roads_.length(previous, site_);
        const double way_out = roads_.length(site_, next);
        const double rise = type.trip_cost(trip.length + way_in + way_out - leg, count + 1) - trip.cost;
        // A stop can lessen an excess, where it is a way round a slow or missing road.
        if (rise >= offer.cost && workday.excess == 0) continue;
        const bool blink = blinks();
        if (blink) continue;

        const double hours_in = roads_.hours(type, previous, site_, way_in);
        const double hours_out = roads_.hours(type, site_, next, way_out);
        TimeSegment time = trip.time;
        if (problem_.has_windows) {
            time = trip.before[place].then(hours_in, stop).then(hours_out, trip.after[place]);
        } else {
            time.duration += hours_in + stop.duration + hours_out - roads_.hours(type, previous, next, leg);
        }
        const double excess = timetable_.excess_with(workday, position, 1, time) - workday.excess;
        const double cost = rise + terms_.penalties.per_hour * excess;
        counter_.add_work(day_tuning.work.per_timed_place);
        if (cost >= offer.cost) continue;
        offer.place = place;
        offer.cost = cost;
        offer.adds_excess = excess > 0;
    }
}

[[gnu::flatten]] void Inserter::add_offer_of(int index) {
    if (seen_in_[index] == gathering_) return;
    seen_in_[index] = gathering_;
    const Trip& trip = timetable_.trip(index);
    const TruckDay& workday = timetable_.workday(trip.workday);
    if (!has_day(days_, workday.day) || !may_call(workday.type)) return;
    const double capacity = problem_.fleet[workday.type].capacity;
    Offer offer{.trip = index,
                .type = workday.type,
                .room = std::max(0.0, capacity - trip.load),
                .per_unit_over = terms_.penalties.per_load / capacity};
    if (problem_.has_windows || !roads_.hours_follow_length()) {
        place_by_time(index, offer);
    } else {
        place_by_length(index, offer);
    }
    counter_.add_work(day_tuning.work.per_trip_scanned + day_tuning.work.per_place * std::ssize(trip.calls));
    if (offer.cost < infinity) by_day_[workday.day].add(offer);
}

/// Of a new trip's cost. Among several types chance sets each one's discount, or the same would always win.
double Inserter::charged_share(const Style& style) {
    if (!style.free_trip) return 1;
    return problem_.fleet.size() > 1 ? random_.unit() : 0;
}

void Inserter::gather_offers(int site, DaySet days, const Style& style) {
    site_ = site;
    row_ = roads_.lengths().symmetric() ? roads_.lengths().row(site) : nullptr;
    days_ = days;
    style_ = style;
    ++gathering_;
    seen_in_.resize(timetable_.trip_slots());
    for (DayOffers& day : by_day_) {
        day.offers.clear();
        day.least_cost = infinity;
        day.has_new_trips = false;
        day.stretched = 0;
    }
    least_lone_cost_ = infinity;
    for (int type = 0; type < std::ssize(problem_.fleet); ++type) {
        const TruckType& truck = problem_.fleet[type];
        const double length = roads_.length(truck.home, site) + roads_.length(site, truck.home);
        const double cost = charged_share(style) * truck.trip_cost(length, 1);
        lone_trips_[type] = {cost, timetable_.time_alone(site, type)};
        least_lone_cost_ = std::min(least_lone_cost_, cost);
    }
    for (const int trip : timetable_.trips_to(site)) seen_in_[trip] = gathering_;  // None calls twice.
    counter_.add_work(day_tuning.work.per_neighbour * std::ssize(timetable_.trips_to(site)));
    const auto near = roads_.near(site);
    for (const int neighbour : near.first(std::min(near.size(), problem_.profile().neighbours_tried))) {
        const std::vector<int>& trips = timetable_.trips_to(neighbour);
        for (const int trip : trips) add_offer_of(trip);
        counter_.add_work(day_tuning.work.per_neighbour * (1 + std::ssize(trips)));
    }
}

/// From the trips of all neighbours, and of some more trucks on each day.
void Inserter::gather_other_offers() {
    for (const int neighbour : roads_.near(site_)) {
        for (const int trip : timetable_.trips_to(neighbour)) add_offer_of(trip);
    }
    for (int day = 0; day < problem_.days; ++day) {
        for (int type = 0; type < std::ssize(problem_.fleet) && has_day(days_, day); ++type) {
            const int at_work = timetable_.trucks_on(day, type);
            const int first = random_.below(at_work);
            for (int tried = 0; tried < std::min(at_work, offer_tuning.workdays_tried); ++tried) {
                const int workday = timetable_.workdays_on(day, type)[(first + tried) % at_work];
                for (const int trip : timetable_.workday(workday).trips) add_offer_of(trip);
            }
        }
    }
}

/// A truck that works anyway goes before an idle one.
Slot Inserter::best_slot(int day, int type, const TimeSegment& time) {
    const TruckType& truck = problem_.fleet[type];
    const int at_work = timetable_.trucks_on(day, type);
    const double unavoidable = WorkingTimetable::excess_of(truck, time);
    Slot best;
    if (truck.max_trips > 1 && at_work > 0) {
        const int first = random_.below(at_work);
        for (int tried = 0;
             tried < std::min(at_work, offer_tuning.workdays_tried) && best.excess > unavoidable; ++tried) {
            const Slot slot =
                timetable_.best_slot_on(timetable_.workdays_on(day, type)[(first + tried) % at_work], time);
            if (slot.excess < best.excess) best = slot;
        }
    }
    if (at_work < terms_.trucks[type] && unavoidable < best.excess) return {.excess = unavoidable};
    return best;
}

void Inserter::add_new_trips(int day) {
    by_day_[day].has_new_trips = true;
    for (int type = 0; type < std::ssize(problem_.fleet); ++type) {
        const TruckType& truck = problem_.fleet[type];
        if (!may_call(type)) continue;
        const Slot slot = best_slot(day, type, lone_trips_[type].time);
        if (slot.excess == infinity) continue;
        const double for_truck = slot.workday == none ? terms_.idle_truck_share * truck.per_truck : 0;
        by_day_[day].add(
            {.type = type,
             .slot = slot,
             .cost = lone_trips_[type].cost + for_truck + terms_.penalties.per_hour * slot.excess,
             .adds_excess = slot.excess > 0,
             .room = truck.capacity,
             .per_unit_over = terms_.penalties.per_load / truck.capacity});
    }
}

/// Overlooks `taken`, unless that is a new trip. New trips make their offers only once they could win.
const Inserter::Offer* Inserter::best_offer(int day, double quantity, const Offer* taken) {
    const DayOffers& offers = by_day_[day];
    const Offer* best = nullptr;
    double least = infinity;
    for (const Offer& offer : offers.offers) {
        const double cost = offer.cost_of(quantity);
        if (cost >= least || (&offer == taken && offer.trip != none)) continue;
        least = cost;
        best = &offer;
    }
    if (offers.has_new_trips || least <= least_lone_cost_) return best;
    add_new_trips(day);
    return best_offer(day, quantity);
}

/// Full loads on new trips of one type, and the rest as a drop of its own.
double Inserter::quote_in_parts(int day, double quantity) {
    if (!by_day_[day].has_new_trips) add_new_trips(day);
    double least = infinity;
    for (const Offer& offer : by_day_[day].offers) {
        if (offer.trip != none || quantity <= offer.room) continue;
        const double full_load = problem_.fleet[offer.type].full_load;
        const double loads = std::ceil((quantity - offer.room) / full_load);
        if (loads > max_loads_in_a_drop) continue;
        const double rest = quantity - loads * full_load;
        least = std::min(least, loads * offer.cost + best_offer(day, rest)->cost_of(rest));
    }
    return least;
}

double Inserter::quote(int day, double quantity) {
    counter_.add_work(day_tuning.work.per_quote);
    if (has_day(style_.avoided, day)) return infinity;
    const DayOffers& offers = by_day_[day];
    const bool cheapest_is_known = offers.has_new_trips || offers.least_cost <= least_lone_cost_;
    if (cheapest_is_known && offers.least_cost < infinity && quantity <= offers.room_at_least_cost)
        return offers.least_cost;
    const Offer* whole = best_offer(day, quantity);
    if (whole == nullptr) return infinity;
    const double cost = whole->cost_of(quantity);
    if (!problem_.splits || quantity <= whole->room) return cost;
    return std::min(cost, quote_in_parts(day, quantity));
}

/// Its room is without the slack for rounded input, so that whole figures give whole quantities.
inline Rate Inserter::rate_of(const Offer& offer) const {
    const double load = offer.trip == none ? 0 : timetable_.trip(offer.trip).load;
    return {offer.cost, std::max(0.0, problem_.fleet[offer.type].full_load - load) + offer.borrowed,
            offer.per_unit_over};
}

/// Trips to the site at hand alone, going by the trucks' hours. At least one, since there is an offer.
int Inserter::new_trips_possible(int day, int type) const {
    const TruckType& truck = problem_.fleet[type];
    const double duration = lone_trips_[type].time.duration;
    const auto further = [&](double hours, std::size_t trips) {
        const double by_hours = duration > 0 ? std::floor((truck.shift - hours) / duration) : infinity;
        return std::max(0.0, std::min(by_hours, truck.max_trips - double(trips)));
    };
    const int at_work = timetable_.trucks_on(day, type);
    double count = std::max(0, terms_.trucks[type] - at_work) * further(0, 0);
    for (int rank = 0; rank < at_work && count < max_loads_in_a_drop; ++rank) {
        const TruckDay& workday = timetable_.workday(timetable_.workdays_on(day, type)[rank]);
        count += further(workday.hours, workday.trips.size());
    }
    return static_cast<int>(std::clamp<double>(count, 1, max_loads_in_a_drop));
}

/// Repeats each offer that is too small with the room that others could make, unless a cheaper one takes all.
void Inserter::stretch_offers(int day, double most) {
    DayOffers& offers = by_day_[day];
    double whole = infinity;
    for (const Offer& offer : offers.offers) whole = std::min(whole, offer.cost_of(most));
    const std::size_t count = offers.offers.size();
    for (std::size_t index = offers.stretched; index < count; ++index) {
        Offer offer = offers.offers[index];
        if (offer.trip == none || offer.room >= most || offer.cost >= whole ||
            timetable_.trip(offer.trip).overload > 0)
            continue;
        const Rate spare = rebalancer_.spare_room(offer.trip, most - rate_of(offer).room);
        if (spare.room <= 0) continue;
        offer.cost += std::max(0.0, spare.cost);
        offer.room += spare.room;
        offer.borrowed = spare.room;
        offers.add(offer);
        whole = std::min(whole, offer.cost_of(most));
    }
    offers.stretched = offers.offers.size();
}

/// Ever more trips together, those with the least cost for their room first.
void Inserter::add_rates_in_parts(int day, double most) {
    parts_.clear();
    for (const Offer& offer : by_day_[day].offers) {
        const Rate rate = rate_of(offer);
        if (offer.borrowed > 0 || rate.room < offer_tuning.least_part * problem_.fleet[offer.type].full_load)
            continue;
        parts_.emplace_back(rate, offer.trip == none ? new_trips_possible(day, offer.type) : 1);
    }
    std::stable_sort(parts_.begin(), parts_.end(), [](const auto& a, const auto& b) {
        return a.first.cost / a.first.room < b.first.cost / b.first.room;
    });
    Rate sum;
    for (const auto& [part, count] : parts_) {
        for (int taken = 0; taken < count && sum.room < most; ++taken) {
            sum = {sum.cost + part.cost, sum.room + part.room, part.per_unit_over};
            rates_.push_back(sum);
        }
    }
}

std::span<const Rate> Inserter::rates(int day, double most) {
    counter_.add_work(day_tuning.work.per_day_rated);
    rates_.clear();
    if (has_day(style_.avoided, day)) return rates_;
    const DayOffers& offers = by_day_[day];
    const bool cheapest_is_known = offers.has_new_trips || offers.least_cost <= least_lone_cost_;
    if (cheapest_is_known && offers.least_cost < infinity && most <= offers.room_at_least_cost) {
        rates_.push_back({offers.least_cost, most});
        return rates_;
    }
    if (!offers.has_new_trips) add_new_trips(day);
    if (style_.elastic) stretch_offers(day, most);
    bool one_takes_all = false;
    for (const Offer& offer : offers.offers) {
        rates_.push_back(rate_of(offer));
        if (most <= offer.room && !offer.adds_excess) one_takes_all = true;
    }
    if (problem_.splits && !one_takes_all) add_rates_in_parts(day, most);
    std::sort(rates_.begin(), rates_.end(), [](const Rate& a, const Rate& b) {
        return std::tie(a.cost, b.room, a.per_unit_over) < std::tie(b.cost, a.room, b.per_unit_over);
    });
    std::size_t kept = 0;
    for (const Rate& rate : rates_) {
        if (kept > 0 && rate.room <= rates_[kept - 1].room) continue;
        rates_[kept] = rate;
        ++kept;
        if (rate.room >= most) break;
    }
    return std::span(rates_).first(kept);
}

bool Inserter::breaks_a_rule(const Drops& drops) {
    return std::any_of(drops.begin(), drops.end(), [&](const Drop& drop) {
        const Offer* offer = best_offer(drop.day, drop.quantity);
        return offer == nullptr || offer->adds_excess || drop.quantity > offer->room;
    });
}

/// The best offer for the whole quantity. With splits, one that it fills instead, if that and the rest are
/// cheaper.
std::pair<const Inserter::Offer*, double> Inserter::next_part(int day, double quantity) {
    if (problem_.splits && !by_day_[day].has_new_trips) add_new_trips(day);
    std::pair best{best_offer(day, quantity), quantity};
    if (best.first == nullptr || !problem_.splits) return best;
    double least = best.first->cost_of(quantity);
    for (const Offer& offer : by_day_[day].offers) {
        const TruckType& type = problem_.fleet[offer.type];
        const double least_part = offer_tuning.least_part * std::min(quantity, type.full_load);
        const double part = std::min(rate_of(offer).room, quantity - least_part);
        const bool too_many = offer.trip == none && quantity > max_loads_in_a_drop * type.capacity;
        if (quantity <= offer.room || part < least_part || too_many || offer.cost >= least) continue;
        const Offer* for_rest = best_offer(day, quantity - part, &offer);
        if (for_rest == nullptr) continue;
        const double rest_cost =
            std::min(for_rest->cost_of(quantity - part), quote_in_parts(day, quantity - part));
        if (offer.cost + rest_cost >= least) continue;
        least = offer.cost + rest_cost;
        best = {&offer, part};
    }
    return best;
}

void Inserter::accept(const Offer& offer, int day, double quantity) {
    [[maybe_unused]] const double before = timetable_.penalised(terms_.penalties);
    int trip = offer.trip;
    if (trip == none) trip = timetable_.open_trip(day, offer.type, offer.slot);
    timetable_.insert(trip, offer.place, {site_, quantity});
    timetable_.settle();
    [[maybe_unused]] constexpr double drift = 1e-5;
    // The predicted rise is the real one, but for what a new trip was let off or charged.
    assert(offer.trip == none || offer.borrowed > 0 ||
           std::abs(timetable_.penalised(terms_.penalties) - before - offer.cost_of(quantity)) <=
               drift * (before + offer.cost_of(quantity) + terms_.penalties.per_hour +
                        terms_.penalties.per_load));
}

bool Inserter::place(Drop drop) {
    for (bool first_part = true; drop.quantity > 0; first_part = false) {
        if (!first_part) {
            gather_offers(site_, days_, {});
            gather_other_offers();
        }
        const auto [offer, part] = next_part(drop.day, drop.quantity);
        if (offer == nullptr) return false;
        accept(*offer, drop.day, part);
        drop.quantity -= part;
    }
    return true;
}

void Inserter::relieve_trips() {
    // Stops that are left with nothing go only afterwards, so the list stays as it is.
    for (const int trip : timetable_.trips_to(site_)) rebalancer_.relieve(trip);
    timetable_.settle();
}

bool Inserter::serve(int site, const Style& style) {
    const DropChooser& chooser = *problem_.chooser;
    gather_offers(site, chooser.open_days(site), style);
    double own_cost = chooser.choose(site, *this, drops_);
    if (own_cost == infinity) style_.avoided = 0;
    const bool looks_further = own_cost == infinity || (!style.hasty && breaks_a_rule(drops_));
    if (looks_further) {
        gather_other_offers();
        own_cost = chooser.choose(site, *this, drops_);
    }
    if (own_cost == infinity) return false;
    timetable_.set_own_cost(site, own_cost);
    for (const Drop& drop : drops_) {
        const bool placed = place(drop);
        if (!placed) return false;
    }
    if (style.elastic) relieve_trips();
    return true;
}

bool Inserter::deliver(int site, Drop drop, const Style& style) {
    gather_offers(site, day_bit(drop.day), style);
    drops_.assign(1, drop);
    const bool looks_further =
        style.hasty ? best_offer(drop.day, drop.quantity) == nullptr : breaks_a_rule(drops_);
    if (looks_further) gather_other_offers();
    return place(drop);
}

}  // namespace milkrun::routing::days
