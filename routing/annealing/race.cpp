#include "milkrun/routing/annealing/race.hpp"

namespace milkrun::routing {
namespace {

int epochs_for(const Race::Effort& effort, const RaceTuning& tuning) {
    const double epochs = effort.steps_per_site / tuning.steps_per_site_and_epoch;
    return static_cast<int>(std::clamp(epochs, tuning.fewest_epochs, tuning.most_epochs));
}

int chains_for(const Race::Effort& effort, const RaceTuning& tuning) {
    if (effort.warm || effort.steps_per_site < tuning.steps_for_two_chains) return 1;
    int chains = 2;
    double needed = tuning.steps_for_four_chains;
    while (chains < tuning.most_chains && effort.steps_per_site >= needed) {
        chains *= 2;
        needed *= tuning.steps_factor_for_more_chains;
    }
    return chains;
}

double first_temperature(const Race::Effort& effort, const RaceTuning& tuning) {
    const double hottest = effort.warm ? tuning.hottest_if_warm : tuning.hottest;
    return std::min(hottest, tuning.heat_per_root_step * std::sqrt(1 + effort.steps_per_site));
}

double last_temperature(const Race::Effort& effort, const RaceTuning& tuning) {
    double temperature = tuning.final_temperature;
    if (effort.large) {
        const double depth = effort.steps_per_site / tuning.steps_before_deep_cooling;
        temperature /= std::sqrt(std::clamp(depth, 1.0, tuning.most_deep_cooling));
    }
    return std::min(first_temperature(effort, tuning) / tuning.least_cooling, temperature);
}

}  // namespace

Race::Race(const Effort& effort, const RaceTuning& tuning)
    : tuning_(tuning),
      steps_(effort.steps),
      epochs_(epochs_for(effort, tuning)),
      chains_(chains_for(effort, tuning)),
      hot_(first_temperature(effort, tuning)),
      cold_(last_temperature(effort, tuning)) {}

int Race::chains_in(int epoch) const {
    int chains = chains_;
    for (const int tenths : {tuning_.first_cull, tuning_.second_cull}) {
        if (10 * epoch >= tenths * epochs_) chains /= 2;
    }
    return std::max(1, chains);
}

double Race::temperature_before(int epoch) const {
    return hot_ * std::pow(cold_ / hot_, double(epoch) / epochs_);
}

Cooling Race::cooling_in(int epoch, const Control& control) const {
    return {.from = temperature_before(epoch),
            .to = temperature_before(epoch + 1),
            .steps = steps_ / epochs_,
            .until = control.with_share(1.0 / (epochs_ - epoch)).deadline};
}

Cooling share_of(const Cooling& cooling, std::size_t task, std::size_t tasks, int threads) {
    Cooling share = cooling;
    share.steps = cooling.steps / static_cast<std::int64_t>(tasks) + 1;
    if (!cooling.until) return share;
    const auto at_once = static_cast<std::size_t>(std::max(1, threads));
    const std::size_t turns = (tasks - 1) / at_once + 1;
    const auto turns_left = static_cast<Clock::rep>(turns - task / at_once);
    const auto now = Clock::now();
    share.until = now + (*cooling.until - now) / turns_left;
    return share;
}

}  // namespace milkrun::routing
