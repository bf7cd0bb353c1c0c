#include "milkrun/routing/certificate/pricing/rounds.hpp"

#include <cmath>
#include <mutex>
#include <numbers>
#include <numeric>

#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::routing {
namespace {

double pass_work(const WalkModel& model, const std::vector<Band>& bands, int cell_size) {
    double work = 0;
    for (const Band& band : bands) {
        double per_load = double(model.size()) * (cell_size + 30);
        for (const Site& site : model.sites)
            per_load += model.splits ? double(std::min<Points>(site.points, band.capacity)) : 0;
        work += per_load * band.capacity;
    }
    return work;
}

/// As fine as the work allows: the chords between corners lose about a quarter of their step.
std::vector<Band> fine_bands(const WalkModel& model) {
    for (double step = 0.015;; step *= 1.25) {
        std::vector<Band> bands = bands_of(model, step);
        if (step > 0.12 || pass_work(model, bands, model.size()) <= max_exact_work / 4) return bands;
    }
}

/// A lower bound on the summed reduced costs of any plan's walks. Their loads add up to the total,
/// and a site ends at most one of them (with splits, one for each unit). Pricing the loads at any
/// rate then parts the sum by site.
double least_reduced_sum(const WalkModel& model, const std::vector<float>& least) {
    const std::size_t sites = model.size() - 1;
    double steepest = 0;
    for (std::size_t cell = sites; cell < least.size(); ++cell) {
        const std::size_t load = cell / sites;
        steepest = std::max(steepest, -double{least[cell]} / double(load));
    }
    const auto sum_at = [&](double rate) {
        std::vector<double> best(sites);
        for (int load = 1; load <= model.capacity; ++load) {
            for (std::size_t site = 0; site < sites; ++site)
                best[site] = std::min(best[site], least[load * sites + site] + rate * load);
        }
        double sum = -rate * double(model.total);
        for (std::size_t site = 0; site < sites; ++site)
            sum += best[site] * (model.splits ? double(model.sites[site + 1].points) : 1);
        return sum;
    };
    double low = 0;
    double high = steepest;
    for (int round = 0; round < 20; ++round) {  // The sum is concave in the rate.
        const double third = (high - low) / 3;
        sum_at(low + third) < sum_at(high - third) ? low += third : high -= third;
    }
    return std::max(sum_at(low), sum_at(steepest));
}

/// The share by which single precision could overstate a plan's reduced costs.
double rounding_margin(const WalkModel& model) {
    std::vector<Points> units;
    for (int site = 1; site < model.size(); ++site)
        units.push_back(model.splits ? 1 : model.sites[site].points);
    std::sort(units.begin(), units.end());
    std::partial_sum(units.begin(), units.end(), units.begin());
    return 1e-6 * double(4 + std::upper_bound(units.begin(), units.end(), model.capacity) - units.begin());
}

}  // namespace

double exact_work(const WalkModel& model) {
    return pass_work(model, fine_bands(model), model.size());
}

PricingRounds::PricingRounds(const WalkModel& model, std::vector<Position> plane, const Control& control)
    : model_(model),
      plane_(std::move(plane)),
      control_(control),
      sites_(model.size() - 1),
      rough_(bands_of(model, 0.07)),
      fine_(fine_bands(model)) {
    std::iota(sites_.begin(), sites_.end(), 1);
    constexpr double memory = 1.2e9;
    const double size = model.size();
    const double for_each_thread = size * (double(sizeof(Scratch::State)) * model.capacity + 8 * size);
    scratches_.resize(
        std::size_t(std::clamp(memory / for_each_thread, 1.0, double(std::max(1, control.threads)))));
}

double PricingRounds::cell_work(int size) const {
    return pass_work(model_, rough_, size);
}

/// Runs the tasks on as many threads as have room for their tables.
void PricingRounds::run(std::size_t count, const std::function<void(std::size_t, Scratch&)>& task) {
    std::atomic<std::size_t> next = 0;
    parallel_for(scratches_.size(), control_.threads, [&](std::size_t thread) {
        for (std::size_t index = next++; index < count && !control_.should_stop(); index = next++)
            task(index, scratches_[thread]);
    });
}

void PricingRounds::halve(std::span<int> sites, int size, std::vector<std::vector<int>>& cells) {
    if (std::ssize(sites) <= size) {
        cells.emplace_back(sites.begin(), sites.end());
        return;
    }
    const bool polar = random_.chance(0.3);
    const double turn = 2 * std::numbers::pi * random_.unit();
    const Position along{std::cos(turn), std::sin(turn)};
    std::vector<std::pair<double, int>> keyed;
    for (const int site : sites) {
        const Position at = plane_[site];
        const double ahead = at.x * along.x + at.y * along.y;
        keyed.emplace_back(polar ? std::atan2(at.y * along.x - at.x * along.y, ahead) : ahead, site);
    }
    std::sort(keyed.begin(), keyed.end());
    for (std::size_t at = 0; at < sites.size(); ++at) sites[at] = keyed[at].second;
    const std::size_t parts = (sites.size() - 1) / size + 1;
    const std::size_t cut = sites.size() * (parts / 2) / parts;
    halve(sites.first(cut), size, cells);
    halve(sites.subspan(cut), size, cells);
}

std::vector<Walk> PricingRounds::best_of(std::vector<Priced>& results, const Prices& prices) const {
    std::vector<std::pair<double, Walk>> ranked;
    for (Priced& result : results) {
        for (Walk& walk : result.walks)
            ranked.emplace_back(prices.reduced_cost(walk) / walk.cost, std::move(walk));
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<Walk> walks;
    for (std::size_t rank = 0; rank < std::min<std::size_t>(ranked.size(), 20 + sites_.size() * 3 / 10);
         ++rank)
        walks.push_back(std::move(ranked[rank].second));
    return walks;
}

std::vector<Walk> PricingRounds::in_cells(const Prices& prices, int size) {
    std::vector<int> sites = sites_;
    std::vector<std::vector<int>> cells;
    halve(sites, size, cells);
    std::vector<Priced> results(cells.size() * rough_.size());
    run(results.size(), [&](std::size_t task, Scratch& scratch) {
        results[task] = price_walks(model_, prices, rough_[task / cells.size()], cells[task % cells.size()],
                                    1 + size / 10, false, scratch, control_);
    });
    return best_of(results, prices);
}

PricingRounds::Exact PricingRounds::exactly(const Prices& prices) {
    std::vector<Priced> results(fine_.size());
    std::vector<float> least((model_.capacity + 1) * sites_.size(), std::numeric_limits<float>::infinity());
    std::mutex lock;
    std::size_t finished = 0;
    run(fine_.size(), [&](std::size_t band, Scratch& scratch) {
        results[band] =
            price_walks(model_, prices, fine_[band], sites_, 2 + sites_.size() / 20, true, scratch, control_);
        const std::vector<float> own = std::move(results[band].least);
        const std::lock_guard guard(lock);
        finished += own.empty() ? 0 : 1;
        for (std::size_t cell = 0; cell < own.size(); ++cell) least[cell] = std::min(least[cell], own[cell]);
    });
    Exact exact{best_of(results, prices)};
    if (finished == fine_.size())
        exact.bound =
            prices.total + least_reduced_sum(model_, least) - rounding_margin(model_) * prices.gross;
    return exact;
}

}  // namespace milkrun::routing
