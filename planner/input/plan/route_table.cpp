#include "milkrun/planner/input/plan/route_table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "milkrun/planner/input/plan/names.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoute;
using inventory::GivenRoutes;

class RouteTableReader {
public:
    RouteTableReader(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics)
        : diagnostics_(diagnostics),
          table_(read_table(
              std::move(file), options_, [](std::string_view cell) { return !field_of(cell).empty(); },
              diagnostics)),
          names_(table_, scenario) {}

    std::optional<GivenRoutes> read() {
        const auto route = column("route");
        const auto retailer = column("retailer");
        if (!route || !retailer) return std::nullopt;
        warn_of_days();
        const auto interval = column("interval");
        const auto rate = column("rate");
        const auto vehicle = column("vehicle");
        std::vector<std::size_t> numeric;
        for (const auto& found : {interval, rate}) {
            if (found) numeric.push_back(*found);
        }
        NumberReader numbers(table_, options_, numeric, false, diagnostics_);
        GivenRoutes routes;
        std::unordered_map<std::string, std::size_t> index_of;
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const std::string id = names_.unguarded(table_.cell(row, *route));
            const std::string_view site = table_.cell(row, *retailer);
            if ((id.empty() || site.empty()) &&
                (says_total(id) || says_total(site) || says_total(table_.cell(row, 0))))
                continue;
            if (id.empty() || site.empty())
                diagnostics_.error(table_.place(row),
                                   "the route or the retailer is empty. Give both on every row.");
            const auto [entry, is_new] = index_of.emplace(id, routes.size());
            if (is_new) routes.push_back({.id = id});
            GivenRoute& given = routes[entry->second];
            given.stops.push_back({names_.retailer_id(site), std::nullopt});
            if (rate) given.stops.back().rate = numbers.read(row, *rate, Range::positive, "rate");
            if (interval)
                agree(given.interval, numbers.read(row, *interval, Range::positive, "interval"), row,
                      "interval");
            if (vehicle && !table_.cell(row, *vehicle).empty())
                agree(given.vehicle, std::optional(names_.unguarded(table_.cell(row, *vehicle))), row,
                      "vehicle");
        }
        return routes;
    }

private:
    static std::string field_of(std::string_view heading) {
        static const std::unordered_map<std::string, std::string> fields{
            {"route", "route"},    {"routeid", "route"},     {"routeno", "route"},
            {"tour", "route"},     {"retailer", "retailer"}, {"retailerid", "retailer"},
            {"store", "retailer"}, {"customer", "retailer"}, {"interval", "interval"},
            {"rate", "rate"},      {"vehicle", "vehicle"}};
        const auto found = fields.find(folded(heading.substr(0, heading.find('('))));
        return found == fields.end() ? "" : found->second;
    }

    /// The table may have been meant as a schedule.
    void warn_of_days() {
        for (const std::string_view heading : table_.headings()) {
            if (folded(heading) != "day" && folded(heading) != "weekday") continue;
            diagnostics_.warn(
                table_.header_place(),
                fmt::format("column {} is not read, since a table with a route column is a plan "
                            "of fixed routes. For a schedule, rename that one to truck or trip.",
                            quote(heading)));
        }
    }

    std::optional<std::size_t> column(std::string_view field) {
        std::optional<std::size_t> found;
        for (std::size_t at = 0; at < table_.columns(); ++at) {
            if (field_of(table_.heading(at)) != field) continue;
            if (found)
                diagnostics_.error(table_.header_place(),
                                   fmt::format("two columns could be the {}. Rename one.", field));
            found = at;
        }
        return found;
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
