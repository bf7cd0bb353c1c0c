#include "milkrun/routing/certificate/pricing/rounds.hpp"

#include <mutex>
#include <numeric>

#include "milkrun/routing/certificate/pricing/excess.hpp"
#include "milkrun/routing/certificate/pricing/tracing.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// The share by which single precision could overstate a plan's reduced costs.
double rounding_margin(const WalkModel& model) {
    constexpr double per_stop = 1e-6;
    constexpr int stops_of_overhead = 4;  // The walk's own charge, its ends and the chord.
    std::vector<Points> loads;
    for (int site = 1; site < model.size(); ++site) loads.push_back(model.least_drop(site));
    std::sort(loads.begin(), loads.end());
    std::partial_sum(loads.begin(), loads.end(), loads.begin());
    const auto most_stops = std::upper_bound(loads.begin(), loads.end(), model.capacity) - loads.begin();
    return per_stop * double(stops_of_overhead + most_stops);
}

int labellings_per_batch(const WalkModel& model) {
    return model.symmetric ? 1 : 2;
}

/// For one labelling. It must not depend on the threads, since it may change the bound.
std::size_t most_labels_of(const WalkModel& model) {
    const CertificateTuning::Limits& limits = certificate_tuning.limits;
    const std::size_t states = std::size_t(model.size()) * model.capacity;
    const std::size_t share = limits.most_states / labellings_per_batch(model);
    return std::max(states, std::min(states * limits.most_labels_per_state, share));
}

/// As many as have room for their labels.
std::size_t threads_with_room(const WalkModel& model, int threads) {
    const double bytes = double(sizeof(Label) * most_labels_of(model)) * labellings_per_batch(model);
    const double fitting = certificate_tuning.limits.memory_bytes / bytes;
    return static_cast<std::size_t>(std::clamp(fitting, 1.0, double(std::max(1, threads))));
}

}  // namespace

PricingRounds::PricingRounds(const WalkModel& model, const Control& control)
    : model_(model),
      control_(control),
      most_labels_(most_labels_of(model)),
      rooms_(threads_with_room(model, control.threads)) {}

PricingRounds::Priced PricingRounds::run(const Batches& batches,
                                         const std::function<Priced(const Batch&, Room&)>& task) {
    std::vector<Priced> results(batches.size());
    // Each thread starts with the same batch every time, so that only one room grows to the largest size.
    std::atomic<std::size_t> next = rooms_.size();
    parallel_for(std::min(rooms_.size(), batches.size()), control_.threads, [&](std::size_t thread) {
        for (std::size_t index = thread; index < batches.size() && !control_.should_stop();
             index = next.fetch_add(1))
            results[index] = task(batches[index], rooms_[thread]);
    });
    Priced all;
    for (Priced& result : results) {
        std::move(result.walks.begin(), result.walks.end(), std::back_inserter(all.walks));
        all.memory_work += result.memory_work;
        all.tracing_work += result.tracing_work;
        all.fullness = std::max(all.fullness, result.fullness);
    }
    return all;
}

PricingRounds::Priced PricingRounds::result_of(const Labelling& outward) const {
    Priced result{.walks = best_walks(model_, outward),
                  .memory_work = outward.memory_work(),
                  .fullness = double(outward.label_count()) / double(most_labels_)};
    for (const Walk& walk : result.walks)
        result.tracing_work += certificate_tuning.pricing.work_per_traced_stop * double(walk.stops.size());
    return result;
}

PricingRounds::Priced PricingRounds::roughly(const Duals& duals, const Batches& batches, const Arcs& arcs) {
    return run(batches, [&](const Batch& batch, Room& room) {
        Labelling labelling(model_, duals, batch, arcs, room.outward, most_labels_);
        const bool finished = labelling.fill(control_);
        return finished ? result_of(labelling) : Priced();
    });
}

PricingRounds::Priced PricingRounds::exactly(const Duals& duals, const Batches& batches,
                                             const Neighbourhoods& neighbourhoods) {
    const Arcs arcs = all_arcs(model_, duals, neighbourhoods, false);
    const Arcs reversed_arcs = model_.symmetric ? Arcs() : all_arcs(model_, duals, neighbourhoods, true);
    std::vector<float> excess(model_.size());
    std::size_t finished = 0;
    std::mutex lock;
    Priced exact = run(batches, [&](const Batch& batch, Room& room) -> Priced {
        Labelling outward(model_, duals, batch, arcs, room.outward, most_labels_);
        std::optional<Labelling> homeward;
        if (!model_.symmetric)
            homeward.emplace(model_, duals, batch, reversed_arcs, room.homeward, most_labels_);
        const bool is_filled = outward.fill(control_) && (!homeward || homeward->fill(control_));
        const std::vector<float> own =
            is_filled ? excess_per_unit(model_, outward, homeward ? *homeward : outward, control_)
                      : std::vector<float>();
        if (own.empty()) return {};
        Priced result = result_of(outward);
        if (homeward) result.memory_work += homeward->memory_work();
        const std::lock_guard guard(lock);
        ++finished;
        for (int site = 1; site < model_.size(); ++site) excess[site] = std::max(excess[site], own[site]);
        return result;
    });
    if (finished < batches.size()) return exact;
    double bound = duals.total - rounding_margin(model_) * duals.gross;
    for (int site = 1; site < model_.size(); ++site) bound -= excess[site] * model_.sites[site].demand();
    exact.bound = bound;
    return exact;
}

}  // namespace milkrun::routing
