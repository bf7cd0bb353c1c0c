#pragma once

#include <memory>

#include "milkrun/planner/compare/comparison.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::planner {

/// What one case's solution comes to under another's figures.
struct Trial {
    std::size_t broken_rules = 0;
    double cost = 0;
};

/// The cases' plans, or their schedules: all in which the two kinds of comparison differ. Cases are named by
/// their index. Calls for different cases may run at once, as long as none reads a solution that another
/// sets.
class Solutions {
public:
    virtual ~Solutions() = default;

    /// About how much work one `price_under` is.
    [[nodiscard]] virtual std::size_t stops_to_price() const = 0;

    /// Each gives a case its solution, and returns the cost. They throw NoPlan or TooLarge.
    virtual double solve_base(const routing::Control& control) = 0;
    virtual double solve_from(std::size_t index, const std::vector<std::size_t>& starts,
                              const routing::Control& control) = 0;

    [[nodiscard]] virtual Trial price_under(std::size_t index, std::size_t other) const = 0;
    /// Keeps the other's solution for a case, which still offers its own until it calls `take`.
    virtual void set_aside(std::size_t index, std::size_t other) = 0;
    virtual void take(std::size_t index) = 0;
    /// Brings a case's result up to date with the last solution that it took.
    virtual void complete(std::size_t index, const routing::Control& control) = 0;
};

/// The cases must outlive these.
[[nodiscard]] std::unique_ptr<Solutions> case_plans(std::vector<Case>& cases,
                                                    std::vector<inventory::GivenRoutes> base_starts);
[[nodiscard]] std::unique_ptr<Solutions> case_schedules(std::vector<Case>& cases,
                                                        inventory::ScheduleOptions base_options);

}  // namespace milkrun::planner
