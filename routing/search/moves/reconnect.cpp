#include "milkrun/routing/search/moves/reconnect.hpp"

namespace milkrun::routing {

void Reconnector::collect(int visit, bool forwards, std::vector<Stop>& stops) const {
    while (plan_.visit(visit).site != depot) {
        const WorkingPlan::Visit& at = plan_.visit(visit);
        stops.push_back({at.site, at.points});
        visit = forwards ? at.next : at.previous;
    }
}

double Reconnector::price(const std::vector<Stop>& stops, int tour) const {
    if (stops.empty()) return 0;
    Totals totals{
        .stops = static_cast<int>(stops.size()), .first = stops.front().site, .last = stops.back().site};
    int at = depot;
    for (const Stop& stop : stops) {
        totals = totals.with(plan_.problem().sites[stop.site], stop.points);
        totals.length += plan_.legs()(at, stop.site);
        at = stop.site;
    }
    totals.length += plan_.legs()(at, depot);
    return plan_.cheapest(totals, tour == WorkingPlan::none ? no_vehicle : plan_.tour(tour).vehicle).cost;
}

bool Reconnector::repeats_site(const std::vector<Stop>& stops) const {
    for (const Stop& stop : stops) {
        const bool is_split = plan_.visit(plan_.first_visit(stop.site)).sibling != WorkingPlan::none;
        const auto is_same = [&](const Stop& other) { return other.site == stop.site; };
        if (is_split && std::count_if(stops.begin(), stops.end(), is_same) > 1) return true;
    }
    return false;
}

/// Gives two tours the stops in stops_. The second may be none, for a new route or no route.
bool Reconnector::replace(std::array<int, 2> tours, double allowance) {
    const bool changes_count = (tours[1] == WorkingPlan::none) != stops_[1].empty();
    if (changes_count && plan_.problem().routes) return false;
    double rise = 0;
    for (int side = 0; side < 2 && rise < infinity; ++side) {
        const double cost_before = tours.at(side) == WorkingPlan::none ? 0 : plan_.tour(tours.at(side)).cost;
        rise += price(stops_.at(side), tours.at(side)) - cost_before;
    }
    if (rise >= allowance || repeats_site(stops_[0]) || repeats_site(stops_[1])) return false;
    for (int side = 0; side < 2; ++side) {
        int tour = tours.at(side);
        if (tour == WorkingPlan::none && stops_.at(side).empty()) continue;
        if (tour == WorkingPlan::none) tour = plan_.empty_tour();
        plan_.rewrite(tour, stops_.at(side));
        plan_.reprice(tour);
    }
    return true;
}

bool Reconnector::reverse(int first, int second, double allowance) {
    const bool behind = random_.chance(0.5);
    const int tour = plan_.visit(first).tour;
    const auto beside = [&](int visit) {
        return behind ? plan_.visit(visit).next : plan_.visit(visit).previous;
    };
    if (beside(first) == second || beside(second) == first) return false;
    if (plan_.legs().symmetric()) {  // The change in length is known without walking the route.
        const auto leg = [&](int a, int b) {
            return double{plan_.legs()(plan_.visit(a).site, plan_.visit(b).site)};
        };
        Totals totals = plan_.tour(tour).totals;
        totals.length += leg(first, second) + leg(beside(first), beside(second)) - leg(first, beside(first)) -
                         leg(second, beside(second));
        if (plan_.cheapest(totals, plan_.tour(tour).vehicle).cost - plan_.tour(tour).cost >= allowance)
            return false;
    }
    std::vector<Stop>& stops = stops_[0];
    plan_.read_stops(tour, stops);
    const auto is_end = [&](const Stop& stop) {
        return stop.site == plan_.visit(first).site || stop.site == plan_.visit(second).site;
    };
    const auto low = std::find_if(stops.begin(), stops.end(), is_end);
    const auto high = std::find_if(low + 1, stops.end(), is_end);
    std::reverse(behind ? low + 1 : low, behind ? high + 1 : high);
    stops_[1].clear();
    return replace({tour, WorkingPlan::none}, allowance);
}

bool Reconnector::join(int first, int second, double allowance) {
    const WorkingPlan::Visit a = plan_.visit(first);
    const WorkingPlan::Visit b = plan_.visit(second);
    if (a.tour == b.tour) return reverse(first, second, allowance);

    // Each visit keeps the part of its route on one side. The two parts left over make the other route.
    const bool a_keeps_tail = plan_.legs().symmetric() && random_.chance(0.5);
    const bool b_keeps_tail = !plan_.legs().symmetric() || random_.chance(0.5);
    auto& [joined, rest] = stops_;
    joined.clear();
    collect(first, a_keeps_tail, joined);
    std::reverse(joined.begin(), joined.end());
    collect(second, b_keeps_tail, joined);
    rest.clear();
    collect(b_keeps_tail ? b.previous : b.next, !b_keeps_tail, rest);
    std::reverse(rest.begin(), rest.end());
    collect(a_keeps_tail ? a.previous : a.next, !a_keeps_tail, rest);
    return replace({a.tour, b.tour}, allowance);
}

bool Reconnector::cut_behind(int visit) {
    auto& [head, tail] = stops_;
    head.clear();
    collect(visit, false, head);
    std::reverse(head.begin(), head.end());
    tail.clear();
    collect(plan_.visit(visit).next, true, tail);
    return !tail.empty();
}

bool Reconnector::divide(int visit, double allowance) {
    const bool has_tail = cut_behind(visit);
    return has_tail && replace({plan_.visit(visit).tour, WorkingPlan::none}, allowance);
}

bool Reconnector::rotate(int visit, double allowance) {
    const bool has_tail = cut_behind(visit);
    if (!has_tail) return false;
    auto& [head, tail] = stops_;
    head.insert(head.begin(), tail.begin(), tail.end());
    tail.clear();
    return replace({plan_.visit(visit).tour, WorkingPlan::none}, allowance);
}

}  // namespace milkrun::routing
