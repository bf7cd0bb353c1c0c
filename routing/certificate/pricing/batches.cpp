#include "milkrun/routing/certificate/pricing/batches.hpp"

#include <cmath>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Grid& grid_tuning = certificate_tuning.grid;
/// A corner nearer than this share to the highest frequency is left out.
constexpr double least_corner_gap = 1e-5;

/// Corners from the lowest frequency that any load can have. They fall on whole loads wherever they
/// can, since the chord is exact there.
std::vector<double> corners(const WalkModel& model, const CostShape::Line& line, double step) {
    const double top = model.shape.any_up_to;
    const double wide_step = std::max(step, grid_tuning.idle_step);
    std::vector<double> frequencies;
    if (model.spare_units > 0) frequencies.push_back(0);
    for (int load = 1; load / line.capacity < top && load <= model.capacity;
         load += std::max(1, int(load * step))) {
        const int parts = static_cast<int>(std::ceil(1 / (load * wide_step)));
        for (int part = 0; part < parts; ++part)
            frequencies.push_back((load + double(part) / parts) / line.capacity);
    }
    // Beyond the largest load, the vehicle is never full.
    while (!frequencies.empty() && frequencies.back() > 0 && frequencies.back() < top)
        frequencies.push_back(frequencies.back() * (1 + wide_step));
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

}  // namespace

Batches batches_of(const WalkModel& model, double step) {
    const CostShape& shape = model.shape;
    Batches batches;
    for (int line = 0; line < std::ssize(shape.lines); ++line) {
        add_batches(model, line, shape.frequencies, false, batches);
        if (shape.any_up_to > 0)
            add_batches(model, line, corners(model, shape.lines[line], step), true, batches);
    }
    std::stable_sort(batches.begin(), batches.end(),
                     [](const Batch& a, const Batch& b) { return a.capacity > b.capacity; });
    return batches;
}

double pricing_work(const WalkModel& model, const Batches& batches, int cell_size) {
    double work = 0;
    for (const Batch& batch : batches) {
        double per_load = double(model.size()) * (cell_size + grid_tuning.legs_of_overhead);
        if (model.splits) {
            for (const Site& site : model.sites)
                per_load += double(std::min<Points>(site.points, batch.capacity));
        }
        work += per_load * batch.capacity;
    }
    return work;
}

PricingGrid::PricingGrid(WalkModel walks) : model(std::move(walks)) {
    const double affordable = certificate_tuning.limits.most_exact_work * grid_tuning.exact_work_share;
    for (double step = grid_tuning.finest_step;; step *= grid_tuning.step_growth) {
        batches = batches_of(model, step);
        exact_work = pricing_work(model, batches, model.size());
        if (exact_work <= affordable || step > grid_tuning.coarsest_step) break;
    }
}

}  // namespace milkrun::routing
