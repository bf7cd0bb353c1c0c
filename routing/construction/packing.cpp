#include "milkrun/routing/construction/packing.hpp"

#include <numeric>

#include "milkrun/routing/geometry/tour.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {
namespace {

/// The stops that a round chooses among. Its work doubles with every two.
constexpr std::size_t most_loose = 20;
constexpr std::size_t most_unserved_tried = 6;
constexpr std::size_t most_routes_repacked = 6;
constexpr double one_more_route_chance = 0.8;
/// How often a round is kept although it leaves more unserved, so that the packing does not get stuck.
constexpr double setback_chance = 0.01;

struct Subset {
    Points points = 0;
    unsigned members = 0;
};

/// All subsets of the stops from `first` to `last` that fit, by rising points.
std::vector<Subset> subsets_within(const std::vector<Stop>& stops, std::size_t first, std::size_t last,
                                   Points room) {
    std::vector<Subset> subsets(1);
    for (std::size_t at = first; at < last; ++at) {
        const auto without = std::ssize(subsets);
        for (int index = 0; index < without && subsets[index].points + stops[at].points <= room; ++index)
            subsets.push_back({subsets[index].points + stops[at].points, subsets[index].members | 1U << at});
        std::inplace_merge(subsets.begin(), subsets.begin() + without, subsets.end(),
                           [](const Subset& a, const Subset& b) { return a.points < b.points; });
    }
    return subsets;
}

/// The fullest subset that fits. Among equals, chance decides.
Subset fullest_subset(const std::vector<Stop>& stops, Points room, Random& random) {
    const std::vector<Subset> low = subsets_within(stops, 0, stops.size() / 2, room);
    const std::vector<Subset> high = subsets_within(stops, stops.size() / 2, stops.size(), room);
    Subset best;
    int equals = 0;
    auto partner = high.rbegin();
    for (const Subset& part : low) {
        while (part.points + partner->points > room) ++partner;
        const Points points = part.points + partner->points;
        if (points < best.points) continue;
        equals = points > best.points ? 1 : equals + 1;
        const bool drawn = random.below(equals) == 0;
        if (drawn) best = {points, part.members | partner->members};
    }
    return best;
}

Points points_of(const std::vector<Stop>& stops) {
    return std::accumulate(stops.begin(), stops.end(), Points{0},
                           [](Points sum, const Stop& stop) { return sum + stop.points; });
}

class Packer {
public:
    Packer(const Problem& problem, Routes& routes)
        : problem_(problem), routes_(routes), unserved_(problem.unserved_stops(routes)) {
        add_idle_vehicles();
    }

    bool run(int rounds, const Control& control) {
        for (int round = 0; round < rounds && !unserved_.empty() && !routes_.empty(); ++round) {
            if (control.should_stop()) break;
            repack(draw_routes());
        }
        std::erase_if(routes_, [](const Route& route) { return route.stops.empty(); });
        return unserved_.empty() && problem_.routes.value_or(routes_.size()) == std::ssize(routes_);
    }

private:
    /// A vehicle too small for any unserved site may still take others off a larger one.
    void add_idle_vehicles() {
        for (int type = 0; type < std::ssize(problem_.fleet); ++type) {
            const auto used = std::count_if(routes_.begin(), routes_.end(),
                                            [&](const Route& route) { return route.vehicle == type; });
            const int most_routes = problem_.routes.value_or(2 * problem_.site_count());
            const auto idle =
                std::min(problem_.fleet[type].max_routes - used, most_routes - std::ssize(routes_));
            routes_.insert(routes_.end(), std::max<std::ptrdiff_t>(idle, 0), {{}, type});
        }
    }

    [[nodiscard]] Points room_on(const Route& route) const {
        return problem_.fleet[route.vehicle].capacity - route.points();
    }

    /// One route with room to spare, if a few draws find one, and others: more of them if they are short.
    std::vector<int> draw_routes() {
        int roomy = random_.below(routes_.size());
        for (std::size_t draw = 0; draw < routes_.size() && room_on(routes_[roomy]) == 0; ++draw)
            roomy = random_.below(routes_.size());
        std::vector<int> chosen{roomy};
        std::size_t stops = routes_[roomy].stops.size();
        do {
            const int other = random_.below(routes_.size());
            if (std::count(chosen.begin(), chosen.end(), other) > 0) continue;
            chosen.push_back(other);
            stops += routes_[other].stops.size();
        } while (stops < most_loose - most_unserved_tried && chosen.size() < most_routes_repacked &&
                 random_.chance(one_more_route_chance));
        random_.shuffle(chosen);
        return chosen;
    }

    /// Moves up to `count` stops, drawn at random.
    void loosen(std::vector<Stop>& from, std::size_t count, std::vector<Stop>& loose) {
        for (; count > 0 && !from.empty(); --count) {
            const auto drawn = from.begin() + random_.below(from.size());
            loose.push_back(*drawn);
            from.erase(drawn);
        }
    }

    void fill(Route& route, std::vector<Stop>& loose) {
        random_.shuffle(loose);
        const unsigned members = fullest_subset(loose, room_on(route), random_).members;
        std::vector<Stop> rest;
        for (std::size_t at = 0; at < loose.size(); ++at) {
            std::vector<Stop>& taker = (members >> at & 1U) != 0 ? route.stops : rest;
            taker.push_back(loose[at]);
        }
        loose = std::move(rest);
    }

    [[nodiscard]] bool is_feasible(const Route& route) const {
        if (route.stops.empty()) return true;
        return problem_.route_cost(problem_.totals(route.stops), route.vehicle) < infinity;
    }

    void repack(const std::vector<int>& chosen) {
        std::vector<Stop> tried;
        loosen(unserved_, most_unserved_tried, tried);
        std::vector<Stop> loose = tried;
        Routes packed;
        for (const int index : chosen) {
            const std::size_t share = (most_loose - loose.size()) / (chosen.size() - packed.size());
            packed.push_back(routes_[index]);
            loosen(packed.back().stops, share, loose);
        }
        for (Route& route : packed) fill(route, loose);

        bool kept = points_of(loose) <= points_of(tried) || random_.chance(setback_chance);
        if (kept) {
            order_stops(problem_.distances, packed);
            kept = std::all_of(packed.begin(), packed.end(),
                               [&](const Route& route) { return is_feasible(route); });
        }
        for (std::size_t at = 0; kept && at < chosen.size(); ++at)
            routes_[chosen[at]] = std::move(packed[at]);
        const std::vector<Stop>& left = kept ? loose : tried;
        unserved_.insert(unserved_.end(), left.begin(), left.end());
    }

    const Problem& problem_;
    Routes& routes_;
    std::vector<Stop> unserved_;
    Random random_{1};
};

}  // namespace

bool pack_tightly(const Problem& problem, Routes& routes, int rounds, const Control& control) {
    return Packer(problem, routes).run(rounds, control);
}

}  // namespace milkrun::routing
