#include "milkrun/routing/days/annealer.hpp"

#include "milkrun/routing/days/moves/fleet_fitting.hpp"
#include "milkrun/routing/days/moves/ruin.hpp"
#include "milkrun/routing/days/moves/trip_moves.hpp"
#include "milkrun/routing/model/problem.hpp"
#include "milkrun/routing/support/indices.hpp"

namespace milkrun::routing::days {

Scale scale_of(const WorkingTimetable& timetable) {
    double driving = 0;
    double trips = 0;
    double stops = 0;
    for (int index = 0; index < timetable.trip_slots(); ++index) {
        const WorkingTimetable::Trip& trip = timetable.trip(index);
        if (trip.calls.empty()) continue;
        const int calls = static_cast<int>(trip.calls.size());
        const double stem = trip.calls.front().leg + trip.leg_home;
        driving +=
            trip.cost - timetable.problem().fleet[timetable.workday_of(index).type].trip_cost(stem, calls);
        stops += calls;
        ++trips;
    }
    const double whole = timetable.cost() > 0 ? timetable.cost() : 1;  // Where all is free, any scale does.
    return {.leg = (driving + search_tuning.annealing.least_driving_share * whole) / std::max(1.0, stops),
            .trip = whole / std::max(1.0, trips)};
}

Annealer::Annealer(const Problem& problem, const Roads& roads, const Timetable& timetable, Terms terms,
                   std::uint64_t seed)
    : problem_(problem),
      profile_(problem.profile()),
      terms_(std::move(terms)),
      random_(seed),
      counter_(day_tuning.work.per_step),
      timetable_(problem, roads, timetable, counter_),
      inserter_(timetable_, terms_, random_, counter_),
      rebalancer_(timetable_, terms_, counter_) {}

void Annealer::take_off(const std::vector<int>& sites, std::optional<int> only_day) {
    loose_.clear();
    for (const int site : sites) {
        Loose& loose = loose_.emplace_back(Loose{.site = site, .days = timetable_.days_of(site)});
        for (std::size_t left = timetable_.trips_to(site).size(); left > 0; --left) {
            const int trip = timetable_.trips_to(site)[left - 1];
            if (only_day && timetable_.workday_of(trip).day != only_day) continue;
            loose.quantity += timetable_.remove(trip, site);
        }
        if (!only_day) timetable_.set_own_cost(site, 0);
    }
    timetable_.settle();
}

/// Puts the loose sites in one of several orders, drawn at random.
void Annealer::arrange() {
    constexpr const SearchTuning::Recreate& odds = search_tuning.recreate;
    constexpr int by_size = odds.random_order + odds.largest_first;
    constexpr int inwards = by_size + odds.farthest_first;
    constexpr int outwards = inwards + odds.nearest_first;
    random_.shuffle(loose_);
    const int draw = random_.below(problem_.has_windows ? outwards + odds.farthest_first : outwards);
    if (draw < odds.random_order) return;
    const auto key = [&](const Loose& loose) {
        const Place& place = problem_.places[loose.site];
        const double radius = timetable_.roads().length(problem_.fleet.front().home, loose.site);
        if (draw < by_size) return -loose.quantity;
        if (draw < inwards) return -radius;
        return draw < outwards ? radius : place.closes - place.opens;
    };
    // An insertion sort, since it keeps the shuffled order among equals and needs no room.
    for (auto next = loose_.begin(); next != loose_.end(); ++next) {
        const auto before = [&](const Loose& a, const Loose& b) { return key(a) < key(b); };
        std::rotate(std::upper_bound(loose_.begin(), next, *next, before), next, next + 1);
    }
}

/// Returns whether every site is served again. Gives up as soon as the penalised cost reaches `ceiling`.
bool Annealer::recreate(std::optional<int> only_day, const Inserter::Style& first_style, double ceiling) {
    Inserter::Style style = first_style;
    for (const Loose& loose : loose_) {
        bool served = false;
        if (only_day) {
            served = inserter_.deliver(loose.site, {*only_day, loose.quantity}, style);
        } else {
            served = inserter_.serve(loose.site, style);
        }
        // A missing road's excess may yet go, as further sites fill the gap.
        const bool may_fall = problem_.times && !timetable_.within_hours();
        if (!served || (timetable_.penalised(terms_.penalties) >= ceiling && !may_fall)) return false;
        style = {.hasty = style.hasty, .elastic = style.elastic};
    }
    return true;
}

void Annealer::pick_rivals() {
    if (!problem_.rations()) return;
    for (int left = random_.below(day_tuning.quantities.most_rivals_removed + 1); left > 0; --left)
        add_once(picked_, problem_.sites[random_.below(problem_.sites.size())]);
}

bool Annealer::ruin_and_recreate(int site, int trip, double ceiling) {
    const int day = timetable_.workday_of(trip).day;
    const std::vector<WorkingTimetable::Call>& calls = timetable_.trip(trip).calls;
    const bool has_other_days = problem_.days > 1;
    const bool whole_trip =
        std::ssize(calls) <= profile_.most_whole_trip_stops && random_.chance(profile_.whole_trip_chance);
    const bool strings = !has_other_days || random_.chance(profile_.strings_chance);
    const bool same_days =
        !whole_trip && strings && (!has_other_days || random_.chance(profile_.same_days_chance));
    picked_.clear();
    if (whole_trip) {
        for (const WorkingTimetable::Call& call : calls) picked_.push_back(call.site);
    } else if (strings) {
        const double mean_removed = same_days ? profile_.mean_removed : profile_.mean_removed_with_all_days;
        pick_strings(timetable_, site, day, mean_removed, random_, picked_);
    } else {
        pick_neighbours(timetable_, site, profile_.most_neighbours_removed, random_, picked_);
    }
    if (!same_days) pick_rivals();
    const std::optional<int> only_day = same_days ? std::optional(day) : std::nullopt;
    take_off(picked_, only_day);
    arrange();

    Inserter::Style style;
    style.free_trip =
        random_.chance(whole_trip ? profile_.free_trip_chance_after_whole_trip : profile_.free_trip_chance);
    style.hasty = random_.chance(profile_.hasty_chance);
    style.elastic = problem_.has_leeway() && random_.chance(day_tuning.quantities.elastic_chance);
    const bool avoids = !same_days && (whole_trip || random_.chance(profile_.other_day_chance));
    if (avoids) style.avoided = loose_.front().days & day_bit(day);
    return recreate(only_day, style, ceiling);
}

/// Returns whether the change is one to be weighed.
bool Annealer::change_at(int site, int trip, double ceiling) {
    if (trip == none) {
        picked_.clear();
        pick_neighbours(timetable_, site, profile_.most_neighbours_removed, random_, picked_);
        pick_rivals();
        take_off(picked_, std::nullopt);
        arrange();
        return recreate(std::nullopt, {.free_trip = random_.chance(profile_.free_trip_chance)}, ceiling);
    }
    const bool rebalances = problem_.has_leeway() && random_.chance(day_tuning.quantities.rebalance_chance);
    if (rebalances) {
        rebalancer_.improve(trip);
        return true;
    }
    const double draw = random_.unit();
    if (draw < profile_.trip_chance) return reassign_trip(timetable_, trip, terms_, random_);
    if (draw < profile_.trip_chance + profile_.reconnect_chance)
        return reconnect(timetable_, trip, site, random_);
    return ruin_and_recreate(site, trip, ceiling);
}

void Annealer::relieve_changed_trips() {
    picked_ = timetable_.changed_trips();
    for (const int trip : picked_) {
        if (timetable_.trip(trip).overload > 0) rebalancer_.relieve(trip);
    }
}

void Annealer::move(double allowance) {
    const double ceiling = timetable_.penalised(terms_.penalties) + allowance;
    const double overload_before = timetable_.overload();
    const int site = problem_.sites[random_.below(problem_.sites.size())];
    const std::vector<int>& trips = timetable_.trips_to(site);
    const int trip = trips.empty() ? none : trips[random_.below(trips.size())];
    const bool changed = change_at(site, trip, ceiling);
    timetable_.settle();
    const double added_overload = timetable_.overload() - overload_before;
    const bool relief_could_save =
        timetable_.penalised(terms_.penalties) - terms_.penalties.per_load * added_overload < ceiling;
    if (changed && problem_.has_leeway() && added_overload > 0 && relief_could_save) relieve_changed_trips();
    timetable_.settle();
    if (changed && timetable_.penalised(terms_.penalties) < ceiling) {
        timetable_.commit();
    } else {
        timetable_.undo();
    }
    counter_.add_work(day_tuning.work.per_move);
}

/// They change by the share of the epoch that is `done`, so a short search gets as far as a long one.
void Annealer::adapt_penalties(const Scale& scale, int tolerated, double done) {
    const DayTuning::Penalties& rule = day_tuning.penalties;
    const bool loads_hold = timetable_.overloaded_trips() <= tolerated;
    const bool hours_hold = timetable_.workdays_in_excess() <= tolerated;
    has_complied_ = has_complied_ || (loads_hold && hours_hold);
    ++tally_.moves;
    tally_.within_capacity += loads_hold ? 1 : 0;
    tally_.within_hours += hours_hold ? 1 : 0;
    if (tally_.moves < rule.moves_between_changes && done < 1) return;
    const double rise = tolerated > 0 ? rule.tolerant_rise_in_an_epoch : rule.rise_in_an_epoch;
    const double share = tolerated > 0 ? rule.tolerant_feasible_share : profile_.feasible_share;
    const auto adapt = [&](double& penalty, int moves_within) {
        const bool holds = moves_within >= share * tally_.moves;
        penalty *= std::pow(holds ? 1 / rule.fall_in_an_epoch : rise, done - tally_.from);
        penalty = std::clamp(penalty, rule.lowest * scale.trip, rule.highest * scale.trip);
        penalty = std::max(penalty, problem_.least_penalty);
    };
    adapt(terms_.penalties.per_load, tally_.within_capacity);
    adapt(terms_.penalties.per_hour, tally_.within_hours);
    tally_ = {.from = done};
}

PricedTimetable Annealer::anneal(const Cooling& cooling, const Scale& scale, double tolerated_share,
                                 const Control& control) {
    const int tolerated = static_cast<int>(tolerated_share * timetable_.trip_slots());
    const std::int64_t copy_pause =
        std::ssize(problem_.sites) / search_tuning.annealing.sites_copied_per_move;
    std::int64_t next_copy = 0;
    PricedTimetable best;
    const auto keep_if_best = [&](std::int64_t moves) {
        if (!timetable_.is_feasible() || moves < next_copy) return;
        const double cost = timetable_.cost() + timetable_.truck_cost();
        if (cost >= best.cost * (1 - cost_noise)) return;
        best = {timetable_.timetable(), cost};
        next_copy = moves + copy_pause;
    };
    counter_.restart();
    Thermostat thermostat(cooling, scale.leg, control);
    for (std::int64_t moves = 0; thermostat.next_move(counter_.steps()); ++moves) {
        move(thermostat.draw_allowance(random_));
        adapt_penalties(scale, tolerated, thermostat.done());
        keep_if_best(moves);
    }
    adapt_penalties(scale, tolerated, 1);
    keep_if_best(next_copy);
    assert(timetable_.is_consistent());
    return best;
}

bool Annealer::fit_fleet() {
    return days::fit_fleet(timetable_, terms_.trucks, inserter_);
}

}  // namespace milkrun::routing::days
