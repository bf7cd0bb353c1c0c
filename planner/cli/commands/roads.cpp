#include "milkrun/planner/cli/commands/commands.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/output/spreadsheets.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

// What is written is exact to about a metre, and to a tenth of a second.
constexpr double steps_in_a_distance_unit = 1e3;
constexpr double steps_in_an_hour = 1e5;

MatrixSites sites_to_ask_for(const inventory::Scenario& scenario, const std::string& file) {
    if (!scenario.geographic) throw InputError(file, "roads need positions as lat and lon. Give those.");
    MatrixSites sites{
        .ids = {scenario.depot_id}, .depots = std::size_t(scenario.depot_count()), .on_globe = true};
    for (const inventory::Depot& depot : scenario.more_depots) sites.ids.push_back(depot.id);
    for (int depot = 0; depot < scenario.depot_count(); ++depot)
        sites.positions.push_back(scenario.positions[scenario.depot_node(depot)]);
    for (std::size_t index = 0; index < scenario.retailers.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        if (std::count(sites.ids.begin(), sites.ids.begin() + scenario.depot_count(), retailer.id) > 0) {
            if (retailer.demand == 0) continue;  // The depot's own row.
            throw InputError(
                file, fmt::format("the depot and a retailer both have the id {}. Set depot.id to another.",
                                  quote(retailer.id)));
        }
        sites.ids.push_back(retailer.id);
        sites.positions.push_back(scenario.positions[inventory::node_of(index)]);
    }
    if (sites.ids.size() > limits::matrix_sites)
        throw InputError(
            file, fmt::format("is past the limit of {} sites in a matrix. Use distance.scale for detours.",
                              limits::matrix_sites));
    return sites;
}

/// A square, with its unit in the corner.
std::string matrix_csv(const Words& ids, const std::string& unit, double steps,
                       const std::function<double(std::size_t, std::size_t)>& value) {
    return csv_text({.rows = [&](const RowSink& sink) {
        Row row{unit};
        for (const std::string_view id : ids) row.emplace_back(std::string(id));
        sink(row);
        for (std::size_t from = 0; from < ids.size(); ++from) {
            row = {std::string(ids[from])};
            for (std::size_t to = 0; to < ids.size(); ++to) {
                const double exact = value(from, to);
                row.push_back(std::isfinite(exact) ? Cell(std::round(exact * steps) / steps) : Cell());
            }
            sink(row);
        }
    }});
}

void warn_of_missing_roads(const RoadTable& table, const Words& ids, const std::string& place,
                           Diagnostics& diagnostics) {
    std::int64_t missing = 0;
    std::string example;
    for (std::size_t from = 0; from < ids.size(); ++from) {
        for (std::size_t to = 0; to < ids.size(); ++to) {
            if (std::isfinite(table.metres(from, to))) continue;
            if (missing == 0) example = fmt::format("from {} to {}", quote(ids[from]), quote(ids[to]));
            ++missing;
        }
    }
    if (missing > 0)
        diagnostics.warn(place,
                         fmt::format("it found no road for {}, such as that {}. Those cells are empty.",
                                     inventory::counted(missing, "way"), example));
}

}  // namespace

Exit run_roads(const Session& session) {
    const Arguments& arguments = session.arguments;
    Console& console = session.console;
    const std::vector<std::string>& paths = arguments.outputs;
    if (arguments.osrm.url.empty())
        throw InputError("--osrm", "is missing. Name your OSRM server, as in --osrm http://localhost:5000.");
    if (paths.empty() || paths.size() > 2 || (paths.size() == 2 && paths[0] == paths[1]))
        throw InputError("-o",
                         "name a file for the distances, and if you wish another for the times: -o roads.csv "
                         "-o times.csv.");
    // The scenario may already name the files that are about to be written.
    Overrides overrides = arguments.overrides;
    overrides.push_back(parse_override("distance=null", "roads"));
    overrides.push_back(
        parse_override("fleet.shift=null", "roads"));  // Without times, it would get a warning.
    const LoadedScenario loaded =
        ScenarioFile::open(arguments.files.front(), session.diagnostics).load(overrides);
    console.warn(session.diagnostics);
    const MatrixSites sites = sites_to_ask_for(loaded.scenario, arguments.files.front());

    RoadTable table(sites.positions);
    const std::string& unit = loaded.scenario.units.distance;
    const double metres_in_unit = metres_in(unit).value_or(metres_in_a_kilometre);
    const auto distances = [&] {
        return matrix_csv(sites.ids, unit, steps_in_a_distance_unit, [&](std::size_t from, std::size_t to) {
            return table.metres(from, to) / metres_in_unit;
        });
    };
    const auto times = [&] {
        return matrix_csv(sites.ids, "hours", steps_in_an_hour, [&](std::size_t from, std::size_t to) {
            return table.seconds(from, to) / seconds_in_an_hour;
        });
    };
    const OutputFiles distance_file({paths.front()}, {{".csv", distances}}, loaded.files);
    const OutputFiles time_file({paths.begin() + 1, paths.end()}, {{".csv", times}}, loaded.files);

    Journal journal(paths.front() + ".partial", question_of(arguments.osrm, sites.positions), table);
    if (table.share_known() > 0)
        console.remark(fmt::format("Going on from an earlier run, which had {:.0f}% of the table.",
                                   100 * table.share_known()));
    const routing::Control control{
        .interrupt = console.interrupt(),
        .on_progress = [&](std::string_view stage, double done) { console.log_progress(stage, done); }};
    fetch_roads(arguments.osrm, sites, table, journal, control,
                [&](const std::string& message) { console.remark(message); });
    if (table.share_known() < 1) {
        console.say("Interrupted. What has come is kept, and the same command goes on from there.");
        return Exit::interrupted;
    }
    warn_of_moved_sites(sites, table.waypoints(), arguments.osrm.url, session.diagnostics);
    warn_of_missing_roads(table, sites.ids, arguments.osrm.url, session.diagnostics);
    time_file.write();
    const std::string keys = fmt::format("matrix: {}{}", yaml_scalar(paths.front()),
                                         paths.size() > 1 ? ", times: " + yaml_scalar(paths.back()) : "");
    const Exit status = session.finish(
        distance_file,
        fmt::format("Roads among {} sites. To use them, give the scenario:\ndistance: {{{}}}\n",
                    sites.ids.size(), keys),
        true);
    journal.discard();
    return status;
}

}  // namespace milkrun::planner
