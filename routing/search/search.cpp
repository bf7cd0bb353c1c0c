#include "milkrun/routing/search/search.hpp"

#include <cmath>
#include <cstdio>

#include "milkrun/routing/geometry/tour.hpp"
#include "milkrun/routing/lawful.hpp"
#include "milkrun/routing/parallel.hpp"
#include "milkrun/routing/search/annealer.hpp"
#include "milkrun/routing/search/areas.hpp"
#include "milkrun/routing/search/savings.hpp"
#include "milkrun/routing/search/unsplit.hpp"
#include "knob.hpp"

namespace milkrun::routing {
namespace {

struct Candidate {
    Routes routes;
    double cost = infinity;  ///< Of the best plan on its latest stretch.
};

void append(Routes& routes, Routes more) {
    routes.insert(routes.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

class Search {
public:
    Search(const Problem& problem, const SearchOptions& options, const Control& control)
        : problem_(problem), options_(options), control_(control), random_(options.seed), plane_(problem.distances.plane()) {}

    Routes run(std::vector<Routes> starts) {
        for (Routes& start : starts) add(std::move(start));
        if (!options_.warm) construct();
        const int sites = problem_.site_count();
        timed_ = !options_.steps && control_.deadline;
        steps_ = options_.steps.value_or(timed_ ? std::int64_t{sites} * sites * 4'000 : default_steps(sites));
        double expected = double(steps_);
        if (control_.deadline) {
            expected = std::min(expected, 5e5 * control_.threads * std::chrono::duration<double>(*control_.deadline - Clock::now()).count());
        }
        const double per_site = std::max(1.0, expected / sites);
        const int epochs = int(std::clamp(per_site / KNOB(EPOCHWORK, 30), 3.0, KNOB(EPOCHS, 40)));
        const double hot = std::min(KNOB(HOT, 1.0), KNOB(HOTK, 0.02) * std::sqrt(per_site));
        const double cold = std::min(hot / 3, KNOB(COLD, 0.02));
        const int first = per_site < KNOB(POPMIN, 300) ? 1 : int(KNOB(POP, 4));
        for (int epoch = 0; epoch < epochs && !control_.should_stop() && steps_ > 0; ++epoch) {
            const double done = double(epoch) / epochs;
            control_.report("search", done);
            int size = first;
            if (done >= KNOB(HALF1, 0.3)) size /= 2;
            if (done >= KNOB(HALF2, 0.6)) size /= 2;
            select(std::max(size, 1));
            const auto heat = [&](int at) { return hot * std::pow(cold / hot, double(at) / epochs); };
            if (epoch == epochs - 1) population_[0] = best_;
            advance({heat(epoch), heat(epoch + 1), steps_ / epochs, control_.with_share(1.0 / (epochs - epoch)).deadline});
            if (KNOB(TRACE, 0) != 0) { for (auto& c : population_) fprintf(stderr, "%.1f/%zu ", c.cost, c.routes.size()); fprintf(stderr, " T %.3f best %.1f\n", heat(epoch), best_.cost); }
        }
        if (problem_.splits) join_splits(problem_, best_.routes);
        return std::move(best_.routes);
    }

private:
    void add(Routes routes) {
        const double cost = problem_.price(routes);
        if (cost == infinity) return;
        population_.push_back({std::move(routes), cost});
        if (cost < best_.cost) best_ = population_.back();
    }

    void construct() {
        if (control_.should_stop()) return;
        if (problem_.site_count() <= 30'000) {
            for (Routes& plan : savings_plans(problem_, control_)) {
                if (make_lawful(problem_, plan, 200, control_)) add(std::move(plan));
            }
            return;
        }
        const AreaMap map(problem_, plane_, best_.routes, problem_.site_count() / 10'000, random_);
        std::vector<Routes> parts(map.size());
        parallel_for(map.size(), control_.threads, [&](std::size_t index) {
            Area area = map.area(index);
            double least = area.problem.price(area.routes);
            for (Routes& plan : control_.should_stop() ? std::vector<Routes>{} : savings_plans(area.problem, control_)) {
                const double cost = area.problem.price(plan);
                if (cost < least) std::tie(least, area.routes) = std::pair(cost, std::move(plan));
            }
            parts[index] = area.exported(std::move(area.routes));
        });
        Routes whole;
        for (Routes& part : parts) append(whole, std::move(part));
        add(std::move(whole));
    }

    void select(int size) {
        std::stable_sort(population_.begin(), population_.end(), [](const auto& a, const auto& b) { return a.cost < b.cost; });
        for (std::size_t at = 0; std::ssize(population_) < size; ++at) population_.push_back(Candidate(population_[at]));
        population_.resize(size);
    }

    void advance(const Cooling& whole) {
        struct Task { std::size_t candidate, area; std::uint64_t seed; Routes current, best; };
        int areas = std::max(1, int(problem_.site_count() / KNOB(AREA, 600)));
        if (population_.size() == 1 && (!timed_ || control_.threads > 1)) areas += areas % 2;
        std::vector<AreaMap> maps;
        std::vector<Task> tasks;
        double stops = 0;
        for (std::size_t c = 0; c < population_.size(); ++c) {
            const AreaMap& map = maps.emplace_back(problem_, plane_, population_[c].routes, areas, random_);
            for (std::size_t a = 0; a < map.size(); ++a) { tasks.push_back({c, a, random_.next()}); stops += double(map.stops(a)); }
        }
        const auto began = Clock::now();
        const double lanes = double(std::min<std::size_t>(tasks.size(), control_.threads));
        parallel_for(tasks.size(), control_.threads, [&](std::size_t index) {
            Task& task = tasks[index];
            Cooling cooling = whole;
            const double share = 1.0 / double(tasks.size());
            cooling.steps = std::int64_t(double(whole.steps) * share) + 1;
            if (whole.until) cooling.until = std::min(*control_.deadline, Clock::now() + std::chrono::duration_cast<Clock::duration>((*whole.until - began) / std::ceil(double(tasks.size()) / lanes)));
            Area area = maps[task.candidate].area(task.area);
            if (control_.should_stop()) { task.best = task.current = area.exported(area.routes); return; }
            const Legs legs = search_legs(area.problem.distances);
            Annealer annealer(area.problem, legs, area.routes, task.seed);
            task.best = area.exported(annealer.anneal(cooling, control_));
            task.current = area.exported(annealer.routes());
        });
        std::vector<Candidate> bests(population_.size());
        for (Candidate& c : population_) c.routes.clear();
        for (Task& task : tasks) {
            append(population_[task.candidate].routes, std::move(task.current));
            append(bests[task.candidate].routes, std::move(task.best));
        }
        for (std::size_t c = 0; c < bests.size(); ++c) {
            if (problem_.counts_routes()) choose_vehicles(problem_, bests[c].routes);
            population_[c].cost = bests[c].cost = problem_.price(bests[c].routes);
            if (bests[c].cost < best_.cost) best_ = std::move(bests[c]);
        }
    }

    const Problem& problem_;
    const SearchOptions& options_;
    const Control& control_;
    Random random_;
    std::vector<Position> plane_;
    std::vector<Candidate> population_;
    Candidate best_;
    bool timed_ = false;
    std::int64_t steps_ = 0;
};

}  // namespace

std::int64_t default_steps(int sites) {
    return std::min<std::int64_t>(std::int64_t{sites} * sites * 200, 2'000'000 + std::int64_t{sites} * 20);
}

Routes search(const Problem& problem, std::vector<Routes> starts, const SearchOptions& options,
              const Control& control) {
    return Search(problem, options, control).run(std::move(starts));
}

}  // namespace milkrun::routing
