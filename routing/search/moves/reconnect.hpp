#pragma once

#include <array>

#include "milkrun/routing/search/moves/working_plan.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// The moves that ruin and recreate cannot make, because they shift many stops at once: reversing
/// part of a route (2-opt), exchanging the tails of two routes (2-opt*, which may merge them), and dividing
/// one.
class Reconnector {
public:
    Reconnector(WorkingPlan& plan, Random& random) : plan_(plan), random_(random) {}

    /// Tries to make two visits adjacent. Changes the plan only if its cost rises by less than
    /// `allowance`; the caller must still check the cost, and commit or undo.
    bool join(int first, int second, double allowance);

    /// The same for cutting a route in two, behind a visit.
    bool divide(int visit, double allowance);
    /// The same for letting a route end at a visit and begin behind it, where another depot may be nearer.
    bool rotate(int visit, double allowance);

private:
    /// Puts a route's head and tail in `stops_`. Returns whether it has a tail.
    bool cut_behind(int visit);
    /// Appends the stops from a visit to the depot, going forwards or backwards.
    void collect(int visit, bool forwards, std::vector<Stop>& stops) const;
    [[nodiscard]] double price(const std::vector<Stop>& stops, int tour) const;
    [[nodiscard]] bool repeats_site(const std::vector<Stop>& stops) const;
    bool reverse(int first, int second, double allowance);
    bool replace(std::array<int, 2> tours, double allowance);

    WorkingPlan& plan_;
    Random& random_;
    std::array<std::vector<Stop>, 2> stops_;
};

}  // namespace milkrun::routing
