#include "milkrun/inventory/days/schedule_violations.hpp"

#include <fmt/core.h>

#include <numeric>

#include "milkrun/inventory/days/patterns.hpp"
#include "milkrun/inventory/days/trip_drafts.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

class CycleAudit {
public:
    CycleAudit(const Scenario& scenario, const Cycle& cycle, Schedule& schedule)
        : scenario_(scenario), cycle_(cycle), schedule_(schedule) {}

    void run() {
        for (std::size_t index = 0; index < scenario_.retailers.size(); ++index) {
            check_stock(scenario_.retailers[index], schedule_.stocks[index]);
            check_pattern(scenario_.retailers[index], schedule_.stocks[index].days);
        }
    }

private:
    void report(Rule rule, const std::string& retailer, const std::string& what) {
        schedule_.violations.push_back(violation(cycle_, rule, std::nullopt, "", retailer, what));
    }

    void check_stock(const Retailer& retailer, const StockCycle& stock) {
        const double sold = retailer.demand * cycle_.sold(0, cycle_.size());
        const double got = std::accumulate(stock.drops.begin(), stock.drops.end(), 0.0);
        const double slack = cycle_.stock_slack(retailer);
        if (std::abs(got - sold) > slack) {
            report(Rule::demand, retailer.id,
                   stock.days.empty()
                       ? "is on no trip"
                       : fmt::format("gets {} in a cycle, but sells {}", figure(got), figure(sold)));
        } else if (!stock.days.empty() && stock.peak > retailer.storage.value_or(infinity) + slack) {
            report(Rule::storage, retailer.id,
                   fmt::format("would hold {}, over its storage of {}", figure(stock.peak),
                               figure(*retailer.storage)));
        }
    }

    void check_pattern(const Retailer& retailer, const std::vector<int>& visited) {
        if (visited.empty()) return;
        DaySet days = 0;
        for (const int day : visited) days |= day_bit(day);
        DaySet reported = 0;  // Each length of gap is named once.
        for (const int day : visited) {
            const int gap = cycle_.gap_after(days, day);
            if (!has_day(reported | allowed_gaps_, gap) ||
                (!has_day(reported, gap) && exceeds(gap, scenario_.max_interval(retailer))))
                report_gap(retailer, day, gap);
            reported |= day_bit(gap);
        }
        const double visits = double(visited.size()) / cycle_.weeks();
        if (differs(retailer.visits.value_or(visits), visits))
            report(Rule::visits, retailer.id,
                   fmt::format("gets {} visit{} a week, not {}", figure(visits), visits == 1 ? "" : "s",
                               figure(*retailer.visits)));
        if (scenario_.schedule.same_weekdays && !has_same_weekdays(cycle_, days))
            report(Rule::same_weekdays, retailer.id, "has weekdays that change from week to week");
    }

    void report_gap(const Retailer& retailer, int day, int gap) {
        const std::string waits =
            fmt::format("waits {} after {}", counted(gap, "working day"), cycle_.name_of_day(day));
        if (exceeds(gap, scenario_.max_interval(retailer)))
            report(Rule::max_interval, retailer.id,
                   fmt::format("{}, over its max_interval of {}", waits,
                               figure(scenario_.max_interval(retailer))));
        if (exceeds(1.0 / gap, scenario_.policy.max_frequency)) {
            report(Rule::max_frequency, retailer.id, waits + ", which is less than max_frequency allows");
        } else if (!has_day(allowed_gaps_, gap)) {
            report(Rule::intervals, retailer.id, waits + ", which is not among policy.intervals");
        }
    }

    const Scenario& scenario_;
    const Cycle& cycle_;
    Schedule& schedule_;
    DaySet allowed_gaps_ = allowed_gaps(scenario_, infinity, cycle_.size());
};

}  // namespace

void add_cycle_violations(const Scenario& scenario, const Cycle& cycle, Schedule& schedule) {
    CycleAudit(scenario, cycle, schedule).run();
}

}  // namespace milkrun::inventory
