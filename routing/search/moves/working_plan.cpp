#include "milkrun/routing/search/moves/working_plan.hpp"

#include <cmath>

namespace milkrun::routing {

Legs search_legs(const Distances& distances) {
    const SearchTuning::Neighbourhood& tuning = search_tuning.neighbourhood;
    const bool huge = distances.size() > tuning.huge_nodes;
    return {distances, huge ? tuning.neighbours_if_huge : tuning.neighbours, tuning.most_table_nodes};
}

WorkingPlan::WorkingPlan(const Problem& problem, const Legs& legs, const Routes& routes)
    : problem_(problem), legs_(legs), first_visit_(problem.sites.size(), none), used_(problem.fleet.size()) {
    for (const Route& route : routes) {
        const int tour = empty_tour();
        rewrite(tour, route.stops);
        // Single-precision legs may tip a route at its very limit over it; the true ones then decide.
        if (problem.route_cost(tours_[tour].totals, route.vehicle) == infinity) {
            tours_[tour].totals = problem.totals(route.stops);
        }
        set_price(tour, {problem.route_cost(tours_[tour].totals, route.vehicle), route.vehicle});
        commit();
    }
    assert(is_consistent());
}

void WorkingPlan::read_stops(int tour, std::vector<Stop>& stops) const {
    const int start = tours_[tour].start;
    stops.clear();
    stops.reserve(tours_[tour].totals.stops);
    for (int at = visits_[start].next; at != start; at = visits_[at].next) {
        stops.push_back({visits_[at].site, visits_[at].points});
    }
}

Routes WorkingPlan::routes() const {
    Routes routes;
    routes.reserve(route_count_);
    for (int tour = 0; tour < tour_slots(); ++tour) {
        if (tours_[tour].totals.stops == 0) continue;
        routes.push_back({{}, tours_[tour].vehicle});
        read_stops(tour, routes.back().stops);
    }
    return routes;
}

int WorkingPlan::empty_tour() {
    for (const int tour : touched_) {
        if (tours_[tour].totals.stops == 0) return tour;
    }
    if (spare_tours_.empty()) {
        const int start = static_cast<int>(visits_.size());
        visits_.push_back({.tour = tour_slots(), .previous = start, .next = start});
        spare_tours_.push_back(tour_slots());
        tours_.push_back({.start = start});
        marks_.emplace_back();
    }
    const int tour = spare_tours_.back();
    spare_tours_.pop_back();
    marks_[tour] = {};
    touch(tour);
    return tour;
}

void WorkingPlan::touch(int tour) {
    if (marks_[tour].touched) return;
    marks_[tour].touched = true;
    touched_.push_back(tour);
    saved_.push_back(tours_[tour]);
}

inline void WorkingPlan::link(int index) {
    Visit& visit = visits_[index];
    Visit& before = visits_[visit.previous];
    before.next = index;
    before.leg = legs_(before.site, visit.site);
    visits_[visit.next].previous = index;
    visit.sibling = first_visit_[visit.site];
    first_visit_[visit.site] = index;
}

inline void WorkingPlan::unlink(int index) {
    const Visit& visit = visits_[index];
    Visit& before = visits_[visit.previous];
    before.next = visit.next;
    before.leg = legs_(before.site, visits_[visit.next].site);
    visits_[visit.next].previous = visit.previous;
    int* pointer = &first_visit_[visit.site];
    while (*pointer != index) pointer = &visits_[*pointer].sibling;
    *pointer = visit.sibling;
    free_visits_.push_back(index);
}

inline void WorkingPlan::note_ends(int tour, Totals& totals) const {
    const Visit& start = visits_[tours_[tour].start];
    totals.first = visits_[start.next].site;
    totals.last = visits_[start.previous].site;
}

[[gnu::flatten]] int WorkingPlan::insert(int after, Stop stop) {
    assert(stop.site != depot && stop.points > 0);
    if (free_visits_.empty()) {
        free_visits_.push_back(static_cast<int>(visits_.size()));
        visits_.emplace_back();
    }
    const int index = free_visits_.back();
    free_visits_.pop_back();
    const Visit before = visits_[after];
    touch(before.tour);
    const float leg = legs_(stop.site, visits_[before.next].site);
    visits_[index] = {stop.site, before.tour, after, before.next, none, leg, stop.points};
    link(index);
    changes_.push_back({index, true, {}});

    Totals& totals = tours_[before.tour].totals;
    totals = totals.with(problem_.sites[stop.site], stop.points);
    totals.length += double{visits_[after].leg} + leg - before.leg;
    ++totals.stops;
    if (problem_.depots.several()) note_ends(before.tour, totals);
    return index;
}

[[gnu::flatten]] void WorkingPlan::remove(int visit) {
    const Visit was = visits_[visit];
    assert(was.site != depot);
    const Site& site = problem_.sites[was.site];
    touch(was.tour);
    const double leg_before = visits_[was.previous].leg;
    unlink(visit);
    changes_.push_back({visit, false, was});

    Totals& totals = tours_[was.tour].totals;
    totals.length += visits_[was.previous].leg - leg_before - was.leg;
    totals.points -= was.points;
    totals.weight -= site.weight * double(was.points);
    if ((site.limit <= totals.limit && site.limit < infinity) || site.tie != any_depot)
        marks_[was.tour].stale = true;
    --totals.stops;
    if (problem_.depots.several()) note_ends(was.tour, totals);
    if (totals.stops == 0) totals = {};
}

void WorkingPlan::rewrite(int tour, std::span<const Stop> stops) {
    touch(tour);  // Its totals are counted anew even if no stop changes.
    const int start = tours_[tour].start;
    int at = start;
    // The first stops often stay as they are.
    while (!stops.empty()) {
        const Visit& next = visits_[visits_[at].next];
        if (stops.front() != Stop{next.site, next.points}) break;
        at = visits_[at].next;
        stops = stops.subspan(1);
    }
    while (visits_[at].next != start) remove(visits_[at].next);
    for (const Stop& stop : stops) at = insert(at, stop);
    tours_[tour].totals = recount(tour);
}

Totals WorkingPlan::recount(int tour) const {
    const int start = tours_[tour].start;
    Totals totals{.length = visits_[start].leg};
    for (int at = visits_[start].next; at != start; at = visits_[at].next) {
        totals = totals.with(problem_.sites[visits_[at].site], visits_[at].points);
        totals.length += visits_[at].leg;
        ++totals.stops;
    }
    note_ends(tour, totals);
    return totals;
}

void WorkingPlan::reprice(int tour) {
    Tour& changed = tours_[tour];
    // A missing road leaves the running length infinite even after it has gone from the tour.
    if (marks_[tour].stale || !std::isfinite(changed.totals.length)) changed.totals = recount(tour);
    set_price(tour, changed.totals.stops == 0 ? Choice{0} : cheapest(changed.totals, changed.vehicle));
}

void WorkingPlan::set_price(int tour, Choice choice) {
    Tour& changed = tours_[tour];
    assert(marks_[tour].touched && is_true_price(tour, choice));
    marks_[tour].stale = false;
    cost_ += choice.cost - changed.cost;
    changed.cost = choice.cost;
    if (choice.vehicle == changed.vehicle) return;
    count_vehicle(changed.vehicle, -1);
    count_vehicle(choice.vehicle, 1);
    changed.vehicle = choice.vehicle;
}

void WorkingPlan::count_vehicle(int vehicle, int change) {
    if (vehicle == no_vehicle) return;
    used_[vehicle] += change;
    route_count_ += change;
}

void WorkingPlan::commit() {
    for (const int tour : touched_) {
        marks_[tour] = {};
        if (tours_[tour].totals.stops == 0) spare_tours_.push_back(tour);
    }
    touched_.clear();
    saved_.clear();
    changes_.clear();
    saved_cost_ = cost_;
}

[[gnu::flatten]] void WorkingPlan::undo() {
    for (std::size_t left = changes_.size(); left > 0; --left) {
        const Change& change = changes_[left - 1];
        if (change.inserted) {
            unlink(change.visit);
        } else {
            assert(free_visits_.back() == change.visit);
            free_visits_.pop_back();
            visits_[change.visit] = change.was;
            link(change.visit);
        }
    }
    for (std::size_t index = 0; index < touched_.size(); ++index) {
        count_vehicle(tours_[touched_[index]].vehicle, -1);
        count_vehicle(saved_[index].vehicle, 1);
        tours_[touched_[index]] = saved_[index];
    }
    cost_ = saved_cost_;
    commit();
}

/// A route at its very limit may be infeasible by single-precision legs, and feasible by the true ones.
bool WorkingPlan::is_true_price(int tour, Choice choice) const {
    constexpr double drift_of_tour = 1e-5;
    constexpr double drift_of_plan = 1e-9;
    if (choice.vehicle == no_vehicle) return true;
    const double real = problem_.route_cost(recount(tour), choice.vehicle);
    return real == infinity || std::abs(real - choice.cost) <= drift_of_tour * real + drift_of_plan * cost_;
}

bool WorkingPlan::is_sound_ring(int tour) const {
    int at = tours_[tour].start;
    do {
        const Visit& visit = visits_[at];
        const Visit& next = visits_[visit.next];
        if (visit.tour != tour || next.previous != at || visit.leg != legs_(visit.site, next.site))
            return false;
        int calls = 0;
        for (int other = first_visit_[visit.site]; other != none; other = visits_[other].sibling)
            calls += visits_[other].tour == tour ? 1 : 0;
        if (visit.site != depot && calls != 1) return false;
        at = visit.next;
    } while (at != tours_[tour].start);
    return true;
}

bool WorkingPlan::is_consistent() const {
    std::vector<int> used(used_.size());
    for (int index = 0; index < tour_slots(); ++index) {
        const Tour& tour = tours_[index];
        if (!is_sound_ring(index)) return false;
        const Totals counted = recount(index);
        if (counted.stops != tour.totals.stops || counted.points != tour.totals.points) return false;
        if (counted.stops == 0) continue;
        if (tour.vehicle == no_vehicle || !is_true_price(index, {tour.cost, tour.vehicle})) return false;
        ++used[tour.vehicle];
        if (used[tour.vehicle] > problem_.fleet[tour.vehicle].max_routes) return false;
    }
    return used == used_ && changes_.empty() && missing_routes() >= 0;
}

}  // namespace milkrun::routing
