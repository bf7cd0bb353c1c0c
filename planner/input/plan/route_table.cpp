#include "milkrun/planner/input/plan/route_table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "milkrun/planner/input/plan/names.hpp"
#include "milkrun/planner/input/retailers/columns.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoute;
using inventory::GivenRoutes;

// As heading_key gives them.
constexpr std::string_view route_headings = "route routeid routeno tour";
constexpr std::string_view other_route_headings =
    "routenumber routenr routecode routename tourid tourno tournr run runno round";
constexpr std::string_view stop_headings =
    "stop stopno stopnr stopnumber stoporder stopseq stopsequence seq seqno sequence sequenceno "
    "visitorder deliveryorder dropno droporder";
/// These may as well head the numbers of invoices, or of anything else.
constexpr std::string_view vague_stop_headings = "order position pos drop";

bool is_route_table_heading(std::string_view cell) {
    const std::string key = heading_key(cell);
    return is_listed(key, route_headings) || is_listed(key, other_route_headings) ||
           is_listed(key, stop_headings) || is_id_heading(cell) ||
           is_among(key, {"interval", "rate", "vehicle"});
}

/// One row of a route.
struct Call {
    double place = 0;
    std::size_t row = 0;
    std::optional<GivenRoute::Stop> stop;  ///< None at the depot.
};

struct ListedRoute {
    GivenRoute route;
    std::vector<Call> calls;
};

class RouteTableReader {
public:
    RouteTableReader(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics)
        : diagnostics_(diagnostics),
          table_(read_table(std::move(file), options_, is_route_table_heading, diagnostics)),
          names_(table_, scenario) {}

    std::optional<GivenRoutes> read() {
        route_ = column("route", route_headings);
        if (!route_) route_ = column("route", other_route_headings);
        if (!route_) return std::nullopt;
        stop_ = find_stop_numbers();
        retailer_ = find_retailers();
        if (!retailer_) return std::nullopt;
        if (stop_ == retailer_) stop_.reset();
        warn_of_days();
        interval_ = column("interval", "interval");
        rate_ = column("rate", "rate");
        vehicle_ = column("vehicle", "vehicle");
        if (names_.has_several_depots()) depot_ = column("depot", "depot");
        std::vector<std::size_t> numeric;
        for (const auto& found : {interval_, rate_}) {
            if (found) numeric.push_back(*found);
        }
        NumberReader numbers(table_, options_, numeric, false, diagnostics_);
        for (std::size_t row = 0; row < table_.rows(); ++row) read_row(row, numbers);
        GivenRoutes routes;
        for (ListedRoute& listed : listed_) add_trips(listed, routes);
        return routes;
    }

private:
    [[nodiscard]] std::string_view label(std::size_t row, std::optional<std::size_t> column) const {
        return column ? table_.label(row, *column) : "";
    }

    std::optional<std::size_t> column(std::string_view field, std::string_view headings) {
        const std::vector<std::size_t> found = columns_headed(table_, headings);
        if (found.size() > 1)
            diagnostics_.error(table_.header_place(),
                               fmt::format("two columns could be the {}. Rename one.", field));
        return found.empty() ? std::nullopt : std::optional(found.front());
    }

    /// Whether most of the column's cells are numbers, and none of those is above `most`.
    [[nodiscard]] bool holds_numbers(std::size_t column, double most) const {
        std::size_t numbers = 0;
        std::size_t filled = 0;
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const std::optional<double> number = degrees_number(table_.cell(row, column));
            if (number > most) return false;
            if (number) ++numbers;
            if (!table_.cell(row, column).empty()) ++filled;
        }
        return 2 * numbers > filled;
    }

    [[nodiscard]] std::optional<std::size_t> find_stop_numbers() const {
        for (const std::size_t column : columns_headed(table_, stop_headings)) {
            if (holds_numbers(column, routing::infinity)) return column;
        }
        for (const std::size_t column : columns_headed(table_, vague_stop_headings)) {
            if (holds_numbers(column, double(table_.rows()))) return column;
        }
        return std::nullopt;
    }

    /// Among the columns with a usual heading for an id, or else among all, the one with the most retailers
    /// in it.
    [[nodiscard]] std::optional<std::size_t> find_retailers() const {
        const auto is_known = [&](std::string_view cell) { return names_.is_retailer(cell); };
        const auto has_retailers = [&](std::size_t column) {
            for (std::size_t row = 0; row < table_.rows(); ++row) {
                if (is_known(table_.label(row, column))) return true;
            }
            return false;
        };
        const std::vector<std::size_t> plain = columns_headed(table_, "retailer");
        if (!plain.empty()) return plain.front();
        auto usual =
            columns_where(table_, [&](std::size_t column) { return is_id_heading(table_.heading(column)); });
        std::stable_partition(usual.begin(), usual.end(), [&](std::size_t column) {
            return heading_key(table_.heading(column)) != "id";
        });
        const std::optional<std::size_t> best_usual = column_of_ids(table_, usual, is_known);
        if (best_usual && has_retailers(*best_usual)) return best_usual;
        const auto others = columns_where(table_, [&](std::size_t column) {
            return column != route_ && column != stop_ &&
                   !is_among(heading_key(table_.heading(column)), {"interval", "rate", "quantity", "qty"}) &&
                   has_retailers(column);
        });
        if (!others.empty()) return column_of_ids(table_, others, is_known);
        return best_usual || !stop_ || !has_retailers(*stop_) || table_.columns() > 2 ? best_usual : stop_;
    }

    /// The table may have been meant as a schedule.
    void warn_of_days() {
        for (const std::size_t column : columns_headed(table_, "day weekday")) {
            diagnostics_.warn(
                table_.header_place(),
                fmt::format("column {} is not read, since a table with a route column is a plan "
                            "of fixed routes. For a schedule, rename that one to truck or trip.",
                            quote(table_.heading(column))));
        }
    }

    [[nodiscard]] bool is_totals_row(std::size_t row) const {
        const std::string_view site = label(row, retailer_);
        if (names_.is_retailer(site)) return false;
        return says_total(site) ||
               (site.empty() && (says_total(label(row, route_)) || says_total(table_.cell(row, 0))));
    }

    void read_row(std::size_t row, NumberReader& numbers) {
        if (is_totals_row(row)) return;
        const std::string id = names_.unguarded(label(row, route_));
        const std::string_view site = label(row, retailer_);
        const bool starts_route = !id.empty() && !index_of_.contains(id);
        if (starts_route) listed_.push_back({{.id = id}});
        if (!id.empty()) current_ = index_of_.emplace(id, listed_.size() - 1).first->second;
        if (!current_ || (site.empty() && !starts_route)) {
            diagnostics_.error(table_.place(row),
                               current_ ? "the retailer is empty. Give its id, or delete the row."
                                        : "the route is empty. Name it on its first row.");
            return;
        }
        auto& [route, calls] = listed_[*current_];
        if (interval_)
            agree(route.interval, numbers.read(row, *interval_, Range::positive, "interval"), row,
                  "interval");
        if (!label(row, vehicle_).empty())
            agree(route.vehicle, std::optional(names_.unguarded(label(row, vehicle_))), row, "vehicle");
        if (!label(row, depot_).empty())
            agree(route.depot, std::optional(names_.unguarded(label(row, depot_))), row, "depot");
        agree(route.depot, names_.depot_id(site), row, "depot");
        if (site.empty()) return;  // The row only heads its route.
        Call call{.place = calls.empty() ? -routing::infinity : calls.back().place, .row = row};
        if (!names_.is_depot(site))
            call.stop = {names_.retailer_id(site),
                         rate_ ? numbers.read(row, *rate_, Range::positive, "rate") : std::nullopt};
        const std::string_view stop = stop_ ? table_.cell(row, *stop_) : "";
        if (const std::optional<double> number = degrees_number(stop)) {
            call.place = *number;
        } else if (!stop.empty() && call.stop) {
            diagnostics_.error(
                table_.place(row),
                fmt::format("the stop {} is no number. Number each route's stops.", quote(stop)));
        }
        calls.push_back(std::move(call));
    }

    /// A route that returns to the depot on its way is several.
    void add_trips(ListedRoute& listed, GivenRoutes& routes) {
        std::stable_sort(listed.calls.begin(), listed.calls.end(),
                         [](const Call& a, const Call& b) { return a.place < b.place; });
        int trips = 0;
        bool at_depot = true;
        for (const Call& call : listed.calls) {
            if (call.stop && at_depot) {
                ++trips;
                routes.push_back(listed.route);
                if (trips > 1) {
                    routes.back().id += fmt::format(" ({})", trips);
                    diagnostics_.warn(
                        table_.place(call.row),
                        fmt::format(
                            "route {} has been back at the depot, so from here it is read as route {}.",
                            quote(listed.route.id), quote(routes.back().id)));
                }
            }
            at_depot = !call.stop;
            if (call.stop) routes.back().stops.push_back(*call.stop);
        }
        if (trips == 0)
            diagnostics_.warn(table_.file(), fmt::format("route {} has no retailer, and was left out.",
                                                         quote(listed.route.id)));
    }

    template <typename Kind>
    void agree(std::optional<Kind>& held, const std::optional<Kind>& next, std::size_t row,
               std::string_view field) {
        if (held && next && held != next)
            diagnostics_.error(
                table_.place(row),
                fmt::format(
                    "the {0} differs from that on an earlier row of this route. Give each route one {0}.",
                    field));
        if (next) held = next;
    }

    TableOptions options_;
    Diagnostics& diagnostics_;
    Table table_;
    NameReader names_;
    std::optional<std::size_t> route_, stop_, retailer_, interval_, rate_, vehicle_, depot_;  ///< Columns.
    std::vector<ListedRoute> listed_;
    std::unordered_map<std::string, std::size_t> index_of_;
    std::optional<std::size_t> current_;  ///< The route of the row above.
};

}  // namespace

std::optional<GivenRoutes> read_route_table(const File& file, const inventory::Scenario& scenario,
                                            Diagnostics& diagnostics) {
    Diagnostics trial = diagnostics;
    std::optional<GivenRoutes> routes = RouteTableReader(file, scenario, trial).read();
    if (routes) diagnostics = std::move(trial);
    return routes;
}

}  // namespace milkrun::planner
