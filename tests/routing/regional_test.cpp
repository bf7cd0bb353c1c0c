#include "milkrun/routing/theory/regional.hpp"

#include <numbers>

#include "milkrun/routing/theory/rings.hpp"
#include "routing/samples.hpp"

namespace milkrun::routing {
namespace {

constexpr RegionalOptions printed{.sectors = {Sectors::Rule::paper}};

struct Instance {
    Distances distances;
    std::vector<Points> points;
    RadialPoints radial;

    Instance(Random& random, int sites, int most_points)
        : distances(Distances::euclidean(scatter(random, sites))), points(sites + 1), radial({}, {}) {
        std::generate(points.begin() + 1, points.end(), [&] { return 1 + random.below(most_points); });
        radial = RadialPoints(*distances.radii(), points);
    }

    [[nodiscard]] Partition p1(const CostFunction& cost, Points capacity) const {
        return optimal_partition(Relaxation::p1, radial, cost,
                                 {.structure = Structure::extremal, .capacity = capacity});
    }
};

double optimum(const Instance& instance, const CostFunction& cost, Points capacity) {
    std::vector<int> site_of;
    for (int site = 1; site < instance.distances.size(); ++site)
        site_of.insert(site_of.end(), instance.points[site], site);
    double least = infinity;
    each_partition(static_cast<int>(site_of.size()), [&](const Sets& sets) {
        double value = 0;
        for (std::vector<int> set : sets) {
            for (int& point : set) point = site_of[point];
            value += std::ssize(set) > capacity
                         ? infinity
                         : cost(shortest_tour(instance.distances, set), std::ssize(set));
        }
        least = std::min(least, value);
    });
    return least;
}

TEST_CASE("V1 <= V2 <= optimum <= V^H <= both upper bounds, and Lemma 2") {
    Random random(1);
    for (int round = 0; round < 45; ++round) {
        const Points capacity = 2 + random.below(3);
        const std::array<CostFunction, 3> costs{
            [](double tour, Points /*points*/) { return tour; },
            [](double tour, Points points) { return std::sqrt(tour) + std::log(double(points)); },
            printed_cost(500 * random.unit(), 30, double(capacity), 1)};
        const CostFunction& cost = costs.at(round % 3);
        const Instance instance = round % 2 == 0 ? Instance(random, 6, 1) : Instance(random, 3, 2);
        const Partition p1 = instance.p1(cost, capacity);
        const Partition p2 = optimal_partition(Relaxation::p2, instance.radial, cost, {.capacity = capacity});
        const double best = optimum(instance, cost, capacity);
        constexpr double slack = 1 + 1e-12;
        CHECK(p1.value <= p2.value * slack);
        CHECK(p2.value <= best * slack);
        CHECK(p2.value <= v2_ceiling(instance.radial, cost, p1) * slack);
        for (const Partition& partition : {p1, p2}) {
            const double heuristic =
                regional_routes(instance.distances, instance.radial, partition, cost, printed).cost;
            const UpperBounds upper = upper_bounds(instance.distances, instance.radial, partition, cost);
            CHECK(best <= heuristic * slack);
            CHECK(heuristic <= upper.theorem1 * slack);
            CHECK(heuristic <= upper.theorem2 * slack);
        }
    }
}

TEST_CASE("the upper bounds for f = length, by hand") {
    // One ring of m = n = 2 with R = 4: twice the mean radius, and formula (13) with Lemma 4's 3π.
    using std::numbers::pi;
    const Distances distances = Distances::euclidean(std::vector<Position>{{0, 0}, {3, 0}, {0, 4}});
    const RadialPoints points(*distances.radii(), std::vector<Points>{0, 1, 1});
    const UpperBounds upper =
        upper_bounds(distances, points, {{2}}, [](double tour, Points /*points*/) { return tour; });
    const double expected =
        7 + 4 * 0.5 * ((std::sqrt(2 * pi) + 6 * pi + 3) * std::sqrt(2) + 1.5 * (10 * pi + 2) + 3 * pi);
    CHECK(upper.theorem1 == near(expected));
    CHECK(upper.theorem2 == near(expected));
}

TEST_CASE("the paper's sectors: Lemma 3, and one sector when q is 0") {
    CHECK(paper_sector_sizes(30, 2) == std::vector<Points>{6, 6, 6, 6, 6});
    CHECK(paper_sector_sizes(33, 3) == std::vector<Points>{6, 6, 6, 6, 6, 3});
    CHECK(paper_sector_sizes(100, 20) == std::vector<Points>{100});
    Random random(2);
    for (int round = 0; round < 300; ++round) {
        const Points size = 1 + random.below(40);
        const Points points = size * (1 + random.below(2'000));
        const std::vector<Points> sectors = paper_sector_sizes(points, size);
        CHECK(std::accumulate(sectors.begin(), sectors.end(), Points{0}) == points);
        CHECK(*std::max_element(sectors.begin(), sectors.end()) <= size * Points(std::sqrt(points)) + 3);
    }
}

TEST_CASE("every scheme serves all points in regions of the partition's sizes, or between sites") {
    Random random(3);
    const CostFunction cost = printed_cost(3, 30, 25, 1);
    for (const Scheme scheme : {Scheme::mcrp, Scheme::crp, Scheme::prp, Scheme::rpp}) {
        const Instance instance(random, 120, 12);
        const Partition p2 = optimal_partition(Relaxation::p2, instance.radial, cost, {.capacity = 25});
        for (const Partition& partition : {instance.p1(cost, 25), p2}) {
            const Routes split =
                regional_routes(instance.distances, instance.radial, partition, cost, {scheme}).routes;
            std::vector<Points> sizes;
            for (const Route& route : split) sizes.push_back(route.points());
            CHECK(served(split, 121) == instance.points);
            CHECK(std::is_permutation(sizes.begin(), sizes.end(), partition.sizes.begin(),
                                      partition.sizes.end()));

            const Routes whole =
                regional_routes(instance.distances, instance.radial, partition, cost, {scheme, {}, false})
                    .routes;
            std::size_t stops = 0;
            for (const Route& route : whole) {
                CHECK(route.points() <= 25);
                stops += route.stops.size();
            }
            CHECK(served(whole, 121) == instance.points);
            CHECK(stops == 120);
        }
    }
}

TEST_CASE("the ladder is never dearer than the paper's count, and V^H / V1 falls as N grows") {
    Random random(4);
    const CostFunction length = [](double tour, Points /*points*/) { return tour; };
    double last_ratio = infinity;
    for (const int sites : {50, 500, 5'000}) {
        const Instance instance(random, sites, 1);
        const Partition p1 = instance.p1(length, 4);
        const double paper = regional_routes(instance.distances, instance.radial, p1, length, printed).cost;
        CHECK(regional_routes(instance.distances, instance.radial, p1, length).cost <= paper);
        CHECK(paper <= upper_bounds(instance.distances, instance.radial, p1, length).theorem2);
        CHECK(paper / p1.value < last_ratio);
        last_ratio = paper / p1.value;
    }
    CHECK(last_ratio < 1.1);
}

}  // namespace
}  // namespace milkrun::routing
