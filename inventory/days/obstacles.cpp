#include "milkrun/inventory/days/obstacles.hpp"

#include <fmt/core.h>

#include <bit>

#include "milkrun/inventory/days/trip_times.hpp"
#include "milkrun/inventory/dispatch.hpp"
#include "milkrun/inventory/support/tolerances.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::TruckType;

constexpr std::size_t most_listed = 50;
constexpr double max_schedule_trips = 1e6;

std::string why_out_of_reach(const DayModel& model, int site) {
    int best = -1;
    for (int type = 0; type < std::ssize(model.stations); ++type) {
        if (model.vehicle(type).trucks == 0) continue;
        if (best < 0 || model.reach(site, type).excess < model.reach(site, best).excess) best = type;
    }
    const Reach reach = model.reach(site, best);
    const Vehicle& vehicle = model.vehicle(best);
    const double depot_closes = model.scenario.depot(model.stations[best].depot).hours.closes;
    const double closes = model.retailer(site).hours.closes;
    if (reach.hours == infinity) return why_unreached(model.scenario, model.retailer(site));
    if (reach.hours > hours_in_a_day) {
        return fmt::format(
            "takes {} hours there and back, but a schedule's trips end on the day that they begin. "
            "Check fleet.speed; `milkrun plan` allows longer trips.",
            figure(reach.hours));
    }
    std::vector<std::string> faults;
    if (reach.arrival > closes + hour_tolerance) {
        faults.push_back(fmt::format("closes at {}, but no truck arrives before {}. Raise its closes to {}.",
                                     figure(closes), figure(reach.arrival), at_least(reach.arrival)));
    }
    if (reach.back > hours_in_a_day + hour_tolerance) {
        faults.push_back(fmt::format(
            "keeps a truck out until {}, which is past midnight. Let it and the depot open {} hours earlier.",
            figure(reach.back), at_least(reach.back - depot_closes)));
    } else if (reach.back > depot_closes + hour_tolerance) {
        faults.push_back(
            fmt::format("keeps a truck out until {}, but the depot closes at {}. Raise depot.closes to {}.",
                        figure(reach.back), figure(depot_closes), at_least(reach.back)));
    }
    if (reach.hours > vehicle.shift.value_or(infinity)) {
        faults.push_back(fmt::format(
            "takes {} hours from loading to return, but the shift of \"{}\" is {}. Raise fleet.shift to {}.",
            figure(reach.hours), vehicle.name, figure(*vehicle.shift), at_least(reach.hours)));
    }
    return joined(faults, " It also ");
}

/// Finds out which of a retailer's rules leaves it no pattern, by loosening them one at a time.
class PatternDiagnosis {
public:
    PatternDiagnosis(const DayModel& model, int site)
        : model_(model),
          cycle_(model.cycle),
          retailer_(model.retailer(site)),
          rules_(model.patterns(site).rules()) {}

    /// Stocking ahead is tried only on weekly patterns, and a drop on a day without sales not at all.
    [[nodiscard]] bool is_proved() const {
        const auto is_idle = [](const CycleDay& day) { return day.sales == 0; };
        if (rules_.visits && std::any_of(cycle_.days().begin(), cycle_.days().end(), is_idle)) return false;
        const int most_visits = rules_.visits.value_or(std::popcount(rules_.open_days));
        const bool could_carry =
            rules_.demand * cycle_.sold(0, cycle_.size()) <= most_visits * rules_.largest_drop;
        return rules_.same_weekdays || !could_carry || !works_with(&PatternRules::largest_drop, infinity);
    }

    [[nodiscard]] std::string reason() const {
        if (cycle_.days_among(retailer_.days) == 0)
            return "takes deliveries on no working day. Add one to its days, or one of them to "
                   "calendar.workdays.";
        if (rules_.open_days == 0) return why_no_whole_visits();
        std::vector<std::string> rules;
        std::vector<std::string> remedies;
        const auto add = [&](const std::string& rule, const std::string& remedy) {
            rules.push_back(rule);
            remedies.push_back(remedy);
        };
        if (const std::optional<double> room = least_that_works(&PatternRules::room))
            add("its storage of " + figure(*retailer_.storage),
                "raise its storage to " + at_least(*room + rules_.safety));
        if (const std::optional<double> drop = least_that_works(&PatternRules::largest_drop))
            add("one truckload a day",
                "set policy.split_deliveries to true or raise fleet.capacity to " + at_least(*drop));
        if (const std::optional<int> gap = least_max_interval())
            add("a max_interval of " + figure(model_.scenario.max_interval(retailer_)),
                fmt::format("raise max_interval to {}", *gap));
        if (const std::optional<double> visits = nearest_visits())
            add(figure(*retailer_.visits) + " visits a week", "set its visits to " + figure(*visits));
        if (const std::string days = days_that_work(); !days.empty())
            add("its days", "add " + days + " to its days");
        if (works_with(&PatternRules::gaps, gaps_up_to(model_.scenario.max_interval(retailer_))))
            add("policy.intervals and max_frequency",
                "set policy.intervals to whole and policy.max_frequency to 1");
        if (works_with(&PatternRules::same_weekdays, false))
            add("the same weekdays", "set schedule.same_weekdays to false");
        if (rules.empty()) return without_single_remedy();
        return fmt::format("has no delivery days that meet {}. To serve it, {}.", joined(rules, " with "),
                           joined(remedies, "; or "));
    }

private:
    template <typename Field, typename Value>
    [[nodiscard]] bool works_with(Field PatternRules::*field, Value value) const {
        PatternRules changed = rules_;
        changed.*field = value;
        return Patterns(cycle_, changed).any();
    }

    [[nodiscard]] DaySet gaps_up_to(double longest) const {
        return 2 * day_bit(static_cast<int>(std::min<double>(longest, cycle_.size()))) - 2;
    }

    /// By bisection, up to the sales of the whole cycle.
    [[nodiscard]] std::optional<double> least_that_works(double PatternRules::*limit) const {
        constexpr int rounds = 50;
        double enough = rules_.demand * cycle_.sold(0, cycle_.size()) * (1 + check_tolerance);
        double too_little = 0;
        if (!works_with(limit, enough)) return std::nullopt;
        for (int round = 0; round < rounds; ++round) {
            const double middle = (too_little + enough) / 2;
            double& replaced = works_with(limit, middle) ? enough : too_little;
            replaced = middle;
        }
        return limit == &PatternRules::largest_drop ? enough / (1 + load_slack / 2) : enough;
    }

    [[nodiscard]] std::optional<int> least_max_interval() const {
        for (int gap = 1; gap <= cycle_.size(); ++gap) {
            if (works_with(&PatternRules::gaps, allowed_gaps(model_.scenario, gap, cycle_.size())))
                return gap;
        }
        return std::nullopt;
    }

    /// In a week.
    [[nodiscard]] std::optional<double> nearest_visits() const {
        for (int change = 1; rules_.visits && change < cycle_.size(); ++change) {
            for (const int visits : {*rules_.visits + change, *rules_.visits - change}) {
                if (visits >= 1 && visits <= cycle_.size() && works_with(&PatternRules::visits, visits))
                    return double(visits) / cycle_.weeks();
            }
        }
        return std::nullopt;
    }

    /// The fewest further weekdays; empty if none help.
    [[nodiscard]] std::string days_that_work() const {
        std::optional<DaySet> best;
        for (DaySet more = 1; more < day_bit(cycle_.week_size()); ++more) {
            if (best && std::popcount(more) >= std::popcount(*best)) continue;
            if (works_with(&PatternRules::open_days, rules_.open_days | cycle_.every_week(more))) best = more;
        }
        std::vector<std::string> names;
        for (int day = 0; day < cycle_.week_size(); ++day) {
            if (has_day(best.value_or(0), day)) names.emplace_back(weekday_name(cycle_.days()[day].weekday));
        }
        return joined(names, " and ");
    }

    [[nodiscard]] std::string why_no_whole_visits() const {
        const double visits = *retailer_.visits;
        if (visits > cycle_.week_size()) {
            return fmt::format(
                "has {0} visits a week, but a week has {1} working days. Set its visits to {1}.",
                figure(visits), cycle_.week_size());
        }
        std::string remedy = "Set its visits to " + figure(double(*rules_.visits) / cycle_.weeks());
        for (int weeks = 1; weeks <= max_schedule_weeks; ++weeks) {
            if (differs(visits * weeks, std::round(visits * weeks))) continue;
            remedy += fmt::format(", or schedule.weeks to {}", weeks);
            break;
        }
        return fmt::format("has {} visits a week, which is no whole number in {}. {}.", figure(visits),
                           counted(cycle_.weeks(), "week"), remedy);
    }

    [[nodiscard]] std::string without_single_remedy() const {
        double busiest = 0;
        for (const CycleDay& day : cycle_.days()) busiest = std::max(busiest, rules_.demand * day.sales);
        return fmt::format(
            "has no delivery days that meet its days, visits, storage and intervals and the trucks' "
            "capacity, and no one change helps. Daily deliveries would need storage of {} and a capacity "
            "of {}.",
            at_least(busiest + rules_.safety), at_least(busiest));
    }

    const DayModel& model_;
    const Cycle& cycle_;
    const Retailer& retailer_;
    const PatternRules& rules_;
};

std::string about(const DayModel& model, int site, const std::string& fault) {
    return about_retailer(model.scenario, model.retailer(site), fault);
}

double cycle_sales(const DayModel& model, int site) {
    return model.retailer(site).demand * model.cycle.sold(0, model.cycle.size());
}

void refuse_huge_drops(const DayModel& model, int site) {
    PatternRules rules = model.patterns(site).rules();
    rules.largest_drop = infinity;
    if (!model.problem.splits || !Patterns(model.cycle, rules).any()) return;
    throw TooLarge(about(
        model, site,
        fmt::format(
            "needs more than {} truckloads on one day, which is past the limit of a schedule. Check that "
            "demand and fleet.capacity are in the same unit.",
            max_loads_in_a_drop)));
}

/// A lower bound on the trucks' hours for a site, on whichever type is quickest.
///
/// A trip takes at least as long as the way to any of its sites and back, so a site is charged that by its
/// share of a truckload. It also takes its own unloading, as often as its gaps and the trucks' size make
/// necessary.
double least_hours(const DayModel& model, int site) {
    const PatternRules& rules = model.patterns(site).rules();
    const double sales = cycle_sales(model, site);
    const double by_gaps = std::ceil(double(model.cycle.size()) / double(std::bit_width(rules.gaps) - 1));
    const double by_drops =
        std::ceil(sales / std::min(rules.room, rules.largest_drop) * (1 - check_tolerance));
    const double visits = std::max({by_gaps, by_drops, double(rules.visits.value_or(1))});
    double least = infinity;
    for (int type = 0; type < std::ssize(model.problem.fleet); ++type) {
        if (model.problem.fleet[type].most_trucks == 0) continue;
        const double on_the_way =
            model.reach(site, type).hours - unloading_hours(model.retailer(site), model.vehicle(type));
        least = std::min(least, on_the_way * sales / model.problem.fleet[type].capacity);
    }
    double unloading = infinity;
    for (const Vehicle& vehicle : model.scenario.fleet)
        unloading = std::min(unloading, unloading_hours(model.retailer(site), vehicle));
    return least + visits * unloading;
}

struct Work {
    double sales = 0;
    double hours = 0;
};

Work fleet_in_a_day(const DayModel& model) {
    Work most;
    std::vector<Work> by_vehicle(model.scenario.fleet.size());  // Its trucks count over all depots.
    for (std::size_t index = 0; index < model.stations.size(); ++index) {
        const TruckType& type = model.problem.fleet[index];
        Work& own = by_vehicle[model.stations[index].vehicle];
        own = {double(type.most_trucks) * type.max_trips * type.capacity,
               std::max(own.hours, type.most_trucks * (type.shift + hour_tolerance))};
    }
    for (const Work& own : by_vehicle) most = {most.sales + own.sales, most.hours + own.hours};
    return most;
}

/// By the days of the first week on which they take deliveries.
std::vector<Work> work_by_open_days(const DayModel& model) {
    std::vector<Work> work(day_bit(model.cycle.week_size()));
    for (const int site : model.problem.sites) {
        Work& own = work[model.patterns(site).rules().open_days & (work.size() - 1)];
        own.sales += cycle_sales(model, site);
        own.hours += least_hours(model, site);
    }
    return work;
}

void refuse_huge_fleet(const DayModel& model) {
    Work all;
    for (const Work& work : work_by_open_days(model)) all = {all.sales + work.sales, all.hours + work.hours};
    double largest = 0;
    Work truck_day;
    for (const TruckType& type : model.problem.fleet) {
        largest = std::max(largest, type.capacity);
        truck_day = {std::max(truck_day.sales, type.max_trips * type.capacity),
                     std::max(truck_day.hours, type.shift)};
    }
    const double trucks =
        std::max(all.sales / truck_day.sales, all.hours / truck_day.hours) / model.cycle.size();
    if (trucks <= max_schedule_trucks && all.sales / largest <= max_schedule_trips) return;
    throw TooLarge(fmt::format(
        "the schedule would need more than {} trucks or {:.0f} trips, which is past the limit. Check that "
        "demand and fleet.capacity are in the same unit, or schedule each region by itself.",
        max_schedule_trucks, max_schedule_trips));
}

}  // namespace

void refuse_large_schedule(const Scenario& scenario) {
    if (scenario.schedule.weeks > max_schedule_weeks)
        throw TooLarge(fmt::format("schedule.weeks is {}, over the limit of {}. Lower it.",
                                   scenario.schedule.weeks, max_schedule_weeks));
    if (std::ssize(scenario.retailers) <= max_schedule_retailers) return;
    throw TooLarge(
        fmt::format("there are {} retailers, over a schedule's limit of {}. Schedule each region by itself.",
                    scenario.retailers.size(), max_schedule_retailers));
}

void refuse_large_dispatch(const Scenario& scenario) {
    refuse_large_schedule(scenario);
    if (scenario.dispatch.days <= max_dispatch_days) return;
    throw TooLarge(fmt::format("dispatch.days is {}, over the limit of {}. Lower it.", scenario.dispatch.days,
                               max_dispatch_days));
}

void refuse_many_trips(const DispatchModel& model) {
    double loads = 0;
    for (const int site : model.problem.sites)
        loads +=
            model.corridors()[site].least.back() / model.problem.fleet[*model.largest_for(site)].capacity;
    if (loads <= max_schedule_trips) return;
    throw TooLarge(
        fmt::format("the dispatch needs at least {} trips, over the limit of {:.0f}. Check the units of "
                    "demand and capacity, or plan each region by itself.",
                    figure(std::ceil(loads)), max_schedule_trips));
}

void refuse_unservable(const DayModel& model) {
    std::vector<std::string> reasons;
    std::size_t unlisted = 0;
    bool proved = false;
    for (const int site : model.problem.sites) {
        const bool in_reach = model.largest_for(site).has_value();
        if (in_reach && model.patterns(site).any()) continue;
        if (reasons.size() == most_listed) {
            ++unlisted;
        } else if (in_reach) {
            refuse_huge_drops(model, site);
            const PatternDiagnosis diagnosis(model, site);
            reasons.push_back(about(model, site, diagnosis.reason()));
            proved = proved || diagnosis.is_proved();
        } else {
            reasons.push_back(about(model, site, why_out_of_reach(model, site)));
            proved = true;
        }
    }
    if (reasons.empty()) {
        refuse_huge_fleet(model);
        return;
    }
    if (unlisted > 0) reasons.push_back(fmt::format("and {} more like these.", unlisted));
    const char* verdict =
        proved ? "the scenario is impossible:\n" : "no schedule was found, though one may exist:\n";
    throw NoPlan(verdict + joined(reasons, "\n"), proved);
}

std::string why_too_few_trucks(const DayModel& model) {
    const Cycle& cycle = model.cycle;
    const Work most = fleet_in_a_day(model);
    const std::vector<Work> work = work_by_open_days(model);
    for (DaySet days = work.size() - 1; days > 0; --days) {
        Work needed;
        for (DaySet some = days; some > 0; some = (some - 1) & days)
            needed = {needed.sales + work[some].sales, needed.hours + work[some].hours};
        const double count = std::popcount(days) * cycle.weeks();
        std::vector<std::string> names;
        for (int day = 0; day < cycle.week_size(); ++day) {
            if (has_day(days, day)) names.emplace_back(weekday_name(cycle.days()[day].weekday));
        }
        const std::string who = days == work.size() - 1
                                    ? "the retailers"
                                    : "the retailers that take deliveries only on " + joined(names, " or ");
        if (needed.sales > most.sales * count) {
            return fmt::format("{} need {} a delivery day, but fleet.trucks lets the fleet bring at most {}.",
                               who, figure(needed.sales / count), figure(most.sales / (1 + load_slack)));
        }
        if (needed.hours > most.hours * count) {
            return fmt::format(
                "{} take at least {:.1f} hours a delivery day, but fleet.trucks lets the fleet work at most "
                "{:.1f}.",
                who, needed.hours / count, most.hours);
        }
    }
    return {};
}

}  // namespace milkrun::inventory
