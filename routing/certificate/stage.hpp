#pragma once

#include <vector>

#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// How long a stage runs, and how far its duals move.
struct Stage {
    double work = 0;
    double most_rounds = 0;
    double step_share = 1;  ///< Of the first stage's steps.
    /// Whether it ends by the deadline, however much work that is.
    bool is_timed = false;
};

/// Tells what share of a stage's rough rounds is done. Under a deadline, it keeps time for the exact pricing.
class StageClock {
public:
    StageClock(const Stage& stage, const Control& control) : stage_(stage), control_(control) {}

    /// To be called before each round, with the stage's work so far and that which its exact pricing will
    /// take.
    double share_done(double work, double exact_work);

private:
    /// The median, so that a round that pays for memory, or a pause of the machine, does not end the stage.
    [[nodiscard]] double seconds_per_work();

    const Stage& stage_;
    const Control& control_;
    Clock::time_point began_ = Clock::now();
    Clock::time_point round_began_ = began_;
    double work_before_ = 0;     ///< Of the rounds before the present one.
    double largest_round_ = 0;   ///< In work.
    std::vector<double> paces_;  ///< Of each round, in seconds for a unit of work.
};

}  // namespace milkrun::routing
