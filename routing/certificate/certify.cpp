#include "milkrun/routing/certificate/certify.hpp"

#include <cmath>
#include <cstdio>
#include <mutex>
#include <numeric>

#include "milkrun/routing/certificate/exact.hpp"
#include "milkrun/routing/certificate/master.hpp"
#include "milkrun/routing/certificate/recombine.hpp"
#include "milkrun/routing/parallel.hpp"
#include "milkrun/routing/random.hpp"
#include "milkrun/routing/search/unsplit.hpp"
#include "../search/knob.hpp"

namespace milkrun::routing {
namespace {

/// Work is counted in steps of pricing: one leg in one band, which takes about a nanosecond.
constexpr double default_work = 6e10;
constexpr double max_pass_work = 8e9;
constexpr int smallest_cell = 24;

double pass_work(const WalkModel& model, const std::vector<Band>& bands, int cell_size) {
    double work = 0;
    for (const Band& band : bands) {
        double per_load = double(model.size()) * (cell_size + 30);
        for (const Site& site : model.sites) per_load += model.splits ? double(std::min<Points>(site.points, band.capacity)) : 0;
        work += per_load * band.capacity;
    }
    return work;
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
            for (std::size_t site = 0; site < sites; ++site) best[site] = std::min(best[site], least[load * sites + site] + rate * load);
        }
        double sum = -rate * double(model.total);
        for (std::size_t site = 0; site < sites; ++site) sum += best[site] * (model.splits ? double(model.sites[site + 1].points) : 1);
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
    for (int site = 1; site < model.size(); ++site) units.push_back(model.splits ? 1 : model.sites[site].points);
    std::sort(units.begin(), units.end());
    std::partial_sum(units.begin(), units.end(), units.begin());
    return 1e-6 * double(4 + std::upper_bound(units.begin(), units.end(), model.capacity) - units.begin());
}

class Generator {
public:
    Generator(const Problem& problem, const WalkModel& model, const Control& control)
        : problem_(problem), model_(model), control_(control), master_(model, problem), plane_(problem.distances.subset(model.nodes).plane()), random_(1),
          rough_(bands_of(model, KNOB(ROUGH, 0.07))) {
        for (double step = 0.015; step < 0.15 && (fine_.empty() || pass_work(model, fine_, model.size()) > max_pass_work / 4); step *= 1.25) fine_ = bands_of(model, step);
        exact_work_ = pass_work(model, fine_, model.size());
        budget_ = std::min(default_work, 3'000 * exact_work_ + 1e6);
    }

    [[nodiscard]] bool within_reach() const { return exact_work_ <= max_pass_work; }
    [[nodiscard]] Routes& pool() { return pool_; }

    std::optional<double> run(const Routes& plan) {
        std::vector<Walk> walks;
        for (const Route& route : plan) walks.push_back(model_.walk_of(route));
        Prices centre = shared_out(walks);
        master_.add(std::move(walks));
        // Small cells are priced most often. The sizes follow the marks of a ruler: 1, 2, 1, 4, 1, 2, 1, 8.
        const int sites = model_.size() - 1;
        int smallest = smallest_cell;
        for (unsigned round = 1; !control_.should_stop(); ++round) {
            control_.report("certify", std::min(1.0, done()));
            master_.centre_on(centre, KNOB(WIDTH, 0.1) * std::pow(KNOB(SHRINK, 0.03), done()));
            work_ += master_.solve(control_);
            centre = master_.prices();
            keep_lawful(master_.solution());

            const int size = static_cast<int>(std::min<std::int64_t>(sites, std::int64_t{smallest} * (round & -round)));
            const bool last = done() + KNOB(RES, 1.5) * exact_share() >= 1;
            const bool exact = last || smallest >= sites || (size == sites && work_ - priced_exactly_at_ > KNOB(EXACT, 4) * exact_work_);
            std::vector<Walk> found = exact ? price_exactly(centre) : price_in_cells(centre, size);
            if (last) break;

            double gain = 0;  // The mean share by which the new walks undercut their prices.
            for (const Walk& walk : found) gain -= centre.reduced_cost(walk) / walk.cost / double(found.size());
            const double strain = master_.strain();
            const auto cuts = strain < KNOB(STRAIN, 0.1) && gain < KNOB(WORST, 0.02) ? find_cuts(model_, master_.solution(), 10 + sites / 20) : std::vector<Cut>{};
            master_.prune();
            master_.add(cuts);
            const std::size_t added = master_.add(std::move(found));
            if (KNOB(TRACE, 0) != 0 && (exact || KNOB(TRACE, 0) > 1)) fprintf(stderr, "r%d done %.2f work %.1f cell %d strain %.3f dual %.4f last %.4f added %zu gain %.4f cuts %zu\n", round, done(), work_ / 1e9, size, strain, centre.total / problem_.site_count(), last_ / problem_.site_count(), added, gain, cuts.size());
            if (exact && added == 0 && cuts.empty() && strain < 1e-7) break;
            if (size == smallest && added == 0) smallest = std::min(sites, 2 * smallest);
            if (gain > 0.01) smallest = std::max(smallest_cell, smallest / 2);
        }
        return bound_;
    }

private:
    /// The share of the time that is used up; without a deadline, of the work.
    [[nodiscard]] double done() const {
        if (!control_.deadline) return work_ / budget_;
        return *control_.deadline > began_ ? std::chrono::duration<double>(Clock::now() - began_) / (*control_.deadline - began_) : 1;
    }

    /// About how much of it one exact pricing takes.
    [[nodiscard]] double exact_share() const {
        if (!control_.deadline) return exact_work_ / budget_;
        return exact_took_.value_or(1.5e-9 * exact_work_ / control_.threads / std::chrono::duration<double>(*control_.deadline - began_).count());
    }

    /// First prices: each route's cost among its sites, partly by the legs beside them and partly by load.
    [[nodiscard]] Prices shared_out(const std::vector<Walk>& walks) const {
        const std::vector<double> zeros(model_.size());
        Prices prices{zeros, zeros, {}, {}, zeros};
        for (const auto& [stops, vehicle, cost] : walks) {
            if (stops.empty() || cost == infinity) continue;
            const double length = model_.length(stops);
            const double stem = model_.leg(depot, stops.front().site) + model_.leg(stops.back().site, depot);
            const double local = 0.7 * (cost - model_.cost(stops, vehicle, stem));
            const auto load = static_cast<double>(Route{stops}.points());
            for (std::size_t at = 0; at < stops.size(); ++at) {
                const auto [site, units] = stops[at];
                const double beside = (at > 0 ? model_.leg(stops[at - 1].site, site) : 0) + (at + 1 < stops.size() ? model_.leg(site, stops[at + 1].site) : 0);
                const double share = double(units) / double(model_.sites[site].points);
                if (length > stem) prices.per_visit[site] += KNOB(INIT, 0.93) * share * local * beside / (2 * (length - stem));
                const double by_load = KNOB(INIT, 0.93) * (cost - local) * share / load;
                (model_.splits ? prices.per_unit : prices.per_visit)[site] += model_.splits ? by_load : by_load * double(units);
            }
        }
        return prices;
    }

    void halve(std::span<int> sites, int size, std::vector<std::vector<int>>& cells) {
        if (std::ssize(sites) <= size) {
            cells.emplace_back(sites.begin(), sites.end());
            return;
        }
        const bool polar = random_.chance(KNOB(POLAR, 0.3));
        const double turn = 6.283185307179586 * random_.unit();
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

    [[nodiscard]] std::vector<int> all_sites() const {
        std::vector<int> sites(model_.size() - 1);
        std::iota(sites.begin(), sites.end(), 1);
        return sites;
    }

    /// Runs the tasks on as many threads as have room for their tables.
    template <typename Task>
    void run_pricing(std::size_t count, Task task) {
        constexpr double memory = 1.2e9;
        const double size = model_.size();
        scratches_.resize(std::size_t(std::clamp(memory / (size * (sizeof(Scratch::State) * model_.capacity + 8 * size)), 1.0, double(control_.threads))));
        std::atomic<std::size_t> next = 0;
        parallel_for(scratches_.size(), control_.threads, [&](std::size_t thread) {
            for (std::size_t index = next++; index < count; index = next++) task(index, scratches_[thread]);
        });
    }

    std::vector<Walk> best_of(std::vector<Priced>& results, const Prices& prices) const {
        std::vector<std::pair<double, Walk>> ranked;
        for (Priced& result : results) {
            for (Walk& walk : result.walks) ranked.emplace_back(prices.reduced_cost(walk) / walk.cost, std::move(walk));
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        std::vector<Walk> walks;
        for (std::size_t rank = 0; rank < std::min<std::size_t>(ranked.size(), 20 + std::size_t(KNOB(ADD, 0.3) * model_.size())); ++rank) walks.push_back(std::move(ranked[rank].second));
        return walks;
    }

    std::vector<Walk> price_in_cells(const Prices& prices, int size) {
        work_ += pass_work(model_, rough_, size);
        std::vector<int> sites = all_sites();
        std::vector<std::vector<int>> cells;
        halve(sites, size, cells);
        std::vector<Priced> results(cells.size() * rough_.size());
        run_pricing(results.size(), [&](std::size_t task, Scratch& scratch) {
            results[task] = price_walks(model_, prices, rough_[task / cells.size()], cells[task % cells.size()], std::size_t(1 + size * KNOB(PER, 0.1)), false, scratch, control_);
        });
        return best_of(results, prices);
    }

    std::vector<Walk> price_exactly(const Prices& prices) {
        const std::vector<int> sites = all_sites();
        std::vector<Priced> results(fine_.size());
        std::vector<float> least((model_.capacity + 1) * sites.size(), std::numeric_limits<float>::infinity());
        const double done_before = done();
        priced_exactly_at_ = work_ += exact_work_;
        std::mutex lock;
        bool complete = true;
        run_pricing(fine_.size(), [&](std::size_t band, Scratch& scratch) {
            results[band] = price_walks(model_, prices, fine_[band], sites, 2 + sites.size() / 20, true, scratch, control_);
            const std::vector<float> own = std::move(results[band].least);
            const std::lock_guard guard(lock);
            complete = complete && !own.empty();
            for (std::size_t cell = 0; cell < own.size(); ++cell) least[cell] = std::min(least[cell], own[cell]);
        });
        exact_took_ = done() - done_before;
        if (complete) {
            last_ = prices.total + least_reduced_sum(model_, least) - rounding_margin(model_) * std::abs(prices.total);
            bound_ = std::max(bound_.value_or(0), last_);
        }
        return best_of(results, prices);
    }

    /// Walks that are routes of the problem itself go into the pool.
    void keep_lawful(const std::vector<UsedWalk>& solution) {
        for (const auto& [walk, times] : solution) {
            Route route{{}, walk->vehicle};
            std::set<int> seen;
            for (const auto& [site, units] : walk->stops) {
                const int node = model_.nodes[site];
                const bool whole = units == model_.sites[site].points;
                if (seen.insert(site).second) route.stops.push_back({node, whole ? problem_.sites[node].points : units * Points(model_.unit)});
            }
            if (pool_.size() < 50'000 && pooled_.insert(route.stops).second) pool_.push_back(std::move(route));
        }
    }

    const Problem& problem_;
    const WalkModel& model_;
    const Control& control_;
    Master master_;
    std::vector<Position> plane_;
    Random random_;
    std::vector<Band> rough_;
    std::vector<Band> fine_;
    std::vector<Scratch> scratches_;
    std::optional<double> bound_;
    double last_ = 0;
    Clock::time_point began_ = Clock::now();
    double budget_ = 0;
    double work_ = 0;
    double exact_work_ = 0;
    double priced_exactly_at_ = 0;
    std::optional<double> exact_took_;  ///< As a share, like done().
    Routes pool_;
    std::set<std::vector<Stop>> pooled_;
};

}  // namespace

Certificate generate_columns(const Problem& problem, const Routes& plan, const Control& control) {
    const double cost = problem.price(plan);
    if (cost <= 0) return {.bound = 0};
    const double scale = cost / problem.site_count();
    const std::optional<WalkModel> model = WalkModel::of(problem, scale);
    if (!model) return {.too_large = true};
    const Control generating = control.with_share(0.96);
    Generator generator(problem, *model, generating);
    if (!generator.within_reach()) return {.too_large = true};
    Certificate certificate;
    if (const auto bound = generator.run(plan)) certificate.bound = *bound * scale;
    generator.pool().insert(generator.pool().end(), plan.begin(), plan.end());
    certificate.cheaper = recombine(problem, generator.pool(), cost, 20'000, control);
    if (certificate.cheaper && problem.splits) join_splits(problem, *certificate.cheaper);
    return certificate;
}

Certificate certify(const Problem& problem, const Routes& plan, const Control& control) {
    ExactResult exact = problem.splits ? ExactResult{} : solve_exactly(problem, control);
    if (!exact.routes) return generate_columns(problem, plan, control);
    const double optimum = problem.price(*exact.routes);
    return {.bound = optimum, .exact = true, .cheaper = optimum < problem.price(plan) ? std::move(exact.routes) : std::nullopt};
}

}  // namespace milkrun::routing
