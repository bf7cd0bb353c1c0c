#include "milkrun/routing/certificate/master/master.hpp"

#include <tuple>
#include <utility>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Master& master_tuning = certificate_tuning.master;
constexpr const CertificateTuning::Stabilisation& stabilisation = certificate_tuning.stabilisation;
/// A walk is worth a column if it gains this share of its cost.
constexpr double least_gain_share = 1e-6;

}  // namespace

Master::Master(const WalkModel& model, const Problem& problem, const Routes& plan)
    : model_(model), types_(static_cast<int>(problem.fleet.size())), rows_(cut_row(0)) {
    const auto at_most = [&](int row, int most) {
        rows_[row].demand = -std::min(double(most), double(model.total));
    };
    for (int site = 1; site <= sites(); ++site) {
        rows_[visit_row(site)].demand = model.trips_for(model.sites[site].points);
        if (model.splits) rows_[unit_row(site)].demand = 1;  // As a share of the site's units.
    }
    const bool keeps_routes = problem.routes && !model.skips_stops;
    rows_[fewest_walks_row()].demand = keeps_routes ? *problem.routes : model.trips_for(model.total);
    at_most(most_walks_row(), problem.routes.value_or(unlimited));
    for (int type = 0; type < types_; ++type) at_most(type_row(type), problem.fleet[type].max_routes);

    for (const Route& route : plan) {
        Walk walk = model.walk_of(route);
        if (walk.stops.empty() || walk.cost == infinity) continue;
        share_out(walk);
        columns_.push_back({std::move(walk), 1});
    }
    index_cuts();
}

/// Shares most of a walk's cost among its sites, partly by the legs beside them and partly by load.
void Master::share_out(const Walk& walk) {
    const std::vector<Stop>& stops = walk.stops;
    const double stem = model_.leg(depot, stops.front().site) + model_.leg(stops.back().site, depot);
    const double inner = model_.length(stops) - stem;
    const double by_legs =
        stabilisation.by_legs_share * (walk.cost - model_.priced(stem, stops, walk.vehicle).cost);
    const auto load = static_cast<double>(Route{stops}.points());
    for (std::size_t at = 0; at < stops.size(); ++at) {
        const auto [site, units] = stops[at];
        const double leg_before = at > 0 ? model_.leg(stops[at - 1].site, site) : 0;
        const double leg_after = at + 1 < stops.size() ? model_.leg(site, stops[at + 1].site) : 0;
        const double share =
            stabilisation.first_dual_share * double(units) / double(model_.sites[site].points);
        if (inner > 0)
            rows_[visit_row(site)].dual += share * by_legs * (leg_before + leg_after) / (2 * inner);
        rows_[model_.splits ? unit_row(site) : visit_row(site)].dual +=
            stabilisation.first_dual_share * (walk.cost - by_legs) * double(units) / load;
    }
}

void Master::continue_from(const Master& other) {
    std::vector<int> site_of(other.model_.size());  // The depot, for one that this grid drops.
    for (int old = 1; old <= other.sites(); ++old) {
        const int site = place_in(model_.nodes, other.model_.nodes[old]);
        if (site > sites() || model_.nodes[site] != other.model_.nodes[old]) continue;
        site_of[old] = site;
        rows_[visit_row(site)].dual = other.dual_of(visit_row(old));
        if (model_.splits) rows_[unit_row(site)].dual = other.dual_of(other.unit_row(old));
    }
    for (int row = 0; fewest_walks_row() + row < cut_row(0); ++row)
        rows_[fewest_walks_row() + row].dual = other.dual_of(other.fewest_walks_row() + row);
    for (int cut = 0; cut < std::ssize(other.cuts_); ++cut) {
        std::vector<int> members;
        for (const int old : other.cuts_[cut].cut.members) members.push_back(site_of[old]);
        std::erase(members, depot);
        cuts_.push_back({{model_, std::move(members)}});
        rows_.push_back({cuts_.back().cut.entries, other.dual_of(other.cut_row(cut))});
    }
    for (Column& column : columns_) column.times = 0;
    for (const Column& column : other.columns_) {
        std::vector<Stop> stops;
        for (const auto& [old, units] : column.walk.stops) {
            const double share = double(units) / double(other.model_.sites[old].points);
            const int site = site_of[old];
            if (site != depot)
                stops.push_back(
                    {site, std::max<Points>(1, Points(share * double(model_.sites[site].points)))});
        }
        Walk walk = model_.priced(std::move(stops), column.walk.vehicle);
        if (!walk.stops.empty() && walk.cost < infinity) columns_.push_back({std::move(walk), column.times});
    }
    index_cuts();
}

void Master::set_entries(Column& column) {
    std::vector<Entry>& entries = column.entries;
    entries = {{fewest_walks_row()}, {most_walks_row()}, {type_row(column.walk.vehicle)}};
    tally_[fewest_walks_row()] = 1;
    tally_[most_walks_row()] = -1;
    tally_[type_row(column.walk.vehicle)] = -1;
    const auto count = [&](int row, double value) {
        if (tally_[row] == 0) entries.push_back({row});
        tally_[row] += static_cast<float>(value);
    };
    int before = depot;
    for (const auto& [site, units] : column.walk.stops) {
        count(visit_row(site), 1);
        if (model_.splits) count(unit_row(site), double(units) / double(model_.sites[site].points));
        for (const int cut : cuts_at_[site]) {
            if (!cuts_[cut].cut.inside[before]) count(cut_row(cut), 1);
        }
        work_ += double(cuts_at_[site].size() + 2);
        before = site;
    }
    for (Entry& entry : entries) entry.value = std::exchange(tally_[entry.row], 0.0F);
}

/// Must follow every change to the cuts.
void Master::index_cuts() {
    cuts_at_.assign(model_.size(), {});
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        for (const int site : cuts_[cut].cut.members) cuts_at_[site].push_back(cut);
    }
    tally_.assign(rows_.size(), 0);
    for (Column& column : columns_) set_entries(column);
}

void Master::add(std::vector<Walk> walks) {
    std::erase_if(columns_, [](const Column& column) { return column.idle > master_tuning.longest_idle; });
    const auto order = [](const Walk& walk) { return std::tie(walk.stops, walk.vehicle); };
    std::sort(walks.begin(), walks.end(), [&](const Walk& a, const Walk& b) { return order(a) < order(b); });
    walks.erase(std::unique(walks.begin(), walks.end(),
                            [&](const Walk& a, const Walk& b) { return order(a) == order(b); }),
                walks.end());
    for (Walk& walk : walks) {
        if (walk.stops.empty() || walk.cost == infinity) continue;
        Column column{std::move(walk)};
        set_entries(column);
        if (reduced_cost(column) < -least_gain_share * column.walk.cost)
            columns_.push_back(std::move(column));
    }
}

void Master::drop_idle_cuts() {
    const auto is_idle = [](const CutRow& row) { return row.idle > certificate_tuning.cuts.longest_idle; };
    int kept = 0;
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (is_idle(cuts_[cut])) continue;
        rows_[cut_row(kept)] = rows_[cut_row(cut)];
        ++kept;
    }
    rows_.resize(cut_row(kept));
    std::erase_if(cuts_, is_idle);
}

void Master::add(std::vector<CapacityCut> cuts) {
    if (cuts.empty()) return;
    drop_idle_cuts();
    for (CapacityCut& cut : cuts) {
        rows_.push_back({cut.entries});
        cuts_.push_back({std::move(cut)});
    }
    index_cuts();
}

double Master::reduced_cost(const Column& column) const {
    double value = column.walk.cost;
    for (const Entry entry : column.entries) value -= entry.value * dual_of(entry.row);
    return value;
}

/// Moves the duals as if the walk were used so much more.
void Master::change_use(const Column& column, double change) {
    for (const Entry entry : column.entries)
        rows_[entry.row].dual -= rows_[entry.row].step * entry.value * change;
}

/// Each dual becomes the last one, plus its step for what its row lacks under the walks in use.
void Master::recentre(double step) {
    for (Row& row : rows_)
        row.step = step * stabilisation.cut_worth * (model_.splits ? stabilisation.split_cut_share : 1);
    for (int site = 1; site <= sites(); ++site) {
        Row& visits = rows_[visit_row(site)];
        const double for_visits = dual_of(visit_row(site)) * visits.demand;
        const double base = stabilisation.base_worth * (model_.splits ? stabilisation.split_visit_share : 1);
        visits.step = step * (base + for_visits) / (visits.demand * visits.demand);
        if (model_.splits)
            rows_[unit_row(site)].step =
                step * (stabilisation.base_worth + for_visits + dual_of(unit_row(site)));
    }
    for (Row& row : rows_) row.dual = std::max(0.0, row.dual) + row.step * row.demand;
    for (Column& column : columns_) {
        column.curvature = 0;
        for (const Entry entry : column.entries)
            column.curvature += rows_[entry.row].step * entry.value * entry.value;
        if (column.times > 0) change_use(column, column.times);
    }
}

double Master::solve(double step) {
    recentre(step);
    const auto settle = [&](Column& column) {
        work_ += double(column.entries.size());
        const double change =
            std::max(-column.times, -master_tuning.over_relaxation * reduced_cost(column) / column.curvature);
        if (change == 0) return;
        work_ += double(column.entries.size());
        column.times += change;
        change_use(column, change);
    };
    std::vector<Column*> used;
    for (int sweep = 0; sweep < master_tuning.sweeps; ++sweep) {
        used.clear();
        for (Column& column : columns_) {
            settle(column);
            if (column.times > 0) used.push_back(&column);
        }
        for (int again = 0; again < master_tuning.sweeps_of_used; ++again) {
            for (Column* column : used) settle(*column);
        }
    }
    for (Column& column : columns_) column.idle = column.times > 0 ? 0 : column.idle + 1;
    for (int cut = 0; cut < std::ssize(cuts_); ++cut)
        cuts_[cut].idle = dual_of(cut_row(cut)) > 0 ? 0 : cuts_[cut].idle + 1;
    return std::exchange(work_, 0) * master_tuning.work_per_entry;
}

Duals Master::duals(double visit_margin) const {
    const auto lowered = [&](int row) {
        return dual_of(row) * (row < sites() || row >= cut_row(0) ? 1 - visit_margin : 1);
    };
    Duals duals(model_.size(), types_);
    for (int row = 0; row < std::ssize(rows_); ++row) {
        duals.gross += lowered(row) * std::abs(rows_[row].demand);
        duals.total += lowered(row) * rows_[row].demand;
    }
    for (int site = 1; site <= sites(); ++site) {
        duals.per_visit[site] = lowered(visit_row(site));
        if (model_.splits) duals.per_unit[site] = dual_of(unit_row(site)) / double(model_.sites[site].points);
        for (const int cut : cuts_at_[site]) {
            const double dual = lowered(cut_row(cut));
            duals.per_visit[site] += dual;
            if (dual > 0) duals.cuts_at[site].push_back({&cuts_[cut].cut.inside, dual});
        }
    }
    for (int type = 0; type < types_; ++type)
        duals.per_walk[type] =
            dual_of(fewest_walks_row()) - dual_of(most_walks_row()) - dual_of(type_row(type));
    return duals;
}

Flow Master::flow() const {
    Flow flow(model_.size());
    const auto drive = [&](int from, int to, double times) {
        if (from == depot) return;
        auto& edges = flow[from];
        const auto edge =
            std::find_if(edges.begin(), edges.end(), [&](const auto& known) { return known.first == to; });
        if (edge == edges.end()) {
            edges.emplace_back(to, times);
        } else {
            edge->second += times;
        }
    };
    for (const Column& column : columns_) {
        if (column.times == 0) continue;
        int at = depot;
        for (const Stop& stop : column.walk.stops) {
            drive(at, stop.site, column.times);
            drive(stop.site, at, column.times);
            at = stop.site;
        }
        drive(at, depot, column.times);
    }
    for (auto& edges : flow)
        std::stable_sort(edges.begin(), edges.end(),
                         [](const auto& a, const auto& b) { return a.second > b.second; });
    return flow;
}

FrequencyRange Master::frequencies() const {
    std::vector<std::pair<double, double>> costs;  // By frequency.
    double total = 0;
    for (const Column& column : columns_) {
        if (column.times == 0) continue;
        costs.emplace_back(column.walk.frequency, column.times * column.walk.cost);
        total += costs.back().second;
    }
    std::sort(costs.begin(), costs.end());
    const CertificateTuning::Pricing& tuning = certificate_tuning.pricing;
    FrequencyRange range;
    double below = 0;
    for (const auto& [frequency, cost] : costs) {
        if (below <= tuning.frequency_tail * total) range.lowest = frequency / tuning.frequency_reach;
        if (below <= (1 - tuning.frequency_tail) * total) range.highest = frequency * tuning.frequency_reach;
        below += cost;
    }
    return range;
}

std::vector<const Walk*> Master::walks_used(double at_least) const {
    std::vector<const Walk*> walks;
    for (const Column& column : columns_) {
        if (column.times >= at_least) walks.push_back(&column.walk);
    }
    return walks;
}

}  // namespace milkrun::routing
