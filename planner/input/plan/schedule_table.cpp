#include "milkrun/planner/input/plan/schedule_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/plan/names.hpp"
#include "milkrun/planner/input/plan/row_days.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenTrip;
using inventory::GivenTrips;

struct Row {
    std::size_t index = 0;  ///< In the table.
    std::string truck;
    std::string vehicle;
    std::optional<double> trip;
    std::optional<double> start;
    std::optional<double> stop;
    GivenTrip::Stop drop;
};

/// In the order of the table.
using Rows = std::vector<const Row*>;

/// An empty place takes that of the row above, and above the first that is filled, `lead`.
std::vector<double> filled_down(const std::vector<std::optional<double>>& places, double lead) {
    std::vector<double> filled;
    for (const std::optional<double>& place : places)
        filled.push_back(place.value_or(filled.empty() ? lead : filled.back()));
    return filled;
}

/// One truck's rows of one day, by trip. A row without a trip goes by its start, or else with its neighbour.
std::map<double, Rows> by_trip(const Rows& rows) {
    std::map<double, double> trip_at_start;
    bool numbered = false;
    for (const Row* row : rows) {
        if (row->trip) numbered = true;
        if (row->trip && row->start) trip_at_start.emplace(*row->start, *row->trip);
    }
    std::vector<std::optional<double>> places;
    std::optional<double> first;
    for (const Row* row : rows) {
        std::optional<double> place = numbered ? row->trip : row->start;
        if (!place && row->start && trip_at_start.contains(*row->start)) place = trip_at_start[*row->start];
        if (!first) first = place;
        places.push_back(place);
    }
    const std::vector<double> filled = filled_down(places, first.value_or(0));
    std::map<double, Rows> trips;
    for (std::size_t at = 0; at < rows.size(); ++at) trips[filled[at]].push_back(rows[at]);
    return trips;
}

std::vector<GivenTrip::Stop> stops_in_order(const Rows& rows) {
    std::vector<std::optional<double>> places;
    for (const Row* row : rows) places.push_back(row->stop);
    const std::vector<double> filled = filled_down(places, 0);
    std::multimap<double, const Row*> ordered;  // Equal places keep the order of their rows.
    for (std::size_t at = 0; at < rows.size(); ++at) ordered.emplace(filled[at], rows[at]);
    std::vector<GivenTrip::Stop> stops;
    for (const auto& [place, row] : ordered) stops.push_back(row->drop);
    return stops;
}

/// Whether the truck is called as milkrun calls those of the type: "van 2".
bool is_named_after(std::string_view truck, const std::string& vehicle) {
    const std::size_t space = truck.rfind(' ');
    return space != std::string_view::npos && truck.substr(0, space) == vehicle;
}

std::vector<std::size_t> number_columns(const ScheduleColumns& columns) {
    std::vector<std::size_t> numeric;
    for (const auto& column : {columns.trip, columns.stop, columns.quantity}) {
        if (column) numeric.push_back(*column);
    }
    return numeric;
}

class ScheduleTableReader {
public:
    ScheduleTableReader(const Table& table, const ScheduleColumns& columns,
                        const inventory::Scenario& scenario, const DaySpan& span, Diagnostics& diagnostics)
        : table_(table),
          columns_(columns),
          diagnostics_(diagnostics),
          span_(span),
          names_(table, scenario),
          numbers_(table, options_, number_columns(columns), false, diagnostics),
          days_(span.days.size()) {}

    GivenTrips read() {
        rows_.reserve(table_.rows());  // Others point into it.
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            if (!is_totals_row(row) && !names_.is_depot(cell(row, columns_.retailer))) read_row(row);
        }
        diagnostics_.stop_if_failed();
        warn_if_days_count_from_one();
        const std::map<std::string, std::optional<std::string>> vehicles = vehicles_of_trucks();
        GivenTrips trips;
        for (int day = 0; day < std::ssize(days_); ++day) {
            for (const auto& [truck, rows] : days_[day]) {
                for (const auto& [place, stops] : by_trip(rows)) {
                    trips.push_back({.day = day,
                                     .truck = truck,
                                     .vehicle = truck.empty() ? vehicle_of(stops) : vehicles.at(truck),
                                     .stops = stops_in_order(stops),
                                     .depot = depot_of(stops)});
                }
            }
        }
        diagnostics_.stop_if_failed();
        return trips;
    }

private:
    [[nodiscard]] std::string_view cell(std::size_t row, std::optional<std::size_t> column) const {
        return column ? table_.label(row, *column) : "";
    }

    /// Of one trip's rows.
    [[nodiscard]] std::optional<std::string> depot_of(const Rows& rows) const {
        const std::vector<std::size_t> found = columns_headed(table_, "depot");
        if (found.empty() || !names_.has_several_depots()) return std::nullopt;
        std::optional<std::string> depot;
        for (const Row* row : rows) {
            const std::string own = names_.unguarded(cell(row->index, found.front()));
            if (own.empty()) continue;
            if (depot.value_or(own) != own)
                diagnostics_.error(
                    table_.place(row->index),
                    "the depot differs from that on an earlier row of this trip. Give each trip one.");
            depot = own;
        }
        return depot;
    }

    std::optional<double> number(std::size_t row, std::optional<std::size_t> column, const char* what) {
        return column ? numbers_.read(row, *column, Range::not_negative, what) : std::nullopt;
    }

    [[nodiscard]] bool is_totals_row(std::size_t row) const {
        if (!cell(row, columns_.retailer).empty() && !cell(row, columns_.truck).empty()) return false;
        const bool has_day = !cell(row, columns_.day).empty() || !cell(row, columns_.date).empty() ||
                             !cell(row, columns_.weekday).empty();
        if (!cell(row, columns_.retailer).empty() && has_day) return false;
        for (std::size_t column = 0; column < table_.columns(); ++column) {
            if (says_total(table_.cell(row, column))) return true;
        }
        return false;
    }

    /// A bad one matters only to a row that has no trip.
    std::optional<double> read_start(std::size_t row) {
        if (!columns_.start || is_missing(cell(row, columns_.start))) return std::nullopt;
        const Reading<double> start = time_in(table_, row, *columns_.start);
        if (!start.value && is_missing(cell(row, columns_.trip)))
            diagnostics_.error(table_.place(row),
                               fmt::format("start {} {}", quote(cell(row, columns_.start)), start.fault));
        return start.value;
    }

    void read_row(std::size_t index) {
        const std::string_view retailer = cell(index, columns_.retailer);
        if (retailer.empty())
            diagnostics_.error(table_.place(index), "the retailer is empty. Give its id, or delete the row.");
        if (columns_.truck && cell(index, columns_.truck).empty())
            diagnostics_.error(table_.place(index), "the truck is empty. Give it on every row.");
        rows_.push_back(
            {.index = index,
             .truck = names_.unguarded(cell(index, columns_.truck)),
             .vehicle = names_.unguarded(cell(index, columns_.vehicle)),
             .trip = number(index, columns_.trip, "trip"),
             .start = read_start(index),
             .stop = number(index, columns_.stop, "stop"),
             .drop = {names_.retailer_id(retailer), number(index, columns_.quantity, "quantity")}});
        const std::vector<int> days = days_of_row(table_, columns_, index, span_, diagnostics_);
        stops_ += days.size();
        if (stops_ > limits::schedule_stops)
            throw InputError(table_.file(),
                             fmt::format("is past the limit of {} stops in the cycle. Schedule "
                                         "each region by itself.",
                                         limits::schedule_stops));
        for (const int day : days) days_[day][rows_.back().truck].push_back(&rows_.back());
    }

    void warn_if_days_count_from_one() {
        const bool day_alone = columns_.day && !columns_.date && !columns_.weekday;
        if (!day_alone || rows_.empty() || !days_.front().empty()) return;
        if (!degrees_number(cell(rows_.front().index, columns_.day))) return;
        diagnostics_.warn(table_.header_place(),
                          "days count from 0, and no row has day 0. If yours count from 1, give weekdays.");
    }

    std::map<std::string, std::optional<std::string>> vehicles_of_trucks() {
        std::map<std::string, Rows> trucks;
        for (const Row& row : rows_) {
            if (!row.truck.empty()) trucks[row.truck].push_back(&row);
        }
        std::map<std::string, std::optional<std::string>> vehicles;
        for (const auto& [truck, rows] : trucks) vehicles[truck] = vehicle_of(rows);
        return vehicles;
    }

    /// Of one truck's rows. A row that was moved here may still have the type of its old truck, so where they
    /// differ, the truck's name decides.
    std::optional<std::string> vehicle_of(Rows rows) {
        std::erase_if(rows, [](const Row* row) { return row->vehicle.empty(); });
        if (rows.empty()) return std::nullopt;
        const auto named = std::find_if(rows.begin(), rows.end(), [](const Row* row) {
            return is_named_after(row->truck, row->vehicle);
        });
        const Row& leader = named != rows.end() ? **named : *rows.front();
        const auto other = std::find_if(rows.begin(), rows.end(),
                                        [&](const Row* row) { return row->vehicle != leader.vehicle; });
        if (other == rows.end()) return leader.vehicle;
        const std::string place = table_.place((*other)->index);
        const std::string conflict =
            fmt::format("the vehicle is {}, but this truck has {} on line {}", quote((*other)->vehicle),
                        quote(leader.vehicle), table_.line(leader.index));
        if (named == rows.end()) {
            diagnostics_.error(place, conflict + ". Give each truck one vehicle type.");
        } else {
            diagnostics_.warn(place, conflict + ", which was taken. To change it, do so on all its rows.");
        }
        return leader.vehicle;
    }

    const Table& table_;
    const ScheduleColumns& columns_;
    Diagnostics& diagnostics_;
    const TableOptions options_;
    const DaySpan& span_;
    NameReader names_;
    NumberReader numbers_;
    std::vector<Row> rows_;
    std::vector<std::map<std::string, Rows>> days_;  ///< By day and truck.
    std::size_t stops_ = 0;
};

}  // namespace

GivenTrips read_schedule_table(const Table& table, const ScheduleColumns& columns,
                               const inventory::Scenario& scenario, const DaySpan& span,
                               Diagnostics& diagnostics) {
    return ScheduleTableReader(table, columns, scenario, span, diagnostics).read();
}

}  // namespace milkrun::planner
