#pragma once

#include <algorithm>

namespace milkrun::routing::days {

/// The times of a stretch of a truck's day, summed so that two stretches join in constant time (Vidal,
/// Crainic, Gendreau and Prins, 2013). A truck that comes too late is taken back in time, and that counts as
/// lateness.
struct TimeSegment {
    double duration = 0;  ///< With the least waiting.
    double lateness = 0;
    /// Starting between these gives that duration and lateness.
    double earliest = 0;
    double latest = 0;

    /// This stretch, `travel` hours of driving, and then the next.
    [[nodiscard]] TimeSegment then(double travel, const TimeSegment& next) const {
        const double until_next = duration - lateness + travel;
        const double waiting = std::max(next.earliest - until_next - latest, 0.0);
        const double late = std::max(earliest + until_next - next.latest, 0.0);
        return {.duration = duration + travel + waiting + next.duration,
                .lateness = lateness + late + next.lateness,
                .earliest = std::max(next.earliest - until_next, earliest) - waiting,
                .latest = std::min(next.latest - until_next, latest) + late};
    }
};

}  // namespace milkrun::routing::days
