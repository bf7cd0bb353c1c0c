#include "milkrun/inventory/days/day_model.hpp"

#include "milkrun/inventory/support/tolerances.hpp"

namespace milkrun::inventory {

class DayModel::Chooser final : public routing::days::DropChooser {
public:
    std::vector<std::optional<Patterns>> by_node;

    [[nodiscard]] DaySet open_days(int site) const override { return by_node[site]->rules().open_days; }
    double choose(int site, routing::days::Rates& rates, Drops& drops) const override {
        return by_node[site]->choose(rates, drops);
    }
    double on_days(int site, DaySet days, Sizing sizing, Drops& drops) const override {
        return by_node[site]->on_days(days, sizing, drops);
    }
};

DayModel::DayModel(const Scenario& source)
    : TripModel(source, source.schedule.weeks * working_days_in_a_week(source)),
      cycle(source),
      chooser_(std::make_shared<Chooser>()) {
    problem.chooser = chooser_;
    chooser_->by_node.resize(problem.places.size());
    for (const int site : problem.sites) chooser_->by_node[site].emplace(cycle, rules_of(site));
}

const Patterns& DayModel::patterns(int site) const {
    return *chooser_->by_node[site];
}

PatternRules DayModel::rules_of(int site) const {
    const Retailer& shop = retailer(site);
    PatternRules rules{.demand = shop.demand,
                       .holding = scenario.holding(shop),
                       .safety = scenario.safety_stock(shop),
                       .open_days = cycle.days_among(shop.days),
                       .gaps = allowed_gaps(scenario, scenario.max_interval(shop), cycle.size()),
                       .room = scenario.usable_storage(shop) + cycle.stock_slack(shop) / 2,
                       .same_weekdays = scenario.schedule.same_weekdays};
    if (const std::optional<int> largest = largest_for(site))
        rules.largest_drop = problem.fleet[*largest].capacity * (problem.splits ? max_loads_in_a_drop : 1);
    if (shop.visits) {
        const double visits = std::min<double>(*shop.visits * cycle.weeks(), cycle.size() + 1);
        const bool possible = !differs(visits, std::round(visits)) && visits <= cycle.size() + 0.5;
        rules.visits = std::max(1, static_cast<int>(std::lround(visits)));
        if (!possible) rules.open_days = 0;
    }
    return rules;
}

}  // namespace milkrun::inventory
