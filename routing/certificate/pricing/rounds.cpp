#include "milkrun/routing/certificate/pricing/rounds.hpp"

#include <cmath>
#include <mutex>
#include <numbers>
#include <numeric>

#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Pricing& pricing_tuning = certificate_tuning.pricing;

/// A lower bound on the summed reduced costs of any plan's walks. Their loads add up to the total,
/// and a site ends at most one of them (with splits, one for each unit). Pricing the loads at any
/// rate then parts the sum by site.
double reduced_sum_at(const WalkModel& model, const std::vector<float>& least, double rate) {
    const std::size_t sites = model.size() - 1;
    std::vector<double> best(sites);
    for (int load = 1; load <= model.capacity; ++load) {
        for (std::size_t site = 0; site < sites; ++site)
            best[site] = std::min(best[site], least[load * sites + site] + rate * load);
    }
    double sum = -rate * double(model.total);
    for (std::size_t site = 0; site < sites; ++site) {
        const double most_walks = model.splits ? double(model.sites[site + 1].points) : 1;
        sum += best[site] * most_walks;
    }
    return sum;
}

/// The same at about the best rate. The sum is concave in the rate, so a ternary search finds it.
double least_reduced_sum(const WalkModel& model, const std::vector<float>& least) {
    constexpr int rounds = 20;
    const std::size_t sites = model.size() - 1;
    double steepest = 0;  // From this rate on, no walk has a negative value.
    for (std::size_t cell = sites; cell < least.size(); ++cell) {
        const std::size_t load = cell / sites;
        steepest = std::max(steepest, -double{least[cell]} / double(load));
    }
    const auto sum_at = [&](double rate) { return reduced_sum_at(model, least, rate); };
    double low = 0;
    double high = steepest;
    for (int round = 0; round < rounds; ++round) {
        const double third = (high - low) / 3;
        if (sum_at(low + third) < sum_at(high - third)) {
            low += third;
        } else {
            high -= third;
        }
    }
    return std::max(sum_at(low), sum_at(steepest));
}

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

/// As many as have room for their labels and legs.
std::size_t threads_with_room(const WalkModel& model, int threads) {
    constexpr double bytes_per_leg = 2 * sizeof(float);
    const double nodes = model.size();
    const double bytes = nodes * (double(sizeof(Label)) * model.capacity + bytes_per_leg * nodes);
    const double fitting = certificate_tuning.limits.memory_bytes / bytes;
    return static_cast<std::size_t>(std::clamp(fitting, 1.0, double(std::max(1, threads))));
}

}  // namespace

PricingRounds::PricingRounds(const PricingGrid& grid, std::vector<Position> plane, const Control& control)
    : model_(grid.model),
      fine_(grid.batches),
      rough_(batches_of(model_, certificate_tuning.grid.rough_step)),
      plane_(std::move(plane)),
      control_(control),
      sites_(model_.size() - 1),
      memories_(threads_with_room(model_, control.threads)) {
    std::iota(sites_.begin(), sites_.end(), 1);
}

double PricingRounds::cell_work(int size) const {
    return pricing_work(model_, rough_, size);
}

void PricingRounds::run(std::size_t count, const std::function<void(std::size_t, LabelMemory&)>& task) {
    std::atomic<std::size_t> next = 0;
    parallel_for(memories_.size(), control_.threads, [&](std::size_t thread) {
        for (auto index = next.fetch_add(1); index < count && !control_.should_stop();
             index = next.fetch_add(1))
            task(index, memories_[thread]);
    });
}

/// Cuts along a line or a ray from the depot, each in a random direction.
void PricingRounds::halve(std::span<int> sites, int size, std::vector<std::vector<int>>& cells) {
    if (std::ssize(sites) <= size) {
        cells.emplace_back(sites.begin(), sites.end());
        return;
    }
    const bool polar = random_.chance(pricing_tuning.polar_cut_chance);
    const double angle = 2 * std::numbers::pi * random_.unit();
    const Position along{std::cos(angle), std::sin(angle)};
    std::vector<std::pair<double, int>> keyed;
    for (const int site : sites) {
        const Position at = plane_[site];
        const double ahead = at.x * along.x + at.y * along.y;
        const double aside = at.y * along.x - at.x * along.y;
        keyed.emplace_back(polar ? std::atan2(aside, ahead) : ahead, site);
    }
    std::sort(keyed.begin(), keyed.end());
    for (std::size_t at = 0; at < sites.size(); ++at) sites[at] = keyed[at].second;
    const std::size_t parts = (sites.size() - 1) / size + 1;
    const std::size_t first_half = sites.size() * (parts / 2) / parts;
    halve(sites.first(first_half), size, cells);
    halve(sites.subspan(first_half), size, cells);
}

/// The walks that undercut their duals by the largest share of their cost.
std::vector<Walk> PricingRounds::best_of(std::vector<Priced>& results, const Duals& duals) const {
    std::vector<std::pair<double, Walk>> ranked;
    for (Priced& result : results) {
        for (Walk& walk : result.walks) {
            const double share = duals.reduced_cost(walk) / walk.cost;
            ranked.emplace_back(share, std::move(walk));
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    const std::size_t most =
        pricing_tuning.walks_kept + sites_.size() * pricing_tuning.walks_kept_per_ten_sites / 10;
    ranked.resize(std::min(ranked.size(), most));
    std::vector<Walk> walks;
    for (auto& entry : ranked) walks.push_back(std::move(entry.second));
    return walks;
}

std::vector<Walk> PricingRounds::in_cells(const Duals& duals, int size) {
    std::vector<int> sites = sites_;
    std::vector<std::vector<int>> cells;
    halve(sites, size, cells);
    const std::size_t most_walks = 1 + size / pricing_tuning.sites_per_rough_walk;
    std::vector<Priced> results(cells.size() * rough_.size());
    run(results.size(), [&](std::size_t index, LabelMemory& memory) {
        const PricingTask task{rough_[index / cells.size()], cells[index % cells.size()], most_walks};
        results[index] = price_walks(model_, duals, task, memory, control_);
    });
    return best_of(results, duals);
}

PricingRounds::Exact PricingRounds::exactly(const Duals& duals) {
    const std::size_t most_walks = 2 + sites_.size() / pricing_tuning.sites_per_exact_walk;
    std::vector<Priced> results(fine_.size());
    std::vector<float> least((model_.capacity + 1) * sites_.size(), std::numeric_limits<float>::infinity());
    std::size_t finished = 0;
    std::mutex least_lock;
    run(fine_.size(), [&](std::size_t index, LabelMemory& memory) {
        const PricingTask task{
            .batch = fine_[index], .sites = sites_, .most_walks = most_walks, .with_bounds = true};
        results[index] = price_walks(model_, duals, task, memory, control_);
        const std::vector<float> own = std::move(results[index].least);
        if (own.empty()) return;
        const std::lock_guard guard(least_lock);
        ++finished;
        for (std::size_t cell = 0; cell < own.size(); ++cell) least[cell] = std::min(least[cell], own[cell]);
    });
    Exact exact{best_of(results, duals)};
    if (finished == fine_.size())
        exact.bound = duals.total + least_reduced_sum(model_, least) - rounding_margin(model_) * duals.gross;
    return exact;
}

}  // namespace milkrun::routing
