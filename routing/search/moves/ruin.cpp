#include "milkrun/routing/search/moves/ruin.hpp"

namespace milkrun::routing {
namespace {

constexpr const SearchTuning::Ruin& ruin_tuning = search_tuning.ruin;

/// How many stops to spare in the midst of a string of `count`, on a route of `stops`.
int draw_spared(int count, int stops, Random& random) {
    const bool spares = count > 1 && count < stops && random.chance(ruin_tuning.spare_chance);
    if (!spares) return 0;
    int spared = 1;
    while (count + spared < stops && random.chance(ruin_tuning.spare_more_chance)) ++spared;
    return spared;
}

/// The first visit of a stretch of `span` stops that holds `around` at a random place, as the ends allow.
int draw_first(const WorkingPlan& plan, int around, int span, Random& random) {
    int first = around;
    int last = around;
    const int wanted_before = random.below(span);
    for (int size = 1; size < span; ++size) {
        const int previous = plan.visit(first).previous;
        const int next = plan.visit(last).next;
        const bool at_end = plan.visit(next).site == depot;
        const bool at_start = plan.visit(previous).site == depot;
        if (at_end || (size <= wanted_before && !at_start)) {
            first = previous;
        } else {
            last = next;
        }
    }
    return first;
}

/// Removes `count` stops around a visit.
void remove_string(WorkingPlan& plan, int around, int count, Random& random, std::vector<Stop>& removed) {
    const int stops = plan.tour(plan.visit(around).tour).totals.stops;
    const int spared = draw_spared(count, stops, random);
    const int span = count + spared;
    int at = draw_first(plan, around, span, random);
    const int spared_from = spared > 0 ? 1 + random.below(count - 1) : span;
    for (int place = 0; place < span; ++place) {
        const WorkingPlan::Visit visit = plan.visit(at);
        if (place < spared_from || place >= spared_from + spared) {
            removed.push_back({visit.site, visit.points});
            plan.remove(at);
        }
        at = visit.next;
    }
}

struct Strings {
    int count = 0;
    double longest = 0;
};

Strings draw_strings(const WorkingPlan& plan, Random& random) {
    const double mean_stops = double(plan.problem().site_count()) / std::max(1, plan.route_count());
    const bool wide = random.chance(ruin_tuning.wide_chance);
    const double longest = std::clamp(mean_stops, ruin_tuning.shortest_string_limit,
                                      wide ? ruin_tuning.longest_wide_string : ruin_tuning.longest_string);
    const double mean_removed =
        std::clamp(ruin_tuning.removed_per_mean_route * mean_stops, ruin_tuning.fewest_removed,
                   wide ? ruin_tuning.most_removed_if_wide : ruin_tuning.most_removed);
    // The count and the lengths are uniform, so the mean of each is half its most.
    const double most_strings = 4 * mean_removed / (1 + longest) - 1;
    return {static_cast<int>(1 + random.unit() * most_strings), longest};
}

}  // namespace

bool remove_strings(WorkingPlan& plan, int centre, Random& random, std::vector<Stop>& removed) {
    Strings strings = draw_strings(plan, random);
    const std::vector<int>& ruined = plan.touched();
    const auto ruin_routes_at = [&](int site) {
        for (int at = plan.first_visit(site); at != WorkingPlan::none && strings.count > 0;) {
            const WorkingPlan::Visit visit = plan.visit(at);
            const int stops = plan.tour(visit.tour).totals.stops;
            const bool whole = std::find(ruined.begin(), ruined.end(), visit.tour) == ruined.end();
            if (whole || stops > ruin_tuning.long_route_stops) {
                const int count =
                    1 + static_cast<int>(random.unit() * std::min<double>(stops, strings.longest));
                remove_string(plan, at, count, random, removed);
                --strings.count;
            }
            at = visit.sibling;
        }
    };
    ruin_routes_at(centre);
    for (const int site : plan.legs().near(centre)) {
        if (strings.count == 0) break;
        ruin_routes_at(site);
    }
    for (const int tour : ruined) {
        plan.reprice(tour);
        if (plan.tour(tour).cost == infinity) return false;
    }
    return true;
}

void free_scarce_vehicle(WorkingPlan& plan, Random& random, std::vector<Stop>& removed) {
    for (int draw = 0; draw < ruin_tuning.free_vehicle_draws; ++draw) {
        const int index = random.below(plan.tour_slots());
        const WorkingPlan::Tour& tour = plan.tour(index);
        const bool is_short = tour.totals.stops > 0 && tour.totals.stops <= ruin_tuning.most_freed_stops;
        if (!is_short || plan.has_spare(tour.vehicle)) continue;
        std::vector<Stop> stops;
        plan.read_stops(index, stops);
        removed.insert(removed.end(), stops.begin(), stops.end());
        plan.rewrite(index, {});
        plan.reprice(index);
        return;
    }
}

}  // namespace milkrun::routing
