#pragma once

#include "milkrun/planner/cli/arguments/usage.hpp"
#include "milkrun/planner/input/scenario/overrides.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/roads/osrm.hpp"

namespace milkrun::planner {

/// A command line, parsed and checked.
struct Arguments {
    Command command = Command::print;
    std::string message;  ///< For Command::print: help, or the version.
    std::vector<std::string> files;
    Overrides overrides;  ///< From --set, and from the options that stand for `solver` keys.
    bool json = false;
    bool full = false;
    bool quiet = false;
    bool certify = false;
    bool skips_proof = false;
    bool schedules = false;    ///< Whether a comparison is of schedules.
    bool is_dispatch = false;  ///< Whether a table to check is a dispatch, whatever its columns.
    std::vector<std::string> outputs;
    std::optional<std::string> start;
    std::optional<std::string> follow;
    std::vector<Axis> sweep;
    std::optional<double> sensitivity_percent;
    MapTiles tiles;
    OsrmServer osrm;
};

/// `words` are those after the program's name. Throws InputError.
[[nodiscard]] Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace milkrun::planner
