#include "milkrun/routing/search/epoch.hpp"

#include "milkrun/routing/annealing/race.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::routing {

Annealed EpochRunner::anneal(const AreaMap& map, std::size_t index, const Cooling& cooling,
                             std::uint64_t seed) const {
    const bool too_late = cooling.until && Clock::now() >= *cooling.until;
    if (too_late || control_.interrupted()) return {map.routes(index), map.routes(index)};
    const Area area = map.area(index);
    std::optional<Legs> own_legs;
    if (map.size() > 1) own_legs = search_legs(area.problem.distances);
    Annealer annealer(area.problem, own_legs ? *own_legs : *whole_, area.routes, seed);
    Routes best = annealer.anneal(cooling, control_);
    return {.last = area.exported(annealer.routes()), .best = area.exported(std::move(best))};
}

std::vector<Annealed> EpochRunner::run(const std::vector<Routes>& plans, int areas, const Cooling& cooling,
                                       Random& random) {
    struct Task {
        std::size_t plan = 0;
        std::size_t area = 0;
        std::uint64_t seed = 0;
        Annealed result;
    };
    std::vector<AreaMap> maps;
    std::vector<Task> tasks;
    for (std::size_t plan = 0; plan < plans.size(); ++plan) {
        const AreaMap& map = maps.emplace_back(problem_, plane_, plans[plan], areas, random);
        for (std::size_t area = 0; area < map.size(); ++area) tasks.push_back({plan, area, random.next()});
        if (map.size() == 1 && !whole_) whole_ = search_legs(problem_.distances);
    }

    parallel_for(tasks.size(), control_.threads, [&](std::size_t index) {
        Task& task = tasks[index];
        const Cooling share = share_of(cooling, index, tasks.size(), control_.threads);
        task.result = anneal(maps[task.plan], task.area, share, task.seed);
    });

    std::vector<Annealed> results;
    for (const AreaMap& map : maps) results.push_back({map.set_aside(), map.set_aside()});
    for (Task& task : tasks) {
        append(results[task.plan].last, std::move(task.result.last));
        append(results[task.plan].best, std::move(task.result.best));
    }
    return results;
}

}  // namespace milkrun::routing
