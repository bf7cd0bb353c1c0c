#include "milkrun/routing/days/search.hpp"

#include <cmath>

#include "milkrun/routing/annealing/race.hpp"
#include "milkrun/routing/days/construction.hpp"
#include "milkrun/routing/days/fleet_trials.hpp"
#include "milkrun/routing/days/model/fleet_limits.hpp"
#include "milkrun/routing/days/quantities.hpp"
#include "milkrun/routing/model/problem.hpp"
#include "milkrun/routing/support/parallel.hpp"
#include "milkrun/routing/tuning/machine_speed.hpp"

namespace milkrun::routing::days {
namespace {

std::int64_t steps_for(const Problem& problem, const SearchOptions& options, bool timed) {
    const DayTuning::Effort& effort = day_tuning.effort;
    const auto sites = std::max<std::int64_t>(std::ssize(problem.sites), effort.fewest_sites);
    if (timed) return effort.timed_steps_per_pair * sites * sites;
    const std::int64_t usual =
        std::min(effort.steps_per_pair * sites * sites, effort.base_steps + effort.steps_per_site * sites);
    const std::int64_t steps = options.steps.value_or(usual);
    return options.warm ? steps / effort.warm_divisor : steps;
}

RaceTuning race_tuning_for(const Problem& problem) {
    RaceTuning tuning = day_tuning.race;
    tuning.hottest = problem.profile().hottest;
    tuning.final_temperature = problem.profile().final_temperature;
    tuning.most_chains = problem.profile().most_chains;
    return tuning;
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
    std::vector<double> busy;       ///< See busy_trucks.
    double cost = infinity;         ///< With its trucks and penalties.
    double cost_before = infinity;  ///< An epoch earlier.
    int epochs_in_breach = 0;       ///< In a row.
    int grace = 0;                  ///< The epochs that it has left before it is judged.
};

class Search {
public:
    Search(const Problem& problem, const Roads& roads, const SearchOptions& options, const Control& control)
        : problem_(problem),
          roads_(roads),
          options_(options),
          whole_(control),
          control_(control.with_share(problem.repeats() ? 1 : day_tuning.quantities.race_share)),
          random_(options.seed),
          timed_(control.deadline && !options.steps) {}

    PricedTimetable run(const std::vector<Timetable>& starts) {
        for (const Timetable& start : starts) add_chain(start);
        const Race::Effort given = effort();
        if (given.steps > 0) race(Race(given, race_tuning_for(problem_)));
        mend_leader();
        if (!problem_.repeats() && best_.cost < infinity) settle_quantities();
        return std::move(best_);
    }

private:
    /// A truck that costs nothing may as well be at hand. Any other only if it is used.
    [[nodiscard]] Fleet fleet_for(const Fleet& used) const {
        Fleet fleet = within_limits(problem_, used);
        for (std::size_t type = 0; type < fleet.size(); ++type) {
            if (problem_.fleet[type].per_truck == 0) fleet[type] += share_of_spares(problem_, fleet, type);
        }
        return fleet;
    }

    /// What a start has beyond the limit of one type, the others may take on.
    [[nodiscard]] Fleet first_fleet(const Fleet& used) const {
        Fleet fleet = fleet_for(used);
        int beyond = 0;
        for (std::size_t type = 0; type < used.size(); ++type)
            beyond += std::max(0, used[type] - fleet[type]);
        for (std::size_t type = 0; type < used.size(); ++type)
            fleet[type] += std::min(2 * beyond, share_of_spares(problem_, fleet, type));
        return fleet;
    }

    void add_chain(const Timetable& start) {
        StepCounter counter(day_tuning.work.per_step);
        const WorkingTimetable timetable(problem_, roads_, start, counter);
        if (chains_.empty()) scale_ = scale_of(timetable);
        const Penalties penalties{
            std::max(problem_.least_penalty, day_tuning.penalties.first_per_load * scale_.trip),
            std::max(problem_.least_penalty, day_tuning.penalties.first_per_hour * scale_.trip)};
        const double cost = price(problem_, roads_, start);
        if (cost < best_.cost) best_ = {start, cost};
        chains_.push_back(
            {start, {first_fleet(timetable.trucks()), penalties}, busy_trucks(timetable), cost});
    }

    [[nodiscard]] Race::Effort effort() const {
        const std::int64_t steps = steps_for(problem_, options_, timed_);
        const double seconds = control_.deadline ? control_.seconds_left() : infinity;
        const double in_time = seconds * machine_speed.day_steps_per_second * control_.threads;
        return {.steps = steps,
                .steps_per_site = std::clamp(in_time, 0.0, double(steps)) / double(problem_.sites.size()),
                .warm = options_.warm,
                .large = std::ssize(problem_.sites) > day_tuning.large_sites};
    }

    [[nodiscard]] static bool is_past(int tenths, const Race& race, int epoch) {
        return 10 * epoch >= tenths * race.epochs();
    }

    void race(const Race& race) {
        const double tolerant_epochs = day_tuning.penalties.tolerant_tenths * race.epochs() / 10;
        for (int epoch = 0; epoch < race.epochs() && !control_.should_stop(); ++epoch) {
            if (best_.cost == infinity && is_past(day_tuning.challenges.give_up_tenths, race, epoch)) return;
            control_.report(problem_.repeats() ? "schedule" : "dispatch", double(epoch) / race.epochs());
            tolerated_share_ =
                problem_.profile().tolerated_share * std::max(0.0, 1 - epoch / tolerant_epochs);
            regroup(race, epoch);
            run_epoch(race.cooling_in(epoch, control_));
        }
    }

    void regroup(const Race& race, int epoch) {
        const int workers = std::max(day_tuning.logical_workers, timed_ ? control_.threads : 0);
        const std::size_t count = std::max(race.chains_in(epoch), workers);
        const bool is_late = is_past(day_tuning.challenges.until_tenths, race, epoch);
        rank_chains(chains_);
        const bool on_trial = chains_.size() <= count && is_on_trial(chains_.back());
        if (!on_trial) cull_chains(chains_, race.chains_in(epoch), count);
        if (!is_late || is_stuck(chains_.front())) challenge();
        if (is_late && best_.cost < chains_.front().cost) recall_best(chains_.back());
    }

    /// A short or interrupted race may end with a leader that still breaks a rule here and there.
    void mend_leader() {
        rank_chains(chains_);
        if (chains_.front().cost >= best_.cost) return;
        std::optional<Timetable> mended = complete(problem_, roads_, chains_.front().timetable);
        const double cost = mended ? price(problem_, roads_, *mended) : infinity;
        if (mended && cost < best_.cost) best_ = {std::move(*mended), cost};
    }

    void settle_quantities() {
        std::optional<Timetable> exact = with_best_quantities(problem_, best_.timetable, whole_);
        const double cost = exact ? price(problem_, roads_, *exact) : infinity;
        if (exact && cost < best_.cost * (1 - cost_noise)) best_ = {std::move(*exact), cost};
    }

    /// Late in the race, a chain goes back to the best timetable if the leader has lost its way.
    void recall_best(Chain& chain) const {
        chain.timetable = best_.timetable;
        chain.terms.trucks = fleet_for(trucks_of(problem_, best_.timetable));
    }

    [[nodiscard]] static bool is_stuck(const Chain& chain) {
        return chain.epochs_in_breach >= day_tuning.challenges.epochs_until_stuck;
    }

    [[nodiscard]] bool is_on_trial(const Chain& chain) const {
        const Chain& leader = chains_.front();
        if (chain.terms.trucks == leader.terms.trucks || chain.cost == infinity) return false;
        const bool closes_in =
            chain.cost_before - chain.cost > day_tuning.challenges.closing_in * (chain.cost - leader.cost);
        const bool is_the_way_back = is_stuck(leader) && chain.epochs_in_breach == 0;
        return chain.grace > 0 || closes_in || is_the_way_back;
    }

    /// Replaces the worse half of the chains, once they have had their time, by the leader with other trucks.
    void challenge() {
        const Chain& leader = chains_.front();
        for (std::size_t rank = (chains_.size() + 1) / 2; rank < chains_.size(); ++rank) {
            if (is_on_trial(chains_[rank])) continue;
            const std::optional<Fleet> fleet = is_stuck(leader)
                                                   ? trials_.next_larger(leader.terms.trucks)
                                                   : trials_.next(leader.terms.trucks, leader.busy);
            if (!fleet && chains_[rank].terms.trucks == leader.terms.trucks) continue;
            chains_[rank] = leader;
            chains_[rank].terms.trucks = fleet.value_or(leader.terms.trucks);
            chains_[rank].grace = day_tuning.challenges.epochs_of_grace;
        }
    }

    /// Returns the best timetable that the chain met.
    PricedTimetable advance(Chain& chain, const Cooling& cooling, std::uint64_t seed) const {
        Annealer annealer(problem_, roads_, chain.timetable, chain.terms, seed);
        const bool fits = annealer.fit_fleet();
        if (!fits) {
            chain.cost = infinity;
            return {};
        }
        PricedTimetable best = annealer.anneal(cooling, scale_, tolerated_share_, control_);
        const WorkingTimetable& last = annealer.timetable();
        chain.timetable = last.timetable();
        chain.terms = annealer.terms();
        chain.busy = busy_trucks(last);
        chain.terms.trucks = fleet_for(last.trucks());
        chain.cost_before = chain.cost;
        // What it would cost to mend a breach is more than its penalty, or it would be mended.
        const double penalty = last.penalised(chain.terms.penalties) - last.cost();
        chain.cost =
            std::min(best.cost, last.cost() + last.truck_cost() + day_tuning.penalties.to_mend * penalty);
        chain.epochs_in_breach = annealer.has_complied() ? 0 : chain.epochs_in_breach + 1;
        --chain.grace;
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
    const Control& whole_;
    Control control_;  ///< For the race.
    Random random_;
    bool timed_;  ///< Given time and not steps.
    Scale scale_;
    double tolerated_share_ = 0;
    FleetTrials trials_{problem_};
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
    StepCounter counter(day_tuning.work.per_step);
    const WorkingTimetable working(problem, roads, timetable, counter);
    const Fleet trucks = working.trucks();
    for (std::size_t type = 0; type < trucks.size(); ++type) {
        if (spare_trucks(problem, trucks, type) < 0) return infinity;
    }
    return working.is_feasible() ? working.cost() + working.truck_cost() : infinity;
}

PricedTimetable search(const Problem& problem, const Roads& roads, const std::vector<Timetable>& starts,
                       const SearchOptions& options, const Control& control) {
    return Search(problem, roads, options, control).run(starts);
}

}  // namespace milkrun::routing::days
