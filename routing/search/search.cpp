#include "milkrun/routing/search/search.hpp"

#include <cmath>

#include "milkrun/routing/construction/unsplit.hpp"
#include "milkrun/routing/exact/set_partitioning.hpp"
#include "milkrun/routing/search/epoch.hpp"
#include "milkrun/routing/search/repair.hpp"
#include "milkrun/routing/search/savings.hpp"

namespace milkrun::routing {
namespace {

/// Without a deadline, an epoch has at least this many tasks, however many threads there are.
constexpr int logical_workers = 4;
/// Beyond this, luck evens out over the areas, and one plan gains more from the effort than several.
constexpr int most_raced_sites = 1'500;
/// Beyond this, recombining routes takes longer than it is worth.
constexpr int most_pooled_sites = 500;
/// What a split must save, as a share of the mean cost of a stop. Without it, fine shares would be cut ever
/// finer for ever smaller savings, onto routes that run once in years.
constexpr double least_split_saving = 2e-3;
/// A rough figure, which only shapes the schedule of a search that is given time and not steps.
constexpr double steps_per_second = 4e5;

/// How the effort is spent. With few steps for each site, one plan is refined at a low temperature.
/// With many, several plans anneal from a high one, and the worse half drops out twice on the way.
struct Schedule {
    int epochs = 0;
    int chains = 0;
    double hot = 0;
    double cold = 0;

    /// A small plan passes through its best state by luck while still warm. A large one has to be cooled to
    /// it.
    Schedule(double steps_per_site, bool warm, bool large)
        : epochs(static_cast<int>(std::clamp(steps_per_site / 30, 3.0, 50.0))),
          chains(warm || steps_per_site < 1'500 ? 1 : (steps_per_site < 6'000 ? 2 : 4)),
          hot(std::min(warm ? 0.7 : 2.0, 0.06 * std::sqrt(1 + steps_per_site))),
          cold(std::min(hot / 3,
                        0.04 / (large ? std::sqrt(std::clamp(steps_per_site / 300, 1.0, 25.0)) : 1))) {}

    [[nodiscard]] double temperature(int epoch) const {
        return hot * std::pow(cold / hot, double(epoch) / epochs);
    }
    [[nodiscard]] int chains_in(int epoch) const {
        return std::max(1, chains / (10 * epoch < 3 * epochs ? 1 : (10 * epoch < 6 * epochs ? 2 : 4)));
    }
};

class Search {
public:
    Search(const Problem& problem, const SearchOptions& options, const Control& control)
        : problem_(problem),
          options_(options),
          control_(control),
          random_(options.seed),
          timed_(control.deadline && !options.steps) {}

    Routes run(std::vector<Routes> starts) {
        for (Routes& start : starts) add(std::move(start));
        if (!control_.should_stop()) {
            plane_ = problem_.distances.plane();
            for (Routes& plan : savings_plans(problem_, plane_, best_.routes, control_)) add(std::move(plan));
            anneal();
        }
        if (problem_.splits) join_splits(problem_, best_.routes);
        return std::move(best_.routes);
    }

private:
    struct Candidate {
        Routes routes;
        double cost = infinity;  ///< For a chain, that of the best plan in its latest epoch.
    };

    /// Sites, or routes where sites fill many trucks each.
    [[nodiscard]] std::ptrdiff_t size() const {
        return std::max<std::ptrdiff_t>(problem_.site_count(), std::ssize(best_.routes));
    }

    void add(Routes routes) {
        const double cost = problem_.price(routes);
        if (cost == infinity) return;
        chains_.push_back({std::move(routes), cost});
        if (cost < best_.cost) best_ = chains_.back();
    }

    void anneal() {
        // A few sites with fine shares have as many plans as a dozen without.
        const int fewest_counted = problem_.splits && problem_.sharing.least > 1 ? 12 : 1;
        const std::int64_t sites = std::max(problem_.site_count(), fewest_counted);
        const std::int64_t usual = options_.steps.value_or(default_steps(static_cast<int>(sites)));
        // Given time, the search takes it all, unless the problem is too small to need it.
        const std::int64_t steps = timed_ ? 4'000 * sites * sites : usual / (options_.warm ? 4 : 1);
        const double seconds = control_.deadline ? control_.seconds_left() : infinity;
        const Schedule schedule(
            std::clamp(seconds * steps_per_second * control_.threads, 0.0, double(steps)) / double(size()),
            options_.warm, size() > most_raced_sites);
        Epoch epoch(problem_, plane_, control_);
        for (int index = 0; index < schedule.epochs && steps > 0 && !control_.should_stop(); ++index) {
            control_.report("search", double(index) / schedule.epochs);
            const int left = schedule.epochs - index;
            if (3 * index < schedule.epochs) pool_.clear();  // Routes from the hot epochs are of no use.
            if (left == 1) recombine_and_restart();
            const int areas = select(schedule.chains_in(index));
            std::vector<Routes> plans;
            for (Candidate& chain : chains_) plans.push_back(std::move(chain.routes));
            const Cooling cooling{schedule.temperature(index), schedule.temperature(index + 1),
                                  steps / schedule.epochs, control_.with_share(1.0 / left).deadline};
            std::vector<Routes> bests = epoch.run(plans, areas, cooling, random_);
            for (std::size_t chain = 0; chain < chains_.size(); ++chain)
                record(chains_[chain], std::move(plans[chain]), std::move(bests[chain]));
        }
    }

    /// Keeps the best chains, and returns how many areas to cut each into. Where areas cannot give
    /// every worker a task, copies of the best chains do.
    int select(int wanted) {
        if (size() > most_raced_sites) wanted = 1;
        constexpr int smallest_area = 200;
        constexpr int usual_area = 600;
        std::stable_sort(chains_.begin(), chains_.end(),
                         [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
        const int workers = timed_ ? control_.threads : (options_.warm ? 1 : logical_workers);
        const int sites = problem_.site_count();
        const int most_areas =
            std::max(1, std::min(sites / smallest_area, static_cast<int>(chains_.front().routes.size()) / 5));
        int areas = std::min(most_areas, std::max(sites / usual_area, (workers - 1) / wanted + 1));
        if (areas > 1 && workers > 1) areas -= areas % 2;
        chains_.resize(std::min<std::size_t>(wanted, chains_.size()));
        const int count = std::max(wanted, (workers - 1) / areas + 1);
        for (std::size_t copied = 0; std::ssize(chains_) < count; ++copied)
            chains_.push_back(chains_[copied]);
        return areas;
    }

    void record(Candidate& chain, Routes current, Routes best) {
        if (size() <= most_pooled_sites) {
            for (const Routes* routes : {&current, &best})
                pool_.insert(pool_.end(), routes->begin(), routes->end());
        }
        if (problem_.counts_routes()) choose_vehicles(problem_, best);
        chain = {std::move(current), problem_.price(best)};
        if (chain.cost < best_.cost) best_ = {std::move(best), chain.cost};
    }

    /// The last epoch polishes the best plan, which may be made of routes from different chains.
    void recombine_and_restart() {
        if (!pool_.empty()) {
            pool_.insert(pool_.end(), best_.routes.begin(), best_.routes.end());
            if (auto cheaper = recombine(problem_, pool_, best_.cost, 2'000, control_.with_share(0.7)))
                add(std::move(*cheaper));
        }
        chains_.assign(1, best_);
    }

    const Problem& problem_;
    const SearchOptions& options_;
    const Control& control_;
    Random random_;
    bool timed_;
    std::vector<Position> plane_;
    std::vector<Candidate> chains_;
    Candidate best_;
    Routes pool_;
};

}  // namespace

std::int64_t default_steps(int sites) {
    return std::min(std::int64_t{200} * sites * sites, 1'600'000 + std::int64_t{20} * sites);
}

Routes search(const Problem& problem, std::vector<Routes> starts, const SearchOptions& options,
              const Control& control) {
    if (!problem.splits || problem.sharing.least == 1)
        return Search(problem, options, control).run(std::move(starts));

    const auto cheaper = [&](const Routes& a, const Routes& b) {
        return problem.price(a) < problem.price(b);
    };
    Routes start = *std::min_element(starts.begin(), starts.end(), cheaper);
    const double start_cost = problem.price(start);
    std::size_t stops = 0;
    for (const Route& route : start) stops += route.stops.size();
    Problem penalised = problem;
    penalised.stop_penalty = least_split_saving * start_cost / double(stops);
    Routes found = Search(penalised, options, control).run(std::move(starts));
    return problem.price(found) > start_cost * (1 + 1e-12) ? start : found;
}

}  // namespace milkrun::routing
