#include "milkrun/inventory/days/patterns.hpp"

#include <bit>
#include <numeric>

#include "milkrun/inventory/cost/intervals.hpp"
#include "milkrun/inventory/support/tolerances.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::Quotes;

class FreeQuotes final : public Quotes {
public:
    double quote(int /*day*/, double /*quantity*/) override { return 0; }
};

int lowest_of(DaySet set) {
    return std::countr_zero(set);
}

DaySet without_lowest(DaySet set) {
    return set & (set - 1);
}

}  // namespace

DaySet allowed_gaps(const Scenario& scenario, double max_interval, int days) {
    const AllowedIntervals allowed(scenario.policy.intervals, scenario.policy.max_frequency);
    DaySet gaps = 0;
    for (int gap = 1; gap <= days; ++gap) {
        const bool listed = !differs(gap, allowed.at_most(gap * (1 + check_tolerance / 2)));
        if (listed && !exceeds(gap, max_interval) && !exceeds(1.0 / gap, scenario.policy.max_frequency))
            gaps |= day_bit(gap);
    }
    return gaps;
}

bool has_same_weekdays(const Cycle& cycle, DaySet days) {
    const DaySet first_week = days & (day_bit(cycle.week_size()) - 1);
    if (cycle.every_week(first_week) == days) return true;
    const int count = std::popcount(days);
    return cycle.weeks() % count == 0 && cycle.evenly(count, lowest_of(days)) == days;
}

Patterns::Patterns(const Cycle& cycle, const PatternRules& rules) : cycle_(cycle), rules_(rules) {
    FreeQuotes free;
    has_paths_ = best_path(free).cost < infinity;
    if (has_paths_) {
        list_even_patterns();
    } else {
        list_patterns();
    }
}

inline bool Patterns::fits(int day, int gap) const {
    const double quantity = rules_.demand * cycle_.sold(day, gap);
    return quantity > 0 && quantity <= std::min(rules_.room, rules_.largest_drop);
}

/// Of a drop that lasts `gap` days, on this day and again every `period` days. Infinite from `ceiling` on.
inline double Patterns::gap_cost(Quotes& quotes, int day, int gap, int period, double ceiling) const {
    if (!fits(day, gap)) return infinity;
    const double quantity = rules_.demand * cycle_.sold(day, gap);
    const double holding = rules_.holding * rules_.demand * cycle_.held(day, gap);
    const int repeats = cycle_.size() / period;
    double cost = repeats * holding;
    for (; day < cycle_.size() && cost < ceiling; day += period) cost += quotes.quote(day, quantity);
    return cost < ceiling ? cost : infinity;
}

/// The cheapest days that repeat after `period` days, with this many visits in each period if that is given.
/// For each first day, it is a shortest path to the same day of the next period. They must beat `best`.
Patterns::Choice Patterns::best_round(Quotes& quotes, int period, std::optional<int> visits,
                                      Choice best) const {
    constexpr double unpriced = -infinity;
    const DaySet open = rules_.open_days & (day_bit(period) - 1);
    const DaySet gaps = rules_.gaps & (2 * day_bit(period) - 1);
    const int layers = visits.value_or(1);
    thread_local std::vector<double> gap_costs;  // By day and gap.
    thread_local std::vector<Choice> labels;     // By day and the visits before it.
    gap_costs.assign(std::size_t(period) * (period + 1), unpriced);

    const auto extend = [&](int first, int day, int layer) {
        const Choice label = labels[day * layers + layer];
        const int next_layer = visits ? layer + 1 : 0;
        for (DaySet left = gaps; left != 0 && label.cost < best.cost; left = without_lowest(left)) {
            const int gap = lowest_of(left);
            const int next = day + gap;
            const bool closes = next == first + period && (!visits || next_layer == layers);
            const bool goes_on = next < period && has_day(open, next) && next_layer < layers;
            if (!closes && !goes_on) continue;
            double& cost = gap_costs[day * (period + 1) + gap];
            if (cost == unpriced) cost = gap_cost(quotes, day, gap, period, best.cost);
            Choice& reached = closes ? best : labels[next * layers + next_layer];
            if (label.cost + cost < reached.cost) reached = {label.cost + cost, label.days | day_bit(day)};
        }
    };
    const int longest_gap = static_cast<int>(std::bit_width(gaps)) - 1;
    for (DaySet firsts = open; firsts != 0 && lowest_of(firsts) < longest_gap;
         firsts = without_lowest(firsts)) {
        const int first = lowest_of(firsts);
        labels.assign(std::size_t(period) * layers, {});
        labels[std::size_t(first) * layers].cost = 0;
        for (DaySet days = firsts; days != 0; days = without_lowest(days)) {
            for (int layer = 0; layer < layers; ++layer) extend(first, lowest_of(days), layer);
        }
    }
    return best;
}

Patterns::Choice Patterns::best_path(Quotes& quotes) const {
    const std::optional<int> visits = rules_.visits;
    if (!rules_.same_weekdays) return best_round(quotes, cycle_.size(), visits, {});
    const int weeks = cycle_.weeks();
    Choice best;
    for (int count = 1; count < weeks; ++count) {
        const int gap = cycle_.size() / count;
        if (weeks % count != 0 || visits.value_or(count) != count || !has_day(rules_.gaps, gap)) continue;
        for (int day = 0; day < gap; ++day) {
            if (!has_day(rules_.open_days, day)) continue;
            const double cost = gap_cost(quotes, day, gap, gap, best.cost);
            if (cost < best.cost) best = {cost, cycle_.evenly(count, day)};
        }
    }
    if (visits.value_or(0) % weeks != 0) return best;
    const std::optional<int> in_a_week = visits ? std::optional(*visits / weeks) : std::nullopt;
    const Choice weekly = best_round(quotes, cycle_.week_size(), in_a_week, {.cost = best.cost});
    return weekly.days == 0 ? best : Choice{weekly.cost, cycle_.every_week(weekly.days)};
}

bool Patterns::allows(DaySet days) const {
    const int count = std::popcount(days);
    if (count == 0 || (days & ~rules_.open_days) != 0 || rules_.visits.value_or(count) != count) return false;
    for (DaySet left = days; left != 0; left = without_lowest(left)) {
        if (!has_day(rules_.gaps, cycle_.gap_after(days, lowest_of(left)))) return false;
    }
    return !rules_.same_weekdays || has_same_weekdays(cycle_, days);
}

/// Brings what a drop has too much with the drops before it. Returns whether they have room for that.
bool Patterns::stock_ahead(Drops& drops) const {
    double ahead = 0;
    for (int round = 0; round < 2; ++round) {  // What the first drop cannot take goes round to the last.
        for (std::size_t left = drops.size(); left > 0; --left) {
            double& quantity = drops[left - 1].quantity;
            const double wanted = quantity + ahead;
            quantity = wanted > rules_.largest_drop ? rules_.largest_drop / (1 + load_slack) : wanted;
            ahead = wanted - quantity;
        }
    }
    return ahead == 0;
}

void Patterns::size_drops(DaySet days, Sizing sizing, Drops& drops) const {
    const double mean = cycle_.sold(0, cycle_.size()) / std::popcount(days);
    drops.clear();
    for (DaySet left = days; left != 0; left = without_lowest(left)) {
        const int day = lowest_of(left);
        const double sales = sizing == Sizing::equal ? mean : cycle_.sold(day, cycle_.gap_after(days, day));
        drops.push_back({day, rules_.demand * sales});
    }
}

double Patterns::on_days(DaySet days, Sizing sizing, Drops& drops) const {
    if (!allows(days)) return infinity;
    size_drops(days, sizing, drops);
    const auto is_unfit = [&](const Drop& drop) {
        return drop.quantity <= 0 || drop.quantity > rules_.largest_drop;
    };
    const bool carried = has_paths_ || stock_ahead(drops);
    if (!carried || std::any_of(drops.begin(), drops.end(), is_unfit)) return infinity;
    const Cycle::StockLevels stock = cycle_.stock_of(rules_.demand, 0, drops);
    if (stock.peak > rules_.room) return infinity;
    return rules_.holding * (stock.held + cycle_.size() * rules_.safety);
}

void Patterns::list_patterns() {
    for (DaySet first_week = 1; first_week < day_bit(cycle_.week_size()); ++first_week) {
        Listed pattern;
        pattern.holding = on_days(cycle_.every_week(first_week), Sizing::lasting, pattern.drops);
        if (pattern.holding < infinity) listed_.push_back(std::move(pattern));
    }
}

void Patterns::list_even_patterns() {
    Drops drops;
    for (int weekly = 2; weekly <= cycle_.week_size(); ++weekly) {
        const int count = weekly * cycle_.weeks();
        const int period = cycle_.size() / std::gcd(cycle_.size(), count);
        for (int first = 0; first < period; ++first) {
            const DaySet days = cycle_.evenly(count, first);
            const double holding = on_days(days, Sizing::equal, drops);
            const auto lasts = [&](const Drop& drop) {
                const double sales = cycle_.sold(drop.day, cycle_.gap_after(days, drop.day));
                return !differs(drop.quantity, rules_.demand * sales);
            };
            if (holding < infinity && !std::all_of(drops.begin(), drops.end(), lasts))
                evens_.push_back({days, holding});
        }
    }
}

/// Only those are tried that have as many visits as the best lasting drops, or one a week less.
const Patterns::Even* Patterns::cheaper_even(Quotes& quotes, Choice lasting) const {
    const int most = std::popcount(lasting.days);
    const double safety_cost = rules_.holding * cycle_.size() * rules_.safety;
    const Even* best = nullptr;
    double least = lasting.cost;
    for (const Even& even : evens_) {
        const int count = std::popcount(even.days);
        if (count > most) break;
        if (count < most - cycle_.weeks()) continue;
        const double quantity = rules_.demand * cycle_.sold(0, cycle_.size()) / count;
        double cost = even.holding - safety_cost;
        for (DaySet left = even.days; left != 0 && cost < least; left = without_lowest(left))
            cost += quotes.quote(lowest_of(left), quantity);
        if (cost >= least) continue;
        least = cost;
        best = &even;
    }
    return best;
}

double Patterns::choose(Quotes& quotes, Drops& drops) const {
    if (!has_paths_) return choose_listed(quotes, drops);
    const Choice lasting = best_path(quotes);
    if (lasting.days == 0) return infinity;
    if (const Even* even = cheaper_even(quotes, lasting)) {
        size_drops(even->days, Sizing::equal, drops);
        return even->holding;
    }
    size_drops(lasting.days, Sizing::lasting, drops);
    double held = cycle_.size() * rules_.safety;
    for (const Drop& drop : drops)
        held += rules_.demand * cycle_.held(drop.day, cycle_.gap_after(lasting.days, drop.day));
    return rules_.holding * held;
}

double Patterns::choose_listed(Quotes& quotes, Drops& drops) const {
    double least = infinity;
    double holding = infinity;
    for (const Listed& pattern : listed_) {
        double cost = pattern.holding;
        for (const Drop& drop : pattern.drops) cost += quotes.quote(drop.day, drop.quantity);
        if (cost >= least) continue;
        least = cost;
        holding = pattern.holding;
        drops = pattern.drops;
    }
    return holding;
}

}  // namespace milkrun::inventory
