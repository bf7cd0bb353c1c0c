#pragma once

#include "milkrun/routing/certificate/pricing/labels.hpp"

namespace milkrun::routing {

/// The frequencies of a batch at which a walk of some load may run.
class LoadLanes {
public:
    LoadLanes(const WalkModel& model, const Batch& batch, int load);

    struct Least {
        float value = never;
        int lane = 0;
        bool between = false;  ///< This lane and the one below.
    };

    /// The least of a walk's values over those frequencies.
    [[nodiscard]] Least least_of(const Lanes& values) const;
    /// Infinite in the lanes that matter neither to this load nor to any heavier one, and else 0.
    [[nodiscard]] Lanes outgrown() const;
    /// A quick test of whether that could be below `ceiling`.
    [[gnu::always_inline]] [[nodiscard]] bool could_undercut(const Lanes& values, float ceiling) const {
        int any = 0;
#pragma omp simd reduction(| : any)
        for (int lane = 0; lane < Batch::lanes; ++lane) any |= int{values[lane] + barred_[lane] < ceiling};
        return any != 0 || (share_below_ > 0 && chord(values) < ceiling);
    }

private:
    [[nodiscard]] float chord(const Lanes& values) const {
        return share_below_ * values[first_ - 1] + (1 - share_below_) * values[first_];
    }

    bool is_continuous_;
    int first_ = 0;  ///< The first with room for the load.
    /// If the load just fills the vehicle between that lane and the one below: the weight of the one below.
    float share_below_ = 0;
    Lanes barred_{};  ///< Infinite in the other lanes.
};

}  // namespace milkrun::routing
