#include <numbers>

#include "milkrun/routing/geometry/tour.hpp"
#include "routing/samples.hpp"

namespace milkrun::routing {
namespace {

Routes one_route(int sites) {
    Routes routes(1);
    for (int site = 1; site <= sites; ++site) routes[0].stops.push_back({site, 1});
    return routes;
}

TEST_CASE("a quarter of the equator, and the short way over the date line") {
    const std::vector<Position> nodes{{0, 0}, {90, 0}, {179, 0}, {-179, 0}, {0, 90}};
    const Distances globe = Distances::great_circle(nodes, 2);
    CHECK(globe(0, 1) == near(std::numbers::pi));
    CHECK(globe(2, 3) == near(2 * 2 * std::numbers::pi / 180));
    CHECK(globe.plane()[1].x == near(std::numbers::pi));  // Due east.
    CHECK(globe.plane()[4].y == near(std::numbers::pi));  // Due north.
}

TEST_CASE("rounding comes before scaling, and can make a detour shorter") {
    const std::vector<Position> nodes{{0, 0}, {1.4, 0}, {2.8, 0}};
    const Distances rounded = Distances::rounded(nodes, 10);
    CHECK(rounded(0, 2) == 30);
    CHECK(rounded.radii()->at(2) == 20);
}

TEST_CASE("a matrix's radius is half the shortest way out and back") {
    const Distances roads = Distances::matrix({0, 1, 50, 7, 0, 2, infinity, 4, 0});
    CHECK_FALSE(roads.symmetric());
    CHECK(roads.radii()->at(2) == (1 + 2 + 4 + 7) / 2.0);
    CHECK(roads.subset(std::vector{0, 2})(0, 1) == 50);
    CHECK_THROWS_AS(static_cast<void>(Distances::matrix({0, 1, 2})), std::invalid_argument);
}

TEST_CASE("the sketch of a planar matrix has the plane's distances") {
    Random random(1);
    const Distances plane = Distances::euclidean(scatter(random, 12));
    std::vector<double> cells;
    for (int cell = 0; cell < 13 * 13; ++cell) cells.push_back(plane(cell / 13, cell % 13));
    const Distances sketched = Distances::euclidean(Distances::matrix(cells).plane());
    for (int cell = 0; cell < 13 * 13; ++cell)
        CHECK(sketched(cell / 13, cell % 13) == near(cells[cell], 1e-6));
}

TEST_CASE("nearest neighbours agree with sorting") {
    Random random(2);
    for (const int sites : {20, 300}) {
        const Distances distances = Distances::euclidean(scatter(random, sites));
        const std::vector<int> lists = distances.nearest(5);
        for (int node = 0; node <= sites; ++node) {
            std::vector<int> all(sites + 1);
            std::iota(all.begin(), all.end(), 0);
            std::sort(all.begin(), all.end(),
                      [&](int a, int b) { return distances(node, a) < distances(node, b); });
            CHECK(std::equal(all.begin() + 1, all.begin() + 6, lists.begin() + std::ptrdiff_t{5} * node));
        }
    }
}

TEST_CASE("short tours are the shortest, in either kind of distance") {
    Random random(3);
    for (int round = 0; round < 40; ++round) {
        const int sites = 1 + round % 7;
        const Distances distances =
            round % 2 == 0 ? Distances::euclidean(scatter(random, sites)) : random_matrix(random, sites);
        Routes routes = one_route(sites);
        order_stops(distances, routes);
        std::vector<int> all(sites);
        std::iota(all.begin(), all.end(), 1);
        CHECK(distances.length(routes[0].stops) == near(shortest_tour(distances, all)));
    }
}

TEST_CASE("a long tour of points on a circle goes round it") {
    Random random(4);
    for (const int count : {30, 500, 11'000}) {
        std::vector<Position> nodes;
        for (int node = 0; node < count; ++node)
            nodes.push_back({std::cos(2 * std::numbers::pi * node / count),
                             std::sin(2 * std::numbers::pi * node / count)});
        random.shuffle(nodes);
        const Distances distances = Distances::euclidean(nodes);
        Routes routes = one_route(count - 1);
        order_stops(distances, routes);
        CHECK(served(routes, count) == served(one_route(count - 1), count));
        CHECK(distances.length(routes[0].stops) ==
              near(2 * count * std::sin(std::numbers::pi / count), count > 10'000 ? 0.7 : 1e-9));
    }
}

TEST_CASE("a long tour follows a one-way ring") {
    constexpr int size = 20;
    std::vector<double> cells(std::size_t{size} * size, 50);
    for (int step = 0; step < size; ++step) cells[7 * step % size * size + 7 * (step + 1) % size] = 1;
    const Distances roads = Distances::matrix(cells);
    Routes routes = one_route(size - 1);
    order_stops(roads, routes);
    CHECK(roads.length(routes[0].stops) == size);
}

}  // namespace
}  // namespace milkrun::routing
