#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

namespace milkrun::routing {

using Clock = std::chrono::steady_clock;

/// How a long computation may run. Without a deadline or an interrupt, nothing here changes a result.
struct Control {
    int threads = 1;
    std::optional<Clock::time_point> deadline;
    const std::atomic<bool>* interrupt = nullptr;
    /// Told the stage and the share of it that is done. Only called on the caller's thread.
    std::function<void(std::string_view stage, double done)> on_progress;

    [[nodiscard]] bool interrupted() const { return interrupt != nullptr && interrupt->load(); }
    [[nodiscard]] bool should_stop() const {
        return interrupted() || (deadline && Clock::now() >= *deadline);
    }

    /// Negative once the deadline has passed. Needs a deadline.
    [[nodiscard]] double seconds_left() const {
        return std::chrono::duration<double>(*deadline - Clock::now()).count();
    }

    /// A copy whose deadline, if there is one, leaves it `share` of the remaining time.
    [[nodiscard]] Control with_share(double share) const {
        Control part = *this;
        const auto now = Clock::now();
        if (deadline && *deadline > now) {
            part.deadline = now + std::chrono::duration_cast<Clock::duration>((*deadline - now) * share);
        }
        return part;
    }

    void report(std::string_view stage, double done) const {
        if (on_progress) on_progress(stage, done);
    }
};

}  // namespace milkrun::routing
