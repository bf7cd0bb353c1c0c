#pragma once

#include "milkrun/routing/annealing/cooling.hpp"
#include "milkrun/routing/search/moves/reconnect.hpp"
#include "milkrun/routing/search/moves/recreate.hpp"

namespace milkrun::routing {

/// Ruin and recreate on one thread (Christiaens and Vanden Berghe, 2020), under the true route cost.
///
/// A move removes strings of stops and inserts them again, or reconnects routes. Simulated annealing keeps it
/// or undoes it, so between moves the plan is complete and feasible.
class Annealer {
public:
    /// The routes must be a complete and feasible plan.
    Annealer(const Problem& problem, const Legs& legs, const Routes& routes, std::uint64_t seed);

    /// Returns the best routes met on the way.
    Routes anneal(const Cooling& cooling, const Control& control);

    [[nodiscard]] Routes routes() const { return plan_.routes(); }

private:
    [[nodiscard]] double typical_leg_cost() const;
    [[nodiscard]] int random_site() { return 1 + random_.below(problem_.site_count()); }
    [[nodiscard]] Inserter::Style draw_style();
    [[nodiscard]] Points draw_rest(Points points);
    Points open_routes(Stop stop, bool forced, const Inserter::Style& style);
    bool reconnect(int site, double allowance);
    bool ruin_and_recreate(double ceiling);
    void move(double allowance, double reconnect_share);

    const Problem& problem_;
    bool competes_for_vehicles_;
    Random random_;
    StepCounter counter_;
    WorkingPlan plan_;
    Inserter inserter_;
    Reconnector reconnector_;
    std::vector<Stop> removed_;
};

}  // namespace milkrun::routing
