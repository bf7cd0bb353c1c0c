#include "milkrun/routing/geometry/distances.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <stdexcept>

#include "milkrun/routing/geometry/nearest.hpp"
#include "milkrun/routing/geometry/shortest_paths.hpp"

namespace milkrun::routing {
namespace {

enum class Kind { euclidean, rounded, great_circle, matrix };
using Coordinates = Eigen::Matrix3Xd;
using RoadTable = Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

Coordinates flat(std::span<const Position> nodes) {
    Coordinates columns(3, std::ssize(nodes));
    for (int node = 0; node < columns.cols(); ++node) columns.col(node) << nodes[node].x, nodes[node].y, 0;
    return columns;
}

/// Places nodes along two axes, each spanned by a pair of far-apart nodes (FastMap: Faloutsos and Lin, 1995).
std::vector<Position> sketch(const Distances& distances) {
    const int size = distances.size();
    Eigen::Matrix2Xd axes = Eigen::Matrix2Xd::Zero(2, size);
    const auto either_way = [&](int a, int b) { return std::min(distances(a, b), distances(b, a)); };
    const auto unexplained = [&](int a, int b) {
        double apart = either_way(a, b);
        if (std::isinf(apart)) apart = either_way(a, depot) + either_way(depot, b);
        if (std::isinf(apart)) return 0.0;
        return std::max(0.0, apart * apart - (axes.col(a) - axes.col(b)).squaredNorm());
    };
    const auto squares_from = [&](int pivot) -> Eigen::RowVectorXd {
        return Eigen::RowVectorXd::NullaryExpr(
            size, [&](Eigen::Index node) { return unexplained(pivot, static_cast<int>(node)); });
    };
    for (int axis = 0; axis < 2; ++axis) {
        int first = 0;
        int second = 0;
        squares_from(depot).maxCoeff(&first);
        const Eigen::RowVectorXd from_first = squares_from(first);
        const double span = std::sqrt(from_first.maxCoeff(&second));
        if (span > 0) axes.row(axis) = (from_first - squares_from(second)) / (2 * span);
    }
    std::vector<Position> plane(size);
    for (int node = 0; node < size; ++node) {
        plane[node] = {axes(0, node) - axes(0, depot), axes(1, node) - axes(1, depot)};
    }
    return plane;
}

}  // namespace

struct Distances::Data {
    Kind kind = Kind::euclidean;
    double scale = 1;
    Coordinates coordinates = Coordinates::Zero(3, 1);  ///< On the globe, unit vectors.
    std::shared_ptr<const std::vector<double>> cells;   ///< A matrix, shared with its subsets.
    Eigen::Index stride = 0;
    std::vector<int> rows;  ///< Each node's row in `cells`.
    bool symmetric = true;
    std::vector<DepotLegs> depot_legs;  ///< By node, if they are not the depot's own.

    [[nodiscard]] double between(int from, int to) const {
        if (depot_legs.empty() || (from != depot && to != depot)) [[likely]]
            return by_position(from, to);
        return from == depot ? depot_legs[to].out : depot_legs[from].back;
    }

    [[nodiscard]] double by_position(int from, int to) const {
        if (kind == Kind::matrix) return from == to ? 0 : (*cells)[rows[from] * stride + rows[to]] * scale;
        const double straight = (coordinates.col(from) - coordinates.col(to)).norm();
        if (kind == Kind::euclidean) return straight * scale;
        if (kind == Kind::rounded) return std::floor(straight + 0.5) * scale;
        return 2 * std::asin(std::min(1.0, straight / 2)) * scale;
    }
};

Distances::Distances() : Distances(Data{}) {}
Distances::Distances(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

Distances Distances::euclidean(std::span<const Position> nodes, double scale) {
    return Distances({.kind = Kind::euclidean, .scale = scale, .coordinates = flat(nodes)});
}

Distances Distances::rounded(std::span<const Position> nodes, double scale) {
    return Distances({.kind = Kind::rounded, .scale = scale, .coordinates = flat(nodes)});
}

Distances Distances::great_circle(std::span<const Position> nodes, double sphere_radius) {
    Coordinates columns(3, std::ssize(nodes));
    for (int node = 0; node < columns.cols(); ++node) {
        const double lon = nodes[node].x * std::numbers::pi / 180;
        const double lat = nodes[node].y * std::numbers::pi / 180;
        columns.col(node) << std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat);
    }
    return Distances({.kind = Kind::great_circle, .scale = sphere_radius, .coordinates = std::move(columns)});
}

Distances Distances::matrix(std::vector<double> cells) {
    Data data{.kind = Kind::matrix, .stride = std::lround(std::sqrt(cells.size()))};
    if (cells.empty() || data.stride * data.stride != std::ssize(cells)) {
        throw std::invalid_argument("a distance matrix must be square");
    }
    const RoadTable table(cells.data(), data.stride, data.stride);
    data.symmetric = table == table.transpose();
    data.rows.resize(data.stride);
    std::iota(data.rows.begin(), data.rows.end(), 0);
    data.cells = std::make_shared<const std::vector<double>>(std::move(cells));
    return Distances(std::move(data));
}

int Distances::size() const {
    return static_cast<int>(data_->kind == Kind::matrix ? std::ssize(data_->rows)
                                                        : data_->coordinates.cols());
}

double Distances::operator()(int from, int to) const {
    return data_->between(from, to);
}

double Distances::length(std::span<const Stop> stops) const {
    double sum = 0;
    int at = depot;
    for (const Stop& stop : stops) {
        sum += data_->between(at, stop.site);
        at = stop.site;
    }
    return sum + data_->between(at, depot);
}

bool Distances::well_formed() const {
    if (!std::isfinite(data_->scale) || data_->scale < 0) return false;
    if (data_->kind != Kind::matrix) return data_->coordinates.allFinite();
    for (int from = 0; from < size(); ++from) {
        for (int to = 0; to < size(); ++to) {
            const double distance = data_->between(from, to);
            if (std::isnan(distance) || distance < 0) return false;
        }
    }
    return true;
}

bool Distances::symmetric() const {
    return data_->symmetric;
}

bool Distances::metric() const {
    return data_->kind == Kind::euclidean || data_->kind == Kind::great_circle;
}

Distances Distances::scaled(double factor) const {
    Data data = *data_;
    data.scale *= factor;
    for (DepotLegs& legs : data.depot_legs) legs = {legs.out * factor, legs.back * factor};
    return Distances(std::move(data));
}

Distances Distances::with_depot_legs(std::vector<DepotLegs> legs) const {
    Data data = *data_;
    data.depot_legs = std::move(legs);
    return Distances(std::move(data));
}

Distances Distances::subset(std::span<const int> nodes) const {
    Data part{.kind = data_->kind,
              .scale = data_->scale,
              .cells = data_->cells,
              .stride = data_->stride,
              .symmetric = data_->symmetric};
    if (part.kind == Kind::matrix) {
        for (const int node : nodes) part.rows.push_back(data_->rows[node]);
    } else {
        part.coordinates = data_->coordinates(Eigen::all, nodes);
    }
    if (!data_->depot_legs.empty() && nodes.front() == depot) {
        for (const int node : nodes) part.depot_legs.push_back(data_->depot_legs[node]);
    }
    return Distances(std::move(part));
}

std::vector<Position> Distances::plane() const {
    if (data_->kind == Kind::matrix) return sketch(*this);
    const Eigen::Vector3d origin = data_->coordinates.col(depot);
    const bool globe = data_->kind == Kind::great_circle;
    Eigen::Matrix<double, 2, 3> axes = Eigen::Matrix<double, 2, 3>::Identity();
    if (globe) {
        const double lon = std::atan2(origin.y(), origin.x());
        axes << -std::sin(lon), std::cos(lon), 0,  // East, then north.
            -origin.z() * std::cos(lon), -origin.z() * std::sin(lon), origin.head<2>().norm();
    }
    std::vector<Position> plane(size());
    for (int node = 1; node < size(); ++node) {
        Eigen::Vector2d offset = axes * (data_->coordinates.col(node) - origin);
        if (globe) offset.normalize();
        offset *= globe ? data_->by_position(depot, node) : data_->scale;
        plane[node] = {offset.x(), offset.y()};
    }
    return plane;
}

std::optional<std::vector<double>> Distances::radii() const {
    const Data& data = *data_;
    if (metric()) {
        std::vector<double> direct(size());
        for (int node = 1; node < size(); ++node) direct[node] = data.between(depot, node);
        return direct;
    }
    if (data.kind == Kind::rounded && size() > max_shortest_path_nodes) return std::nullopt;
    std::vector<double> out = shortest_paths(size(), depot, [&](int a, int b) { return data.between(a, b); });
    if (symmetric()) return out;
    const std::vector<double> back =
        shortest_paths(size(), depot, [&](int a, int b) { return data.between(b, a); });
    for (int node = 1; node < size(); ++node) out[node] = (out[node] + back[node]) / 2;
    return out;
}

std::vector<int> Distances::nearest(int count) const {
    constexpr int few = 64;  // Below this, building a tree takes longer than comparing all pairs.
    const Data& data = *data_;
    if (data.kind == Kind::matrix) {
        return nearest_by_scan(
            size(), count, [&](int a, int b) { return std::min(data.between(a, b), data.between(b, a)); });
    }
    if (size() > few) return nearest_by_tree({data.coordinates.data(), 3 * std::size_t(size())}, count);
    return nearest_by_scan(size(), count, [&](int a, int b) {
        return (data.coordinates.col(a) - data.coordinates.col(b)).squaredNorm();
    });
}

std::vector<float> Distances::table() const {
    const int nodes = size();
    std::vector<float> cells(static_cast<std::size_t>(nodes) * nodes);
    Eigen::Map<Eigen::MatrixXf> from_column(cells.data(), nodes, nodes);
    for (int from = 0; from < nodes; ++from) {
        const int computed = symmetric() ? from : nodes;
        for (int to = 0; to < computed; ++to) {
            from_column(to, from) = static_cast<float>(data_->between(from, to));
        }
    }
    if (symmetric()) from_column.triangularView<Eigen::StrictlyLower>() = from_column.transpose();
    return cells;
}

}  // namespace milkrun::routing
