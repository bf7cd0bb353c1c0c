#include "milkrun/planner/cli/arguments/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/variables_map.hpp>
#include <cmath>
#include <sstream>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_columns = 100;

/// Every value is taken as text and checked here, since the library would wrap -1 and accept nan.
po::options_description describe(const CommandHelp& command) {
    po::options_description description("Options", help_columns);
    for (const Option& option : option_table) {
        if (!option.is_for(command)) continue;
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
    std::string text = fmt::format("milkrun {}.\n\nUsage:\n", purpose);
    for (const CommandHelp& command : command_table)
        text += fmt::format("  milkrun {} {}\n      {}\n", command.name, command.operands, command.summary);
    return text + "\nExamples:\n" + std::string(first_examples) +
           "\n"
           "`milkrun COMMAND --help` lists a command's options, and `milkrun --version` the version.\n"
           "Exit status: 0 done; 1 no feasible plan, a shortage, or a broken rule; 2 bad usage, input or\n"
           "output; 130 (Ctrl-C) or 143 (SIGTERM) interrupted, after writing the best so far.\n";
}

std::string help(const CommandHelp& command) {
    std::ostringstream listed;
    listed << describe(command);
    return fmt::format("Usage: milkrun {} {} [OPTIONS]\n\n{}\n\n{}\nExamples:\n{}", command.name,
                       command.operands, command.summary, listed.str(), command.examples);
}

const CommandHelp& command_named(const std::string& word) {
    Words names;
    for (const CommandHelp& command : command_table) {
        if (command.name == word) return command;
        names.push_back(command.name);
    }
    const std::string extension = extension_of(word);
    if (extension == ".dat")
        throw InputError(
            fmt::format("{} is not a command. Did you mean milkrun dispatch {}?", quote(word), word));
    const bool is_scenario = extension == ".yaml" || extension == ".yml" || extension == ".vrp";
    throw InputError(
        fmt::format("{} is not a command. {}", quote(word),
                    is_scenario ? "Did you mean milkrun plan " + word + '?' : suggestion(word, names)));
}

std::string advice_on_option(const std::string& typed, const CommandHelp& command) {
    std::vector<std::string> names;
    for (const Option& option : option_table) {
        const std::string name = "--" + option.name();
        if (typed == name) return fmt::format("It is for: {}.", option.commands);
        if (option.is_for(command)) names.push_back(name);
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

struct GivenOptions {
    po::variables_map values;

    [[nodiscard]] bool has(const std::string& name) const { return values.count(name) > 0; }
    [[nodiscard]] std::optional<std::string> one(const std::string& name) const {
        if (!has(name)) return std::nullopt;
        return values[name].as<std::string>();
    }
    [[nodiscard]] std::vector<std::string> many(const std::string& name) const {
        if (!has(name)) return {};
        return values[name].as<std::vector<std::string>>();
    }
};

void read_overrides(const GivenOptions& given, Arguments& arguments) {
    for (const std::string& setting : given.many("set"))
        arguments.overrides.push_back(parse_override(setting, "--set"));
    for (const Option& option : option_table) {
        const auto text = option.key != nullptr ? given.one(option.name()) : std::nullopt;
        if (text) arguments.overrides.push_back({option.key, parse_value(*text, "--" + option.name())});
    }
}

void read_what_to_write(const GivenOptions& given, Arguments& arguments) {
    const std::string format = given.one("format").value_or("text");
    if (format != "text" && format != "json")
        throw InputError(
            "--format",
            fmt::format("{} is not known. Use text or json; -o FILE writes other formats.", quote(format)));
    arguments.json = format == "json";
    arguments.full = given.has("full");
    arguments.quiet = given.has("quiet");
    arguments.outputs = given.many("output");
}

void read_tiles(const GivenOptions& given, Arguments& arguments) {
    constexpr const char* remedy = "Write it as https://host/{z}/{x}/{y}.png, with any key filled in.";
    arguments.tiles = {given.one("tiles").value_or(""), given.one("tiles-credit").value_or("")};
    if (!given.has("tiles")) return;
    std::string rest = arguments.tiles.url;
    replace_all(rest, "{-y}", "{y}");
    for (const std::string placeholder : {"{z}", "{x}", "{y}"}) {
        if (rest.find(placeholder) == std::string::npos)
            throw InputError("--tiles", fmt::format("the URL has no {}. {}", placeholder, remedy));
    }
    for (const char* placeholder : {"{z}", "{x}", "{y}", "{s}", "{r}"}) replace_all(rest, placeholder, "");
    if (const std::size_t open = rest.find('{'); open != std::string::npos)
        throw InputError("--tiles",
                         fmt::format("{} is no placeholder that the map knows. {}",
                                     quote(rest.substr(open, rest.find('}', open) - open + 1)), remedy));
}

void read_server(const GivenOptions& given, OsrmServer& server) {
    server.url = given.one("osrm").value_or("");
    server.url.erase(server.url.find_last_not_of('/') + 1);
    const bool is_web = server.url.starts_with("http://") || server.url.starts_with("https://");
    if (given.has("osrm") && (!is_web || server.url.find_first_of("?# ") != std::string::npos ||
                              server.url.find("/table/v1") != std::string::npos))
        throw InputError(
            "--osrm",
            "this is not a server's address. Write it as http://localhost:5000, without the service's path.");
    server.profile = given.one("profile").value_or(server.profile);
    const auto is_plain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
    };
    if (server.profile.empty() || !std::all_of(server.profile.begin(), server.profile.end(), is_plain))
        throw InputError("--profile", fmt::format("{} is not allowed. Give one word, such as driving.",
                                                  quote(server.profile)));
    const std::optional<std::string> text = given.one("table-size");
    if (!text) return;
    const double size = plain_number(*text).value_or(0);
    if (size < 2 || size != std::floor(size))
        throw InputError("--table-size",
                         fmt::format("{} is not allowed. Give a whole number from 2 up.", quote(*text)));
    server.table_size = static_cast<std::size_t>(std::min(size, double(limits::matrix_sites)));
}

void read_what_to_do(const GivenOptions& given, Arguments& arguments) {
    arguments.certify = given.has("certify");
    arguments.skips_proof = given.has("no-certify");
    if (arguments.certify && arguments.skips_proof)
        throw InputError("--certify", "cannot go with --no-certify. Give one of them.");
    arguments.schedules = given.has("schedule");
    arguments.start = given.one("start");
    arguments.follow = given.one("follow");
    arguments.is_dispatch = given.has("dispatch");
    for (const std::string& axis : given.many("vary")) arguments.sweep.push_back(parse_axis(axis));
    if (const auto percent = given.one("sensitivity")) arguments.sensitivity_percent = read_percent(*percent);
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
    if (words.empty()) throw InputError("give a command.\n\n" + overview());
    if (words[0] == "--version") return {.message = "milkrun " MILKRUN_VERSION "\n"};
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help")
        return {.message = words.size() > 1 ? help(command_named(words[1])) : overview()};
    const CommandHelp& command = command_named(words[0]);
    Arguments arguments{.command = command.command};
    const GivenOptions given{read_options(words, command, arguments.files)};
    if (given.has("help")) return {.message = help(command)};
    if (arguments.files.size() < command.fewest || arguments.files.size() > command.most) {
        throw InputError(fmt::format("{0} takes {1}, but got {2} file names. See milkrun {0} --help.",
                                     command.name, command.operands, arguments.files.size()));
    }

    read_overrides(given, arguments);
    read_what_to_write(given, arguments);
    read_what_to_do(given, arguments);
    read_tiles(given, arguments);
    read_server(given, arguments.osrm);
    return arguments;
}

}  // namespace milkrun::planner
