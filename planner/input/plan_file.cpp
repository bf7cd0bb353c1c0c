#include "milkrun/planner/input/plan_file.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenRoute;
using inventory::GivenRoutes;
using Json = nlohmann::json;

constexpr int format_version = 1;

class JsonPlan {
public:
    JsonPlan(std::string file, Diagnostics& diagnostics)
        : file_(std::move(file)), diagnostics_(diagnostics) {}

    GivenRoutes read(const Json& plan) {
        if (plan.contains("format") && plan["format"] != "milkrun-plan")
            fail("format",
                 "is not \"milkrun-plan\". Give one plan, as `milkrun plan -o plan.json` writes it.");
        if (plan.contains("version") && plan["version"] != format_version)
            fail("version",
                 fmt::format("is not {}, which this milkrun reads. Use a newer milkrun.", format_version));
        diagnostics_.stop_if_failed();
        GivenRoutes routes;
        for (const Json& route : list(plan, "routes", "")) {
            const std::string path = fmt::format("routes[{}].", routes.size());
            GivenRoute given{text(route, "id", path).value_or(fmt::format("R{}", routes.size() + 1)),
                             text(route, "vehicle", path),
                             number(route, "interval", path),
                             {}};
            for (const Json& stop : list(route, "stops", path)) {
                const std::string stop_path = fmt::format("{}stops[{}].", path, given.stops.size());
                const auto retailer =
                    stop.is_string() ? stop.get<std::string>() : text(stop, "retailer", stop_path);
                if (!retailer) fail(stop_path + "retailer", "is missing. Give the retailer's id.");
                given.stops.push_back({retailer.value_or(""), number(stop, "rate", stop_path)});
            }
            routes.push_back(std::move(given));
        }
        return routes;
    }

private:
    void fail(const std::string& path, const std::string& message) {
        diagnostics_.error(file_, path + ' ' + message);
    }
    static bool has(const Json& object, const char* key) {
        return object.contains(key) && !object[key].is_null();
    }

    const Json& list(const Json& object, const char* key, const std::string& path) {
        static const Json empty = Json::array();
        if (has(object, key) && object[key].is_array()) return object[key];
        fail(path + key,
             "is missing, or is not a list. Give a plan as `milkrun plan -o plan.json` writes it.");
        return empty;
    }

    std::optional<std::string> text(const Json& object, const char* key, const std::string& path) {
        if (!has(object, key)) return std::nullopt;
        if (object[key].is_string()) return object[key].get<std::string>();
        if (!object[key].is_number_integer()) fail(path + key, "is not text. Put it in quotes.");
        return object[key].dump();
    }

    std::optional<double> number(const Json& object, const char* key, const std::string& path) {
        if (!has(object, key)) return std::nullopt;
        const std::string fault = object[key].is_number()
                                      ? fault_in(object[key].get<double>(), Range::positive)
                                      : "is not a number. Give one, or null.";
        if (fault.empty()) return object[key].get<double>();
        fail(path + key, fault);
        return std::nullopt;
    }

    std::string file_;
    Diagnostics& diagnostics_;
};

/// Lines such as "Route #1: 4 7 2", which number the retailers from 1.
GivenRoutes read_solution(const std::string& file, const std::string& text,
                          const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    GivenRoutes routes;
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        if (!folded(row.substr(0, 8)).starts_with("route")) continue;
        GivenRoute route{.id = fmt::format("R{}", routes.size() + 1)};
        const std::string stops = printable(row.substr(row.find(':') + 1));
        for (const std::string_view word : split(stops, ' ')) {
            const double number = plain_number(word).value_or(0);
            if (number >= 1 && number <= double(scenario.retailers.size()) && number == std::floor(number)) {
                route.stops.push_back({scenario.retailers[static_cast<std::size_t>(number) - 1].id, {}});
            } else if (!word.empty()) {
                diagnostics.error(place_in(file, line),
                                  fmt::format("{} is no retailer's number. Number them from 1 to {}.",
                                              quote(word), scenario.retailers.size()));
            }
        }
        if (!route.stops.empty()) routes.push_back(std::move(route));
    }
    return routes;
}

class RouteTable {
public:
    RouteTable(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics)
        : diagnostics_(diagnostics),
          table_(read_table(
              std::move(file), options_, [](std::string_view cell) { return !field_of(cell).empty(); },
              diagnostics)) {
        for (const auto& retailer : scenario.retailers) known_ids_.insert(retailer.id);
    }

    GivenRoutes read() {
        const auto route = column("route");
        const auto retailer = column("retailer");
        if (!route || !retailer) {
            throw InputError(table_.header_place(),
                             "a route table needs the columns route and retailer, with a row for each stop "
                             "in visiting order. Add them.");
        }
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
            const std::string id = unguarded(table_.cell(row, *route));
            const std::string_view site = table_.cell(row, *retailer);
            if ((id.empty() || site.empty()) &&
                (says_total(id) || says_total(site) || says_total(table_.cell(row, 0))))
                continue;
            if (id.empty() || site.empty())
                diagnostics_.error(table_.place(row),
                                   "the route or the retailer is empty. Give both on every row.");
            const auto [entry, is_new] = index_of.emplace(id, routes.size());
            GivenRoute& given = is_new ? routes.emplace_back(GivenRoute{.id = id}) : routes[entry->second];
            const std::string bare = unguarded(site);
            given.stops.push_back(
                {known_ids_.contains(bare) || !known_ids_.contains(site) ? bare : std::string(site),
                 rate ? numbers.read(row, *rate, Range::positive, "rate") : std::nullopt});
            if (interval)
                agree(given.interval, numbers.read(row, *interval, Range::positive, "interval"), row,
                      "interval");
            if (vehicle && !table_.cell(row, *vehicle).empty())
                agree(given.vehicle, std::optional(unguarded(table_.cell(row, *vehicle))), row, "vehicle");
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

    /// Undoes the apostrophe that keeps a spreadsheet from taking text for a formula.
    [[nodiscard]] std::string unguarded(std::string_view cell) const {
        const bool guarded = table_.delimiter() != 0 && cell.size() > 1 && cell[0] == '\'' &&
                             needs_formula_guard(cell.substr(1));
        return std::string(cell.substr(guarded ? 1 : 0));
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
    std::unordered_set<std::string_view> known_ids_;
};

}  // namespace

GivenRoutes read_plan(File file, const inventory::Scenario& scenario, Diagnostics& diagnostics) {
    const std::string name = file.name;
    GivenRoutes routes;
    if (extension_of(name) == ".json" || file.bytes.starts_with('{')) {
        routes = JsonPlan(name, diagnostics).read(parse_json(std::move(file), diagnostics));
    } else if (extension_of(name) == ".sol") {
        routes = read_solution(name, decode(std::move(file), diagnostics), scenario, diagnostics);
    } else {
        routes = RouteTable(std::move(file), scenario, diagnostics).read();
    }
    diagnostics.stop_if_failed();
    return routes;
}

}  // namespace milkrun::planner
