#include "milkrun/routing/days/moves/fleet_fitting.hpp"

namespace milkrun::routing::days {
namespace {

int lightest_workday(const WorkingTimetable& timetable, int day, int type) {
    const auto work_of = [&](int workday) {
        std::size_t stops = 0;
        for (const int trip : timetable.workday(workday).trips) stops += timetable.trip(trip).calls.size();
        return std::pair(timetable.workday(workday).hours, stops);
    };
    const auto at_work = std::span(timetable.workdays_on(day, type)).first(timetable.trucks_on(day, type));
    return *std::min_element(at_work.begin(), at_work.end(),
                             [&](int a, int b) { return work_of(a) < work_of(b); });
}

/// Gives a trip whole to another truck that can carry it, however long that truck's day becomes. Returns
/// whether there is one.
bool hand_over(WorkingTimetable& timetable, const Fleet& trucks, int trip) {
    const Visits visits = timetable.visits_of(trip);
    const int giver = timetable.trip(trip).workday;
    const int day = timetable.workday(giver).day;
    WorkingTimetable::Slot best;
    int best_type = none;
    for (int type = 0; type < std::ssize(timetable.problem().fleet); ++type) {
        const WorkingTimetable::Trip there = timetable.summed(visits, type);
        if (trucks[type] == 0 || there.overload > timetable.trip(trip).overload) continue;
        const int at_work = timetable.trucks_on(day, type);
        const auto consider = [&](const WorkingTimetable::Slot& slot) {
            if (slot.workday == giver || slot.excess >= best.excess) return;
            best = slot;
            best_type = type;
        };
        for (const int workday : std::span(timetable.workdays_on(day, type)).first(at_work))
            consider(timetable.best_slot_on(workday, there.time));
        if (at_work < trucks[type])
            consider({.excess = WorkingTimetable::excess_of(timetable.problem().fleet[type], there.time)});
    }
    if (best_type == none) return false;
    timetable.rewrite(trip, {});
    timetable.add_trip(day, best_type, best, visits);
    return true;
}

void give_up(WorkingTimetable& timetable, const Fleet& trucks, int trip, std::vector<int>& unserved) {
    const bool kept_whole = hand_over(timetable, trucks, trip);
    for (const Visit& visit : kept_whole ? Visits{} : timetable.visits_of(trip)) {
        timetable.remove_site(visit.site);
        unserved.push_back(visit.site);
    }
    timetable.settle();
    timetable.commit();
}

}  // namespace

bool fit_fleet(WorkingTimetable& timetable, const Fleet& trucks, Inserter& inserter) {
    std::vector<int> unserved;
    for (int day = 0; day < timetable.problem().days; ++day) {
        for (int type = 0; type < std::ssize(timetable.problem().fleet); ++type) {
            while (timetable.trucks_on(day, type) > trucks[type]) {
                // All its trips go before another truck is chosen, so that none goes back and forth.
                const int workday = lightest_workday(timetable, day, type);
                while (!timetable.workday(workday).trips.empty())
                    give_up(timetable, trucks, timetable.workday(workday).trips.back(), unserved);
            }
        }
    }
    for (const int site : unserved) {
        const bool served = inserter.serve(site, {});
        if (!served) return false;
        timetable.commit();
    }
    return true;
}

}  // namespace milkrun::routing::days
