#include "milkrun/routing/days/levelling.hpp"

#include <numeric>

#include "milkrun/routing/days/moves/inserter.hpp"
#include "milkrun/routing/model/problem.hpp"

namespace milkrun::routing::days {
namespace {

using Slot = WorkingTimetable::Slot;

/// A change must level the work by more than this, so that rounding cannot make it cycle.
constexpr double least_gain = 1e-9;
/// Running sums drift by more than cost_noise.
constexpr double equal_cost = 1e-10;

class Leveller {
public:
    Leveller(const Problem& problem, const Roads& roads, const Timetable& timetable)
        : problem_(problem), timetable_(problem, roads, timetable, counter_) {}

    Timetable run() {
        const std::vector<std::vector<int>> groups =
            problem_.repeats() ? groups_of_sites() : std::vector<std::vector<int>>{};
        for (int pass = 0; pass < day_tuning.levelling_passes; ++pass) {
            terms_.trucks = timetable_.trucks();
            bool changed = false;
            for (const std::vector<int>& group : groups) changed |= move_group(group);
            changed |= free_trucks();
            if (!changed) break;
        }
        terms_.trucks = timetable_.trucks();
        for (int day = 0; day < problem_.days; ++day) {
            for (int type = 0; type < std::ssize(problem_.fleet); ++type) even_out(day, type);
        }
        return timetable_.timetable();
    }

private:
    [[nodiscard]] std::vector<std::vector<int>> groups_of_sites() const {
        std::vector<std::vector<int>> groups;
        std::vector<bool> grouped(problem_.places.size());
        for (const int first : problem_.sites) {
            if (grouped[first]) continue;
            std::vector<int> group{first};
            grouped[first] = true;
            for (std::size_t at = 0; at < group.size(); ++at) {
                for (const int trip : timetable_.trips_to(group[at])) {
                    for (const WorkingTimetable::Call& call : timetable_.trip(trip).calls) {
                        if (!grouped[call.site]) group.push_back(call.site);
                        grouped[call.site] = true;
                    }
                }
            }
            groups.push_back(std::move(group));
        }
        return groups;
    }

    [[nodiscard]] std::vector<int> trips_of(const std::vector<int>& sites) const {
        std::vector<int> trips;
        for (const int site : sites)
            trips.insert(trips.end(), timetable_.trips_to(site).begin(), timetable_.trips_to(site).end());
        std::sort(trips.begin(), trips.end());
        trips.erase(std::unique(trips.begin(), trips.end()), trips.end());
        return trips;
    }

    /// The share of a truck's day that a trip takes. It is never nothing, so that trips without hours are
    /// spread too.
    [[nodiscard]] double size_of(int trip) const {
        constexpr double least_size = 0.01;
        const TruckType& type = problem_.fleet[timetable_.workday_of(trip).type];
        return timetable_.trip(trip).time.duration / type.shift + std::max(least_size, 1.0 / type.max_trips);
    }

    [[nodiscard]] std::vector<double> work_by_day(const std::vector<int>& trips) const {
        std::vector<double> work(problem_.days);
        for (const int trip : trips) work[timetable_.workday_of(trip).day] += size_of(trip);
        return work;
    }

    /// Keeps the changes if they break no rule and cost no more.
    bool keep_if_free(bool complete, double cost_before) {
        timetable_.settle();
        const double cost = timetable_.cost() + timetable_.truck_cost();
        const bool kept = complete && timetable_.is_feasible() && cost <= cost_before * (1 + equal_cost);
        if (kept) {
            timetable_.commit();
        } else {
            timetable_.undo();
        }
        return kept;
    }

    /// Returns whether a truck had room for it.
    bool put_on_a_truck(int day, int type, const Visits& visits) {
        const Slot slot = inserter_.best_slot(day, type, timetable_.summed(visits, type).time);
        if (slot.excess > 0) return false;
        timetable_.add_trip(day, type, slot, visits);
        timetable_.settle();
        return true;
    }

    [[nodiscard]] Sizing sizing_of(int site) const {
        const auto drop_on = [&](int trip) {
            return timetable_.trip(trip).calls[timetable_.place_of(site, trip)].quantity;
        };
        const std::vector<int>& trips = timetable_.trips_to(site);
        const auto is_like_the_first = [&](int trip) { return drop_on(trip) == drop_on(trips.front()); };
        return std::all_of(trips.begin(), trips.end(), is_like_the_first) ? Sizing::equal : Sizing::lasting;
    }

    /// Gives a site's visits the drops that it needs on its days now. Returns whether it can take those days.
    bool set_drops(int site) {
        const double own_cost =
            problem_.chooser->on_days(site, timetable_.days_of(site), sizing_of(site), drops_);
        if (own_cost == infinity) return false;
        timetable_.set_own_cost(site, own_cost);
        for (const Drop& drop : drops_) {
            std::vector<int> trips = timetable_.trips_to(site);
            std::erase_if(trips, [&](int trip) { return timetable_.workday_of(trip).day != drop.day; });
            double before = 0;
            for (const int trip : trips)
                before += timetable_.trip(trip).calls[timetable_.place_of(site, trip)].quantity;
            for (const int trip : trips) {
                const int place = timetable_.place_of(site, trip);
                const double share = timetable_.remove(trip, site) / before;
                timetable_.insert(trip, place, {site, share * drop.quantity});
            }
        }
        timetable_.settle();
        return true;
    }

    bool try_shift(const std::vector<int>& sites, int shift) {
        const double cost_before = timetable_.cost() + timetable_.truck_cost();
        std::vector<Workday> moved;
        for (const int trip : trips_of(sites)) {
            const WorkingTimetable::TruckDay& workday = timetable_.workday_of(trip);
            moved.push_back(
                {(workday.day + shift) % problem_.days, workday.type, {timetable_.visits_of(trip)}});
            timetable_.rewrite(trip, {});
            timetable_.settle();
        }
        bool complete = true;
        for (auto trip = moved.begin(); complete && trip != moved.end(); ++trip)
            complete = put_on_a_truck(trip->day, trip->type, trip->trips.front());
        for (auto site = sites.begin(); complete && site != sites.end(); ++site) complete = set_drops(*site);
        return keep_if_free(complete, cost_before);
    }

    /// Tries the shifts that meet less other work than now, the best first.
    bool move_group(const std::vector<int>& sites) {
        if (work_.empty()) work_ = work_by_day(trips_of(problem_.sites));
        const std::vector<double> own = work_by_day(trips_of(sites));
        for (int day = 0; day < problem_.days; ++day) work_[day] -= own[day];
        std::vector<std::pair<double, int>> shifts;
        for (int shift = 0; shift < problem_.days; ++shift) {
            double met = 0;
            for (int day = 0; day < problem_.days; ++day)
                met += own[day] * work_[(day + shift) % problem_.days];
            shifts.emplace_back(met, shift);
        }
        const double met_now = shifts.front().first;
        std::sort(shifts.begin(), shifts.end());
        int made = 0;
        for (const auto& [met, shift] : shifts) {
            if (met >= met_now - least_gain * (1 + met_now)) break;
            const bool shifted = try_shift(sites, shift);
            if (!shifted) continue;
            made = shift;
            break;
        }
        for (int day = 0; day < problem_.days; ++day) work_[(day + made) % problem_.days] += own[day];
        return made != 0;
    }

    /// Moves all trips of the shortest workday to the others. Returns whether it could.
    bool free_truck(int day, int type) {
        const double cost_before = timetable_.cost() + timetable_.truck_cost();
        const auto at_work =
            std::span(timetable_.workdays_on(day, type)).first(timetable_.trucks_on(day, type));
        const auto shorter = [&](int a, int b) {
            return timetable_.workday(a).hours < timetable_.workday(b).hours;
        };
        const std::vector<int> trips =
            timetable_.workday(*std::min_element(at_work.begin(), at_work.end(), shorter)).trips;
        std::vector<Visits> moved;
        for (const int trip : trips) {
            moved.push_back(timetable_.visits_of(trip));
            timetable_.rewrite(trip, {});
        }
        timetable_.settle();
        terms_.trucks[type] = timetable_.trucks_on(day, type);
        bool complete = true;
        for (auto trip = moved.begin(); complete && trip != moved.end(); ++trip)
            complete = put_on_a_truck(day, type, *trip);
        return keep_if_free(complete, cost_before);
    }

    /// Returns whether some type needs fewer trucks now.
    bool free_trucks() {
        const Fleet before = timetable_.trucks();
        for (int day = 0; day < problem_.days; ++day) {
            for (int type = 0; type < std::ssize(before); ++type) {
                bool freed = problem_.fleet[type].max_trips > 1;
                while (freed && timetable_.trucks_on(day, type) > 1) freed = free_truck(day, type);
            }
        }
        return timetable_.trucks() != before;
    }

    /// Moves a trip to an idle truck or the one with the shortest day, if that evens their hours.
    bool hand_over(int trip) {
        const WorkingTimetable::TruckDay giver = timetable_.workday_of(trip);
        if (giver.trips.size() == 1) return false;
        const TimeSegment time = timetable_.trip(trip).time;
        Slot slot{.excess = 0};
        if (timetable_.trucks_on(giver.day, giver.type) == terms_.trucks[giver.type]) {
            const auto at_work =
                std::span(timetable_.workdays_on(giver.day, giver.type)).first(terms_.trucks[giver.type]);
            const auto shorter = [&](int a, int b) {
                return timetable_.workday(a).hours < timetable_.workday(b).hours;
            };
            const int taker = *std::min_element(at_work.begin(), at_work.end(), shorter);
            if (timetable_.workday(taker).hours + time.duration >= giver.hours - least_gain) return false;
            slot = timetable_.best_slot_on(taker, time);
        }
        if (slot.excess > 0) return false;
        const double cost_before = timetable_.cost() + timetable_.truck_cost();
        const Visits visits = timetable_.visits_of(trip);
        timetable_.rewrite(trip, {});
        timetable_.add_trip(giver.day, giver.type, slot, visits);
        return keep_if_free(true, cost_before);
    }

    void even_out(int day, int type) {
        for (int pass = 0; pass < day_tuning.levelling_passes; ++pass) {
            std::vector<int> trips;
            for (const int workday : timetable_.workdays_on(day, type))
                trips.insert(trips.end(), timetable_.workday(workday).trips.begin(),
                             timetable_.workday(workday).trips.end());
            bool changed = false;
            for (const int trip : trips) changed |= hand_over(trip);
            if (!changed) break;
        }
    }

    const Problem& problem_;
    Terms terms_;
    Random random_{1};
    StepCounter counter_{day_tuning.work.per_step};
    WorkingTimetable timetable_;
    Inserter inserter_{timetable_, terms_, random_, counter_};
    std::vector<double> work_;  ///< By day, in trucks.
    Drops drops_;
};

}  // namespace

Timetable level(const Problem& problem, const Roads& roads, const Timetable& timetable) {
    return Leveller(problem, roads, timetable).run();
}

}  // namespace milkrun::routing::days
