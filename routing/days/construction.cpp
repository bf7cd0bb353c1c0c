#include "milkrun/routing/days/construction.hpp"

#include <bit>

#include "milkrun/routing/days/model/fleet_limits.hpp"
#include "milkrun/routing/days/moves/inserter.hpp"

namespace milkrun::routing::days {
namespace {

using Trip = WorkingTimetable::Trip;

/// Any truck of the types that have some, and penalties beyond any cost.
Terms without_limits(const Problem& problem) {
    constexpr double prohibitive = 1e9;  // Times the cost of a far trip with its truck.
    double farthest = 0;
    for (const int site : problem.sites)
        farthest = std::max(farthest, problem.distances(problem.fleet.front().home, site));
    Terms terms{.idle_truck_share = 1.0 / problem.days};
    double dearest = 0;
    for (const TruckType& type : problem.fleet) {
        terms.trucks.push_back(type.most_trucks > 0 ? std::numeric_limits<int>::max() : 0);
        dearest = std::max(dearest, type.trip_cost(2 * farthest, 1) + type.per_truck);
    }
    const double penalty = std::max(problem.least_penalty, prohibitive * (dearest > 0 ? dearest : 1));
    terms.penalties = {penalty, penalty};
    return terms;
}

/// A timetable with what it takes to add to it.
class Builder {
public:
    Builder(const Problem& problem, const Roads& roads, const Timetable& timetable)
        : problem_(problem),
          terms_(without_limits(problem)),
          timetable_(problem, roads, timetable, counter_) {}

    [[nodiscard]] Timetable timetable() const { return timetable_.timetable(); }

    /// The share of a truck's day that one trip takes.
    [[nodiscard]] double size_of(const FixedRoute& route) const {
        Visits visits;
        for (const int site : route.sites) visits.push_back({site, 0});
        const TruckType& type = problem_.fleet[route.type];
        return std::max(timetable_.summed(visits, route.type).time.duration / type.shift,
                        1.0 / type.max_trips);
    }

    /// Drops last to the next if the truck can carry that, and are equal otherwise.
    void add_route(const FixedRoute& route, DaySet pattern) {
        std::vector<Visits> by_day = set_drops(route, pattern, Sizing::lasting);
        const auto is_overloaded = [&](const Visits& visits) {
            return timetable_.summed(visits, route.type).overload > 0;
        };
        const bool all_served = std::ssize(by_day[std::countr_zero(pattern)]) == std::ssize(route.sites);
        if (!all_served || std::any_of(by_day.begin(), by_day.end(), is_overloaded))
            by_day = set_drops(route, pattern, Sizing::equal);
        for (int day = 0; day < problem_.days; ++day) {
            if (by_day[day].empty()) continue;
            const TimeSegment time = timetable_.summed(by_day[day], route.type).time;
            timetable_.add_trip(day, route.type, inserter_.best_slot(day, route.type, time), by_day[day]);
        }
        timetable_.settle();
        timetable_.commit();
    }

    /// Taking a site off shortens its other trips too, which can break a rule only on odd roads. So it
    /// repeats.
    void remove_faults() {
        while (!timetable_.is_feasible()) {
            for (int trip = 0; trip < timetable_.trip_slots(); ++trip) {
                while (is_faulty(trip)) {
                    timetable_.remove_site(worst_site(trip));
                    timetable_.settle();
                    timetable_.commit();
                }
            }
        }
    }

    bool serve_the_rest() {
        for (const int site : farthest_first()) {
            if (!timetable_.trips_to(site).empty()) continue;
            const bool served = inserter_.serve(site, {});
            if (!served) return false;
            timetable_.commit();
        }
        return true;
    }

    void reconsider() {
        terms_.trucks = within_limits(problem_, timetable_.trucks());
        for (std::size_t type = 0; type < problem_.fleet.size(); ++type)
            terms_.trucks[type] += share_of_spares(problem_, terms_.trucks, type);
        for (const int site : farthest_first()) {
            const double cost_before = timetable_.cost();
            timetable_.remove_site(site);
            timetable_.settle();
            const bool served = inserter_.serve(site, {});
            if (served && timetable_.is_feasible() && timetable_.cost() < cost_before) {
                timetable_.commit();
            } else {
                timetable_.undo();
            }
        }
    }

private:
    /// So that the nearer find trips that pass by.
    [[nodiscard]] std::vector<int> farthest_first() const {
        std::vector<std::pair<double, int>> ranked;
        for (const int site : problem_.sites)
            ranked.emplace_back(-problem_.distances(problem_.fleet.front().home, site), site);
        std::sort(ranked.begin(), ranked.end());
        std::vector<int> sites;
        for (const auto& entry : ranked) sites.push_back(entry.second);
        return sites;
    }

    /// Returns the visits by day. Sites that cannot take these days are left out.
    std::vector<Visits> set_drops(const FixedRoute& route, DaySet pattern, Sizing sizing) {
        std::vector<Visits> by_day(problem_.days);
        for (const int site : route.sites) {
            const double own_cost = problem_.chooser->on_days(site, pattern, sizing, drops_);
            timetable_.set_own_cost(site, own_cost < infinity ? own_cost : 0);
            if (own_cost == infinity) continue;
            for (const Drop& drop : drops_) by_day[drop.day].push_back({site, drop.quantity});
        }
        return by_day;
    }

    [[nodiscard]] bool is_faulty(int index) const {
        const Trip& trip = timetable_.trip(index);
        return !trip.calls.empty() && (trip.overload > 0 || timetable_.workday_of(index).excess > 0);
    }

    /// One of another depot; for an overload the largest drop; and otherwise the site with the shortest
    /// hours, or the last.
    [[nodiscard]] int worst_site(int index) const {
        const Trip& trip = timetable_.trip(index);
        const auto rank = [&](const WorkingTimetable::Call& call) {
            const Place& place = problem_.places[call.site];
            if (!place.takes_trucks_from(problem_.fleet[timetable_.workday_of(index).type].home))
                return -infinity;
            return trip.overload > 0 ? -call.quantity : place.closes - place.opens;
        };
        const auto worse = [&](const auto& a, const auto& b) { return rank(a) < rank(b); };
        return std::min_element(trip.calls.rbegin(), trip.calls.rend(), worse)->site;
    }

    const Problem& problem_;
    Terms terms_;
    Random random_{1};
    StepCounter counter_{day_tuning.work.per_step};
    WorkingTimetable timetable_;
    Inserter inserter_{timetable_, terms_, random_, counter_};
    Drops drops_;
};

/// `work` is by day, in trucks.
DaySet best_pattern(const Problem& problem, const FixedRoute& route, const std::vector<double>& work) {
    Drops drops;
    DaySet best = 0;
    std::pair least{std::numeric_limits<int>::max(), infinity};  // Sites left out, then the work on its days.
    for (const DaySet pattern : route.patterns) {
        std::pair rank{0, 0.0};
        for (const int site : route.sites) {
            const bool fits = problem.chooser->on_days(site, pattern, Sizing::lasting, drops) < infinity ||
                              problem.chooser->on_days(site, pattern, Sizing::equal, drops) < infinity;
            if (!fits) ++rank.first;
        }
        for (int day = 0; day < problem.days; ++day) {
            if (has_day(pattern, day)) rank.second += work[day] / std::popcount(pattern);
        }
        if (rank >= least) continue;
        least = rank;
        best = pattern;
    }
    return best;
}

}  // namespace

Timetable lay_out(const Problem& problem, const Roads& roads, const std::vector<FixedRoute>& routes) {
    Builder builder(problem, roads, {});
    std::vector<std::pair<double, std::size_t>> longest_first;
    for (std::size_t index = 0; index < routes.size(); ++index)
        longest_first.emplace_back(-builder.size_of(routes[index]), index);
    std::sort(longest_first.begin(), longest_first.end());
    std::vector<double> work(problem.days);
    for (const auto& [negative_size, index] : longest_first) {
        const DaySet pattern = best_pattern(problem, routes[index], work);
        if (pattern == 0) continue;
        builder.add_route(routes[index], pattern);
        for (int day = 0; day < problem.days; ++day) {
            if (has_day(pattern, day)) work[day] -= negative_size;
        }
    }
    return builder.timetable();
}

std::optional<Timetable> complete(const Problem& problem, const Roads& roads, const Timetable& partial) {
    Builder builder(problem, roads, partial);
    builder.remove_faults();
    const bool served = builder.serve_the_rest();
    if (!served) return std::nullopt;
    return builder.timetable();
}

Timetable reconsider(const Problem& problem, const Roads& roads, const Timetable& timetable) {
    Builder builder(problem, roads, timetable);
    builder.reconsider();
    return builder.timetable();
}

}  // namespace milkrun::routing::days
