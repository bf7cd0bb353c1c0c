#pragma once

#include <cmath>
#include <cstdint>

#include "milkrun/routing/control.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

/// Looking at the clock takes about as long as a quick move, so loops do it once in this many.
inline constexpr int moves_between_checks = 64;

/// One stretch of annealing. It ends after its steps or at its time, whichever comes first.
struct Cooling {
    double from = 0;  ///< Temperatures, as shares of a typical cost that the search names.
    double to = 0;
    std::int64_t steps = 0;
    std::optional<Clock::time_point> until;
};

/// Cooling and acceptance for simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), whatever the moves.
///
/// The temperature falls geometrically with the steps done or the time used, whichever is further on. A move
/// draws the rise in cost that it is allowed before it starts, so that it can give up early.
class Thermostat {
public:
    Thermostat(const Cooling& cooling, double typical_cost, const Control& control)
        : cooling_(cooling), typical_cost_(typical_cost), control_(control) {}

    /// Call before each move. Returns whether to make it.
    bool next_move(std::int64_t steps_done) {
        if (steps_done >= cooling_.steps) return false;
        const bool check = moves_ % moves_between_checks == 0;
        ++moves_;
        return !check || cool(steps_done);
    }

    /// The share of the cooling that was done at the last look at the clock.
    [[nodiscard]] double done() const { return done_; }

    /// Metropolis's rule: accept the move if the cost rises by less than this.
    double draw_allowance(Random& random) const { return -temperature_ * std::log(1 - random.unit()); }

private:
    /// Returns false once it is time to stop.
    bool cool(std::int64_t steps_done) {
        done_ = double(steps_done) / double(cooling_.steps);
        if (cooling_.until) {
            const auto now = Clock::now();
            if (now >= *cooling_.until) return false;
            done_ = std::max(done_, std::chrono::duration<double>(now - began_) / (*cooling_.until - began_));
        }
        temperature_ = typical_cost_ * cooling_.from * std::pow(cooling_.to / cooling_.from, done_);
        return !control_.interrupted();
    }

    Cooling cooling_;
    double typical_cost_;
    const Control& control_;
    Clock::time_point began_ = Clock::now();
    std::int64_t moves_ = 0;
    double done_ = 0;
    double temperature_ = 0;
};

}  // namespace milkrun::routing
