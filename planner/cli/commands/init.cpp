#include "milkrun/planner/cli/commands/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/retailer_table.hpp"
#include "milkrun/planner/input/scenario/document.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::string_view example_sites = R"(depot: {x: 0, y: 0}              # or lat and lon

# Synthetic retailers. For your own table, run: milkrun init stores.csv
retailers:
  - {id: A, x: 12, y: 5, demand: 4}    # demand is per time unit
  - {id: B, x: 20, y: -8, demand: 7}   # optional: name, holding, storage, max_interval
  - {id: C, x: -15, y: 9, demand: 3}
)";

constexpr std::string_view layout =
    R"(# A milkrun scenario. Put in your own figures, then run: milkrun plan THIS_FILE -o report.html
version: 1
name: {name}
units: {{time: day, distance: km, quantity: unit, currency: EUR}}   # all rates share this time unit

{sites}
# distance: {{scale: 1.3}}         # roads are longer than straight lines; or {{matrix: roads.csv}}

costs:
  holding: {holding:<22}# per unit in stock per day
  per_route: 40                  # per trip
  per_distance: 1                # per km
fleet:
  capacity: {capacity:<21}# units on one trip
  # speed: 60                    # km per hour; with stop_time and shift in hours, limits a trip
  # stop_time: 0.25
  # shift: 9
policy:
  max_frequency: 1               # trips of one route per day, at most
  # split_deliveries: false      # keep each retailer on one route
  # intervals: [1, 2, 5, 10]     # or whole, or power_of_two

# calendar: {{start: 2027-01-04, days: 20, workdays: [mon, tue, wed, thu, fri]}}
# what_if:                       # for: milkrun compare THIS_FILE
#   cases:
#     - {{name: dearer fuel, set: {{costs.per_distance: +20%}}}}
)";

// Placeholders are in proportion to a typical demand, so that a first plan looks like a plan.
constexpr double default_demand = 2;
constexpr double least_likely_demand = 1e-9;
constexpr double largest_likely_demand = 1e12;
constexpr double demands_per_load = 25;
constexpr std::size_t max_listed_headings = 40;

double one_digit(double value) {
    return *plain_number(fmt::format("{:.0e}", value));
}

template <typename Read>
std::optional<double> median(const Table& table, Read read) {
    std::vector<double> values;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (const std::optional<double> value = read(row)) values.push_back(*value);
    }
    if (values.empty()) return std::nullopt;
    std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
    return values[values.size() / 2];
}

class StarterFromTable {
public:
    StarterFromTable(const std::string& path, Diagnostics& diagnostics)
        : path_(path),
          diagnostics_(diagnostics),
          table_(read_table(
              read_file(path, limits::file_bytes), {},
              [](std::string_view cell) { return is_retailer_heading(cell, {}); }, diagnostics)) {
        Diagnostics doubts;  // Where two columns could serve, the first is written down for the user to see.
        columns_ = find_columns(table_, {}, Coordinates::geographic, doubts);
        guess_columns(table_, columns_);
        if (doubts.failed())
            diagnostics.warn(
                path,
                "more than one column could serve for a field. Check the mapping under retailers.columns.");
        diagnostics.stop_if_failed();
    }

    /// The median of a column of numbers.
    [[nodiscard]] std::optional<double> typical(std::optional<std::size_t> column) const {
        if (!column) return std::nullopt;
        const TableOptions options;
        const NumberReader numbers(table_, options, {*column}, false, diagnostics_);
        return median(table_, [&](std::size_t row) {
            const auto value = numbers.peek(row, *column);
            return value ? value : degrees_number(table_.cell(row, *column));
        });
    }

    [[nodiscard]] std::optional<double> typical_demand() const { return typical(columns_.demand); }

    [[nodiscard]] std::string sites(const std::filesystem::path& folder) const {
        std::filesystem::path file = path_;
        if (file.is_relative()) file = std::filesystem::proximate(file, folder);
        std::string text = fmt::format(
            "depot: {}   # a guess, amid the retailers: put in your own\n\nretailers:\n  file: {}\n", depot(),
            yaml_scalar(file.string()));
        if (const std::string_view name = table_.file(); name != path_)
            text += fmt::format("  sheet: {}\n",
                                yaml_scalar(name.substr(path_.size() + 1, name.size() - path_.size() - 2)));
        text +=
            "  # skip_incomplete: true        # leave out, and list, rows without position or demand\n  "
            "columns:\n";
        for (const auto& [field, column] : columns_.found())
            text += fmt::format("    {}: {}\n", field, yaml_scalar(table_.heading(column)));

        return text + unguessed_columns();
    }

private:
    /// Warns of the columns that were not guessed, and returns a commented line for each.
    [[nodiscard]] std::string unguessed_columns() const {
        std::string text;
        std::vector<std::string> missing;
        if (columns_.coordinates(Coordinates::geographic) == Coordinates::none) missing = {"lat", "lon"};
        std::erase_if(missing,
                      [&](const std::string& field) { return field == "lat" ? columns_.lat : columns_.lon; });
        if (!columns_.demand) missing.emplace_back("demand");
        if (!columns_.id)
            text +=
                "    # id: COLUMN                 # not guessed; without it, retailers are numbered from 1\n";
        for (const std::string& field : missing)
            text += fmt::format("    # {:<27}# not guessed: fill this in\n", field + ": COLUMN");
        std::vector<std::string> headings;
        for (const std::string_view heading : table_.headings()) headings.push_back(quote(heading));
        if (!missing.empty()) {
            diagnostics_.warn(
                path_, fmt::format(
                           "could not guess the column for {}. Fill it in under retailers.columns, from: {}.",
                           joined(missing, " and "), inventory::some_of(headings, max_listed_headings)));
        }
        if (!columns_.id)
            diagnostics_.warn(path_,
                              "could not guess the column for id, so retailers will be numbered from 1.");
        return text;
    }

    [[nodiscard]] std::string depot() const {
        if (columns_.coordinates(Coordinates::geographic) == Coordinates::planar) {
            return fmt::format("{{x: {:.7g}, y: {:.7g}}}", typical(columns_.x).value_or(0),
                               typical(columns_.y).value_or(0));
        }
        const auto middle = [&](std::optional<std::size_t> column, double routing::Position::*axis) {
            const auto read = [&](std::size_t row) -> std::optional<double> {
                if (!columns_.position)
                    return column ? degrees_number(table_.cell(row, *column)) : std::nullopt;
                const auto at = parse_position(table_.cell(row, *columns_.position), Coordinates::geographic);
                return at ? std::optional((*at).*axis) : std::nullopt;
            };
            return median(table_, read).value_or(0);
        };
        return fmt::format("{{lat: {:.3f}, lon: {:.3f}}}", middle(columns_.lat, &routing::Position::y),
                           middle(columns_.lon, &routing::Position::x));
    }

    std::string path_;
    Diagnostics& diagnostics_;
    Table table_;
    Columns columns_;
};

/// A commented scenario that will be kept in `folder`. With a table, it maps the table's columns,
/// and warns of those that it could not guess; without, it has three synthetic retailers.
std::string starter_scenario(const std::optional<std::string>& table, const std::filesystem::path& folder,
                             Diagnostics& diagnostics) {
    std::string name = "My network";
    std::string sites(example_sites);
    double demand = default_demand;
    if (table) {
        if (extension_of(*table) == ".vrp")
            throw InputError(*table,
                             "is a VRPLIB file. Plan it as it is, or name it as `retailers` in the scenario "
                             "that `milkrun init` prints.");
        const StarterFromTable starter(*table, diagnostics);
        name = std::filesystem::path(*table).stem().string();
        sites = starter.sites(folder);
        demand = starter.typical_demand().value_or(demand);
    }
    const bool likely = demand > least_likely_demand && demand < largest_likely_demand;
    if (!likely) demand = default_demand;
    return fmt::format(layout, fmt::arg("name", yaml_scalar(name)), fmt::arg("sites", sites),
                       fmt::arg("holding", one_digit(1 / demand)),
                       fmt::arg("capacity", one_digit(demands_per_load * demand)));
}

}  // namespace

Exit run_init(const Session& session) {
    const std::vector<std::string>& tables = session.arguments.files;
    const std::vector<std::string>& paths = session.arguments.outputs;
    if (paths.size() > 1) throw InputError("-o", "init writes one scenario. Give -o once.");
    if (!paths.empty() && std::filesystem::exists(paths[0]))
        throw InputError(paths[0], "exists, and may hold your figures. Choose another name, or delete it.");
    const auto table = tables.empty() ? std::nullopt : std::optional(tables.front());
    const auto folder = std::filesystem::absolute(paths.empty() ? "scenario" : paths[0]).parent_path();
    const std::string text = starter_scenario(table, folder, session.diagnostics);
    const auto writer = [&] { return std::string(text); };
    const OutputFiles outputs(paths, {{".yaml", writer}, {".yml", writer}}, tables);
    return session.finish(outputs, paths.empty() ? text : "", true);
}

}  // namespace milkrun::planner
