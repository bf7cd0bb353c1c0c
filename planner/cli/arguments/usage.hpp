#pragma once

#include <array>
#include <string>
#include <string_view>

namespace milkrun::planner {

// The commands and their options. The parser, --help and the man page are all made from these tables.

enum class Command { plan, schedule, dispatch, check, compare, bounds, roads, init, print };

inline constexpr std::string_view purpose =
    "plans who shares a delivery route, how often it runs and what it drops";

inline constexpr std::string_view first_examples =
    "  milkrun init stores.csv > stores.yaml\n"
    "  milkrun plan stores.yaml -o report.html\n"
    "  milkrun schedule stores.yaml -o week.html\n"
    "  milkrun dispatch stores.yaml -o today.html\n"
    "  milkrun compare stores.yaml --vary fleet.capacity=24,30,36\n";

struct CommandHelp {
    std::string_view name;
    Command command;
    std::string_view operands;
    std::size_t fewest;  ///< Operands.
    std::size_t most;
    std::string_view summary;
    std::string_view examples;
};

inline constexpr auto command_table = std::to_array<CommandHelp>({
    {"plan", Command::plan, "SCENARIO", 1, 1,
     "Choose routes and intervals, price them, and bound the optimum.",
     "  milkrun plan stores.yaml\n"
     "  milkrun plan stores.yaml -o report.html -o plan.xlsx\n"
     "  milkrun plan stores.yaml --set costs.holding=+20% --start today.csv\n"
     "  milkrun plan stores.yaml --certify --time-limit 60\n"
     "  milkrun plan X-n101-k25.vrp -o answer.sol\n"},
    {"schedule", Command::schedule, "SCENARIO", 1, 1,
     "Say which truck drives which trips on each day of a repeating cycle of weeks.",
     "  milkrun schedule stores.yaml\n"
     "  milkrun schedule stores.yaml -o week.html -o week.xlsx\n"
     "  milkrun schedule stores.yaml --set fleet.trucks=4 --start week.xlsx\n"},
    {"dispatch", Command::dispatch, "SCENARIO", 1, 1,
     "Choose the next days' trips and drops from today's stock.",
     "  milkrun dispatch stores.yaml -o today.html\n"
     "  milkrun dispatch stores.yaml --follow week.json --set dispatch.start=2027-01-13\n"
     "  milkrun dispatch L_abs1n100_3_H.dat --time-limit 10 -o out_L_abs1n100_3_H.txt\n"},
    {"check", Command::check, "SCENARIO PLAN_OR_SCHEDULE", 2, 2,
     "Price a given plan, schedule or dispatch, and list every rule that it breaks.",
     "  milkrun check stores.yaml plan.json\n"
     "  milkrun check stores.yaml today.csv -o today.html\n"
     "  milkrun check stores.yaml week.xlsx -o week.html\n"},
    {"compare", Command::compare, "SCENARIO [SCENARIO...]", 1, 1000,
     "Plan what-if cases, and set them against the first scenario.",
     "  milkrun compare stores.yaml                  (the cases under its what_if key)\n"
     "  milkrun compare stores.yaml --vary fleet.capacity=24,30,36 --vary demand=-10%,+10%\n"
     "  milkrun compare stores.yaml --sensitivity 10 -o levers.html\n"
     "  milkrun compare stores.yaml --schedule --vary fleet.trucks=3,4,5\n"
     "  milkrun compare north-depot.yaml south-depot.yaml\n"},
    {"bounds", Command::bounds, "SCENARIO", 1, 1,
     "Give lower and upper bounds on the cost, without building tours.",
     "  milkrun bounds stores.yaml --set depot.lat=52.4 --format json\n"},
    {"roads", Command::roads, "SCENARIO", 1, 1,
     "Ask your OSRM server for the distances and times between the sites.",
     "  milkrun roads stores.yaml --osrm http://localhost:5000 -o roads.csv -o times.csv\n"},
    {"init", Command::init, "[TABLE...]", 0, 100,
     "Print a commented scenario to start from, with your tables tied together and their columns mapped.",
     "  milkrun init > stores.yaml\n"
     "  milkrun init stores.xlsx > stores.yaml\n"
     "  milkrun init stores.csv tanks.csv invoices.csv -o stores.yaml\n"},
});

enum class Takes { nothing, one, many };

struct Option {
    const char* names;  ///< The long name, then any letter after a comma.
    Takes takes;
    const char* value;
    std::string_view commands;  ///< Those that take it, parted by spaces.
    const char* help;
    const char* key = nullptr;  ///< The scenario key that it stands for.

    [[nodiscard]] std::string name() const {
        const std::string all = names;
        return all.substr(0, all.find(','));
    }
    [[nodiscard]] bool is_for(const CommandHelp& command) const {
        const std::string padded = ' ' + std::string(commands) + ' ';
        return padded.find(' ' + std::string(command.name) + ' ') != std::string::npos;
    }
};

inline constexpr auto option_table = std::to_array<Option>({
    {"set", Takes::many, "KEY=VALUE", "plan schedule dispatch check compare bounds roads",
     "override a key, as in costs.holding=0.4 or costs.holding=+20%; repeatable"},
    {"format", Takes::one, "text|json", "plan schedule dispatch check compare bounds",
     "what goes to standard output (default text)"},
    {"output,o", Takes::many, "FILE", "plan schedule dispatch check compare bounds roads init",
     "also write a file, by extension: .json .csv .html .xlsx .geojson .sol .txt; repeatable"},
    {"method", Takes::one, "search|mcrp", "plan compare", "mcrp stops at the paper's method (default search)",
     "solver.method"},
    {"start", Takes::one, "FILE", "plan schedule compare",
     "begin from this plan or route table; a schedule may also begin from a schedule"},
    {"follow", Takes::one, "FILE", "dispatch",
     "the schedule to start from and carry on (default: plan one first)"},
    {"dispatch", Takes::nothing, "", "check",
     "take a table for a dispatch, even without a stock_before column"},
    {"certify", Takes::nothing, "", "plan", "go on for longer, to prove a tighter lower bound"},
    {"no-certify", Takes::nothing, "", "plan", "skip the proof, and give only the paper's bounds"},
    {"schedule", Takes::nothing, "", "compare", "give each case a schedule, in place of fixed routes"},
    {"vary", Takes::many, "KEY=V1,V2", "compare", "sweep a key; with several, every combination"},
    {"sensitivity", Takes::one, "PERCENT", "compare", "move each cost and limit down and up, and rank them"},
    {"seed", Takes::one, "N", "plan schedule dispatch check compare bounds", "seed of the search (default 1)",
     "solver.seed"},
    {"iterations", Takes::one, "N", "plan schedule dispatch check compare bounds",
     "steps of the search, over all threads", "solver.iterations"},
    {"time-limit", Takes::one, "SECONDS", "plan schedule dispatch check compare bounds",
     "time for the whole command", "solver.time_limit"},
    {"threads", Takes::one, "N", "plan schedule dispatch check compare bounds",
     "threads to use (default: all usable cores)", "solver.threads"},
    {"full", Takes::nothing, "", "plan schedule dispatch check", "print every route or trip, drop and day"},
    {"tiles", Takes::one, "URL", "plan schedule dispatch check",
     "street map for the page, as https://host/{z}/{x}/{y}.png"},
    {"tiles-credit", Takes::one, "TEXT", "plan schedule dispatch check",
     "the credit that those tiles require"},
    {"osrm", Takes::one, "URL", "roads", "the server to ask, as http://localhost:5000"},
    {"profile", Takes::one, "NAME", "roads", "the profile in its URLs (default driving)"},
    {"table-size", Takes::one, "N", "roads",
     "the most sites in a request: its --max-table-size (default 100)"},
    {"quiet,q", Takes::nothing, "", "plan schedule dispatch check compare bounds roads init",
     "show no progress or timing"},
    {"help,h", Takes::nothing, "", "plan schedule dispatch check compare bounds roads init",
     "show this help"},
});

}  // namespace milkrun::planner
