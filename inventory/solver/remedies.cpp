#include "milkrun/inventory/solver/remedies.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"
#include "milkrun/routing/exact/subsets.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::inventory {
namespace {

using routing::Problem;
using routing::Routes;

/// Beyond this many sites or routes, trying values one by one takes too long.
constexpr int largest_tried = 5'000;
constexpr int most_trials = 60;
constexpr int steps_per_trial = 20'000;
constexpr int steps_with_splits = 1'000;  ///< Splits make any room usable.
/// Without rules on their number, routes only need mending where roads are missing.
constexpr int steps_without_counts = 100;

/// The rules that one remedy raises together.
struct Lever {
    bool routes = false;
    std::optional<int> type;

    [[nodiscard]] Remedy raised_by(const Problem& problem, int more) const {
        Remedy remedy;
        if (routes) remedy.routes = *problem.routes + more;
        if (type) remedy.max_routes.emplace_back(*type, problem.fleet[*type].max_routes + more);
        return remedy;
    }
};

/// Single rules before pairs, and small vehicles before large.
std::vector<Lever> levers_of(const Problem& problem) {
    std::vector<int> limited;
    for (int type = 0; type < std::ssize(problem.fleet); ++type) {
        if (problem.fleet[type].max_routes != routing::unlimited) limited.push_back(type);
    }
    std::stable_sort(limited.begin(), limited.end(),
                     [&](int a, int b) { return problem.fleet[a].capacity < problem.fleet[b].capacity; });
    std::vector<Lever> levers;
    if (problem.routes) levers.push_back({.routes = true});
    for (const int type : limited) levers.push_back({.type = type});
    if (!problem.routes) return levers;
    for (const int type : limited) levers.push_back({.routes = true, .type = type});
    return levers;
}

class Trials {
public:
    Trials(const Problem& problem, const Routes& partial, const routing::Control& control)
        : problem_(problem), partial_(partial), control_(control) {}

    /// The least raise up to `most` with which a plan is found, by bisection.
    std::optional<int> least_raise(const Lever& lever, int most) {
        if (most < 1) return std::nullopt;
        const bool most_does = try_plan(lever.raised_by(problem_, most));
        if (!most_does) return std::nullopt;
        int failed = 0;
        while (failed + 1 < most) {
            const int middle = (failed + most) / 2;
            const bool middle_does = try_plan(lever.raised_by(problem_, middle));
            if (middle_does) {
                most = middle;
            } else {
                failed = middle;
            }
        }
        return most;
    }

private:
    bool try_plan(const Remedy& remedy) {
        ++made_;
        if (made_ > most_trials || control_.should_stop()) return false;
        Problem changed = problem_;
        if (remedy.routes) changed.routes = remedy.routes;
        for (const auto& [type, limit] : remedy.max_routes) changed.fleet[type].max_routes = limit;
        if (!changed.splits &&
            changed.site_count() <= routing::search_tuning.effort.most_sites_solved_exactly) {
            const routing::ExactResult exact = routing::solve_exactly(changed, control_);
            if (exact.finished) return exact.routes.has_value();
        }
        Routes routes = partial_;
        return routing::make_feasible(changed, routes, changed.splits ? steps_with_splits : steps_per_trial,
                                      control_);
    }

    const Problem& problem_;
    const Routes& partial_;
    const routing::Control& control_;
    int made_ = 0;
};

/// The partial plan, finished as if routes were not counted.
std::optional<Routes> finish_freely(Problem problem, Routes routes) {
    problem.routes.reset();
    for (routing::VehicleType& type : problem.fleet) type.max_routes = routing::unlimited;
    const bool complete = routing::make_feasible(problem, routes, steps_without_counts, {});
    if (!complete) return std::nullopt;
    return routes;
}

/// The values that these routes need.
Remedy remedy_for(const Problem& problem, const Routes& routes) {
    Remedy remedy;
    if (problem.routes && *problem.routes != std::ssize(routes))
        remedy.routes = static_cast<int>(routes.size());
    std::vector<int> used(problem.fleet.size());
    for (const routing::Route& route : routes) ++used[route.vehicle];
    for (int type = 0; type < std::ssize(used); ++type) {
        if (used[type] > problem.fleet[type].max_routes) remedy.max_routes.emplace_back(type, used[type]);
    }
    return remedy;
}

}  // namespace

std::optional<Remedy> least_remedy(const Model& model, const Routes& partial,
                                   const routing::Control& control) {
    const Problem& problem = model.problem;
    const std::optional<Routes> free = finish_freely(problem, partial);
    if (!free) return std::nullopt;
    Remedy best = remedy_for(problem, *free);
    if (problem.site_count() > largest_tried || std::ssize(*free) > largest_tried) return best;

    Trials trials(problem, partial, control);
    // Without splits, a raise beyond the number of sites is of no use, and for policy.routes impossible.
    int most = problem.splits ? static_cast<int>(free->size()) + problem.site_count()
                              : problem.site_count() - problem.routes.value_or(0);
    for (const Lever& lever : levers_of(problem)) {
        const std::optional<int> raise = trials.least_raise(lever, most);
        if (!raise) continue;
        best = lever.raised_by(problem, *raise);
        most = *raise - 1;
    }
    return best;
}

std::string remedy_sentence(const Scenario& scenario, const std::optional<Remedy>& remedy) {
    if (!remedy) return {};
    std::vector<std::string> changes;
    if (remedy->routes) changes.push_back(fmt::format("policy.routes {}", *remedy->routes));
    for (const auto& [type, limit] : remedy->max_routes)
        changes.push_back(fmt::format("max_routes {} for \"{}\"", limit, scenario.fleet[type].name));
    return changes.empty() ? "" : fmt::format(" There is a plan with {}.", joined(changes, " and "));
}

}  // namespace milkrun::inventory
