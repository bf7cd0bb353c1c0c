#include "milkrun/routing/theory/partition.hpp"

#include "routing/samples.hpp"

namespace milkrun::routing {
namespace {

struct Sample {
    std::vector<double> radii{0};
    std::vector<Points> points{0};
    std::vector<double> each;  ///< One radius for each point.

    Sample(Random& random, int total, int longest_run) {
        while (std::ssize(each) < total) {
            radii.push_back(1 + 40 * random.unit());
            points.push_back(std::min<Points>(1 + random.below(longest_run), total - std::ssize(each)));
            each.insert(each.end(), points.back(), radii.back());
        }
    }
    [[nodiscard]] RadialPoints radial() const { return {radii, points}; }
};

bool fits(const Sets& sets, const PartitionRules& rules) {
    if (rules.routes && *rules.routes != std::ssize(sets)) return false;
    std::vector<Points> room =
        rules.capacities.empty() ? std::vector(sets.size(), rules.capacity.value_or(99)) : rules.capacities;
    std::vector<Points> sizes;
    for (const auto& set : sets) sizes.push_back(std::ssize(set));
    std::sort(room.rbegin(), room.rend());
    std::sort(sizes.rbegin(), sizes.rend());
    return sizes.size() <= room.size() &&
           std::equal(sizes.begin(), sizes.end(), room.begin(), std::less_equal<>());
}

/// Over all set partitions, consecutive or not.
double enumerated(Relaxation relaxation, const Sample& sample, const CostFunction& cost,
                  const PartitionRules& rules) {
    double least = infinity;
    each_partition(static_cast<int>(sample.each.size()), [&](const Sets& sets) {
        if (!fits(sets, rules)) return;
        double value = 0;
        for (const auto& set : sets) {
            double sum = 0;
            double largest = 0;
            for (const int point : set) {
                sum += sample.each[point];
                largest = std::max(largest, sample.each[point]);
            }
            value += cost(2 * (relaxation == Relaxation::p1 ? sum / double(set.size()) : largest),
                          std::ssize(set));
        }
        least = std::min(least, value);
    });
    return least;
}

/// Every row of Table 1 for one structure: L given or free; no, identical or differing capacities.
void check_rows(Structure structure, Relaxation relaxation, const CostFunction& cost, Random& random,
                Points capacity = 0) {
    for (int row = 0; row < (structure == Structure::consecutive || capacity > 0 ? 4 : 6); ++row) {
        const Sample sample(random, 4 + random.below(4), 3);
        PartitionRules rules{.structure = structure};
        if (row % 2 == 1) rules.routes = 2 + random.below(3);
        if (row / 2 == 1 || capacity > 0) rules.capacity = capacity > 0 ? capacity : 2 + random.below(3);
        if (row / 2 == 2)
            rules.capacities = {1 + random.below(4), 1 + random.below(4), 1 + random.below(3), 2};
        const double expected = enumerated(relaxation, sample, cost, rules);
        CAPTURE(row);
        if (expected == infinity) {
            CHECK_THROWS_AS(static_cast<void>(optimal_partition(relaxation, sample.radial(), cost, rules)),
                            std::invalid_argument);
            continue;
        }
        const Partition found = optimal_partition(relaxation, sample.radial(), cost, rules);
        CHECK(found.value == near(expected));
        CHECK(std::accumulate(found.sizes.begin(), found.sizes.end(), Points{0}) == std::ssize(sample.each));
    }
}

TEST_CASE("each algorithm equals enumeration, for costs that have its structure") {
    const CostFunction length = [](double tour, Points /*points*/) { return tour; };
    const CostFunction separable = [](double tour, Points points) {
        return 3 * std::sqrt(tour) + std::sqrt(double(points));
    };
    const CostFunction crowding = [](double tour, Points points) {
        return tour + 4 * double(points * points);
    };
    const CostFunction antitone = [](double tour, Points points) {
        return std::sqrt(tour) * (1 + 2 / double(points)) + double(points * points);
    };
    const CostFunction erratic = [](double tour, Points points) {
        return std::log(1 + tour) * double(1 + points % 3) + double(points);
    };
    Random random(1);
    for (int round = 0; round < 6; ++round) {
        for (const Relaxation relaxation : {Relaxation::p1, Relaxation::p2}) {
            for (const auto& cost : {length, separable})
                check_rows(Structure::extremal, relaxation, cost, random);
            for (const auto& cost : {length, crowding, antitone})
                check_rows(Structure::monotone, relaxation, cost, random);
            for (const auto& cost : {crowding, erratic})
                check_rows(Structure::consecutive, relaxation, cost, random);
        }
    }
}

TEST_CASE("for the cost of §4, P1 is extremal and P2 needs the shortest path") {
    Random random(2);
    int extremal_is_worse = 0;
    for (int round = 0; round < 25; ++round) {
        const Points capacity = 2 + random.below(4);
        const CostFunction cost =
            printed_cost(std::pow(10, 3 * random.unit()), 20 * random.unit(), double(capacity), 1);
        check_rows(Structure::extremal, Relaxation::p1, cost, random, capacity);
        check_rows(Structure::consecutive, Relaxation::p2, cost, random, capacity);
        const RadialPoints points = Sample(random, 7, 2).radial();
        const auto v2 = [&](Structure structure) {
            return optimal_partition(Relaxation::p2, points, cost,
                                     {.structure = structure, .capacity = capacity})
                .value;
        };
        extremal_is_worse += v2(Structure::extremal) > v2(Structure::consecutive) * (1 + 1e-9) ? 1 : 0;
    }
    CHECK(extremal_is_worse > 0);
}

TEST_CASE("P2 on runs equals P2 point by point") {
    Random random(3);
    for (int round = 0; round < 150; ++round) {
        const Points capacity = 2 + random.below(60);
        const CostFunction cost = printed_cost(round % 5 == 0 ? 0 : std::pow(10, 4 * random.unit() - 2),
                                               20 * random.unit(), double(capacity) / 2, 2);
        const RadialPoints points = Sample(random, 50 + random.below(250), 1 + random.below(80)).radial();
        CHECK(
            optimal_partition(Relaxation::p2, points, cost, {.capacity = capacity, .concave_in_points = true})
                .value ==
            near(optimal_partition(Relaxation::p2, points, cost, {.capacity = capacity}).value));
    }
}

TEST_CASE("billions of points take no longer than their runs") {
    const RadialPoints points(std::vector{0.0, 10.0, 20.0},
                              std::vector<Points>{0, 3'000'000'001, 1'999'999'999});
    const CostFunction length = [](double tour, Points /*points*/) { return tour; };
    PartitionRules rules{.capacity = 2'000'000'000, .concave_in_points = true};
    CHECK(optimal_partition(Relaxation::p2, points, length, rules).value == 20 + 20 + 40);
    rules.concave_in_points = false;
    CHECK_THROWS_AS(static_cast<void>(optimal_partition(Relaxation::p2, points, length, rules)), Intractable);
}

TEST_CASE("the N mod M* nearest points form one set") {
    const RadialPoints points(std::vector{0.0, 1.0}, std::vector<Points>{0, 11});
    const CostFunction length = [](double tour, Points /*points*/) { return tour; };
    CHECK(optimal_partition(Relaxation::p1, points, length, {.structure = Structure::extremal, .capacity = 4})
              .sizes == std::vector<Points>{3, 4, 4});
    CHECK(optimal_partition(Relaxation::p1, points, length,
                            {.structure = Structure::extremal, .routes = 5, .capacity = 4})
              .sizes == std::vector<Points>{1, 1, 1, 4, 4});
}

TEST_CASE("consecutive sets with differing capacities are refused by name, or relaxed") {
    Random random(4);
    const Sample sample(random, 6, 2);
    const CostFunction cost = printed_cost(5, 10, 4, 1);
    PartitionRules rules{.capacities = {1, 2, 4}};
    CHECK_THROWS_WITH_AS(static_cast<void>(optimal_partition(Relaxation::p2, sample.radial(), cost, rules)),
                         doctest::Contains("non-identical capacities"), Intractable);
    rules.relax_capacities = true;
    const double relaxed = optimal_partition(Relaxation::p2, sample.radial(), cost, rules).value;
    CHECK(relaxed == near(enumerated(Relaxation::p2, sample, cost, {.capacities = {4, 4, 4}})));
    CHECK(relaxed <= enumerated(Relaxation::p2, sample, cost, rules) * (1 + 1e-12));
}

}  // namespace
}  // namespace milkrun::routing
