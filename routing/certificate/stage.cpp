#include "milkrun/routing/certificate/stage.hpp"

#include <algorithm>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {

double StageClock::seconds_per_work() {
    const auto middle = paces_.begin() + std::ssize(paces_) / 2;
    std::nth_element(paces_.begin(), middle, paces_.end());
    return *middle;
}

double StageClock::share_done(double work, double exact_work) {
    const CertificateTuning::Stages& tuning = certificate_tuning.stages;
    const Clock::time_point now = Clock::now();
    const auto seconds_since = [&](Clock::time_point then) {
        return std::chrono::duration<double>(now - then).count();
    };
    if (work > work_before_) paces_.push_back(seconds_since(round_began_) / (work - work_before_));
    largest_round_ = std::max(largest_round_, work - work_before_);
    round_began_ = now;
    work_before_ = work;

    const double by_rounds = double(paces_.size()) / stage_.most_rounds;
    const double by_work = work < stage_.work - exact_work ? work / (stage_.work - exact_work) : 1;
    if (!control_.deadline || std::ssize(paces_) < tuning.unpaced_rounds)
        return std::min(1.0, std::max(by_rounds, by_work));
    const double seconds = seconds_since(began_);
    const double work_to_fit = std::max(tuning.last_pricing_margin * exact_work, exact_work + largest_round_);
    const double reserve = std::max(work_to_fit * seconds_per_work(), tuning.least_reserve * seconds);
    const double by_time = seconds / (seconds + std::max(0.0, control_.seconds_left() - reserve));
    return std::min(1.0, std::max({by_rounds, by_time, stage_.is_timed ? 0 : by_work}));
}

}  // namespace milkrun::routing
