#pragma once

#include "milkrun/routing/certificate/pricing/batches.hpp"

// The loops over lanes are written for the compiler to vectorise. On x86-64 it builds them for each
// vector width, and the widest that the processor has is chosen at run time. All give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define MILKRUN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MILKRUN_VECTORISED
#endif

namespace milkrun::routing {

inline constexpr float never = std::numeric_limits<float>::infinity();

/// A figure for each frequency of a batch.
using Lanes = std::array<float, Batch::lanes>;

[[nodiscard]] constexpr Lanes in_all_lanes(float value) {
    Lanes all{};
    all.fill(value);
    return all;
}

/// The two cheapest ways to a state that come from different stops, in each lane. With both, a walk need
/// never turn straight back. Always best <= second.
struct alignas(64) Label {
    Lanes best = in_all_lanes(never);
    Lanes second = in_all_lanes(never);
    std::array<int, Batch::lanes> best_from{};
};

/// Takes into `label` the ways of `offer`, each dearer by `extra`. Returns whether any lane gained.
[[gnu::always_inline]] inline bool merge(Label& label, const Label& offer, const Lanes& extra = {}) {
    int gained = 0;
#pragma omp simd reduction(| : gained)
    for (int lane = 0; lane < Batch::lanes; ++lane) {
        const float value = offer.best[lane] + extra[lane];
        const float other = offer.second[lane] + extra[lane];
        const float best = label.best[lane];
        const float second = label.second[lane];
        const int from = offer.best_from[lane];
        const int best_from = label.best_from[lane];
        const float loser = value > best ? value : best;
        const float seconds = other < second ? other : second;
        const float rival = from == best_from ? seconds : loser;
        const float runner_up = rival < seconds ? rival : seconds;
        gained |= int{value < best} | int{runner_up < second};
        label.second[lane] = runner_up;
        label.best_from[lane] = value < best ? from : best_from;
        label.best[lane] = value < best ? value : best;
    }
    return gained != 0;
}

[[gnu::always_inline]] [[nodiscard]] inline bool beats(const Label& offer, const Label& label) {
    Label both = label;
    return merge(both, offer);
}

[[gnu::always_inline]] [[nodiscard]] inline Label dearer(const Label& ways, const Lanes& extra) {
    Label label = ways;
#pragma omp simd
    for (int lane = 0; lane < Batch::lanes; ++lane) {
        label.best[lane] += extra[lane];
        label.second[lane] += extra[lane];
    }
    return label;
}

/// base + count * each.
[[gnu::always_inline]] inline Lanes scaled_sum(const Lanes& base, const Lanes& each, float count) {
    Lanes sum{};
#pragma omp simd
    for (int lane = 0; lane < Batch::lanes; ++lane) sum[lane] = base[lane] + each[lane] * count;
    return sum;
}

[[gnu::always_inline]] inline bool is_below_anywhere(const Lanes& values, const Lanes& ceiling) {
    int any = 0;
#pragma omp simd reduction(| : any)
    for (int lane = 0; lane < Batch::lanes; ++lane) any |= int{values[lane] < ceiling[lane]};
    return any != 0;
}

[[gnu::always_inline]] inline void lower_to(Lanes& least, const Lanes& values) {
#pragma omp simd
    for (int lane = 0; lane < Batch::lanes; ++lane)
        least[lane] = values[lane] < least[lane] ? values[lane] : least[lane];
}

}  // namespace milkrun::routing
