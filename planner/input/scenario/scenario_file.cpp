#include "milkrun/planner/input/scenario/scenario_file.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/dimacs.hpp"
#include "milkrun/planner/input/scenario/depot_keys.hpp"
#include "milkrun/planner/input/scenario/retailer_overrides.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr int format_version = 1;
constexpr double multiple_tolerance = 1e-9;

/// Holding 0, one interval of 1 and no splits make the cost the total length.
Value plain_cvrp(const Vrplib& instance, const std::string& path) {
    const std::string type = folded(instance.edge_weight_type);
    if (!instance.capacity) throw InputError(path, "CAPACITY is missing. Add it.");
    if (instance.matrix.empty() && !type.empty() && type != "euc2d" && type != "exact2d") {
        throw InputError(
            path, fmt::format("EDGE_WEIGHT_TYPE {} is not supported. Use EUC_2D, EXACT_2D or EXPLICIT.",
                              quote(instance.edge_weight_type)));
    }
    std::string fleet = fmt::format("capacity: {}", *instance.capacity);
    if (instance.vehicles) fleet += fmt::format(", max_routes: {}", *instance.vehicles);
    if (instance.max_length)
        fleet += fmt::format(", speed: 1, shift: {}, stop_time: {}", *instance.max_length,
                             instance.service_time.value_or(0));
    Value document =
        parse_value(fmt::format("{{distance: {{metric: {}}}, costs: {{holding: 0}}, fleet: {{{}}}, "
                                "policy: {{max_frequency: 1, split_deliveries: false, intervals: [1]}}}}",
                                type == "exact2d" ? "euclidean" : "rounded", fleet),
                    path);
    const auto set = [&](const char* key, const std::string& text) {
        document[key].kind = Value::Kind::scalar;
        document[key].text = text;
    };
    set("retailers", std::filesystem::path(path).filename().string());
    if (!instance.name.empty()) set("name", instance.name);
    return document;
}

/// `costs: {holding: 1}` within `set` means costs.holding, so that the rest of `costs` stays.
void flatten(const Value& map, const std::string& prefix, Overrides& overrides) {
    for (const Value& item : map.items) {
        if (item.is_map() && !item.items.empty()) {
            flatten(item, prefix + item.key + '.', overrides);
        } else {
            overrides.push_back({prefix + item.key, item});
        }
    }
}

Overrides read_overrides(const Section& section, std::string_view key) {
    Overrides overrides;
    const Value* map = section.find(key);
    if (map != nullptr && !map->is_map())
        section.error(key, "must map keys to values, as in {costs.holding: ...}.");
    if (map != nullptr && map->is_map()) flatten(*map, "", overrides);
    return overrides;
}

WhatIf read_what_if(const Section& section) {
    WhatIf what_if;
    const Value* cases = section.find("cases");
    if (cases != nullptr && !cases->is_list())
        section.error("cases",
                      "must be a list, as in [{name: dearer fuel, set: {costs.per_distance: +20%}}].");
    if (cases != nullptr && cases->is_list()) {
        for (const Value& item : cases->items) {
            const Section entry(&item, "what_if.cases[]", *cases, section.diagnostics());
            entry.require("set", "{costs.per_distance: +20%}");
            what_if.cases.push_back({entry.text("name").value_or(""), read_overrides(entry, "set")});
        }
    }
    for (const auto& [key, values] : read_overrides(section, "sweep")) {
        if (!values.is_list() || values.items.empty()) {
            section.diagnostics().error(
                values.place(),
                fmt::format("the sweep of {} must list its values, as in [0.25, 0.5, 1].", quote(key)));
        }
        Axis& axis = what_if.sweep.emplace_back();
        for (const Value& value : values.items) axis.push_back({key, value});
    }
    return what_if;
}

/// A scenario in YAML may have any extension.
bool starts_with_a_number(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr auto marks_and_space = "\xEF\xBB\xBF\xFF\xFE \t\r\n\0"sv;
    const std::size_t first = bytes.find_first_not_of(marks_and_space);
    return first == std::string_view::npos || (bytes[first] >= '0' && bytes[first] <= '9');
}

void check_version(const Value& document) {
    if (const Value* version = document.find("version");
        version != nullptr && plain_number(version->text) != format_version) {
        throw InputError(
            version->place(),
            fmt::format(
                "version {} is not known; this milkrun reads version {}. Use a newer milkrun, or correct it.",
                quote(version->flow()), format_version));
    }
}

/// Read apart from the network, so that variants can differ in it and still share that.
double read_distance_scale(const Section& top) {
    const Value* distance = top.find("distance");
    const Value* scale = distance != nullptr ? distance->find("scale") : nullptr;
    if (scale == nullptr) return 1;
    return read_number(*scale, "distance.scale", Range::positive, top.diagnostics()).value_or(1);
}

void take_network(Network network, inventory::Scenario& scenario) {
    scenario.depot_id = network.depots.front().id;
    for (std::size_t index = 0; index < scenario.more_depots.size(); ++index)
        scenario.more_depots[index].id = network.depots.at(index + 1).id;
    scenario.retailers = std::move(network.sites.retailers);
    scenario.retailer_file = network.sites.file;
    scenario.distances = network.ways.distances;
    scenario.times = network.ways.times;
    scenario.distance_method = network.ways.method;
    scenario.geographic = network.sites.coordinates == Coordinates::geographic;
    scenario.positions = std::move(network.sites.positions);
    if (!scenario.positions.empty()) {
        scenario.positions.insert(scenario.positions.begin(), network.depots.front().at);
        for (const DepotSite& depot : std::span(network.depots).subspan(1))
            scenario.positions.push_back(depot.at);
    }
    tie_retailers(network.sites.ties, scenario);
    if (scenario.units.distance.empty())
        scenario.units.distance = network.ways.in_known_unit ? "km" : "length unit";
}

void scale_demand(double scale, inventory::Scenario& scenario, Diagnostics& diagnostics) {
    std::optional<double>& base_rate = scenario.policy.base_rate;
    for (inventory::Retailer& retailer : scenario.retailers) {
        const double points = base_rate ? retailer.demand / *base_rate : 0;
        if (std::abs(points - std::round(points)) > multiple_tolerance * points) {
            diagnostics.error(place_in(scenario.retailer_file, retailer.line),
                              fmt::format("the demand {} of retailer {} is no multiple of policy.base_rate "
                                          "{}. Round it, or remove base_rate.",
                                          inventory::figure(retailer.demand), quote(retailer.id),
                                          inventory::figure(*base_rate)));
        }
        retailer.demand *= scale;
    }
    if (base_rate) *base_rate *= scale;
}

std::string network_key(const Overrides& overrides) {
    std::string key;
    for (const Override& change : overrides) {
        const std::string_view section = std::string_view(change.key).substr(0, change.key.find('.'));
        const bool bears =
            is_among(section, {"depot", "depots", "retailers", "distance", "units", "calendar"});
        const bool read_apart = change.is_for_retailers() || change.key == "distance.scale" ||
                                (change.is_time_of_day() && section != "depots");
        if (bears && !read_apart) key += change.key + '=' + change.value.flow() + '\n';
    }
    return key;
}

}  // namespace

ScenarioFile::ScenarioFile(File file, Diagnostics& diagnostics, bool reuse_network)
    : path_(file.name), diagnostics_(diagnostics), reuse_network_(reuse_network) {
    const std::string extension = extension_of(path_);
    if (extension == ".csv" || extension == ".tsv" || extension == ".xlsx" || extension == ".xls") {
        throw InputError(
            path_,
            fmt::format("is a table, not a scenario. Make one for it with: milkrun init {} > scenario.yaml",
                        path_));
    }
    if (extension == ".vrp") {
        instance_ = read_vrplib(std::move(file), diagnostics);
        document_ = plain_cvrp(*instance_, path_);
    } else if (extension == ".dat" && starts_with_a_number(file.bytes)) {
        is_dimacs_ = true;
        document_ = parse_document(dimacs_as_yaml(std::move(file), diagnostics), diagnostics);
    } else {
        document_ = parse_document(std::move(file), diagnostics);
    }
    if (!document_.is_map())
        throw InputError(path_,
                         "is not a scenario: it has no keys such as depot and retailers. `milkrun init` "
                         "prints one to start from.");
    if (document_.find("format") != nullptr && document_.find("format")->text.starts_with("milkrun-")) {
        throw InputError(path_, "is a result, not a scenario. Give the scenario first, then the plan.");
    }
}

ScenarioFile ScenarioFile::open(const std::string& path, Diagnostics& diagnostics, bool reuse_network) {
    return {read_file(path, extension_of(path) == ".vrp" ? limits::file_bytes : limits::scenario_bytes),
            diagnostics, reuse_network};
}

void ScenarioFile::update_network(const Section& top, const inventory::Scenario& settings,
                                  const Overrides& overrides) {
    if (network_ && network_key_ == network_key(overrides)) return;
    const auto known_notes = std::ssize(diagnostics_.notes());
    std::optional<Vrplib> parsed = std::exchange(instance_, std::nullopt);
    network_ = read_network(top, settings, std::filesystem::path(path_).parent_path(), std::move(parsed));
    network_key_ = network_key(overrides);
    network_notes_.assign(diagnostics_.notes().begin() + known_notes, diagnostics_.notes().end());
}

LoadedScenario ScenarioFile::load(const Overrides& overrides) {
    Value document = document_;
    for (const Override& change : overrides) apply(change, document, diagnostics_);
    check_version(document);
    const Section top(&document, "", document, diagnostics_);
    LoadedScenario loaded;
    inventory::Scenario& scenario = loaded.scenario;
    const std::string stem = std::filesystem::path(path_).stem().string();
    scenario.name = top.text("name").value_or(stem.substr(0, valid_utf8_length(stem)));
    loaded.limits = read_settings(top, scenario);
    loaded.what_if = read_what_if(top.child("what_if"));
    const double demand_scale = top.number("demand_scale", Range::positive).value_or(1);
    const double distance_scale = read_distance_scale(top);
    read_depot_rules(top, scenario);

    update_network(top, scenario, overrides);
    loaded.notes = network_notes_;
    loaded.week_errors = network_->sites.week_errors;
    loaded.stock_errors = network_->sites.stock_errors;
    loaded.is_dimacs = is_dimacs_;
    loaded.files = network_->files;
    loaded.files.push_back(path_);
    const std::vector<DepotTie> ties = network_->sites.ties;
    if (reuse_network_) {
        take_network(*network_, scenario);
    } else {
        take_network(std::move(*network_), scenario);
        network_.reset();
    }
    if (distance_scale != 1) {
        scenario.distances = scenario.distances.scaled(distance_scale);
        scenario.distance_method += ", times " + inventory::figure(distance_scale);
    }
    apply_to_retailers(overrides, demand_scale, scenario, diagnostics_);
    refuse_unknown_ties(ties, scenario, diagnostics_);
    tie_fleet(top, scenario);
    scale_demand(demand_scale, scenario, diagnostics_);
    diagnostics_.stop_if_failed();
    return loaded;
}

}  // namespace milkrun::planner
