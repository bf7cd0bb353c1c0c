#pragma once

#include "milkrun/planner/input/scenario/network.hpp"
#include "milkrun/planner/input/scenario/overrides.hpp"
#include "milkrun/planner/input/scenario/settings.hpp"

namespace milkrun::planner {

struct NamedCase {
    std::string name;
    Overrides set;
};

struct WhatIf {
    std::vector<NamedCase> cases;
    std::vector<Axis> sweep;
};

struct LoadedScenario {
    inventory::Scenario scenario;
    RunLimits limits;
    WhatIf what_if;
    std::vector<std::string> files;  ///< Every file that was read.
    std::vector<std::string> notes;  ///< What was left out.
    /// Faults of columns that are headed like one of the week's rules, and were left unread. Each is a line
    /// with place, cause and remedy. They must stop a schedule, and do not concern a plan.
    std::vector<std::string> week_errors;
    std::vector<std::string> stock_errors;  ///< The same for the readings, which only a dispatch needs.
    bool is_dimacs = false;
};

/// A scenario file, a VRPLIB file as plain CVRP, or a DIMACS instance, from which any number of variants can
/// be loaded. All its functions throw InputError.
class ScenarioFile {
public:
    /// With `reuse_network`, variants that leave the sites and roads alone do not read them again.
    ScenarioFile(File file, Diagnostics& diagnostics, bool reuse_network = false);
    [[nodiscard]] static ScenarioFile open(const std::string& path, Diagnostics& diagnostics,
                                           bool reuse_network = false);

    [[nodiscard]] LoadedScenario load(const Overrides& overrides = {});

private:
    /// Reads network_, unless it is there for overrides that are the same as far as it goes.
    void update_network(const Section& top, const inventory::Scenario& settings, const Overrides& overrides);

    std::string path_;
    Diagnostics& diagnostics_;
    Value document_;
    std::optional<Vrplib> instance_;  ///< If this is a VRPLIB file, until the network takes it over.
    bool is_dimacs_ = false;
    bool reuse_network_;
    std::optional<Network> network_;
    std::string network_key_;  ///< The overrides under which network_ was read.
    std::vector<std::string> network_notes_;
};

}  // namespace milkrun::planner
