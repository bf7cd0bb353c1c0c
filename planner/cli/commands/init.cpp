#include "milkrun/planner/cli/commands/commands.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/survey/draft.hpp"
#include "milkrun/planner/support/quantile.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::string_view example_sites = R"(depot: {x: 0, y: 0}              # or lat and lon

# Synthetic retailers. For your own table, run: milkrun init stores.csv
retailers:
  - {id: A, x: 12, y: 5, demand: 4}    # demand is per time unit
  - {id: B, x: 20, y: -8, demand: 7}   # optional: name, holding, storage, max_interval
  - {id: C, x: -15, y: 9, demand: 3}

# distance: {scale: 1.3}         # roads are longer than straight lines; or {matrix: roads.csv}
)";

constexpr std::string_view layout =
    R"(# A milkrun scenario. Put in your own figures, then run: milkrun plan THIS_FILE -o report.html
version: 1
name: {name}
units: {{time: day, distance: km, quantity: unit, currency: EUR}}   # all rates share this time unit

{sites}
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

double one_digit(double value) {
    return *plain_number(fmt::format("{:.0e}", value));
}

std::string scenario_text(const std::string& name, std::string_view sites, double demand) {
    return fmt::format(layout, fmt::arg("name", yaml_scalar(name)), fmt::arg("sites", sites),
                       fmt::arg("holding", one_digit(1 / demand)),
                       fmt::arg("capacity", one_digit(demands_per_load * demand)));
}

/// Reads the scenario as `plan` would, and passes on what that finds. Returns its typical demand.
double try_scenario(File file, Diagnostics& diagnostics) {
    constexpr std::size_t most_lines = 5;
    Diagnostics trial;
    double demand = default_demand;
    try {
        std::vector<inventory::Retailer> retailers =
            ScenarioFile(std::move(file), trial).load().scenario.retailers;
        std::erase_if(retailers, [](const inventory::Retailer& retailer) { return retailer.demand == 0; });
        if (!retailers.empty())
            demand = sampled_quantile(retailers, 0.5,
                                      [](const inventory::Retailer& retailer) { return retailer.demand; });
    } catch (const InputError& failure) {
        Words lines = split(failure.what(), '\n');
        lines.resize(std::min(lines.size(), most_lines));
        diagnostics.warn("milkrun init",
                         "the scenario does not run yet. First mend this:\n" + joined(lines, "\n"));
    }
    diagnostics.take_warnings(trial);
    return demand > least_likely_demand && demand < largest_likely_demand ? demand : default_demand;
}

/// A commented scenario that will be kept in `folder`. Without tables, it has three synthetic retailers.
std::string starter_scenario(const std::vector<std::string>& paths, const std::filesystem::path& folder,
                             Diagnostics& diagnostics) {
    if (paths.empty()) return scenario_text("My network", example_sites, default_demand);
    std::string name;
    std::string sites;
    {  // The tables are let go before they are read again.
        std::vector<File> files;
        for (const std::string& path : paths) files.push_back(read_file(path, limits::history_bytes));
        const Survey survey = survey_files(std::move(files), diagnostics);
        name = std::filesystem::path(survey.list.path).stem().string();
        sites = draft_sites(survey, folder, diagnostics);
    }
    const std::string draft_path =
        (std::filesystem::proximate(folder) / "the scenario").lexically_normal().string();
    return scenario_text(name, sites,
                         try_scenario({draft_path, scenario_text(name, sites, default_demand)}, diagnostics));
}

}  // namespace

Exit run_init(const Session& session) {
    const std::vector<std::string>& tables = session.arguments.files;
    const std::vector<std::string>& paths = session.arguments.outputs;
    if (paths.size() > 1) throw InputError("-o", "init writes one scenario. Give -o once.");
    if (!paths.empty() && std::filesystem::exists(paths[0]))
        throw InputError(paths[0], "exists, and may hold your figures. Choose another name, or delete it.");
    const auto folder = std::filesystem::absolute(paths.empty() ? "scenario" : paths[0]).parent_path();
    const std::string text = starter_scenario(tables, folder, session.diagnostics);
    const auto writer = [&] { return std::string(text); };
    const OutputFiles outputs(paths, {{".yaml", writer}, {".yml", writer}}, tables);
    return session.finish(outputs, paths.empty() ? text : "", true);
}

}  // namespace milkrun::planner
