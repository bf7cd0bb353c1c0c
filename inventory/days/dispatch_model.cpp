#include "milkrun/inventory/days/dispatch_model.hpp"

namespace milkrun::inventory {

DispatchModel::DispatchModel(const Scenario& source, const Horizon& days, const ClosingStocks& closing)
    : TripModel(source, days.size()), horizon(days) {
    const DepotStock& depot = scenario.depot_stock;
    for (int day = 0; depot.stock && day < horizon.size(); ++day)
        problem.supply.push_back(*depot.stock + (day + 1) * depot.supply);
    std::vector<Corridor> corridors(problem.places.size());
    std::vector<StockChooser::Access> access(problem.places.size());
    for (const int site : problem.sites) {
        access[site] = access_to(site);
        corridors[site] = corridor_of(site, access[site], closing[retailer_at(site)]);
        const Corridor& corridor = corridors[site];
        const double wanted = corridor.per_unit_day < 0 ? corridor.most.back() : corridor.least.back();
        problem.places[site].is_site = wanted > corridor.tolerance;
    }
    std::erase_if(problem.sites, [&](int site) { return !problem.places[site].is_site; });

    // The search is quicker without a limit that cannot bind.
    bool supply_binds = false;
    for (int day = 0; day < std::ssize(problem.supply); ++day) {
        double most = 0;
        for (const int site : problem.sites) most += corridors[site].most[day];
        if (most > problem.supply[day]) supply_binds = true;
    }
    if (!supply_binds) problem.supply.clear();
    chooser_ = std::make_shared<StockChooser>(std::move(corridors), std::move(access));
    problem.chooser = chooser_;
    problem.corridors = chooser_->corridors();
}

routing::days::Problem DispatchModel::with(std::vector<Corridor> corridors) const {
    const auto chooser = std::make_shared<StockChooser>(std::move(corridors), chooser_->access());
    routing::days::Problem other = problem;
    other.chooser = chooser;
    other.corridors = chooser->corridors();
    return other;
}

StockChooser::Access DispatchModel::access_to(int site) const {
    const std::optional<int> largest = largest_for(site);
    if (!largest) return {};
    return {horizon.days_among(retailer(site).days),
            problem.fleet[*largest].full_load * (problem.splits ? max_loads_in_a_drop : 1)};
}

Corridor DispatchModel::corridor_of(int site, const StockChooser::Access& access,
                                    std::optional<double> closing) const {
    const Retailer& shop = retailer(site);
    const DepotStock& depot = scenario.depot_stock;
    // The search may miss a limit by twice its tolerance, and a check must still accept that.
    Corridor corridor{.per_unit_day = scenario.holding(shop) - (depot.stock ? depot.holding : 0),
                      .tolerance = horizon.stock_slack(shop) / 4};
    double most = 0;
    for (int day = 0; day < horizon.size(); ++day) {
        if (has_day(access.open_days, day)) {
            const double room = shop.storage.value_or(infinity) - horizon.stock_alone(shop, day);
            const double supply = depot.stock ? problem.supply[day] : infinity;
            most = std::max(most, std::min({room, supply, most + access.largest_drop}));
        }
        double need = horizon.need_by(shop, day);
        if (closing && day + 1 == horizon.size())
            need = std::max(need, *closing - horizon.stock_alone(shop, day + 1));
        corridor.least.push_back(std::min(need, most));
        corridor.most.push_back(most);
    }
    return corridor;
}

}  // namespace milkrun::inventory
