#include "milkrun/routing/search/moves/ruin.hpp"

namespace milkrun::routing {
namespace {

/// Removes `count` stops around a visit. Half the time, a stretch in their midst is spared.
void remove_string(WorkingPlan& plan, int around, int count, Random& random, std::vector<Stop>& removed) {
    const int stops = plan.tour(plan.visit(around).tour).totals.stops;
    int spared = 0;
    if (count > 1 && count < stops && random.chance(0.5)) {
        for (spared = 1; count + spared < stops && random.chance(0.97);) ++spared;
    }
    const int span = count + spared;
    int first = around;
    int last = around;
    int behind = random.below(span);
    for (int size = 1; size < span; ++size) {
        const int previous = plan.visit(first).previous;
        const int next = plan.visit(last).next;
        const bool back =
            plan.visit(next).site == depot || (behind-- > 0 && plan.visit(previous).site != depot);
        (back ? first : last) = back ? previous : next;
    }
    const int spared_from = spared > 0 ? 1 + random.below(count - 1) : span;
    for (int place = 0, at = first; place < span; ++place) {
        const WorkingPlan::Visit visit = plan.visit(at);
        if (place < spared_from || place >= spared_from + spared) {
            removed.push_back({visit.site, visit.points});
            plan.remove(at);
        }
        at = visit.next;
    }
}

}  // namespace

void free_scarce_vehicle(WorkingPlan& plan, Random& random, std::vector<Stop>& removed) {
    constexpr int draws = 16;
    constexpr int most_stops = 10;
    for (int draw = 0; draw < draws; ++draw) {
        const int index = random.below(plan.tour_slots());
        const WorkingPlan::Tour& tour = plan.tour(index);
        if (tour.totals.stops == 0 || tour.totals.stops > most_stops || plan.has_spare(tour.vehicle))
            continue;
        std::vector<Stop> stops;
        plan.read_stops(index, stops);
        removed.insert(removed.end(), stops.begin(), stops.end());
        plan.rewrite(index, {});
        plan.reprice(index);
        return;
    }
}

bool remove_strings(WorkingPlan& plan, int seed, Random& random, std::vector<Stop>& removed) {
    const double mean_stops = double(plan.problem().site_count()) / std::max(1, plan.route_count());
    // Most steps remove about ten stops. Some remove twice that, in strings long enough to move a whole town.
    const bool wide = random.chance(0.15);
    const double longest = std::clamp(mean_stops, 2.0, wide ? 30.0 : 10.0);
    const double mean_removed = std::clamp(1.5 * mean_stops, 6.0, wide ? 20.0 : 10.0);
    int strings = static_cast<int>(1 + random.unit() * (4 * mean_removed / (1 + longest) - 1));
    const std::vector<int>& ruined = plan.touched();

    const auto ruin_routes_at = [&](int site) {
        for (int at = plan.first_visit(site); at != WorkingPlan::none && strings > 0;) {
            const WorkingPlan::Visit visit = plan.visit(at);
            const bool fresh = std::find(ruined.begin(), ruined.end(), visit.tour) == ruined.end();
            if (fresh || plan.tour(visit.tour).totals.stops > 80) {  // A long route may pass by twice.
                --strings;
                const double most = std::min<double>(plan.tour(visit.tour).totals.stops, longest);
                remove_string(plan, at, 1 + static_cast<int>(random.unit() * most), random, removed);
            }
            at = visit.sibling;
        }
    };
    ruin_routes_at(seed);
    for (const int site : plan.legs().near(seed)) {
        if (strings == 0) break;
        ruin_routes_at(site);
    }
    return std::all_of(ruined.begin(), ruined.end(), [&](int tour) {
        plan.reprice(tour);
        return plan.tour(tour).cost < infinity;
    });
}

}  // namespace milkrun::routing
