#pragma once

#include "inventory/oracle.hpp"
#include "milkrun/inventory/dispatch.hpp"

/// Answers about dispatches from the scenario alone. None of this calls the code that it checks.
namespace milkrun::inventory {

/// Three retailers with small whole figures, over three days from a Monday, without splits or hours.
[[nodiscard]] Scenario tiny_dispatch(Random& random);

/// Over all days.
struct DispatchValue {
    double shortage = infinity;
    double cost = infinity;
};

/// For a tiny dispatch: the least shortage, and then the least cost, over all whole drops and all trips.
[[nodiscard]] DispatchValue enumerate_dispatch(const Scenario& scenario);

struct StockReplay {
    DispatchValue value;
    std::vector<double> closing;
    std::string faults;
};

/// Drives the trips day by day from a Monday, and follows every stock. It knows one rate for distance.
[[nodiscard]] StockReplay replay_stock(const Scenario& scenario, const Schedule& dispatch);

}  // namespace milkrun::inventory
