#include "milkrun/inventory/dispatch/shortage.hpp"

#include "milkrun/routing/days/construction.hpp"
#include "milkrun/routing/days/quantities.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::Problem;
using routing::days::Timetable;
using routing::days::TruckType;

/// Lacking a mean day's sales, or a truckload if that is less, costs as much as this many of the dearest
/// trips.
constexpr double trips_per_shortage = 1e5;
/// However little is lacking, it costs as much as this share of that.
constexpr double least_shortage_share = 1e-2;
constexpr double closing_stock_weight = 1e-3;
/// An overload is at least this many times as dear as a shortage of its size on every day.
constexpr double overload_weight = 1e3;

}  // namespace

Rationing::Rationing(const DispatchModel& model, const routing::days::Roads& roads)
    : model_(model), roads_(roads) {
    const Problem& problem = model.problem;
    double dearest_trip = 0;
    double unit = 0;
    for (const int site : problem.sites) unit += model.retailer(site).demand / double(problem.sites.size());
    for (const TruckType& type : problem.fleet) {
        unit = std::min(unit, type.full_load);
        for (const int site : problem.sites) {
            const double length = roads.length(type.home, site) + roads.length(site, type.home);
            dearest_trip = std::max(dearest_trip, type.trip_cost(length, 1));
        }
    }
    per_unit_short_ = trips_per_shortage * (dearest_trip > 0 ? dearest_trip : 1) / unit;
    per_short_day_ = least_shortage_share * unit;
}

Problem Rationing::short_problem(int days) const {
    const int last = model_.horizon.size() - 1;
    std::vector<Corridor> corridors = model_.corridors();
    for (const int site : model_.problem.sites) {
        Corridor& corridor = corridors[site];
        const Retailer& retailer = model_.retailer(site);
        corridor.per_unit_day = 0;
        corridor.per_unit_short = per_unit_short_;
        corridor.per_short_day = per_short_day_;
        const double with_closing_stock = corridor.least[last];
        for (int day = 0; day <= last; ++day)
            corridor.least[day] =
                std::min(corridor.least[day], model_.horizon.need_by(retailer, std::min(day, days - 1)));
        corridor.wish = days > last + 1 ? with_closing_stock : corridor.least[last];
        corridor.per_unit_unwished = closing_stock_weight * per_unit_short_;
    }
    Problem problem = model_.with(std::move(corridors));
    for (TruckType& type : problem.fleet) {
        type.per_truck = 0;
        problem.least_penalty =
            std::max(problem.least_penalty, overload_weight * per_unit_short_ * problem.days * type.capacity);
    }
    return problem;
}

Timetable Rationing::greedy() const {
    const int all = model_.horizon.size();
    Timetable timetable;
    const auto serve = [&](int days) {
        const Problem problem = short_problem(days);
        set_own_costs(problem, timetable);
        timetable = reconsider(problem, roads_, timetable);
    };
    for (int days = 1; days < all; days += 1 + days / 3) serve(days);
    serve(all);
    serve(all + 1);
    return timetable;
}

Timetable Rationing::least_shortage(const Timetable& start, const routing::SearchOptions& options,
                                    const routing::Control& control) const {
    return search(short_problem(model_.horizon.size() + 1), roads_, {start}, options, control).timetable;
}

Problem Rationing::within_reach(const Timetable& timetable) const {
    const std::vector<std::vector<double>> totals = running_totals(model_.problem, timetable);
    std::vector<Corridor> corridors = model_.corridors();
    for (const int site : model_.problem.sites) {
        for (int day = 0; day < model_.horizon.size(); ++day)
            corridors[site].least[day] = std::min(corridors[site].least[day], totals[site][day]);
    }
    return model_.with(std::move(corridors));
}

}  // namespace milkrun::inventory
