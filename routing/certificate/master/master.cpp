#include "milkrun/routing/certificate/master/master.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <cmath>
#include <map>
#include <utility>

namespace milkrun::routing {
namespace {

class Watch final : public ClpEventHandler {
public:
    explicit Watch(const Control& control) : control_(&control) {}
    int event(Event /*which*/) override { return control_->should_stop() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override {
        return new Watch(*this);
    }  // NOLINT(*-owning-memory): Clp takes it.

private:
    const Control* control_;
};

/// Sparse vectors, one after another, as Clp takes them.
struct Packed {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> indices;
    std::vector<double> values;

    void put(int index, double value) {
        if (value == 0) return;
        indices.push_back(index);
        values.push_back(value);
    }
    void close() { starts.push_back(static_cast<CoinBigIndex>(indices.size())); }
    [[nodiscard]] int count() const { return static_cast<int>(starts.size()) - 1; }
};

double entries(const Cut& cut, const Walk& walk) {
    int count = 0;
    bool inside = false;
    for (const Stop& stop : walk.stops)
        count += !std::exchange(inside, cut.inside[stop.site]) && inside ? 1 : 0;
    return count;
}

void add_columns(ClpSimplex& programme, const Packed& columns, const std::vector<double>& costs) {
    programme.addColumns(columns.count(), nullptr, nullptr, costs.data(), columns.starts.data(),
                         columns.indices.data(), columns.values.data());
}

}  // namespace

Master::Master(const WalkModel& model, const Problem& problem)
    : model_(model),
      types_(static_cast<int>(problem.fleet.size())),
      programme_(std::make_unique<ClpSimplex>()) {
    const auto trips = [&](Points units) { return std::ceil(double(units) / model.capacity); };
    std::vector<double> demands;
    for (int site = 1; site < model.size(); ++site) demands.push_back(trips(model.sites[site].points));
    demands.resize(site_rows(), 1);
    const bool keeps_routes = problem.routes && !model.skips_stops;
    const auto at_most = [&](int limit) { return -std::min(double(limit), double(model.total)); };
    demands.push_back(keeps_routes ? *problem.routes : trips(model.total));
    demands.push_back(at_most(problem.routes.value_or(unlimited)));
    for (const VehicleType& type : problem.fleet) demands.push_back(at_most(type.max_routes));

    programme_->setLogLevel(0);
    programme_->resize(static_cast<int>(demands.size()), 0);
    for (int row = 0; row < std::ssize(demands); ++row)
        programme_->setRowBounds(row, demands[row], COIN_DBL_MAX);
    Packed slacks;
    for (int column = 0; column < first_walk_column(); ++column) {
        slacks.put(column / 2, column % 2 == 0 ? 1 : -1);
        slacks.close();
    }
    std::vector<double> costs(slacks.count());
    costs[2 * std::size_t(site_rows())] =
        10.0 * model.size();  // Ten whole plans, for a route that is lacking.
    add_columns(*programme_, slacks, costs);
    // The floor of a box gives way under enough weight, since walks may show it to be too high.
    for (int row = 0; row < site_rows(); ++row) programme_->setColumnUpper(2 * row + 1, 1);
    programme_->scaling(0);
    programme_->setPerturbation(50);
}

Master::~Master() = default;

void Master::add(std::vector<Walk> walks) {
    Packed columns;
    std::vector<double> costs;
    for (Walk& walk : walks) {
        if (walk.stops.empty() || walk.cost > 1e9 || !known_.emplace(walk.stops, walk.vehicle).second)
            continue;
        std::map<int, double> rows{
            {site_rows(), 1}, {site_rows() + 1, -1}, {site_rows() + 2 + walk.vehicle, -1}};
        for (const auto& [site, units] : walk.stops) {
            ++rows[site - 1];
            if (model_.splits)
                rows[model_.size() + site - 2] += double(units) / double(model_.sites[site].points);
        }
        for (const auto& [row, value] : rows) columns.put(row, value);
        for (int cut = 0; cut < std::ssize(cuts_); ++cut)
            columns.put(first_cut_row() + cut, entries(cuts_[cut].cut, walk));
        columns.close();
        costs.push_back(walk.cost);
        walks_.push_back(std::move(walk));
    }
    if (!costs.empty()) add_columns(*programme_, columns, costs);
}

void Master::add(const std::vector<Cut>& cuts) {
    Packed rows;
    std::vector<double> demands;
    for (const Cut& cut : cuts) {
        // A slack that stands in for a visit also enters the set, which keeps the programme feasible.
        for (int site = 1; site < model_.size(); ++site) rows.put(2 * (site - 1), cut.inside[site] ? 1 : 0);
        for (int index = 0; index < std::ssize(walks_); ++index)
            rows.put(first_walk_column() + index, entries(cut, walks_[index]));
        rows.close();
        demands.push_back(cut.entries);
        cuts_.push_back({cut});
    }
    if (!cuts.empty())
        programme_->addRows(rows.count(), demands.data(), nullptr, rows.starts.data(), rows.indices.data(),
                            rows.values.data());
}

void Master::centre_on(const Prices& prices, double width) {
    for (int row = 0; row < site_rows(); ++row) {
        const int site = row % (model_.size() - 1) + 1;
        const double for_units = prices.per_unit[site] * double(model_.sites[site].points);
        const double centre = row == site - 1 ? prices.per_visit[site] : for_units;
        const double reach = width * (0.5 + 0.5 * (prices.per_visit[site] + for_units));
        programme_->setObjectiveCoefficient(2 * row,
                                            centre + reach + (row == site - 1 ? prices.from_cuts[site] : 0));
        programme_->setObjectiveCoefficient(2 * row + 1, -std::max(0.0, centre - reach));
    }
}

double Master::solve(const Control& control) {
    const Watch watch(control);
    programme_->passInEventHandler(&watch);
    programme_->setMaximumIterations(20 * programme_->numberRows() + 1000);
    programme_->primal();
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        int& idle = cuts_[cut].idle;
        idle = programme_->dualRowSolution()[first_cut_row() + cut] > 1e-9 ? 0 : idle + 1;
    }
    const double rows = programme_->numberRows();
    return (programme_->numberIterations() + 10) * (rows * rows / 8 + programme_->getNumElements() / 2.0);
}

Prices Master::prices() const {
    const std::size_t size = model_.size();
    Prices prices{std::vector<double>(size),
                  std::vector<double>(size),
                  std::vector<double>(types_),
                  {},
                  std::vector<double>(size)};
    std::vector<double> duals(programme_->numberRows());
    for (int row = 0; row < std::ssize(duals); ++row) {
        const double dual = programme_->dualRowSolution()[row];
        duals[row] = dual > 0 && dual < 1e9 ? dual : 0;
        prices.gross += duals[row] * std::abs(programme_->rowLower()[row]);
        prices.total += duals[row] * programme_->rowLower()[row];
    }
    for (std::size_t site = 1; site < size; ++site) {
        prices.per_visit[site] = duals[site - 1];
        if (model_.splits) prices.per_unit[site] = duals[size + site - 2] / double(model_.sites[site].points);
    }
    for (int type = 0; type < types_; ++type)
        prices.per_walk[type] = duals[site_rows()] - duals[site_rows() + 1] - duals[site_rows() + 2 + type];
    for (int index = 0; index < std::ssize(cuts_); ++index) {
        const double dual = duals[first_cut_row() + index];
        if (dual == 0) continue;
        const std::vector<bool>& inside = cuts_[index].cut.inside;
        prices.per_leg.resize(size * size);
        std::vector<std::size_t> members;
        for (std::size_t site = 1; site < size; ++site) {
            if (inside[site]) members.push_back(site);
        }
        for (const std::size_t site : members) prices.from_cuts[site] += dual;
        for (std::size_t from = 0; from < size; ++from) {
            if (inside[from]) continue;
            for (const std::size_t to : members) prices.per_leg[from * size + to] += static_cast<float>(dual);
        }
    }
    return prices;
}

std::vector<UsedWalk> Master::solution() const {
    std::vector<UsedWalk> used;
    for (int index = 0; index < std::ssize(walks_); ++index) {
        const double times = programme_->primalColumnSolution()[first_walk_column() + index];
        if (times > 1e-6) used.push_back({&walks_[index], times});
    }
    return used;
}

double Master::strain() const {
    double sum = 0;
    for (int column = 0; column < first_walk_column(); ++column) {
        sum += programme_->objective()[column] != 0 ? programme_->primalColumnSolution()[column] : 0;
    }
    return sum / site_rows();
}

void Master::prune() {
    constexpr int longest_idle = 12;
    const int kept = 2 * programme_->numberRows() + 500;
    std::vector<int> columns;
    for (int column = first_walk_column(); column < programme_->numberColumns(); ++column) {
        if (programme_->getColumnStatus(column) != ClpSimplex::basic) columns.push_back(column);
    }
    if (std::ssize(columns) > kept + kept / 2) {
        const double* const reduced = programme_->dualColumnSolution();
        std::stable_sort(columns.begin(), columns.end(),
                         [&](int a, int b) { return reduced[a] > reduced[b]; });
        columns.resize(columns.size() - kept);
        for (const int column : columns) {
            Walk& walk = walks_[column - first_walk_column()];
            known_.erase({std::exchange(walk.stops, {}), walk.vehicle});
        }
        std::erase_if(walks_, [](const Walk& walk) { return walk.stops.empty(); });
        programme_->deleteColumns(static_cast<int>(columns.size()), columns.data());
    }
    std::vector<int> rows;
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (programme_->getRowStatus(first_cut_row() + cut) != ClpSimplex::basic) cuts_[cut].idle = 0;
        if (cuts_[cut].idle > longest_idle) rows.push_back(first_cut_row() + cut);
    }
    std::erase_if(cuts_, [](const CutRow& row) { return row.idle > longest_idle; });
    if (!rows.empty()) programme_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

}  // namespace milkrun::routing
