#include "milkrun/routing/days/search.hpp"

#include <cmath>

#include "milkrun/routing/annealing/race.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::routing::days {
namespace {

constexpr const DayTuning& tuning = day_tuning;

std::int64_t steps_for(const Problem& problem, const SearchOptions& options, bool timed) {
    const DayTuning::Effort& effort = tuning.effort;
    const auto sites = std::max<std::int64_t>(std::ssize(problem.sites), effort.fewest_sites);
    if (timed) return effort.timed_steps_per_pair * sites * sites;
    const std::int64_t usual =
        std::min(effort.steps_per_pair * sites * sites, effort.base_steps + effort.steps_per_site * sites);
    const std::int64_t steps = options.steps.value_or(usual);
    return options.warm ? steps / effort.warm_divisor : steps;
}

/// By type, the trucks that the mean day keeps busy, by their hours or their trips.
std::vector<double> busy_trucks(const WorkingTimetable& timetable) {
    const Problem& problem = timetable.problem();
    std::vector<double> busy(problem.fleet.size());
    for (int type = 0; type < std::ssize(busy); ++type) {
        const TruckType& truck = problem.fleet[type];
        for (int day = 0; day < problem.days; ++day) {
            for (const int index : timetable.workdays_on(day, type)) {
                const WorkingTimetable::TruckDay& workday = timetable.workday(index);
                const double by_trips = double(workday.trips.size()) / truck.max_trips;
                busy[type] += std::max(workday.hours / truck.shift, by_trips) / problem.days;
            }
        }
    }
    return busy;
}

struct Chain {
    Timetable timetable;
    Terms terms;
    std::vector<double> busy;  ///< See busy_trucks.
    /// Whether it met no feasible timetable in its latest epoch; then the cost of the best, or else its
    /// penalised cost.
    std::pair<bool, double> cost{true, infinity};
    int settled_from = 0;  ///< The epoch from which it can be judged.
};

class Search {
public:
    Search(const Problem& problem, const Roads& roads, const SearchOptions& options, const Control& control)
        : problem_(problem),
          roads_(roads),
          options_(options),
          control_(control),
          random_(options.seed),
          timed_(control.deadline && !options.steps) {}

    PricedTimetable run(const std::vector<Timetable>& starts) {
        for (const Timetable& start : starts) add_chain(start);
        const Race::Effort given = effort();
        if (given.steps > 0) race(Race(given, tuning.race));
        return std::move(best_);
    }

private:
    /// A truck that costs nothing may as well be at hand. Any other only if it is used.
    [[nodiscard]] Fleet fleet_for(Fleet used) const {
        for (std::size_t type = 0; type < used.size(); ++type) {
            const TruckType& truck = problem_.fleet[type];
            used[type] = truck.per_truck > 0 ? std::min(used[type], truck.most_trucks) : truck.most_trucks;
        }
        return used;
    }

    /// What a start has beyond the limit of one type, the others may take on.
    [[nodiscard]] Fleet first_fleet(const Fleet& used) const {
        Fleet fleet = fleet_for(used);
        int beyond = 0;
        for (std::size_t type = 0; type < used.size(); ++type)
            beyond += std::max(0, used[type] - fleet[type]);
        for (std::size_t type = 0; type < used.size(); ++type)
            fleet[type] += std::min(2 * beyond, problem_.fleet[type].most_trucks - fleet[type]);
        return fleet;
    }

    void add_chain(const Timetable& start) {
        StepCounter counter(tuning.work.per_step);
        const WorkingTimetable timetable(problem_, roads_, start, counter);
        if (chains_.empty()) scale_ = scale_of(timetable);
        const Penalties penalties{tuning.penalties.first_per_load * scale_.trip,
                                  tuning.penalties.first_per_hour * scale_.trip};
        const double cost = price(problem_, roads_, start);
        if (cost < best_.cost) best_ = {start, cost};
        chains_.push_back({start,
                           {first_fleet(timetable.trucks()), penalties},
                           busy_trucks(timetable),
                           {cost == infinity, cost}});
    }

    [[nodiscard]] Race::Effort effort() const {
        const std::int64_t steps = steps_for(problem_, options_, timed_);
        const double seconds = control_.deadline ? control_.seconds_left() : infinity;
        const double in_time = seconds * machine_speed.day_steps_per_second * control_.threads;
        return {.steps = steps,
                .steps_per_site = std::clamp(in_time, 0.0, double(steps)) / double(problem_.sites.size()),
                .warm = options_.warm,
                .large = std::ssize(problem_.sites) > tuning.large_sites};
    }

    void race(const Race& race) {
        const int workers = std::max(tuning.logical_workers, timed_ ? control_.threads : 0);
        for (int epoch = 0; epoch < race.epochs() && !control_.should_stop(); ++epoch) {
            const auto is_past = [&](int tenths) { return 10 * epoch >= tenths * race.epochs(); };
            if (best_.cost == infinity && is_past(tuning.challenges.give_up_tenths)) return;
            control_.report("schedule", double(epoch) / race.epochs());
            rank_chains(chains_);
            if (epoch == race.epochs() - 1) restart_from_best();
            const int survivors = race.chains_in(epoch);
            cull_chains(chains_, survivors, std::max(survivors, workers));
            if (!is_past(tuning.challenges.until_tenths)) challenge(epoch);
            run_epoch(race.cooling_in(epoch, control_));
        }
    }

    void restart_from_best() {
        if (best_.cost == infinity) return;
        chains_.resize(1);
        chains_[0].timetable = best_.timetable;
        chains_[0].terms.trucks = fleet_for(trucks_of(problem_, best_.timetable));
    }

    /// Replaces the worse half of the chains, once they have had their time, by the leader with other trucks.
    void challenge(int epoch) {
        const Chain& leader = chains_.front();
        if (leader.cost.first && best_.cost == infinity && epoch < 2 * tuning.challenges.epochs_of_grace)
            return;
        for (std::size_t rank = (chains_.size() + 1) / 2; rank < chains_.size(); ++rank) {
            if (epoch < chains_[rank].settled_from) continue;
            const Fleet fleet = draw_fleet(leader);
            if (fleet == leader.terms.trucks) continue;
            chains_[rank] = leader;
            chains_[rank].terms.trucks = fleet;
            chains_[rank].settled_from = epoch + tuning.challenges.epochs_of_grace;
        }
    }

    /// Mostly fewer trucks of one type; now and then one more, or one in exchange for another type.
    Fleet draw_fleet(const Chain& leader) {
        const DayTuning::Challenges& chances = tuning.challenges;
        Fleet fleet = leader.terms.trucks;
        std::vector<int> droppable;
        std::vector<int> addable;
        for (int type = 0; type < std::ssize(fleet); ++type) {
            if (problem_.fleet[type].per_truck > 0 && fleet[type] > 0) droppable.push_back(type);
            if (fleet[type] < problem_.fleet[type].most_trucks) addable.push_back(type);
        }
        const bool stuck = leader.cost.first;
        const bool only_adds = stuck || droppable.empty() || random_.chance(chances.add_chance);
        const bool exchanges = fleet.size() > 1 && random_.chance(chances.exchange_chance);
        if (!only_adds) {
            const int type = droppable[random_.below(droppable.size())];
            const double idle = fleet[type] - leader.busy[type];
            const int dropped =
                static_cast<int>(std::lround(random_.unit() * chances.most_idle_share * idle));
            fleet[type] -= std::clamp(dropped, 1, fleet[type]);
            std::erase(addable, type);
        }
        if ((only_adds || exchanges) && !addable.empty()) {
            const int type = addable[random_.below(addable.size())];
            fleet[type] = std::min(problem_.fleet[type].most_trucks,
                                   fleet[type] + 1 + (exchanges ? random_.below(2) : 0));
        }
        return fleet;
    }

    /// Returns the best timetable that the chain met.
    PricedTimetable advance(Chain& chain, const Cooling& cooling, std::uint64_t seed) const {
        Annealer annealer(problem_, roads_, chain.timetable, chain.terms, seed);
        const bool fits = annealer.fit_fleet();
        if (!fits) {
            chain.cost = {true, infinity};
            chain.settled_from = 0;
            return {};
        }
        PricedTimetable best = annealer.anneal(cooling, scale_, control_);
        const WorkingTimetable& last = annealer.timetable();
        chain.timetable = last.timetable();
        chain.terms = annealer.terms();
        chain.busy = busy_trucks(last);
        chain.cost = {false, best.cost};
        if (best.cost == infinity)
            chain.cost = {true, last.penalised(chain.terms.penalties) + last.truck_cost()};
        return best;
    }

    void run_epoch(const Cooling& cooling) {
        std::vector<std::uint64_t> seeds;
        for (std::size_t chain = 0; chain < chains_.size(); ++chain) seeds.push_back(random_.next());
        std::vector<PricedTimetable> bests(chains_.size());
        parallel_for(chains_.size(), control_.threads, [&](std::size_t chain) {
            bests[chain] = advance(chains_[chain], share_of(cooling, chain, chains_.size(), control_.threads),
                                   seeds[chain]);
        });
        for (PricedTimetable& best : bests) {
            if (best.cost < best_.cost) best_ = std::move(best);
        }
    }

    const Problem& problem_;
    const Roads& roads_;
    const SearchOptions& options_;
    const Control& control_;
    Random random_;
    bool timed_;  ///< Given time and not steps.
    Scale scale_;
    std::vector<Chain> chains_;
    PricedTimetable best_;
};

}  // namespace

Fleet trucks_of(const Problem& problem, const Timetable& timetable) {
    std::vector<Fleet> by_day(problem.days, Fleet(problem.fleet.size()));
    Fleet most(problem.fleet.size());
    for (const Workday& workday : timetable.workdays) {
        int& at_work = by_day[workday.day][workday.type];
        ++at_work;
        most[workday.type] = std::max(most[workday.type], at_work);
    }
    return most;
}

double price(const Problem& problem, const Roads& roads, const Timetable& timetable) {
    StepCounter counter(tuning.work.per_step);
    const WorkingTimetable working(problem, roads, timetable, counter);
    const Fleet trucks = working.trucks();
    for (std::size_t type = 0; type < trucks.size(); ++type) {
        if (trucks[type] > problem.fleet[type].most_trucks) return infinity;
    }
    return working.is_feasible() ? working.cost() + working.truck_cost() : infinity;
}

PricedTimetable search(const Problem& problem, const Roads& roads, const std::vector<Timetable>& starts,
                       const SearchOptions& options, const Control& control) {
    return Search(problem, roads, options, control).run(starts);
}

}  // namespace milkrun::routing::days
