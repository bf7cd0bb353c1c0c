#include "milkrun/routing/certificate/master/master.hpp"

#include <cmath>
#include <map>

#include "milkrun/routing/support/linear_programme.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Master& master_tuning = certificate_tuning.master;
/// In the model's scale, a cost or a dual beyond this is of no use, and would upset the programme.
constexpr double largest_figure = 1e9;
constexpr double least_dual = 1e-9;
constexpr double least_use = 1e-6;
/// Clp's codes.
constexpr int no_scaling = 0;
constexpr int always_perturb = 50;

}  // namespace

Master::Master(const WalkModel& model, const Problem& problem)
    : model_(model),
      types_(static_cast<int>(problem.fleet.size())),
      programme_(std::make_unique<ClpSimplex>()) {
    programme_->setLogLevel(0);
    add_rows(problem);
    add_slacks();
    programme_->scaling(no_scaling);
    programme_->setPerturbation(always_perturb);
}

Master::~Master() = default;

void Master::add_rows(const Problem& problem) {
    const auto trips = [&](Points units) { return std::ceil(double(units) / model_.capacity); };
    const auto at_least = [&](int row, double least) { programme_->setRowBounds(row, least, COIN_DBL_MAX); };
    const auto at_most = [&](int row, int most) {
        at_least(row, -std::min(double(most), double(model_.total)));
    };
    programme_->resize(cut_row(0), 0);
    for (int site = 1; site <= sites(); ++site) {
        at_least(visit_row(site), trips(model_.sites[site].points));
        if (model_.splits) at_least(unit_row(site), 1);  // As a share of the site's units.
    }
    const bool keeps_routes = problem.routes && !model_.skips_stops;
    at_least(fewest_walks_row(), keeps_routes ? *problem.routes : trips(model_.total));
    at_most(most_walks_row(), problem.routes.value_or(unlimited));
    for (int type = 0; type < types_; ++type) at_most(type_row(type), problem.fleet[type].max_routes);
}

void Master::add_slacks() {
    SparseVectors slacks;
    for (int row = 0; row <= fewest_walks_row(); ++row) {
        slacks.put(row, 1);
        slacks.close(row == fewest_walks_row() ? master_tuning.lacking_route_cost * model_.size() : 0);
        slacks.put(row, -1);
        slacks.close(0);
    }
    slacks.add_as_columns(*programme_);
    // The floor of a box gives way under enough weight, since walks may show it to be too high.
    for (int row = 0; row < site_rows(); ++row) programme_->setColumnUpper(surplus_column(row), 1);
}

void Master::add(std::vector<Walk> walks) {
    SparseVectors columns;
    for (Walk& walk : walks) {
        if (walk.stops.empty() || walk.cost > largest_figure) continue;
        const bool is_new = known_.emplace(walk.stops, walk.vehicle).second;
        if (!is_new) continue;
        std::map<int, double> rows{
            {fewest_walks_row(), 1}, {most_walks_row(), -1}, {type_row(walk.vehicle), -1}};
        for (const auto& [site, units] : walk.stops) {
            ++rows[visit_row(site)];
            if (model_.splits) rows[unit_row(site)] += double(units) / double(model_.sites[site].points);
        }
        for (const auto& [row, value] : rows) columns.put(row, value);
        for (int cut = 0; cut < std::ssize(cuts_); ++cut)
            columns.put(cut_row(cut), cuts_[cut].cut.entries_of(walk));
        columns.close(walk.cost);
        walks_.push_back(std::move(walk));
    }
    columns.add_as_columns(*programme_);
}

void Master::add(const std::vector<CapacityCut>& cuts) {
    SparseVectors rows;
    for (const CapacityCut& cut : cuts) {
        // A slack that stands in for a visit also enters the set, which keeps the programme feasible.
        for (int site = 1; site <= sites(); ++site) {
            if (cut.inside[site]) rows.put(shortfall_column(visit_row(site)), 1);
        }
        for (int walk = 0; walk < std::ssize(walks_); ++walk)
            rows.put(walk_column(walk), cut.entries_of(walks_[walk]));
        rows.close(cut.entries);
        cuts_.push_back({cut});
    }
    rows.add_as_rows(*programme_);
}

void Master::set_box(int row, double floor, double ceiling) {
    programme_->setObjectiveCoefficient(shortfall_column(row), ceiling);
    programme_->setObjectiveCoefficient(surplus_column(row), -std::max(0.0, floor));
}

void Master::stabilise(const Duals& centre, double width) {
    for (int site = 1; site <= sites(); ++site) {
        const double for_visit = centre.per_visit[site];
        const double for_units = centre.per_unit[site] * double(model_.sites[site].points);
        // Halfway between the site's own worth and that of a mean site, which is 1.
        const double reach = width * (0.5 + 0.5 * (for_visit + for_units));
        set_box(visit_row(site), for_visit - reach, for_visit + reach + centre.from_cuts[site]);
        if (model_.splits) set_box(unit_row(site), for_units - reach, for_units + reach);
    }
}

double Master::solve(const Control& control) {
    const StopWatcher watcher(control);
    programme_->passInEventHandler(&watcher);
    programme_->setMaximumIterations(master_tuning.pivots_per_row * programme_->numberRows() +
                                     master_tuning.base_pivots);
    programme_->primal();
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        const bool has_dual = programme_->dualRowSolution()[cut_row(cut)] > least_dual;
        cuts_[cut].idle = has_dual ? 0 : cuts_[cut].idle + 1;
    }
    const double rows = programme_->numberRows();
    const double pivot_work = rows * rows / master_tuning.square_divisor +
                              programme_->getNumElements() / master_tuning.nonzero_divisor;
    return (programme_->numberIterations() + master_tuning.pivots_of_overhead) * pivot_work;
}

void Master::add_cut_dual(const CapacityCut& cut, double dual, Duals& duals) const {
    const std::size_t nodes = model_.size();
    duals.per_leg.resize(nodes * nodes);
    std::vector<std::size_t> members;
    for (std::size_t site = 1; site < nodes; ++site) {
        if (cut.inside[site]) members.push_back(site);
    }
    for (const std::size_t site : members) duals.from_cuts[site] += dual;
    for (std::size_t from = 0; from < nodes; ++from) {
        if (cut.inside[from]) continue;
        for (const std::size_t to : members) duals.per_leg[from * nodes + to] += static_cast<float>(dual);
    }
}

Duals Master::duals() const {
    Duals duals(model_.size(), types_);
    std::vector<double> by_row(programme_->numberRows());
    for (int row = 0; row < std::ssize(by_row); ++row) {
        const double dual = programme_->dualRowSolution()[row];
        by_row[row] = dual > 0 && dual < largest_figure ? dual : 0;
        duals.gross += by_row[row] * std::abs(programme_->rowLower()[row]);
        duals.total += by_row[row] * programme_->rowLower()[row];
    }
    for (int site = 1; site <= sites(); ++site) {
        duals.per_visit[site] = by_row[visit_row(site)];
        if (model_.splits) duals.per_unit[site] = by_row[unit_row(site)] / double(model_.sites[site].points);
    }
    for (int type = 0; type < types_; ++type)
        duals.per_walk[type] = by_row[fewest_walks_row()] - by_row[most_walks_row()] - by_row[type_row(type)];
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (by_row[cut_row(cut)] > 0) add_cut_dual(cuts_[cut].cut, by_row[cut_row(cut)], duals);
    }
    return duals;
}

std::vector<UsedWalk> Master::solution() const {
    std::vector<UsedWalk> used;
    for (int walk = 0; walk < std::ssize(walks_); ++walk) {
        const double times = programme_->primalColumnSolution()[walk_column(walk)];
        if (times > least_use) used.push_back({&walks_[walk], times});
    }
    return used;
}

double Master::slack_used() const {
    double sum = 0;
    for (int column = 0; column < walk_column(0); ++column) {
        if (programme_->objective()[column] != 0) sum += programme_->primalColumnSolution()[column];
    }
    return sum / site_rows();
}

/// It waits until there are half as many again as it keeps.
void Master::prune_walks() {
    const int kept = master_tuning.columns_per_row * programme_->numberRows() + master_tuning.base_columns;
    std::vector<int> columns;
    for (int column = walk_column(0); column < programme_->numberColumns(); ++column) {
        if (programme_->getColumnStatus(column) != ClpSimplex::basic) columns.push_back(column);
    }
    if (std::ssize(columns) <= kept + kept / 2) return;
    const double* const reduced = programme_->dualColumnSolution();
    std::stable_sort(columns.begin(), columns.end(), [&](int a, int b) { return reduced[a] > reduced[b]; });
    columns.resize(columns.size() - kept);
    for (const int column : columns) {
        Walk& walk = walks_[column - walk_column(0)];
        known_.erase({walk.stops, walk.vehicle});
        walk.stops.clear();
    }
    std::erase_if(walks_, [](const Walk& walk) { return walk.stops.empty(); });
    programme_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void Master::prune_cuts() {
    const auto is_idle = [](const CutRow& row) { return row.idle > certificate_tuning.cuts.longest_idle; };
    std::vector<int> rows;
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        // Deleting a tight row would spoil the basis.
        if (programme_->getRowStatus(cut_row(cut)) != ClpSimplex::basic) cuts_[cut].idle = 0;
        if (is_idle(cuts_[cut])) rows.push_back(cut_row(cut));
    }
    std::erase_if(cuts_, is_idle);
    if (!rows.empty()) programme_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void Master::prune() {
    prune_walks();
    prune_cuts();
}

}  // namespace milkrun::routing
