#include "milkrun/routing/geometry/tour.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "milkrun/routing/geometry/legs.hpp"
#include "milkrun/routing/geometry/subset_tours.hpp"
#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::routing {
namespace {

using Order = std::vector<int>;  ///< Nodes in visiting order, the depot first.

constexpr std::size_t nodes_between_checks = 1024;
constexpr float missing_road = 1e30F;
/// A move must shorten its legs by this share, so that rounding cannot make it cycle.
constexpr double least_gain = 1e-9;
constexpr int longest_moved_stretch = 3;

/// Nodes along a Hilbert curve: a quick tour whose flaws are all local.
Order along_curve(const Distances& distances) {
    constexpr unsigned side = 1U << 15U;
    const std::vector<Position> plane = distances.plane();
    double reach = std::numeric_limits<double>::min();
    for (const Position& at : plane) reach = std::max({reach, std::abs(at.x), std::abs(at.y)});
    std::vector<std::pair<unsigned, int>> keyed;
    for (int node = 1; node < distances.size(); ++node) {
        auto x = static_cast<unsigned>((plane[node].x / reach + 1) / 2 * (side - 1));
        auto y = static_cast<unsigned>((plane[node].y / reach + 1) / 2 * (side - 1));
        unsigned key = 0;
        for (unsigned half = side / 2; half > 0; half /= 2) {
            const bool right = (x & half) != 0;
            const bool up = (y & half) != 0;
            key += half * half * ((right ? 3U : 0U) ^ (up ? 1U : 0U));
            if (up) continue;
            std::swap(x, y);
            if (!right) continue;
            x = ~x;
            y = ~y;
        }
        keyed.emplace_back(key, node);
    }
    std::sort(keyed.begin(), keyed.end());
    Order order{depot};
    for (const auto& entry : keyed) order.push_back(entry.second);
    return order;
}

Order nearest_first(const Legs& legs) {
    Order order(legs.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<int> place = order;
    for (int next = 1; next < legs.size(); ++next) {
        const int at = order[next - 1];
        const auto near = legs.near(at);
        const auto open =
            std::find_if(near.begin(), near.end(), [&](int node) { return place[node] >= next; });
        const auto nearer = [&](int a, int b) { return legs(at, a) < legs(at, b); };
        const bool listed = open != near.end() && legs.symmetric();
        const int chosen = listed ? *open : *std::min_element(order.begin() + next, order.end(), nearer);
        std::swap(order[next], order[place[chosen]]);
        std::swap(place[order[place[chosen]]], place[chosen]);
    }
    return order;
}

/// First-improvement descent that looks only at near neighbours of nodes whose legs changed (Bentley, 1992).
class Descent {
public:
    Descent(const Legs& legs, Order order)
        : legs_(legs),
          size_(legs.size()),
          order_(std::move(order)),
          place_(size_),
          queued_(size_, 1),
          queue_(order_) {
        order_.push_back(depot);
        renumber(0, size_ - 1);
    }

    Order run(const Control& control) {
        for (std::size_t head = 0; head < queue_.size(); ++head) {
            if ((head + 1) % nodes_between_checks == 0 && control.should_stop()) break;
            const int node = queue_[head];
            queued_[node] = 0;
            const bool reversed = two_opt(node);
            if (!reversed && node != depot) or_opt(node);
        }
        order_.pop_back();
        return std::move(order_);
    }

private:
    /// The leg between two places in the order. A missing road counts as a very long one.
    [[nodiscard]] double leg(int from, int to) const {
        return std::min(legs_(order_[from], order_[to]), missing_road);
    }

    /// The lengths of a stretch driven backwards and forwards, each plus the same amount.
    [[nodiscard]] std::pair<double, double> both_ways(int first, int last) const {
        if (legs_.symmetric()) return {0, 0};
        return {backward_[last] + forward_[first], forward_[last] + backward_[first]};
    }

    [[nodiscard]] int place_before(int place) const { return place == 0 ? size_ - 1 : place - 1; }

    static bool shorter(double after, double before) { return after < before * (1 - least_gain); }

    bool reverse_if_shorter(int first, int last) {
        if (first < 1 || first >= last) return false;
        const auto [backwards, forwards] = both_ways(first, last);
        if (!shorter(leg(first - 1, last) + leg(first, last + 1) + backwards,
                     leg(first - 1, first) + leg(last, last + 1) + forwards)) {
            return false;
        }
        wake({first - 1, first, last, last + 1});
        std::reverse(order_.begin() + first, order_.begin() + last + 1);
        renumber(first, last);
        return true;
    }

    bool two_opt(int node) {
        const int here = place_[node];
        const double longer = std::max(leg(here, here + 1), leg(place_before(here), here));
        for (const int other : legs_.near(node)) {
            if (legs_.symmetric() && legs_(node, other) >= longer) break;
            const auto [low, high] = std::minmax(here, place_[other]);
            // Either the nodes' successors or their predecessors become adjacent too. The depot's is last.
            const std::pair behind{low + 1, high};
            const std::pair ahead = low == 0 ? std::pair(high, size_ - 1) : std::pair(low, high - 1);
            for (const auto& [first, last] : {behind, ahead}) {
                const bool reversed = reverse_if_shorter(first, last);
                if (reversed) return true;
            }
        }
        return false;
    }

    /// Moves the stretch first..last behind the place `after`, turned if that is shorter.
    bool move_if_shorter(int first, int last, int after) {
        if (after >= first - 1 && after <= last) return false;
        const double straight = leg(after, first) + leg(last, after + 1);
        const double turned = legs_.symmetric() ? leg(after, last) + leg(first, after + 1) : infinity;
        if (!shorter(leg(first - 1, last + 1) + std::min(straight, turned),
                     leg(first - 1, first) + leg(last, last + 1) + leg(after, after + 1))) {
            return false;
        }
        wake({first - 1, first, last, last + 1, after, after + 1});
        const auto at = order_.begin();
        if (turned < straight) std::reverse(at + first, at + last + 1);
        if (after < first) {
            std::rotate(at + after + 1, at + first, at + last + 1);
        } else {
            std::rotate(at + first, at + last + 1, at + after + 1);
        }
        renumber(std::min(first, after + 1), std::max(last, after));
        return true;
    }

    void or_opt(int node) {
        const int first = place_[node];
        for (int last = first; last < std::min(first + longest_moved_stretch, size_); ++last) {
            const double freed = leg(first - 1, first) + leg(last, last + 1) - leg(first - 1, last + 1);
            for (const int other : legs_.near(node)) {
                if (legs_.symmetric() && legs_(node, other) >= freed) break;
                const int there = place_[other];
                for (const int after : {there, place_before(there)}) {
                    const bool moved = move_if_shorter(first, last, after);
                    if (moved) return;
                }
            }
        }
    }

    void wake(std::initializer_list<int> places) {
        for (const int place : places) {
            const int node = order_[place];
            if (queued_[node] == 0) queue_.push_back(node);
            queued_[node] = 1;
        }
    }

    void renumber(int first, int last) {
        for (int place = first; place <= last; ++place) place_[order_[place]] = place;
        if (legs_.symmetric()) return;
        forward_.resize(size_);
        backward_.resize(size_);
        for (int place = std::max(first, 1); place < size_; ++place) {
            forward_[place] = forward_[place - 1] + leg(place - 1, place);
            backward_[place] = backward_[place - 1] + leg(place, place - 1);
        }
    }

    const Legs& legs_;
    int size_;
    Order order_;
    std::vector<int> place_;
    std::vector<char> queued_;
    std::vector<int> queue_;
    std::vector<double> forward_;   ///< Length from the depot to each place.
    std::vector<double> backward_;  ///< The same legs, each driven the other way.
};

Order short_tour(const Distances& distances, const Control& control) {
    constexpr int neighbours = 7;
    constexpr int max_table_nodes = 64;
    constexpr int max_nearest_first_nodes = 10'000;
    const int stops = distances.size() - 1;
    if (stops <= max_exact_stops) {
        const SubsetTours tours(distances);
        const unsigned all = (1U << static_cast<unsigned>(stops)) - 1;
        if (std::isfinite(tours.length(all))) {
            Order order = tours.order(all);
            order.insert(order.begin(), depot);
            return order;
        }
    }
    if (control.should_stop()) return along_curve(distances);
    const Legs legs(distances, neighbours, max_table_nodes);
    Order rough = stops > max_nearest_first_nodes ? along_curve(distances) : nearest_first(legs);
    return Descent(legs, std::move(rough)).run(control);
}

}  // namespace

void order_stops(const Distances& distances, Routes& routes, const Control& control) {
    parallel_for(routes.size(), control.threads, [&](std::size_t index) {
        std::vector<Stop>& stops = routes[index].stops;
        if (stops.size() < 2) return;
        std::vector<int> nodes{depot};
        for (const Stop& stop : stops) nodes.push_back(stop.site);
        const Order order = short_tour(distances.subset(nodes), control);
        const std::vector<Stop> unordered = stops;
        for (std::size_t place = 0; place < stops.size(); ++place)
            stops[place] = unordered[order[place + 1] - 1];
    });
}

}  // namespace milkrun::routing
