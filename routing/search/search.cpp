#include "milkrun/routing/search/search.hpp"

#include "milkrun/routing/annealing/race.hpp"
#include "milkrun/routing/construction/unsplit.hpp"
#include "milkrun/routing/exact/set_partitioning.hpp"
#include "milkrun/routing/model/vehicle_assignment.hpp"
#include "milkrun/routing/search/epoch.hpp"
#include "milkrun/routing/search/savings.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::routing {
namespace {

bool has_fine_shares(const Problem& problem) {
    return problem.splits && problem.sharing.least > 1;
}

std::int64_t counted_sites(const Problem& problem) {
    const std::int64_t sites = problem.site_count();
    return has_fine_shares(problem)
               ? std::max<std::int64_t>(sites, search_tuning.effort.fewest_sites_with_fine_shares)
               : sites;
}

std::int64_t steps_for(const Problem& problem, const SearchOptions& options, bool timed) {
    const SearchTuning::Effort& effort = search_tuning.effort;
    if (timed) return effort.timed_steps_per_pair * counted_sites(problem) * counted_sites(problem);
    const std::int64_t steps = options.steps.value_or(usual_steps(problem));
    return options.warm ? steps / effort.warm_divisor : steps;
}

class Search {
public:
    Search(const Problem& problem, const SearchOptions& options, const Control& control)
        : problem_(problem),
          options_(options),
          control_(control),
          random_(options.seed),
          timed_(control.deadline && !options.steps) {}

    Routes run(std::vector<Routes> starts) {
        for (Routes& start : starts) add_chain(std::move(start));
        if (!control_.should_stop()) {
            plane_ = problem_.distances.plane();
            for (Routes& plan : savings_plans(problem_, plane_, best_.routes, control_))
                add_chain(std::move(plan));
            race();
        }
        if (problem_.splits) join_splits(problem_, best_.routes);
        return std::move(best_.routes);
    }

private:
    struct Chain {
        Routes routes;
        double cost = infinity;  ///< Of the best plan in its latest epoch.
    };

    /// Sites, or routes where sites fill many trucks each.
    [[nodiscard]] std::ptrdiff_t size() const {
        return std::max<std::ptrdiff_t>(problem_.site_count(), std::ssize(best_.routes));
    }
    [[nodiscard]] bool is_large() const { return size() > search_tuning.parallel.most_raced_sites; }

    void add_chain(Routes routes) {
        const double cost = problem_.price(routes);
        if (cost == infinity) return;
        chains_.push_back({std::move(routes), cost});
        if (cost < best_.cost) best_ = chains_.back();
    }

    [[nodiscard]] Race::Effort effort() const {
        const std::int64_t steps = steps_for(problem_, options_, timed_);
        const double seconds = control_.deadline ? control_.seconds_left() : infinity;
        const double in_time = seconds * machine_speed.search_steps_per_second * control_.threads;
        return {.steps = steps,
                .steps_per_site = std::clamp(in_time, 0.0, double(steps)) / double(size()),
                .warm = options_.warm,
                .large = is_large()};
    }

    void race() {
        const Race::Effort given = effort();
        if (given.steps == 0) return;
        const Race race(given, search_tuning.race);
        EpochRunner runner(problem_, plane_, control_);
        for (int epoch = 0; epoch < race.epochs() && !control_.should_stop(); ++epoch) {
            control_.report("search", double(epoch) / race.epochs());
            if (search_tuning.recombination.hot_divisor * epoch < race.epochs()) pool_.clear();
            if (epoch == race.epochs() - 1) recombine_and_restart();

            // Where areas cannot give every worker a task, copies of the best chains do.
            rank_chains(chains_);
            const int survivors = is_large() ? 1 : race.chains_in(epoch);
            const int areas = areas_for(survivors);
            cull_chains(chains_, survivors, std::max(survivors, (workers() - 1) / areas + 1));

            std::vector<Routes> plans;
            for (Chain& chain : chains_) plans.push_back(std::move(chain.routes));
            std::vector<Annealed> results =
                runner.run(plans, areas, race.cooling_in(epoch, control_), random_);
            for (std::size_t chain = 0; chain < chains_.size(); ++chain)
                record(chains_[chain], std::move(results[chain]));
        }
    }

    [[nodiscard]] int workers() const {
        if (timed_) return control_.threads;
        return options_.warm ? 1 : search_tuning.parallel.logical_workers;
    }

    /// Into how many areas to cut each of so many chains.
    [[nodiscard]] int areas_for(int chains) const {
        const SearchTuning::Parallel& parallel = search_tuning.parallel;
        const int sites = problem_.site_count();
        const int routes = static_cast<int>(chains_.front().routes.size());
        const int most =
            std::max(1, std::min(sites / parallel.fewest_area_sites, routes / parallel.fewest_area_routes));
        const int wanted = std::max(sites / parallel.usual_area_sites, (workers() - 1) / chains + 1);
        const int areas = std::min(most, wanted);
        const bool in_pairs = areas > 1 && workers() > 1;  // So that two threads end together.
        return in_pairs ? areas - areas % 2 : areas;
    }

    void record(Chain& chain, Annealed result) {
        if (size() <= search_tuning.recombination.most_sites) {
            append(pool_, result.last);
            append(pool_, result.best);
        }
        if (problem_.counts_routes()) choose_vehicles(problem_, result.best);
        chain = {std::move(result.last), problem_.price(result.best)};
        if (chain.cost < best_.cost) best_ = {std::move(result.best), chain.cost};
    }

    /// The last epoch polishes the best plan, which may be made of routes from different chains.
    void recombine_and_restart() {
        if (!pool_.empty()) {
            append(pool_, best_.routes);
            const Control limits = control_.with_share(search_tuning.recombination.time_share);
            std::optional<Routes> cheaper =
                recombine(problem_, pool_, best_.cost, search_tuning.recombination.pivots, limits);
            if (cheaper) add_chain(std::move(*cheaper));
        }
        chains_.assign(1, best_);
    }

    const Problem& problem_;
    const SearchOptions& options_;
    const Control& control_;
    Random random_;
    bool timed_;  ///< Given time and not steps.
    std::vector<Position> plane_;
    std::vector<Chain> chains_;
    Chain best_;
    Routes pool_;  ///< Routes seen, for recombination.
};

/// Searches with a penalty on every stop, which only splits can avoid.
Routes search_with_few_splits(const Problem& problem, std::vector<Routes> starts,
                              const SearchOptions& options, const Control& control) {
    const auto cheaper = [&](const Routes& a, const Routes& b) {
        return problem.price(a) < problem.price(b);
    };
    Routes start = *std::min_element(starts.begin(), starts.end(), cheaper);
    const double start_cost = problem.price(start);
    std::size_t stops = 0;
    for (const Route& route : start) stops += route.stops.size();

    Problem penalised = problem;
    penalised.stop_penalty = search_tuning.splits.least_saving * start_cost / double(stops);
    Routes found = Search(penalised, options, control).run(std::move(starts));
    if (problem.price(found) > start_cost * (1 + cost_noise)) return start;
    return found;
}

}  // namespace

std::int64_t usual_steps(const Problem& problem) {
    const SearchTuning::Effort& effort = search_tuning.effort;
    const std::int64_t sites = counted_sites(problem);
    return std::min(effort.steps_per_pair * sites * sites, effort.base_steps + effort.steps_per_site * sites);
}

Routes search(const Problem& problem, std::vector<Routes> starts, const SearchOptions& options,
              const Control& control) {
    if (has_fine_shares(problem)) return search_with_few_splits(problem, std::move(starts), options, control);
    return Search(problem, options, control).run(std::move(starts));
}

}  // namespace milkrun::routing
