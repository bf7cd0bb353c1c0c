#include "milkrun/routing/certificate/pricing/batches.hpp"

#include <cmath>

#include "milkrun/routing/certificate/pricing/arcs.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Grid& grid_tuning = certificate_tuning.grid;
/// A corner nearer than this share to the highest frequency is left out.
constexpr double least_corner_gap = 1e-5;

/// Corners from the lowest frequency that any load can have. They fall on whole loads wherever they
/// can, since the chord is exact there.
std::vector<double> corners(const WalkModel& model, const CostShape::Line& line, double step,
                            FrequencyRange range) {
    const double top = model.shape.any_up_to;
    const double outer_step =
        std::max(step, std::min(step * grid_tuning.outer_ratio, grid_tuning.widest_step));
    const auto step_at = [&](double frequency) {
        return range.has(frequency) || range.has(frequency * (1 + outer_step)) ? step : outer_step;
    };
    const auto wide_step_at = [&](double frequency) {
        return std::max(step_at(frequency), grid_tuning.idle_step);
    };
    std::vector<double> frequencies;
    if (model.spare_units > 0) frequencies.push_back(0);
    for (int load = 1; load / line.capacity < top && load <= model.capacity;
         load += std::max(1, int(load * step_at(load / line.capacity)))) {
        const int parts = static_cast<int>(std::ceil(1 / (load * wide_step_at(load / line.capacity))));
        for (int part = 0; part < parts; ++part)
            frequencies.push_back((load + double(part) / parts) / line.capacity);
    }
    // Beyond the largest load, the vehicle is never full.
    while (!frequencies.empty() && frequencies.back() > 0 && frequencies.back() < top)
        frequencies.push_back(frequencies.back() * (1 + wide_step_at(frequencies.back())));
    std::erase_if(frequencies, [&](double frequency) { return frequency >= top * (1 - least_corner_gap); });
    frequencies.push_back(top);
    return frequencies;
}

/// The polygon below 1/u, at one of its corners.
double polygon_at(const std::vector<double>& frequencies, int corner) {
    // From zero, the polygon is the tangent at the next corner.
    if (frequencies[corner] == 0) return 2 / frequencies[1];
    // Between two frequencies in some ratio, the chord of 1/u touches it once lowered so.
    const auto lowering_below = [&](int upper) {
        if (upper < 1 || upper >= std::ssize(frequencies) || frequencies[upper - 1] == 0) return 1.0;
        const double ratio = frequencies[upper] / frequencies[upper - 1];
        return 4 * ratio / ((1 + ratio) * (1 + ratio));
    };
    return std::min(lowering_below(corner), lowering_below(corner + 1)) / frequencies[corner];
}

void add_batches(const WalkModel& model, int line, const std::vector<double>& frequencies, bool continuous,
                 Batches& batches) {
    for (int end = static_cast<int>(frequencies.size()); end > 0;) {
        Batch batch{line, std::min(end, Batch::lanes), continuous};
        const int first = end - batch.used;
        for (int lane = 0; lane < batch.used; ++lane) {
            const int index = first + lane;
            batch.frequency.at(lane) = frequencies[index];
            batch.interval.at(lane) = continuous ? polygon_at(frequencies, index) : 1 / frequencies[index];
        }
        const double room = model.room(model.shape.lines[line], frequencies[end - 1]) * (1 + cost_noise);
        batch.capacity = static_cast<int>(std::min<double>(model.capacity, room));
        if (batch.capacity > 0) batches.push_back(batch);
        // Continuous batches share a corner, so that no range falls between two.
        end = continuous && first > 0 ? first + 1 : first;
    }
}

Batches batches_for(const WalkModel& model, double step, FrequencyRange fine, FrequencyRange kept) {
    const CostShape& shape = model.shape;
    Batches batches;
    for (int line = 0; line < std::ssize(shape.lines); ++line) {
        add_batches(model, line, shape.frequencies, false, batches);
        if (shape.any_up_to == 0) continue;
        std::vector<double> frequencies = corners(model, shape.lines[line], step, fine);
        std::erase_if(frequencies, [&](double frequency) { return !kept.has(frequency); });
        if (frequencies != std::vector{0.0}) add_batches(model, line, frequencies, true, batches);
    }
    std::stable_sort(batches.begin(), batches.end(),
                     [](const Batch& a, const Batch& b) { return a.capacity > b.capacity; });
    return batches;
}

}  // namespace

FrequencyRange FrequencyRange::around(std::vector<Running> runnings) {
    const CertificateTuning::Pricing& tuning = certificate_tuning.pricing;
    std::erase_if(runnings, [](const Running& running) { return running.cost == infinity; });
    std::stable_sort(runnings.begin(), runnings.end(),
                     [](const Running& a, const Running& b) { return a.frequency < b.frequency; });
    double total = 0;
    for (const Running& running : runnings) total += running.cost;
    FrequencyRange range;
    double below = 0;
    for (const auto& [cost, frequency] : runnings) {
        if (below <= tuning.frequency_tail * total) range.lowest = frequency / tuning.frequency_reach;
        if (below <= (1 - tuning.frequency_tail) * total) range.highest = frequency * tuning.frequency_reach;
        below += cost;
    }
    return range;
}

Batches batches_of(const WalkModel& model, double step, FrequencyRange range) {
    return batches_for(model, step, range, {});
}

Batches batches_within(const WalkModel& model, double step, FrequencyRange range) {
    return batches_for(model, step, {}, range);
}

double labelling_work(const WalkModel& model, const Batches& batches, int legs) {
    const int overhead = grid_tuning.legs_of_overhead + (model.splits ? grid_tuning.legs_for_splits : 0) +
                         (model.coarse ? grid_tuning.legs_for_remainders : 0);
    double loads = 0;
    for (const Batch& batch : batches) loads += batch.capacity + 1;
    const double for_cache_misses = 1 + model.size() / grid_tuning.sites_that_double_work;
    return loads * model.size() * (legs + overhead) * for_cache_misses;
}

double exact_work(const WalkModel& model, const Batches& batches) {
    double work = labelling_work(model, batches, tried_of_all_arcs(model)) * (model.symmetric ? 1 : 2);
    for (const Batch& batch : batches) {
        const double classes = std::min(batch.capacity, grid_tuning.most_load_classes);
        work +=
            model.size() * (classes * classes / 2 + double(batch.capacity) * grid_tuning.legs_of_overhead);
    }
    return work;
}

}  // namespace milkrun::routing
