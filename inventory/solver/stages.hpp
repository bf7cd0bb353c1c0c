#pragma once

#include "milkrun/inventory/solver/paper.hpp"

/// The stages of `solve`, in their order. Each is a function from plain values to a plain value.
namespace milkrun::inventory {

[[nodiscard]] inline std::optional<double> finite(double cost) {
    return cost < infinity ? std::optional(cost) : std::nullopt;
}

/// The plans that need no search. One that breaks a rule costs infinity, and may be unfinished.
struct Constructed {
    routing::PricedRoutes regional;
    routing::PricedRoutes direct;
};

[[nodiscard]] routing::PricedRoutes direct_shipping(const routing::Problem& problem);
[[nodiscard]] Constructed construct(const Model& model, const PaperModel& paper,
                                    const routing::Control& control);

/// The caller's starting plans, under this scenario.
struct Starts {
    std::vector<routing::Routes> routes;  ///< Those that are feasible, or could be mended.
    /// The cheapest that is feasible with its own shares. Those need not be shares that the search can make.
    std::optional<Plan> cheapest;
    std::optional<double> first_cost;
    bool first_mended = false;
    std::vector<std::string> notes;
};

[[nodiscard]] Starts carry_starts(const Model& model, const SolveOptions& options,
                                  const routing::Control& control);

[[nodiscard]] Baselines baselines_of(const Model& model, const Constructed& constructed,
                                     const Starts& starts);

/// The paper's plan. Throws NoPlan if it breaks a rule.
[[nodiscard]] routing::Routes regional_routes(const Model& model, Constructed constructed,
                                              const routing::Control& control);

struct SearchEffort {
    bool warm = false;
    double time_share = 1;  ///< Of the time that is left once there is a feasible plan.
};

/// Solves a tiny problem exactly, and searches any other from all these plans. Throws NoPlan.
[[nodiscard]] routing::Routes search_routes(const Model& model, Constructed constructed,
                                            std::vector<routing::Routes> starts, SearchEffort effort,
                                            const routing::Control& control);

/// By the code behind `check`. Throws std::logic_error if the routes break a rule.
[[nodiscard]] Plan price_afresh(const Model& model, routing::Routes routes);

[[nodiscard]] Plan cheaper_of(Plan plan, std::optional<Plan> other);

}  // namespace milkrun::inventory
