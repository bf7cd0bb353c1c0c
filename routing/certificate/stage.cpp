#include "milkrun/routing/certificate/stage.hpp"

#include <algorithm>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {

double StageClock::share_done(int round, double work, double exact_work) {
    const CertificateTuning::Stages& tuning = certificate_tuning.stages;
    const double by_rounds = round / stage_.most_rounds;
    const double by_work = work < stage_.work - exact_work ? work / (stage_.work - exact_work) : 1;
    if (round == tuning.unpaced_rounds) {
        paced_from_ = Clock::now();
        work_before_ = work;
    }
    if (!control_.deadline || round < tuning.first_paced_round)
        return std::min(1.0, std::max(by_rounds, by_work));
    const double seconds = std::chrono::duration<double>(Clock::now() - paced_from_).count();
    const double reserve = tuning.last_pricing_margin * exact_work * seconds / (work - work_before_);
    const double by_time = seconds / (seconds + std::max(0.0, control_.seconds_left() - reserve));
    return std::min(1.0, std::max({by_rounds, by_time, stage_.is_timed ? 0 : by_work}));
}

}  // namespace milkrun::routing
