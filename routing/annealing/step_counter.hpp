#pragma once

#include <cstdint>

namespace milkrun::routing {

/// Counts a search's steps by their work, and not by its moves or by the clock. Tasks of equal steps then
/// take about equally long, and a result still repeats on any machine.
class StepCounter {
public:
    explicit StepCounter(std::int64_t work_per_step) : work_per_step_(work_per_step) {}

    void add_work(std::int64_t work) { work_ += work; }
    void restart() { work_ = 0; }
    [[nodiscard]] std::int64_t steps() const { return work_ / work_per_step_; }

private:
    std::int64_t work_per_step_;
    std::int64_t work_ = 0;
};

}  // namespace milkrun::routing
