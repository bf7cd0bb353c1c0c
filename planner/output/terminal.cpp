#include "milkrun/planner/output/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/serving.hpp"
#include "milkrun/planner/output/text_table.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::counted;
using inventory::Plan;
using inventory::PlannedRoute;
using inventory::Scenario;

constexpr std::size_t most_routes = 20;
constexpr std::size_t most_drops = 30;
constexpr int most_days = 10;
constexpr std::size_t most_trucks = 12;
constexpr std::size_t most_visit_columns = 30;

std::vector<std::string> saving_row(const Saving& saving) {
    return {saving.label(), percent(std::abs(saving.share)), "of " + money(saving.baseline)};
}

std::string summary(const Scenario& scenario, const Plan& plan) {
    const double total = plan.cost.total();
    TextTable table("lrl");
    table.add({"Total cost", money(total), cost_unit(scenario.units)});
    for (const CostPart& part : parts_of(plan.cost)) {
        const double value = plan.cost.*part.value;
        if (value > 0)
            table.add(
                {std::string("  ") + part.label, money(value), fmt::format("{:3.0f}%", 100 * value / total)});
    }
    if (!plan.violations.empty()) return table.text();
    if (const auto saving = saving_over_start(plan)) table.add(saving_row(*saving));
    std::vector<std::string> proof{verdict(plan) + '.', proof_advice(plan)};
    std::erase(proof, "");
    return table.text() + lines_of(proof, "");
}

std::string yardsticks(const Scenario& scenario, const Plan& plan) {
    TextTable table("lrl");
    for (const Saving& saving : savings_over_yardsticks(scenario, plan)) table.add(saving_row(saving));
    if (plan.gap()) {
        table.add(
            {"Gap to the lower bound", percent(*plan.gap()),
             fmt::format("bound {}, by {}", money(*plan.bounds.lower), bound_name(plan.bounds.source))});
    }
    if (plan.bounds.v1) table.add({"Lower bound V1", money(*plan.bounds.v1)});
    if (plan.bounds.v2) table.add({"Lower bound V2", money(*plan.bounds.v2)});
    const std::string explanation = lines_of(yardstick_sentences(scenario, plan), "");
    return explanation.empty() ? explanation : explanation + table.text();
}

std::string activity(const Scenario& scenario, const Plan& plan) {
    const inventory::Units& units = scenario.units;
    const inventory::Activity& work = plan.activity;
    std::vector<std::string> lines{
        fmt::format("{} for {}{}: {} trips and {} {} per {}; mean stock {} {}.",
                    counted(std::ssize(plan.routes), "route"), counted(work.retailers, "retailer"),
                    work.split_retailers > 0 ? fmt::format(" ({} split)", work.split_retailers) : "",
                    amount(work.trips), amount(work.distance), plural(units.distance), units.time,
                    amount(work.mean_stock), plural(units.quantity))};
    if (const std::string restriction = restriction_sentence(scenario, plan); !restriction.empty())
        lines.push_back(restriction);
    if (plan.calendar) lines.push_back(trucks_sentence(scenario, plan));
    return lines_of(lines, "");
}

std::string route_drops_text(const Scenario& scenario, const PlannedRoute& route) {
    std::string text;
    for (const inventory::Delivery& stop : route.stops) {
        if (!text.empty()) text += ", ";
        text += scenario.retailers[stop.retailer].id + " (" + amount(stop.quantity) + ')';
    }
    return text;
}

std::string visits_text(const Scenario& scenario, const PlannedRoute& route) {
    std::string text;
    for (const inventory::Delivery& stop : route.stops) {
        if (width(text) > most_visit_columns) break;
        if (!text.empty()) text += ", ";
        text += scenario.retailers[stop.retailer].id;
    }
    return shortened(text, most_visit_columns);
}

std::string route_table(const Scenario& scenario, const Plan& plan, bool full) {
    std::vector<const PlannedRoute*> shown;
    std::size_t drops = 0;
    for (const PlannedRoute& route : plan.routes) {
        shown.push_back(&route);
        drops += route.stops.size();
    }
    if (!full && shown.size() > most_routes) {
        std::stable_sort(shown.begin(), shown.end(),
                         [](const auto* a, const auto* b) { return a->cost.total() > b->cost.total(); });
        shown.resize(most_routes);
    }
    const inventory::Units& units = scenario.units;
    const bool with_drops = full || drops <= most_drops;
    TextTable table("lllrlrrrrrl", 2);
    table.add({"Route", "Depot", "Vehicle", "Every", "Limited by", "Length", "Hours", "Load", "Cost", "Stops",
               with_drops ? "Drops" : "Visits"});
    table.add({"", "", "", plural(units.time), "", plural(units.distance), "", plural(units.quantity),
               cost_unit(units), "", with_drops ? plural(units.quantity) : ""});
    for (const PlannedRoute* route : shown) {
        const bool unlimited = route->limited_by == inventory::name_of(inventory::Rule::none);
        table.add({route->id, scenario.more_depots.empty() ? "" : scenario.depot(route->depot).id,
                   scenario.fleet.size() > 1 ? scenario.fleet[route->vehicle].name : "",
                   amount(route->interval), unlimited ? "-" : route->limited_by, amount(route->length),
                   route->hours ? fmt::format("{:.1f}", *route->hours) : "", amount(route->load),
                   money(route->cost.total()), std::to_string(route->stops.size()),
                   with_drops ? route_drops_text(scenario, *route) : visits_text(scenario, *route)});
    }
    std::string text = '\n' + table.text();
    if (shown.size() < plan.routes.size())
        text += fmt::format("These are the {} dearest of {} routes. ", shown.size(), plan.routes.size());
    return with_drops && shown.size() == plan.routes.size()
               ? text
               : text + "For every drop, add --full or -o plan.html.\n";
}

std::string calendar_table(const Scenario& scenario, const Plan& plan, bool full) {
    const int days = full ? scenario.calendar->days : std::min(most_days, scenario.calendar->days);
    std::map<int, std::vector<const inventory::Trip*>> by_day;
    for (const inventory::Trip& trip : plan.calendar->trips) {
        if (trip.day < days) by_day[trip.day].push_back(&trip);
    }
    TextTable table("rll", 1);
    table.add({"Day", "Date", "Routes by truck"});
    for (const auto& [day, trips] : by_day) {
        std::vector<std::string> trucks;
        std::string last;
        for (const inventory::Trip* trip : trips) {
            const std::string truck = truck_name(scenario, plan, *trip);
            if (truck != last) trucks.push_back(truck + ':');
            last = truck;
            trucks.back() += ' ' + plan.routes[trip->route].id;
        }
        table.add({std::to_string(day), iso_date(plan.calendar->date(day)),
                   inventory::some_of(trucks, full ? trucks.size() : most_trucks)});
    }
    std::string text = by_day.empty() ? "" : '\n' + table.text();
    if (days < scenario.calendar->days)
        text += fmt::format("These are the first {} of {} working days.\n", days, scenario.calendar->days);
    return text;
}

std::string stock_table(const Scenario& scenario, const Plan& plan) {
    TextTable stocks("lrr", 1);
    stocks.add({"Retailer", "Opening stock", "Peak stock"});
    for (std::size_t index = 0; index < plan.stocks.size(); ++index) {
        stocks.add({scenario.retailers[index].id, amount(plan.stocks[index].opening),
                    amount(plan.stocks[index].peak)});
    }
    return '\n' + stocks.text();
}

}  // namespace

std::string lines_of(const std::vector<std::string>& lines, std::string_view prefix) {
    std::string text;
    for (const std::string& line : lines)
        text += fmt::format("{}{}{}\n", text.empty() ? "\n" : "", prefix, printable(line));
    return text;
}

std::string broken_rules_text(const char* subject, const std::vector<std::string>& broken) {
    if (broken.empty()) return fmt::format("The {} breaks no rule.\n\n", subject);
    return fmt::format("The {} breaks {}:{}\n", subject, counted(std::ssize(broken), "rule"),
                       lines_of(broken, "  "));
}

std::string plan_text(const Scenario& scenario, const Plan& plan, bool full) {
    std::string text = printable(scenario.name) + "\n\n";
    if (plan.method == inventory::name_of(inventory::Origin::check))
        text += broken_rules_text("plan", violation_lines(plan.violations));
    text += summary(scenario, plan) + activity(scenario, plan);
    if (!scenario.more_depots.empty()) text += depot_table(scenario, cost_to_serve(scenario, plan));
    if (plan.violations.empty()) text += yardsticks(scenario, plan);
    if (!plan.routes.empty()) text += route_table(scenario, plan, full);
    if (plan.calendar) text += calendar_table(scenario, plan, full);
    if (plan.calendar && full) text += stock_table(scenario, plan);
    return text + lines_of(plan.notes, "Note: ");
}

std::string bounds_text(const Scenario& scenario, const inventory::BoundsStudy& study) {
    const auto shown = [](std::optional<double> value) { return value ? money(*value) : "none"; };
    const std::string unit = cost_unit(scenario.units);
    TextTable table("lrl");
    table.add({"Lower bound", shown(study.bounds.lower), unit});
    table.add({"  V1", shown(study.bounds.v1), "from mean radii"});
    table.add({"  V2", shown(study.bounds.v2), "from largest radii"});
    table.add({"Upper bound", shown(study.upper), unit});
    table.add({"  Theorem 1", shown(study.theorem1)});
    table.add({"  Theorem 2", shown(study.theorem2)});
    table.add({"  Direct shipping", shown(study.direct)});
    const std::string size = fmt::format(
        "{} demand points of {} {}/{}, at most {} on a route, so at least {}.", amount(double(study.points)),
        inventory::figure(study.base_rate), scenario.units.quantity, scenario.units.time,
        amount(double(study.capacity)), counted(study.fewest_routes, "route"));
    return printable(scenario.name) + "\n\n" + table.text() + lines_of({size}, "") +
           lines_of(study.notes, "Note: ");
}

}  // namespace milkrun::planner
