// A build step: writes the man page to the file that its argument names.

#include <fstream>

#include "milkrun/planner/cli/arguments/usage.hpp"

namespace milkrun::planner {
namespace {

/// Plain text as roff, with the hyphens and quotes that a shell expects.
std::string escaped(std::string_view text) {
    std::string roff;
    for (const char letter : text) {
        switch (letter) {
            case '-': roff += "\\-"; break;
            case '\\': roff += "\\e"; break;
            case '\'': roff += "\\(aq"; break;
            default: roff += letter;
        }
    }
    return roff;
}

std::string bold(std::string_view text) {
    return "\\fB" + escaped(text) + "\\fR";
}

std::string italic(std::string_view text) {
    return "\\fI" + escaped(text) + "\\fR";
}

void write_entry(std::ostream& page, const std::string& term, std::string_view meaning) {
    page << ".TP\n" << term << "\n\\&" << escaped(meaning) << '\n';
}

void write_synopsis(std::ostream& page) {
    page << ".SH SYNOPSIS\n.nf\n";
    for (const CommandHelp& command : command_table)
        page << bold("milkrun") << ' ' << bold(command.name) << ' ' << italic(command.operands) << " ["
             << italic("OPTIONS") << "]\n";
    page << bold("milkrun --help") << '\n' << bold("milkrun --version") << "\n.fi\n";
}

constexpr std::string_view description = R"(.SH DESCRIPTION
.B milkrun
is an inventory-routing planner.
It groups the retailers of a depot into fixed routes, and gives each route an interval,
so that driving and holding stock together cost little.
It also gives a lower bound on what any such plan costs.
A schedule says what each truck does on each day of a repeating cycle of weeks,
within the trucks, days and hours that the scenario allows.
.PP
.I SCENARIO
is a YAML file, or a VRPLIB .vrp file to be solved as plain CVRP.
.I PLAN_OR_SCHEDULE
is the JSON of either, a .sol file, or a table with a row for each stop.
.I TABLE
is a CSV file or an .xlsx workbook: a store list, invoice lines, a tank list or a matrix.
.PP
Results go to standard output.
Progress, timings, warnings and errors go to standard error.
Without a time limit, the same input and seed give the same bytes on any number of threads.
)";

void write_commands(std::ostream& page) {
    page << ".SH COMMANDS\n";
    for (const CommandHelp& command : command_table)
        write_entry(page, bold(command.name) + ' ' + italic(command.operands), command.summary);
}

void write_options(std::ostream& page) {
    page << ".SH OPTIONS\n";
    for (const Option& option : option_table) {
        const std::string_view names = option.names;
        const bool has_letter = names != option.name();
        std::string term = has_letter ? bold(std::string{'-', names.back()}) + ", " : "";
        term += bold("--" + option.name());
        if (option.takes != Takes::nothing) term += ' ' + italic(option.value);
        write_entry(page, term, option.help);
        page << ".br\nFor: " << escaped(option.commands) << ".\n";
    }
}

void write_exit_statuses(std::ostream& page) {
    page << ".SH EXIT STATUS\n";
    write_entry(page, bold("0"), "Done.");
    write_entry(page, bold("1"),
                "There is no feasible plan or schedule, none was found, or the checked one breaks a rule.");
    write_entry(page, bold("2"), "Bad usage, input or output.");
    write_entry(page, bold("70"), "A fault in milkrun itself.");
    write_entry(page, bold("130, 143"), "Interrupted by Ctrl-C or SIGTERM, after writing the best so far.");
}

void write_examples(std::ostream& page) {
    page << ".SH EXAMPLES\nFrom a table of stores to a first plan:\n.PP\n.EX\n"
         << escaped(first_examples) << ".EE\n";
    for (const CommandHelp& command : command_table)
        page << ".SS " << command.name << "\n.EX\n" << escaped(command.examples) << ".EE\n";
}

void write_references(std::ostream& page) {
    page << ".SH FILES\nThese lie under the prefix that milkrun is installed in, such as /usr.\n";
    write_entry(page, italic(MILKRUN_SCENARIO_DIR), "Example scenarios.");
    page << ".SH SEE ALSO\n";
    write_entry(page, italic(MILKRUN_DOC_DIR),
                "The manual: scenario.md for the keys, files.md for tables and limits, schedule.md for the "
                "week's rules, and commands.md for outputs.");
}

void write_page(std::ostream& page) {
    page << ".TH MILKRUN 1 \"\" \"milkrun " MILKRUN_VERSION "\" \"User Commands\"\n.nh\n.ad l\n";
    page << ".SH NAME\nmilkrun \\- " << escaped(purpose) << '\n';
    write_synopsis(page);
    page << description;
    write_commands(page);
    write_options(page);
    write_exit_statuses(page);
    write_examples(page);
    write_references(page);
}

}  // namespace
}  // namespace milkrun::planner

int main(int count, char** words) {
    if (count != 2) return 2;
    std::ofstream page(words[1]);
    milkrun::planner::write_page(page);
    page.close();
    return page ? 0 : 1;
}
