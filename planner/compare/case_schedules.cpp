#include "milkrun/planner/compare/solutions.hpp"

#include "milkrun/inventory/support/names.hpp"
#include "milkrun/planner/compare/changes.hpp"

namespace milkrun::planner {
namespace {

using inventory::GivenTrips;
using inventory::Schedule;

/// Pricing a schedule takes about as long as this many stops of a plan, for each retailer.
constexpr std::size_t stops_per_retailer = 10;

class CaseSchedules final : public Solutions {
public:
    CaseSchedules(std::vector<Case>& cases, inventory::ScheduleOptions base_options)
        : cases_(cases), base_options_(std::move(base_options)), aside_(cases.size()) {}

    [[nodiscard]] std::size_t stops_to_price() const override {
        return stops_per_retailer * cases_.front().scenario.retailers.size();
    }

    double solve_base(const routing::Control& control) override { return solve(0, base_options_, control); }

    double solve_from(std::size_t index, const std::vector<std::size_t>& starts,
                      const routing::Control& control) override {
        inventory::ScheduleOptions options{.warm = !starts.empty()};
        for (const std::size_t other : starts) options.starts.push_back(carried(index, other));
        const double cost = solve(index, options, control);
        cases_[index].schedule->start = std::nullopt;
        return cost;
    }

    [[nodiscard]] Trial price_under(std::size_t index, std::size_t other) const override {
        const Schedule schedule = inventory::check_schedule(cases_[index].scenario, carried(index, other));
        return {schedule.violations.size(), schedule.cost.total()};
    }

    void set_aside(std::size_t index, std::size_t other) override {
        aside_[index] = inventory::check_schedule(cases_[index].scenario, carried(index, other));
    }

    void take(std::size_t index) override {
        Schedule taken = std::move(aside_[index]);
        std::optional<Schedule>& own = cases_[index].schedule;
        taken.method = inventory::name_of(inventory::Origin::search);
        if (own) {
            taken.fixed_routes = own->fixed_routes;
            taken.start = std::move(own->start);
            taken.notes = std::move(own->notes);
        }
        own = std::move(taken);
    }

    /// The base may now differ from its start at other retailers.
    void complete(std::size_t index, const routing::Control& /*control*/) override {
        const inventory::Scenario& scenario = cases_[index].scenario;
        Schedule& schedule = *cases_[index].schedule;
        if (!schedule.start || base_options_.starts.empty()) return;
        const Schedule start = inventory::check_schedule(scenario, base_options_.starts.front());
        schedule.start->changed = days_changed(scenario, start, scenario, schedule);
    }

private:
    double solve(std::size_t index, const inventory::ScheduleOptions& options,
                 const routing::Control& control) {
        Case& entry = cases_[index];
        entry.schedule = inventory::schedule(entry.scenario, options, control);
        return entry.schedule->cost.total();
    }

    [[nodiscard]] GivenTrips carried(std::size_t index, std::size_t other) const {
        return inventory::carry_over(cases_[other].scenario, *cases_[other].schedule, cases_[index].scenario);
    }

    std::vector<Case>& cases_;
    inventory::ScheduleOptions base_options_;
    std::vector<Schedule> aside_;
};

}  // namespace

std::unique_ptr<Solutions> case_schedules(std::vector<Case>& cases, inventory::ScheduleOptions base_options) {
    return std::make_unique<CaseSchedules>(cases, std::move(base_options));
}

}  // namespace milkrun::planner
