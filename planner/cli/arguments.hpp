#pragma once

#include "milkrun/planner/input/scenario/scenario_file.hpp"
#include "milkrun/planner/output/page/page.hpp"

namespace milkrun::planner {

enum class Command { plan, check, compare, bounds, init, print };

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
    std::vector<std::string> outputs;
    std::optional<std::string> start;
    std::vector<Axis> sweep;
    std::optional<double> sensitivity_percent;
    Tiles tiles;
};

/// `words` are those after the program's name. Throws InputError.
[[nodiscard]] Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace milkrun::planner
