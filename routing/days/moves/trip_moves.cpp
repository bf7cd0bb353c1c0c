#include "milkrun/routing/days/moves/trip_moves.hpp"

namespace milkrun::routing::days {
namespace {

bool calls_twice(const Visits& visits) {
    for (auto visit = visits.begin(); visit != visits.end(); ++visit) {
        if (std::any_of(visits.begin(), visit,
                        [&](const Visit& earlier) { return earlier.site == visit->site; }))
            return true;
    }
    return false;
}

/// One of the site's nearest neighbours that is served on this day, and its trip.
std::pair<int, int> draw_partner(const WorkingTimetable& timetable, int site, int day, Random& random) {
    const auto near = timetable.roads().near(site);
    const std::size_t first = random.below(std::min(near.size(), day_tuning.moves.neighbours_reconnected));
    for (const int neighbour : near.subspan(first)) {
        for (const int trip : timetable.trips_to(neighbour)) {
            if (timetable.workday_of(trip).day == day) return {neighbour, trip};
        }
    }
    return {none, none};
}

bool reverse_between(WorkingTimetable& timetable, int trip, int site, int other, Random& random) {
    const int low = std::min(timetable.place_of(site, trip), timetable.place_of(other, trip));
    const int high = std::max(timetable.place_of(site, trip), timetable.place_of(other, trip));
    Visits visits = timetable.visits_of(trip);
    if (high - low == 1) {
        std::reverse(visits.begin(), visits.end());  // They are adjacent already, so try the other way round.
    } else {
        const int shift = random.below(2);
        std::reverse(visits.begin() + low + shift, visits.begin() + high + shift);
    }
    timetable.rewrite(trip, visits);
    return true;
}

}  // namespace

bool reassign_trip(WorkingTimetable& timetable, int trip, const Terms& terms, Random& random) {
    const int day = timetable.workday_of(trip).day;
    const int type = random.below(terms.trucks.size());
    const int at_work = timetable.trucks_on(day, type);
    const int drawn = random.below(std::min(at_work + 1, terms.trucks[type]));
    const Visits visits = timetable.visits_of(trip);
    WorkingTimetable::Slot slot;
    if (drawn >= at_work && at_work >= terms.trucks[type]) return false;
    if (drawn < at_work) {
        slot.workday = timetable.workdays_on(day, type)[drawn];
        const std::vector<int>& trips = timetable.workday(slot.workday).trips;
        const bool is_full = std::ssize(trips) == timetable.problem().fleet[type].max_trips;
        const bool exchanges = is_full || random.below(2) == 0;
        if (exchanges) {
            const int other = trips[random.below(trips.size())];
            if (other == trip) return false;
            timetable.rewrite(trip, timetable.visits_of(other));
            timetable.rewrite(other, visits);
            return true;
        }
        slot.position = random.below(trips.size() + 1);
    }
    timetable.rewrite(trip, {});
    timetable.add_trip(day, type, slot, visits);
    return true;
}

bool reconnect(WorkingTimetable& timetable, int trip, int site, Random& random) {
    const auto [neighbour, other] = draw_partner(timetable, site, timetable.workday_of(trip).day, random);
    if (other == none) return false;
    if (other == trip) return reverse_between(timetable, trip, site, neighbour, random);

    const Visits own = timetable.visits_of(trip);
    Visits others = timetable.visits_of(other);
    int place = timetable.place_of(neighbour, other);
    const bool turns = !timetable.problem().has_windows && random.below(2) == 0;
    if (turns) {
        std::reverse(others.begin(), others.end());
        place = static_cast<int>(others.size()) - 1 - place;
    }
    const auto own_tail = own.begin() + timetable.place_of(site, trip) + 1;
    Visits joined(own.begin(), own_tail);
    joined.insert(joined.end(), others.begin() + place, others.end());
    Visits rest(others.begin(), others.begin() + place);
    rest.insert(rest.end(), own_tail, own.end());
    if (timetable.problem().splits && (calls_twice(joined) || calls_twice(rest))) return false;
    timetable.rewrite(trip, joined);
    timetable.rewrite(other, rest);
    return true;
}

}  // namespace milkrun::routing::days
