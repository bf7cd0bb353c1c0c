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
    : model_(model), problem_(problem), types_(static_cast<int>(problem.fleet.size())), rows_(cut_row(0)) {
    const auto at_most = [&](int row, int most) {
        rows_[row].demand = -std::min(double(most), double(model.total + sites()));
    };
    for (int site = 1; site <= sites(); ++site) {
        const GridSite& demand = model.sites[site];
        const double trips = model.trips_for(demand.units);
        // With splits, the units imply one visit. A dual for it would only reward calls that drop next to
        // nothing.
        if (!model.splits || trips > 1) rows_[visit_row(site)].demand = trips;
        if (model.splits && demand.units > 0) rows_[unit_row(site)].demand = 1;  // As a share of them.
        rows_[remainder_row(site)].demand = demand.remainder;
    }
    const bool keeps_routes = problem.routes && !model.skips_stops;
    rows_[fewest_walks_row()].demand = keeps_routes ? *problem.routes : model.trips_for(model.total);
    at_most(most_walks_row(), problem.routes.value_or(unlimited));
    for (int type = 0; type < types_; ++type) at_most(type_row(type), problem.fleet[type].max_routes);

    // In the mean of its roundings the plan meets the rows, which keeps the duals' sum below its cost.
    const int roundings = model.coarse ? master_tuning.roundings : 1;
    for (const Route& route : plan) {
        share_out(route);
        for (int rounding = 0; rounding < roundings; ++rounding)
            add_rounded(route, (rounding + 0.5) / roundings, 1.0 / roundings);
    }
    index_cuts();
}

void Master::add_rounded(const Route& route, double offset, double times) {
    Walk walk = model_.priced(model_.rounded(route.stops, offset), route.vehicle);
    if (!walk.stops.empty() && walk.cost < infinity) columns_.push_back({std::move(walk), times});
}

int Master::call_row(int site) const {
    if (model_.sites[site].units == 0) return remainder_row(site);
    return rows_[visit_row(site)].demand > 0 ? visit_row(site) : unit_row(site);
}

double Master::worth_of(int site) const {
    double worth = 0;
    for (const int row : {visit_row(site), unit_row(site), remainder_row(site)})
        worth += dual_of(row) * rows_[row].demand;
    return worth;
}

/// Shares most of a route's cost among its sites, partly by the legs beside them and partly by load.
void Master::share_out(const Route& route) {
    const std::vector<Stop>& stops = route.stops;
    if (stops.empty()) return;
    Totals totals = problem_.totals(stops);
    const double scale = stabilisation.first_dual_share / model_.cost_scale;
    const double cost = scale * problem_.cost->price(totals, route.vehicle);
    const double stem = model_.leg(depot, stops.front().site) + model_.leg(stops.back().site, depot);
    const double inner = model_.length(stops) - stem;
    totals.length = std::min(totals.length, stem);
    const double by_legs =
        stabilisation.by_legs_share * (cost - scale * problem_.cost->price(totals, route.vehicle));
    const double per_unit = (cost - by_legs) * model_.unit / double(totals.points);
    for (std::size_t at = 0; at < stops.size(); ++at) {
        const auto [site, points] = stops[at];
        const double leg_before = at > 0 ? model_.leg(stops[at - 1].site, site) : 0;
        const double leg_after = at + 1 < stops.size() ? model_.leg(site, stops[at + 1].site) : 0;
        const double share = double(points) / double(problem_.sites[site].points);
        if (inner > 0) rows_[call_row(site)].dual += share * by_legs * (leg_before + leg_after) / (2 * inner);
        const GridSite& demand = model_.sites[site];
        rows_[model_.splits ? unit_row(site) : visit_row(site)].dual +=
            share * per_unit * double(demand.units);
        if (demand.remainder > 0) rows_[remainder_row(site)].dual += share * per_unit;
    }
}

void Master::continue_from(const Master& other) {
    for (int site = 1; site <= sites(); ++site) {
        // A site of less than a unit had one dual for its call and its load, so it starts afresh.
        if (other.model_.sites[site].units == 0 || model_.sites[site].units == 0) continue;
        Row& remainder = rows_[remainder_row(site)];
        if (remainder.demand > 0 && other.model_.sites[site].remainder > 0)
            remainder.dual = other.dual_of(remainder_row(site)) * model_.unit / other.model_.unit;
        Row& visits = rows_[visit_row(site)];
        visits.dual = model_.splits && visits.demand > 0 ? other.dual_of(visit_row(site)) : 0;
        rows_[model_.splits ? unit_row(site) : visit_row(site)].dual =
            other.worth_of(site) - visits.dual * visits.demand - remainder.dual * remainder.demand;
    }
    for (int row = fewest_walks_row(); row < cut_row(0); ++row) rows_[row].dual = other.dual_of(row);
    for (int cut = 0; cut < std::ssize(other.cuts_); ++cut) {
        cuts_.push_back({{model_, other.cuts_[cut].cut.members}});
        rows_.push_back({cuts_.back().cut.entries, other.dual_of(cut_row(cut))});
    }
    for (Column& column : columns_) column.times = 0;
    Random random(1);
    for (const Column& column : other.columns_)
        add_rounded({other.model_.in_points(column.walk.stops, problem_), column.walk.vehicle}, random.unit(),
                    column.times);
    index_cuts();
}

void Master::keep_to(const Neighbourhoods& neighbourhoods) {
    std::erase_if(columns_, [&](const Column& column) { return !neighbourhoods.allow(column.walk); });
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
        const Points whole = model_.sites[site].units;
        if (rows_[visit_row(site)].demand > 0) count(visit_row(site), 1);
        if (rows_[unit_row(site)].demand > 0)
            count(unit_row(site), double(std::min(units, whole)) / double(whole));
        if (units > whole) count(remainder_row(site), 1);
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
        if (visits.demand > 0) visits.step = step * (base + for_visits) / (visits.demand * visits.demand);
        rows_[unit_row(site)].step = step * (stabilisation.base_worth + worth_of(site));
        const double base_per_unit = stabilisation.base_worth / std::max(1.0, model_.sites[site].demand());
        rows_[remainder_row(site)].step =
            step * stabilisation.remainder_share * (base_per_unit + dual_of(remainder_row(site)));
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

Duals Master::duals(double call_margin) const {
    std::vector<double> values;
    for (int row = 0; row < std::ssize(rows_); ++row) {
        const bool counts_calls = row < sites() || row == fewest_walks_row() || row >= cut_row(0);
        values.push_back(dual_of(row) * (counts_calls ? 1 - call_margin : 1));
    }
    Duals duals(model_.size(), types_);
    for (int site = 1; site <= sites(); ++site) {
        const Points units = model_.sites[site].units;
        if (model_.splits && units > 0) {
            duals.per_unit[site] = values[unit_row(site)] / double(units);
            // Several stops may bring the remainder as one of their whole units, so it must earn no more.
            values[remainder_row(site)] = std::min(values[remainder_row(site)], duals.per_unit[site]);
        }
        duals.for_remainder[site] = values[remainder_row(site)];
        duals.per_visit[site] = values[visit_row(site)];
        for (const int cut : cuts_at_[site]) {
            const double dual = values[cut_row(cut)];
            duals.per_visit[site] += dual;
            if (dual > 0)
                duals.cuts_at[site].push_back({&cuts_[cut].cut.members, &cuts_[cut].cut.inside, dual});
        }
    }
    for (int type = 0; type < types_; ++type)
        duals.per_walk[type] = values[fewest_walks_row()] - values[most_walks_row()] - values[type_row(type)];
    for (int row = 0; row < std::ssize(rows_); ++row) {
        duals.gross += values[row] * std::abs(rows_[row].demand);
        duals.total += values[row] * rows_[row].demand;
    }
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
    std::vector<Running> runnings;
    for (const Column& column : columns_) {
        if (column.times > 0) runnings.push_back({column.times * column.walk.cost, column.walk.frequency});
    }
    return FrequencyRange::around(std::move(runnings));
}

std::vector<UsedWalk> Master::walks_used(double at_least) const {
    std::vector<UsedWalk> walks;
    for (const Column& column : columns_) {
        if (column.times >= at_least) walks.push_back({&column.walk, column.times});
    }
    return walks;
}

}  // namespace milkrun::routing
