#include "milkrun/routing/days/moves/ruin.hpp"

#include "milkrun/routing/support/indices.hpp"

namespace milkrun::routing::days {
namespace {

constexpr const DayTuning::Moves& move_tuning = day_tuning.moves;

/// A string around the call at `place`. Half the time, a stretch in its midst is spared.
void pick_string(const WorkingTimetable::Trip& trip, int place, double longest, Random& random,
                 std::vector<int>& sites) {
    const int stops = static_cast<int>(trip.calls.size());
    const int count = 1 + static_cast<int>(random.unit() * std::min<double>(stops, longest));
    int spared = 0;
    const bool spares = count > 1 && count < stops && random.chance(move_tuning.spare_chance);
    if (spares) {
        spared = 1;
        while (count + spared < stops && random.chance(move_tuning.spare_more_chance)) ++spared;
    }
    const int span = count + spared;
    const int first = std::clamp(place - random.below(span), 0, stops - span);
    const int spared_from = spares ? 1 + random.below(count - 1) : span;
    for (int offset = 0; offset < span; ++offset) {
        if (offset < spared_from || offset >= spared_from + spared)
            add_once(sites, trip.calls[first + offset].site);
    }
}

}  // namespace

void pick_neighbours(const WorkingTimetable& timetable, int centre, int most, Random& random,
                     std::vector<int>& sites) {
    const std::size_t count = 1 + random.below(most);
    sites.push_back(centre);
    for (const int neighbour : timetable.roads().near(centre)) {
        if (sites.size() == count) break;
        if (timetable.problem().places[neighbour].is_site) sites.push_back(neighbour);
    }
}

void pick_strings(const WorkingTimetable& timetable, int centre, int day, double mean_removed, Random& random,
                  std::vector<int>& sites) {
    const auto stops = static_cast<double>(timetable.trip(timetable.trips_to(centre).front()).calls.size());
    const double longest = std::clamp(stops, 2.0, move_tuning.longest_string);
    // The count and the lengths are uniform, so the mean of each is half its most.
    const double most_strings = 4 * mean_removed / (1 + longest) - 1;
    const auto strings = static_cast<std::size_t>(1 + random.unit() * most_strings);
    std::vector<int> ruined;
    const auto ruin_trips_at = [&](int site) {
        for (const int trip : timetable.trips_to(site)) {
            if (timetable.workday_of(trip).day != day || ruined.size() == strings) continue;
            if (std::count(ruined.begin(), ruined.end(), trip) > 0) continue;
            ruined.push_back(trip);
            pick_string(timetable.trip(trip), timetable.place_of(site, trip), longest, random, sites);
        }
    };
    ruin_trips_at(centre);
    for (const int neighbour : timetable.roads().near(centre)) {
        if (ruined.size() == strings) break;
        ruin_trips_at(neighbour);
    }
}

}  // namespace milkrun::routing::days
