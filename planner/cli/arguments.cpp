#include "milkrun/planner/cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <sstream>

#include "milkrun/planner/compare/cases.hpp"
#include "milkrun/planner/text.hpp"

namespace milkrun::planner {
namespace {

namespace po = boost::program_options;

struct CommandHelp {
    std::string_view name;
    Command command;
    std::string_view operands;
    std::size_t fewest;
    std::size_t most;
    std::string_view summary;
    std::string_view examples;
};

constexpr std::array<CommandHelp, 5> commands{{
    {"plan", Command::plan, "SCENARIO", 1, 1,
     "Choose routes and intervals, price them, and bound the optimum.",
     "  milkrun plan stores.yaml\n"
     "  milkrun plan stores.yaml -o report.html -o plan.xlsx\n"
     "  milkrun plan stores.yaml --set costs.holding=+20% --start today.csv\n"
     "  milkrun plan stores.yaml --certify --time-limit 60\n"
     "  milkrun plan X-n101-k25.vrp -o answer.sol\n"},
    {"check", Command::check, "SCENARIO PLAN", 2, 2,
     "Price a given plan, and list every rule that it breaks.",
     "  milkrun check stores.yaml plan.json\n"
     "  milkrun check stores.yaml today.csv -o today.html\n"},
    {"compare", Command::compare, "SCENARIO [SCENARIO...]", 1, 1000,
     "Plan what-if cases, and set them against the first scenario.",
     "  milkrun compare stores.yaml                  (the cases under its what_if key)\n"
     "  milkrun compare stores.yaml --vary fleet.capacity=24,30,36 --vary demand=-10%,+10%\n"
     "  milkrun compare stores.yaml --sensitivity 10 -o levers.html\n"
     "  milkrun compare north-depot.yaml south-depot.yaml\n"},
    {"bounds", Command::bounds, "SCENARIO", 1, 1,
     "Give lower and upper bounds on the cost, without building tours.",
     "  milkrun bounds stores.yaml --set depot.lat=52.4 --format json\n"},
    {"init", Command::init, "[TABLE]", 0, 1,
     "Print a commented scenario to start from, with a table's columns mapped.",
     "  milkrun init > stores.yaml\n"
     "  milkrun init stores.xlsx > stores.yaml\n"},
}};

enum class Takes { nothing, one, many };

struct Option {
    const char* names;
    Takes takes;
    const char* value;
    std::string_view commands;
    const char* help;
    const char* key = nullptr;  ///< The scenario key that it stands for.

    [[nodiscard]] std::string name() const { return std::string(split(names, ',').front()); }
};

constexpr std::array<Option, 17> options{{
    {"set", Takes::many, "KEY=VALUE", "plan check compare bounds",
     "override a key, as in costs.holding=0.4 or costs.holding=+20%; repeatable"},
    {"format", Takes::one, "text|json", "plan check compare bounds",
     "what goes to standard output (default text)"},
    {"output,o", Takes::many, "FILE", "plan check compare bounds init",
     "also write a file, by extension: .json .csv .html .xlsx .geojson .sol; repeatable"},
    {"method", Takes::one, "search|mcrp", "plan compare", "mcrp stops at the paper's method (default search)",
     "solver.method"},
    {"start", Takes::one, "PLAN", "plan compare", "begin from this plan or route table"},
    {"certify", Takes::nothing, "", "plan", "prove a tighter lower bound"},
    {"vary", Takes::many, "KEY=V1,V2", "compare", "sweep a key; with several, every combination"},
    {"sensitivity", Takes::one, "PERCENT", "compare", "move each cost and limit down and up, and rank them"},
    {"seed", Takes::one, "N", "plan check compare bounds", "seed of the search (default 1)", "solver.seed"},
    {"iterations", Takes::one, "N", "plan check compare bounds", "steps of the search, over all threads",
     "solver.iterations"},
    {"time-limit", Takes::one, "SECONDS", "plan check compare bounds", "time for the whole command",
     "solver.time_limit"},
    {"threads", Takes::one, "N", "plan check compare bounds", "threads to use (default: all usable cores)",
     "solver.threads"},
    {"full", Takes::nothing, "", "plan check", "print every route, drop and day"},
    {"tiles", Takes::one, "URL", "plan check", "street map for the page, as https://host/{z}/{x}/{y}.png"},
    {"tiles-credit", Takes::one, "TEXT", "plan check", "the credit that those tiles require"},
    {"quiet,q", Takes::nothing, "", "plan check compare bounds init", "show no progress or timing"},
    {"help,h", Takes::nothing, "", "plan check compare bounds init", "show this help"},
}};

bool applies(const Option& option, const CommandHelp& command) {
    return option.commands.find(command.name) != std::string_view::npos;
}

/// Every value is taken as text and checked here, since the library would wrap -1 and accept nan.
po::options_description describe(const CommandHelp& command) {
    po::options_description description("Options", 100);
    for (const Option& option : options) {
        if (!applies(option, command)) continue;
        auto add = description.add_options();
        if (option.takes == Takes::nothing) add(option.names, option.help);
        if (option.takes == Takes::one)
            add(option.names, po::value<std::string>()->value_name(option.value), option.help);
        if (option.takes == Takes::many)
            add(option.names, po::value<std::vector<std::string>>()->value_name(option.value), option.help);
    }
    return description;
}

std::string overview() {
    std::string text =
        "milkrun plans who shares a delivery route, how often it runs and what it drops.\n\nUsage:\n";
    for (const CommandHelp& command : commands)
        text += fmt::format("  milkrun {} {}\n      {}\n", command.name, command.operands, command.summary);
    return text +
           "\nExamples:\n"
           "  milkrun init stores.csv > stores.yaml\n"
           "  milkrun plan stores.yaml -o report.html\n"
           "  milkrun compare stores.yaml --vary fleet.capacity=24,30,36\n\n"
           "`milkrun COMMAND --help` lists a command's options, and `milkrun --version` the version.\n"
           "Exit status: 0 done; 1 no feasible plan, or a rule is broken; 2 bad usage, input or output;\n"
           "130 (Ctrl-C) or 143 (SIGTERM) interrupted, after writing the best plan so far.\n";
}

std::string help(const CommandHelp& command) {
    std::ostringstream listed;
    listed << describe(command);
    return fmt::format("Usage: milkrun {} {} [OPTIONS]\n\n{}\n\n{}\nExamples:\n{}", command.name,
                       command.operands, command.summary, listed.str(), command.examples);
}

const CommandHelp& command_named(const std::string& word) {
    Words names;
    for (const CommandHelp& command : commands) {
        if (command.name == word) return command;
        names.push_back(command.name);
    }
    const std::string extension = extension_of(word);
    const bool is_scenario = extension == ".yaml" || extension == ".yml" || extension == ".vrp";
    throw InputError(
        fmt::format("{} is not a command. {}", quote(word),
                    is_scenario ? "Did you mean milkrun plan " + word + '?' : suggestion(word, names)));
}

std::string advice_on_option(const std::string& typed, const CommandHelp& command) {
    std::vector<std::string> names;
    for (const Option& option : options) {
        const std::string name = "--" + option.name();
        if (typed == name) return fmt::format("It is for: {}.", option.commands);
        if (applies(option, command)) names.push_back(name);
    }
    return suggestion(typed, Words(names.begin(), names.end()));
}

po::variables_map read_options(const std::vector<std::string>& words, const CommandHelp& command,
                               std::vector<std::string>& files) {
    const po::options_description description = describe(command);
    po::variables_map values;
    try {
        const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
        const po::parsed_options parsed = po::command_line_parser(std::vector(words.begin() + 1, words.end()))
                                              .options(description)
                                              .style(style)
                                              .run();
        for (const po::option& option : parsed.options) {
            if (option.position_key >= 0) {
                files.push_back(option.value.front());
            } else if (!option.value.empty() && option.value.front().starts_with("--")) {
                throw InputError(
                    fmt::format("--{} needs a value before {}.", option.string_key, option.value.front()));
            }
        }
        po::store(parsed, values);
    } catch (const po::unknown_option& failure) {
        const std::string typed = failure.get_option_name().substr(0, failure.get_option_name().find('='));
        throw InputError(fmt::format("{} has no option {}. {}", command.name, printable(typed),
                                     advice_on_option(typed, command)));
    } catch (const po::error& failure) {
        throw InputError(fmt::format("{}. See milkrun {} --help.", failure.what(), command.name));
    }
    return values;
}

double read_percent(std::string text) {
    if (text.ends_with('%')) text.pop_back();
    const double percent = plain_number(text).value_or(0);
    if (percent <= 0 || percent >= 100)
        throw InputError(
            "--sensitivity",
            fmt::format("{} is not allowed. Give a percentage above 0 and below 100, such as 10.",
                        quote(text)));
    return percent;
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
    if (words.empty()) throw InputError("give a command.\n\n" + overview());
    if (words[0] == "--version") return {.message = "milkrun " MILKRUN_VERSION "\n"};
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help")
        return {.message = words.size() > 1 ? help(command_named(words[1])) : overview()};
    const CommandHelp& command = command_named(words[0]);
    Arguments arguments{.command = command.command};
    const po::variables_map values = read_options(words, command, arguments.files);
    const auto has = [&](const std::string& name) { return values.count(name) > 0; };
    const auto one = [&](const std::string& name) {
        return has(name) ? std::optional(values[name].as<std::string>()) : std::nullopt;
    };
    const auto many = [&](const char* name) {
        return has(name) ? values[name].as<std::vector<std::string>>() : std::vector<std::string>{};
    };
    if (has("help")) return {.message = help(command)};
    if (arguments.files.size() < command.fewest || arguments.files.size() > command.most) {
        throw InputError(fmt::format("{0} takes {1}, but got {2} file names. See milkrun {0} --help.",
                                     command.name, command.operands, arguments.files.size()));
    }

    for (const std::string& setting : many("set"))
        arguments.overrides.push_back(parse_override(setting, "--set"));
    for (const Option& option : options) {
        const auto text = option.key != nullptr ? one(option.name()) : std::nullopt;
        if (text) arguments.overrides.push_back({option.key, parse_value(*text, "--" + option.name())});
    }
    const std::string format = one("format").value_or("text");
    if (format != "text" && format != "json")
        throw InputError(
            "--format",
            fmt::format("{} is not known. Use text or json; -o FILE writes other formats.", quote(format)));
    arguments.json = format == "json";
    arguments.full = has("full");
    arguments.quiet = has("quiet");
    arguments.certify = has("certify");
    arguments.outputs = many("output");
    arguments.start = one("start");
    for (const std::string& axis : many("vary")) arguments.sweep.push_back(parse_axis(axis));
    if (const auto percent = one("sensitivity")) arguments.sensitivity_percent = read_percent(*percent);
    arguments.tiles = {one("tiles").value_or(""), one("tiles-credit").value_or("")};
    if (has("tiles") && arguments.tiles.url.find("{z}") == std::string::npos) {
        throw InputError("--tiles", "the URL has no {z}. Write it as https://host/{z}/{x}/{y}.png.");
    }
    return arguments;
}

}  // namespace milkrun::planner
