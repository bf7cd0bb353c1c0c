#include "milkrun/routing/certificate/pricing/rounds.hpp"

#include <mutex>
#include <numeric>

#include "milkrun/routing/certificate/pricing/excess.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// The share by which single precision could overstate a plan's reduced costs.
double rounding_margin(const WalkModel& model) {
    constexpr double per_stop = 1e-6;
    constexpr int stops_of_overhead = 4;  // The walk's own charge, its ends and the chord.
    std::vector<Points> loads;
    for (int site = 1; site < model.size(); ++site)
        loads.push_back(model.splits ? 1 : model.sites[site].points);
    std::sort(loads.begin(), loads.end());
    std::partial_sum(loads.begin(), loads.end(), loads.begin());
    const auto most_stops = std::upper_bound(loads.begin(), loads.end(), model.capacity) - loads.begin();
    return per_stop * double(stops_of_overhead + most_stops);
}

/// As many as have room for their labels.
std::size_t threads_with_room(const WalkModel& model, int threads) {
    const double bytes = double(sizeof(Label)) * model.size() * model.capacity * (model.symmetric ? 1 : 2);
    const double fitting = certificate_tuning.limits.memory_bytes / bytes;
    return static_cast<std::size_t>(std::clamp(fitting, 1.0, double(std::max(1, threads))));
}

}  // namespace

PricingRounds::PricingRounds(const WalkModel& model, const Control& control)
    : model_(model), control_(control), memories_(threads_with_room(model, control.threads)) {}

std::vector<Walk> PricingRounds::run(const Batches& batches,
                                     const std::function<std::vector<Walk>(const Batch&, Memory&)>& task) {
    std::vector<std::vector<Walk>> results(batches.size());
    // Each thread starts with the same batch every time, so that only one memory grows to the largest size.
    std::atomic<std::size_t> next = memories_.size();
    parallel_for(std::min(memories_.size(), batches.size()), control_.threads, [&](std::size_t thread) {
        for (std::size_t index = thread; index < batches.size() && !control_.should_stop();
             index = next.fetch_add(1))
            results[index] = task(batches[index], memories_[thread]);
    });
    std::vector<Walk> walks;
    for (std::vector<Walk>& result : results)
        std::move(result.begin(), result.end(), std::back_inserter(walks));
    return walks;
}

std::vector<Walk> PricingRounds::roughly(const Duals& duals, const Batches& batches, const Arcs& arcs) {
    return run(batches, [&](const Batch& batch, Memory& memory) {
        Labelling labelling(model_, duals, batch, arcs, memory.outward);
        const bool finished = labelling.fill(control_);
        return finished ? labelling.best_walks() : std::vector<Walk>();
    });
}

PricingRounds::Exact PricingRounds::exactly(const Duals& duals, const Batches& batches) {
    const Arcs arcs = all_arcs(model_, duals, false);
    const Arcs reversed_arcs = model_.symmetric ? Arcs() : all_arcs(model_, duals, true);
    std::vector<float> excess(model_.size());
    std::size_t finished = 0;
    std::mutex lock;
    Exact exact{run(batches, [&](const Batch& batch, Memory& memory) -> std::vector<Walk> {
        Labelling outward(model_, duals, batch, arcs, memory.outward);
        std::optional<Labelling> homeward;
        if (!model_.symmetric) homeward.emplace(model_, duals, batch, reversed_arcs, memory.homeward);
        const bool is_filled = outward.fill(control_) && (!homeward || homeward->fill(control_));
        const std::vector<float> own =
            is_filled ? excess_per_unit(model_, outward, homeward ? *homeward : outward, control_)
                      : std::vector<float>();
        if (own.empty()) return {};
        std::vector<Walk> walks = outward.best_walks();
        const std::lock_guard guard(lock);
        ++finished;
        for (int site = 1; site < model_.size(); ++site) excess[site] = std::max(excess[site], own[site]);
        return walks;
    })};
    if (finished < batches.size()) return exact;
    double bound = duals.total - rounding_margin(model_) * duals.gross;
    for (int site = 1; site < model_.size(); ++site)
        bound -= excess[site] * double(model_.sites[site].points);
    exact.bound = bound;
    return exact;
}

}  // namespace milkrun::routing
