#include "milkrun/planner/input/scenario/retailer_overrides.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/scenario/depot_keys.hpp"
#include "milkrun/planner/input/scenario/section.hpp"
#include "milkrun/planner/input/scenario/time_values.hpp"
#include "milkrun/planner/input/time/hours.hpp"

namespace milkrun::planner {
namespace {

using inventory::Retailer;

/// The ID of retailers.ID.FIELD; empty for retailers.FIELD.
std::string retailer_id(const std::string& key) {
    const std::size_t first_dot = key.find('.');
    const std::size_t last_dot = key.rfind('.');
    return first_dot == last_dot ? "" : key.substr(first_dot + 1, last_dot - first_dot - 1);
}

/// Throws InputError if there is none.
std::vector<Retailer*> retailers_of(const Override& change, inventory::Scenario& scenario) {
    const std::string id = retailer_id(change.key);
    std::vector<Retailer*> chosen;
    for (Retailer& retailer : scenario.retailers) {
        if (id.empty() || retailer.id == id) chosen.push_back(&retailer);
    }
    if (chosen.empty())
        throw InputError(change.value.place(),
                         fmt::format("there is no retailer {}. Check the id.", quote(id)));
    return chosen;
}

/// A number that a retailer may lack.
struct OptionalNumber {
    std::string_view name;
    std::optional<double> Retailer::*member;
    Range range;
};

constexpr std::array<OptionalNumber, 7> optional_numbers{{
    {"holding", &Retailer::holding, Range::not_negative},
    {"storage", &Retailer::storage, Range::not_negative},
    {"max_interval", &Retailer::max_interval, Range::positive},
    {"stop_time", &Retailer::stop_time, Range::not_negative},
    {"visits", &Retailer::visits, Range::visits},
    {"safety_stock", &Retailer::safety_stock, Range::not_negative},
    {"stock", &Retailer::stock, Range::any},
}};

class RetailerEditor {
public:
    RetailerEditor(const Override& change, double demand_scale, inventory::Scenario& scenario,
                   Diagnostics& diagnostics)
        : change_(change),
          demand_scale_(demand_scale),
          scenario_(scenario),
          diagnostics_(diagnostics),
          factor_(change.factor()),
          clears_(change.value.kind == Value::Kind::null),
          retailers_(retailers_of(change, scenario)) {}

    void edit() {
        const std::string_view field = change_.field();
        if (field == "demand") edit_demand();
        if (field == "days") edit_days();
        if (field == "depot") edit_depot();
        if (field == "opens" || field == "closes") edit_hours();
        for (const OptionalNumber& number : optional_numbers) {
            if (field == number.name) edit_number(number);
        }
        diagnostics_.stop_if_failed();
    }

private:
    /// The new value, in place of `old`.
    double changed(double old, Range range) {
        Value value = change_.value;
        if (factor_) value.text = scaled(old, *factor_);
        const std::optional<double> number = change_.field() == "stop_time"
                                                 ? read_duration(value, change_.key, range, diagnostics_)
                                                 : read_number(value, change_.key, range, diagnostics_);
        diagnostics_.stop_if_failed();
        return number.value_or(0);
    }

    /// The retailer's own value, or else the scenario's.
    [[nodiscard]] std::optional<double> in_force(const Retailer& retailer,
                                                 const OptionalNumber& number) const {
        const inventory::Policy& policy = scenario_.policy;
        if (retailer.*number.member) return retailer.*number.member;
        if (number.member == &Retailer::holding) return scenario_.costs.holding;
        if (number.member == &Retailer::max_interval) return policy.max_interval;
        if (number.member == &Retailer::safety_stock && policy.safety_cover > 0)
            return policy.safety_cover * retailer.demand * demand_scale_;
        return std::nullopt;
    }

    void edit_demand() {
        for (Retailer* retailer : retailers_)
            retailer->demand = changed(retailer->demand, Range::not_negative);
    }

    void edit_number(const OptionalNumber& number) {
        bool any_value = false;
        for (Retailer* retailer : retailers_) {
            const std::optional<double> old = in_force(*retailer, number);
            std::optional<double>& own = retailer->*number.member;
            own.reset();
            if (clears_ || (factor_ && !old)) continue;
            own = changed(old.value_or(0), number.range);
            any_value = true;
        }
        if (factor_ && !any_value)
            throw InputError(
                change_.value.place(),
                fmt::format("there is no {} to change by a percentage. Give it a value.", number.name));
    }

    void edit_days() {
        std::optional<inventory::Weekdays> days;
        if (!clears_) days = read_days(change_.value, change_.key, diagnostics_);
        for (Retailer* retailer : retailers_) retailer->days = days.value_or(inventory::every_day);
    }

    void edit_depot() {
        std::optional<int> depot;
        if (!clears_)
            depot = find_depot(scenario_, tidy(change_.value.text), change_.key, change_.value.place(),
                               diagnostics_);
        for (Retailer* retailer : retailers_) retailer->depot = depot;
    }

    void edit_hours() {
        double time = 0;
        if (!clears_) time = read_time(change_.value, change_.key, diagnostics_).value_or(0);
        for (Retailer* retailer : retailers_) {
            if (change_.field() == "opens") {
                retailer->hours.opens = time;
            } else {
                retailer->hours.closes = closing_hour(time);
            }
        }
    }

    const Override& change_;
    double demand_scale_;
    const inventory::Scenario& scenario_;
    Diagnostics& diagnostics_;
    std::optional<double> factor_;
    bool clears_;
    std::vector<Retailer*> retailers_;
};

void check_hours(const Override& change, inventory::Scenario& scenario, Diagnostics& diagnostics) {
    for (const Retailer* retailer : retailers_of(change, scenario)) {
        const std::string fault = fault_in(retailer->hours);
        if (!fault.empty())
            diagnostics.error(change.value.place(),
                              fmt::format("retailer {} {}", quote(retailer->id), fault));
    }
    diagnostics.stop_if_failed();
}

}  // namespace

void apply_to_retailers(const Overrides& overrides, double demand_scale, inventory::Scenario& scenario,
                        Diagnostics& diagnostics) {
    for (const Override& change : overrides) {
        if (change.is_for_retailers() && change.key != "demand")
            RetailerEditor(change, demand_scale, scenario, diagnostics).edit();
    }
    // Only now, since two overrides may move both ends of the hours.
    for (const Override& change : overrides) {
        if (change.is_for_retailers() && change.is_time_of_day()) check_hours(change, scenario, diagnostics);
    }
}

}  // namespace milkrun::planner
