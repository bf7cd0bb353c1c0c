#pragma once

#include <cstdint>

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/search/moves/reconnect.hpp"
#include "milkrun/routing/search/moves/recreate.hpp"

namespace milkrun::routing {

/// The distances and neighbours that an Annealer needs.
[[nodiscard]] Legs search_legs(const Distances& distances);

/// One stretch of annealing. It ends after its steps or at its time, whichever comes first.
struct Cooling {
    double from = 0;  ///< Temperatures, as shares of what a typical leg costs.
    double to = 0;
    std::int64_t steps = 0;
    std::optional<Clock::time_point> until;
};

/// Ruin and recreate on one thread, with steps accepted by simulated annealing.
class Annealer {
public:
    /// Each route must be lawful on its vehicle, but together they may leave points unserved.
    Annealer(const Problem& problem, const Legs& legs, const Routes& routes, std::uint64_t seed);

    /// Searches until every point is served and the number of routes is right. Returns whether it is.
    bool complete(int steps, const Control& control);

    /// Needs a complete plan. Returns the best routes met on the way.
    Routes anneal(const Cooling& cooling, const Control& control);

    [[nodiscard]] Routes routes() const { return plan_.routes(); }

private:
    [[nodiscard]] double typical_leg_cost() const;
    [[nodiscard]] int missing_routes() const;
    [[nodiscard]] int random_site() { return 1 + random_.below(problem_.site_count()); }
    [[nodiscard]] Inserter::Style draw_style();
    [[nodiscard]] Points draw_rest(Points points);
    bool reconnect(int site, double allowance);
    bool ruin_and_recreate(double ceiling);
    void recreate_what_fits();

    const Problem& problem_;
    bool competes_for_vehicles_;
    Random random_;
    WorkingPlan plan_;
    Inserter inserter_;
    Reconnector reconnector_;
    std::vector<Stop> removed_;
};

}  // namespace milkrun::routing
