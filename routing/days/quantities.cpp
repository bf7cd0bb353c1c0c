#include "milkrun/routing/days/quantities.hpp"

#include <cmath>
#include <numeric>

#include "milkrun/routing/support/linear_programme.hpp"

namespace milkrun::routing::days {
namespace {

/// Calls `act` with the day and the visits of each trip, in a fixed order.
template <typename Table, typename Act>
void each_trip(Table& timetable, Act act) {
    for (auto& workday : timetable.workdays) {
        for (auto& visits : workday.trips) act(workday, visits);
    }
}

/// A column for each stop. A row for each trip, for each day of the supply, and for each site and stretch of
/// days over which its running total stays the same.
class QuantityProgramme {
public:
    QuantityProgramme(const Problem& problem, const Timetable& timetable)
        : problem_(problem), stops_(problem.places.size()), by_day_(problem.days) {
        for (const TruckType& type : problem.fleet) unit_ = std::max(unit_, type.full_load / units_in_a_load);
        each_trip(timetable,
                  [&](const Workday& workday, const Visits& visits) { add_trip(workday, visits); });
        add_supply();
        const std::vector<std::vector<double>> totals = running_totals(problem, timetable);
        for (const int site : problem.sites) add_site(site, totals[site]);
    }

    /// By stop.
    std::optional<std::vector<double>> solve(const Control& control) {
        double dearest = 0;
        for (const double cost : costs_) dearest = std::max(dearest, std::abs(cost));
        if (dearest == 0) return std::nullopt;
        ClpSimplex programme;
        programme.setLogLevel(0);
        const StopWatcher watcher(control);
        programme.passInEventHandler(&watcher);
        programme.resize(0, static_cast<int>(costs_.size()));
        for (int column = 0; column < std::ssize(costs_); ++column)
            programme.setObjectiveCoefficient(column, dearest_cost * costs_[column] / dearest);
        rows_.add_as_rows(programme);
        for (int row = 0; row < std::ssize(row_limits_); ++row) programme.setRowUpper(row, row_limits_[row]);
        programme.dual();
        if (!programme.isProvenOptimal()) return std::nullopt;
        std::vector<double> quantities(programme.getColSolution(),
                                       programme.getColSolution() + costs_.size());
        for (double& quantity : quantities) quantity *= unit_;
        return quantities;
    }

private:
    /// The solver's tolerances are absolute, so quantities and costs are scaled to these.
    static constexpr double units_in_a_load = 1e4;
    static constexpr double dearest_cost = 1e4;

    struct Stop {
        int column = 0;
        int day = 0;
    };

    int add_column(double cost) {
        costs_.push_back(cost);
        return static_cast<int>(costs_.size()) - 1;
    }

    void close_row(double least, double most) {
        rows_.close(least / unit_);
        row_limits_.push_back(std::min(most / unit_, COIN_DBL_MAX));
    }

    void add_trip(const Workday& workday, const Visits& visits) {
        double load = 0;
        for (const Visit& visit : visits) {
            const int column =
                add_column(problem_.corridors[visit.site].per_unit_day * (problem_.days - workday.day));
            stops_[visit.site].push_back({column, workday.day});
            by_day_[workday.day].push_back(column);
            rows_.put(column, 1);
            load += visit.quantity;
        }
        close_row(0, std::max(load, problem_.fleet[workday.type].full_load));
    }

    void add_supply() {
        for (int day = 0; day < std::ssize(problem_.supply); ++day) {
            for (int earlier = 0; earlier <= day; ++earlier) {
                for (const int column : by_day_[earlier]) rows_.put(column, 1);
            }
            close_row(0, problem_.supply[day]);
        }
    }

    /// The limits give way to what the site has now, which may be past them by a tolerance.
    void add_site(int site, const std::vector<double>& totals) {
        const Corridor& corridor = problem_.corridors[site];
        const std::vector<Stop>& stops = stops_[site];
        double most = 0;
        for (int day = 0; day < problem_.days; ++day) {
            const auto has_stop_on = [&](int on) {
                return std::any_of(stops.begin(), stops.end(),
                                   [&](const Stop& stop) { return stop.day == on; });
            };
            if (has_stop_on(day)) most = std::max(corridor.most[day], totals[day]);
            const bool stretch_ends = day + 1 == problem_.days || has_stop_on(day + 1);
            const auto put_total = [&] {
                for (const Stop& stop : stops) rows_.put(stop.column, stop.day <= day ? 1 : 0);
            };
            const auto ask_for = [&](double total, double per_unit_lacking) {
                put_total();
                rows_.put(add_column(per_unit_lacking), 1);
                close_row(total, infinity);
            };
            if (most == 0) continue;
            if (stretch_ends) {
                put_total();
                close_row(corridor.may_fall_short() ? 0 : std::min(corridor.least[day], totals[day]), most);
            }
            if (!corridor.may_fall_short()) continue;
            ask_for(corridor.least[day], corridor.per_unit_short);
            if (day + 1 == problem_.days) ask_for(corridor.wish, corridor.per_unit_unwished);
        }
    }

    const Problem& problem_;
    double unit_ = 0;
    std::vector<double> costs_;  ///< By column. Those of the stops come first.
    SparseVectors rows_;
    std::vector<double> row_limits_;
    std::vector<std::vector<Stop>> stops_;  ///< By node.
    std::vector<std::vector<int>> by_day_;  ///< Columns.
};

/// Without the solver's rounding, where the figure is next to its old value or to a whole number.
double tidied(double quantity, double old, double tolerance) {
    constexpr double share_of_tolerance = 1e-3;
    if (quantity <= tolerance) return 0;
    for (const double tidy : {std::round(quantity), old}) {
        if (std::abs(quantity - tidy) <= share_of_tolerance * tolerance) return tidy;
    }
    return quantity;
}

}  // namespace

std::vector<std::vector<double>> running_totals(const Problem& problem, const Timetable& timetable) {
    std::vector<std::vector<double>> totals(problem.places.size(), std::vector<double>(problem.days));
    each_trip(timetable, [&](const Workday& workday, const Visits& visits) {
        for (const Visit& visit : visits) totals[visit.site][workday.day] += visit.quantity;
    });
    for (std::vector<double>& days : totals) std::partial_sum(days.begin(), days.end(), days.begin());
    return totals;
}

void set_own_costs(const Problem& problem, Timetable& timetable) {
    const std::vector<std::vector<double>> totals = running_totals(problem, timetable);
    timetable.own_costs.assign(problem.places.size(), 0);
    for (const int site : problem.sites)
        timetable.own_costs[site] = problem.corridors[site].cost(totals[site]);
}

std::optional<Timetable> with_best_quantities(const Problem& problem, Timetable timetable,
                                              const Control& control) {
    const std::optional<std::vector<double>> quantities =
        QuantityProgramme(problem, timetable).solve(control);
    if (!quantities) return std::nullopt;
    auto quantity = quantities->begin();
    each_trip(timetable, [&](const Workday& /*workday*/, Visits& visits) {
        for (Visit& visit : visits) {
            visit.quantity = tidied(*quantity, visit.quantity, problem.corridors[visit.site].tolerance);
            ++quantity;
        }
    });
    remove_empty_stops(timetable);
    set_own_costs(problem, timetable);
    const bool inside = std::count(timetable.own_costs.begin(), timetable.own_costs.end(), infinity) == 0;
    return inside ? std::optional(std::move(timetable)) : std::nullopt;
}

}  // namespace milkrun::routing::days
