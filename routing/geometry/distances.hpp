#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "milkrun/routing/route.hpp"

namespace milkrun::routing {

/// A place in the plane; on the globe, x is the longitude and y the latitude, in degrees.
struct Position {
    double x = 0;
    double y = 0;

    [[nodiscard]] bool operator==(const Position&) const = default;
};

/// Distances between nodes, of which the first is the depot. They may be asymmetric, break the
/// triangle inequality, or be infinite where there is no road. Copies share their data.
class Distances {
public:
    /// The depot alone.
    Distances();

    [[nodiscard]] static Distances euclidean(std::span<const Position> nodes, double scale = 1);
    /// Euclidean, rounded to the nearest whole number before scaling, as in CVRPLIB.
    [[nodiscard]] static Distances rounded(std::span<const Position> nodes, double scale = 1);
    [[nodiscard]] static Distances great_circle(std::span<const Position> nodes, double sphere_radius);
    /// `cells` is a square table, row by row, from row to column. The diagonal is not read.
    [[nodiscard]] static Distances matrix(std::vector<double> cells);

    [[nodiscard]] int size() const;
    [[nodiscard]] double operator()(int from, int to) const;
    /// The length of a round trip from the depot.
    [[nodiscard]] double length(std::span<const Stop> stops) const;

    /// Whether no distance is negative or not a number.
    [[nodiscard]] bool well_formed() const;
    [[nodiscard]] bool symmetric() const;
    /// Whether the triangle inequality is known to hold.
    [[nodiscard]] bool metric() const;

    /// Every distance multiplied by `factor`.
    [[nodiscard]] Distances scaled(double factor) const;
    /// The distances among `nodes`, renumbered in that order.
    [[nodiscard]] Distances subset(std::span<const int> nodes) const;

    struct DepotLegs {
        double out = 0;
        double back = 0;
    };
    /// With these legs, by node, in place of the depot's own. `plane` and `nearest` still go by its position.
    [[nodiscard]] Distances with_depot_legs(std::vector<DepotLegs> legs) const;

    /// Positions in a plane with the depot at the origin: exact for planar distances, azimuthal
    /// equidistant for the globe, and a two-dimensional sketch for a matrix.
    [[nodiscard]] std::vector<Position> plane() const;

    /// The paper's r_i: half the shortest round trip from the depot, by way of any nodes. None
    /// for rounded distances beyond `max_shortest_path_nodes`, where that takes too long.
    [[nodiscard]] std::optional<std::vector<double>> radii() const;
    static constexpr int max_shortest_path_nodes = 10'000;

    /// For each node in turn, its `count` nearest others, nearest first. Needs count < size().
    [[nodiscard]] std::vector<int> nearest(int count) const;
    /// All distances, row by row.
    [[nodiscard]] std::vector<float> table() const;

private:
    struct Data;
    explicit Distances(Data data);
    std::shared_ptr<const Data> data_;
};

}  // namespace milkrun::routing
