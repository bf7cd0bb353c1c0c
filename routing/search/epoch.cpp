#include "milkrun/routing/search/epoch.hpp"

#include "milkrun/routing/search/areas.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::routing {

std::vector<Routes> Epoch::run(std::vector<Routes>& plans, int areas, const Cooling& cooling,
                               Random& random) {
    struct Task {
        std::size_t plan = 0;
        std::size_t area = 0;
        std::uint64_t seed = 0;
        Routes current;
        Routes best;
    };
    std::vector<AreaMap> maps;
    std::vector<Task> tasks;
    for (std::size_t plan = 0; plan < plans.size(); ++plan) {
        const AreaMap& map = maps.emplace_back(problem_, plane_, plans[plan], areas, random);
        for (std::size_t area = 0; area < map.size(); ++area) tasks.push_back({plan, area, random.next()});
        if (map.size() == 1 && !whole_) whole_ = search_legs(problem_.distances);
    }

    const auto threads = static_cast<std::size_t>(std::max(1, control_.threads));
    parallel_for(tasks.size(), control_.threads, [&](std::size_t index) {
        Task& task = tasks[index];
        const AreaMap& map = maps[task.plan];
        const auto now = Clock::now();
        if (control_.interrupted() || (cooling.until && now >= *cooling.until)) {
            task.best = task.current = map.routes(task.area);
            return;
        }
        Cooling own = cooling;
        own.steps = cooling.steps / std::ssize(tasks) + 1;
        const auto turns_left = static_cast<Clock::rep>((tasks.size() - 1) / threads + 1 - index / threads);
        if (cooling.until) own.until = now + (*cooling.until - now) / turns_left;

        const Area area = map.area(task.area);
        std::optional<Legs> legs;
        Annealer annealer(area.problem,
                          map.size() == 1 ? *whole_ : legs.emplace(search_legs(area.problem.distances)),
                          area.routes, task.seed);
        task.best = area.exported(annealer.anneal(own, control_));
        task.current = area.exported(annealer.routes());
    });

    std::vector<Routes> bests(plans.size());
    for (std::size_t plan = 0; plan < plans.size(); ++plan)
        bests[plan] = plans[plan] = maps[plan].set_aside();
    for (Task& task : tasks) {
        std::move(task.current.begin(), task.current.end(), std::back_inserter(plans[task.plan]));
        std::move(task.best.begin(), task.best.end(), std::back_inserter(bests[task.plan]));
    }
    return bests;
}

}  // namespace milkrun::routing
