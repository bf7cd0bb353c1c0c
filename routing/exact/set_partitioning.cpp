#include "milkrun/routing/exact/set_partitioning.hpp"

#include <cmath>
#include <map>

#include "milkrun/routing/support/linear_programme.hpp"

namespace milkrun::routing {
namespace {

constexpr int deepest_branch = 2'000;
constexpr int pivots_of_overhead = 20;  ///< For each node.
constexpr double integer_tolerance = 1e-6;
/// A node is cut off unless it undercuts the best plan by this share.
constexpr double least_gain = 1e-7;

struct Column {
    double cost = infinity;
    const Route* route = nullptr;
};

/// By sorted stops and vehicle type, the cheapest of the routes.
using Columns = std::map<std::pair<std::vector<Stop>, int>, Column>;

Columns distinct_columns(const Problem& problem, const Routes& pool) {
    Columns columns;
    for (const Route& route : pool) {
        const double cost = problem.route_cost(problem.totals(route.stops), route.vehicle);
        std::vector<Stop> stops = route.stops;
        std::sort(stops.begin(), stops.end());
        Column& held = columns[{std::move(stops), route.vehicle}];
        if (cost < held.cost) held = {cost, &route};
    }
    return columns;
}

class BranchAndBound {
public:
    BranchAndBound(const Problem& problem, const Routes& pool, double ceiling, const Control& control)
        : problem_(problem), control_(control), scale_(ceiling / problem.site_count()), ceiling_(ceiling) {
        programme_.setLogLevel(0);
        add_rows();
        add_columns(distinct_columns(problem, pool));
    }

    std::optional<Routes> run(int pivots) {
        pivots_left_ = pivots;
        if (!routes_.empty()) branch(0);
        return std::move(best_);
    }

private:
    [[nodiscard]] static int site_row(int site) { return site - 1; }
    [[nodiscard]] int count_row() const { return problem_.site_count(); }
    [[nodiscard]] int type_row(int type) const { return count_row() + 1 + type; }

    void add_rows() {
        const int types = static_cast<int>(problem_.fleet.size());
        programme_.resize(type_row(types), 0);
        for (int site = 1; site <= problem_.site_count(); ++site)
            programme_.setRowBounds(site_row(site), 1, 1);
        programme_.setRowBounds(count_row(), problem_.routes.value_or(0),
                                problem_.routes.value_or(unlimited));
        for (int type = 0; type < types; ++type)
            programme_.setRowBounds(type_row(type), 0, problem_.fleet[type].max_routes);
    }

    void add_columns(const Columns& columns) {
        SparseVectors vectors;
        for (const auto& [key, column] : columns) {
            if (column.cost >= ceiling_) continue;
            const auto& [stops, vehicle] = key;
            for (const Stop& stop : stops)
                vectors.put(site_row(stop.site),
                            double(stop.points) / double(problem_.sites[stop.site].points));
            vectors.put(count_row(), 1);
            vectors.put(type_row(vehicle), 1);
            vectors.close(column.cost / scale_);
            routes_.push_back(column.route);
        }
        vectors.add_as_columns(programme_);
    }

    /// Returns whether the node may hold a cheaper plan.
    bool solve_node() {
        programme_.setMaximumIterations(pivots_left_);
        if (control_.deadline) programme_.setMaximumWallSeconds(control_.seconds_left());
        programme_.dual();
        pivots_left_ -= programme_.numberIterations() + pivots_of_overhead;
        return programme_.isProvenOptimal() &&
               programme_.objectiveValue() * scale_ < ceiling_ * (1 - least_gain);
    }

    /// The column nearest to its next whole number from below; none if all are whole.
    [[nodiscard]] std::optional<int> most_nearly_used() const {
        const double* const times = programme_.getColSolution();
        std::optional<int> chosen;
        double largest = integer_tolerance;
        for (int column = 0; column < std::ssize(routes_); ++column) {
            const double fraction = times[column] - std::floor(times[column] + integer_tolerance);
            if (fraction <= largest) continue;
            largest = fraction;
            chosen = column;
        }
        return chosen;
    }

    /// Rounds a route up, and then tries without it.
    void branch(int depth) {
        if (pivots_left_ <= 0 || depth > deepest_branch || control_.should_stop()) return;
        const bool promising = solve_node();
        if (!promising) return;
        const std::optional<int> column = most_nearly_used();
        if (!column) {
            take_solution();
            return;
        }
        const double below = std::floor(programme_.getColSolution()[*column]);
        const double lower = programme_.columnLower()[*column];
        const double upper = programme_.columnUpper()[*column];
        programme_.setColumnBounds(*column, below + 1, upper);
        branch(depth + 1);
        programme_.setColumnBounds(*column, lower, below);
        branch(depth + 1);
        programme_.setColumnBounds(*column, lower, upper);
    }

    /// The programme's tolerances do not count: the points must add up exactly.
    void take_solution() {
        Routes plan;
        for (int column = 0; column < std::ssize(routes_); ++column)
            plan.insert(plan.end(), std::lround(programme_.getColSolution()[column]), *routes_[column]);
        const bool adds_up = problem_.unserved(plan) == std::vector<Points>(problem_.sites.size());
        const double cost = problem_.price(plan);
        if (!adds_up || cost >= ceiling_) return;
        ceiling_ = cost;
        best_ = std::move(plan);
    }

    const Problem& problem_;
    const Control& control_;
    double scale_;  ///< Of the programme's costs, so that its tolerances are relative.
    double ceiling_;
    ClpSimplex programme_;
    std::vector<const Route*> routes_;  ///< By column.
    int pivots_left_ = 0;
    std::optional<Routes> best_;
};

}  // namespace

std::optional<Routes> recombine(const Problem& problem, const Routes& pool, double ceiling, int pivots,
                                const Control& control) {
    if (ceiling <= 0 || control.should_stop()) return std::nullopt;
    return BranchAndBound(problem, pool, ceiling, control).run(pivots);
}

}  // namespace milkrun::routing
