#include "milkrun/routing/theory/rings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "milkrun/routing/support/sorting.hpp"

namespace milkrun::routing {
namespace {

using Piece = Ring::Piece;
using Pieces = std::vector<Piece>;
constexpr double full_turn = 2 * std::numbers::pi;

template <typename Key>
void sort_by(Pieces& pieces, Key key) {
    sort_by_pair(pieces, [&](const Piece& piece) { return std::pair(key(piece), piece.stop.site); });
}

constexpr auto by_angle = [](const Piece& piece) { return piece.angle; };
constexpr auto inwards = [](const Piece& piece) { return -piece.radius; };

Points count(const Pieces& pieces) {
    Points sum = 0;
    for (const Piece& piece : pieces) sum += piece.stop.points;
    return sum;
}

/// Sorts by angle, starting after the widest empty wedge.
void turn_to_widest_gap(Pieces& pieces) {
    sort_by(pieces, by_angle);
    std::size_t first = 0;
    double widest = pieces.front().angle + full_turn - pieces.back().angle;
    for (std::size_t at = 1; at < pieces.size(); ++at) {
        const double gap = pieces[at].angle - pieces[at - 1].angle;
        if (gap <= widest) continue;
        widest = gap;
        first = at;
    }
    for (std::size_t at = 0; at < first; ++at) pieces[at].angle += full_turn;
    std::rotate(pieces.begin(), pieces.begin() + static_cast<std::ptrdiff_t>(first), pieces.end());
}

/// Hands out pieces in order, so many points at a time.
class Dealer {
public:
    Dealer(const Pieces& pieces, bool split_sites) : pieces_(pieces), split_sites_(split_sites) {}

    [[nodiscard]] bool done() const { return next_ == pieces_.size(); }
    [[nodiscard]] Points dealt() const { return dealt_; }

    /// Exactly `wanted` points while they last; with whole sites, those that fit, and at least one.
    Pieces take(Points wanted) {
        Pieces hand;
        while (wanted > 0 && !done()) {
            Piece piece = pieces_[next_];
            const Points left = piece.stop.points - used_;
            if (!split_sites_ && left > wanted && !hand.empty()) break;
            piece.stop.points = split_sites_ ? std::min(left, wanted) : left;
            used_ = piece.stop.points == left ? 0 : used_ + piece.stop.points;
            if (used_ == 0) ++next_;
            wanted -= piece.stop.points;
            dealt_ += piece.stop.points;
            hand.push_back(piece);
        }
        return hand;
    }

private:
    const Pieces& pieces_;
    bool split_sites_;
    std::size_t next_ = 0;
    Points used_ = 0;
    Points dealt_ = 0;
};

class Cutter {
public:
    Cutter(const Ring& ring, const RegionalOptions& options)
        : ring_(ring), options_(options), size_(ring.region_size) {}

    Routes cut() {
        if (options_.scheme == Scheme::mcrp) {
            cut_sectors_by_points();
        } else if (options_.scheme == Scheme::crp) {
            cut_sectors_by_angle();
        } else {
            halve(ring_.pieces, true);
        }
        sort_by(leftovers_, by_angle);
        for (Dealer dealer(leftovers_, options_.split_sites); !dealer.done();) add_region(dealer.take(size_));
        return std::move(regions_);
    }

private:
    [[nodiscard]] std::optional<Points> given_sectors() const {
        if (options_.sectors.rule != Sectors::Rule::given) return std::nullopt;
        return std::clamp<Points>(options_.sectors.count, 1, ring_.regions());
    }

    void add_region(const Pieces& pieces) {
        std::vector<Stop>& stops = regions_.emplace_back().stops;
        stops.reserve(pieces.size());
        for (const Piece& piece : pieces) stops.push_back(piece.stop);
    }

    /// Circular cuts from the outside in. A short innermost region is left over for radial cuts.
    void cut_sector(Pieces sector) {
        sort_by(sector, inwards);
        for (Dealer dealer(sector, options_.split_sites); !dealer.done();) {
            const Pieces region = dealer.take(size_);
            if (dealer.done() && count(region) < size_) {
                leftovers_.insert(leftovers_.end(), region.begin(), region.end());
            } else {
                add_region(region);
            }
        }
    }

    void cut_sectors_by_points() {
        std::vector<Points> sizes;
        if (const auto sectors = given_sectors()) {
            const auto regions_before = [&](Points sector) { return sector * ring_.regions() / *sectors; };
            for (Points sector = 0; sector < *sectors; ++sector) {
                sizes.push_back((regions_before(sector + 1) - regions_before(sector)) * size_);
            }
        } else {
            sizes = paper_sector_sizes(ring_.points, size_);
        }
        Dealer dealer(ring_.pieces, options_.split_sites);
        Points due = 0;
        for (const Points size : sizes) {
            due += size;
            cut_sector(dealer.take(due - dealer.dealt()));
        }
    }

    void cut_sectors_by_angle() {
        const Points sectors = given_sectors().value_or(std::ceil(std::sqrt(ring_.regions())));
        std::vector<Pieces> wedges(sectors);
        for (const Piece& piece : ring_.pieces) {
            const double turned = (piece.angle - ring_.pieces.front().angle) / full_turn;
            wedges[std::min(sectors - 1, Points(turned * double(sectors)))].push_back(piece);
        }
        for (Pieces& wedge : wedges) cut_sector(std::move(wedge));
    }

    /// Karp's halving. Each half gets a whole number of regions, so that all hold m points.
    void halve(Pieces pieces, bool first_axis) {
        const Points total = count(pieces);
        if (total <= size_ || (!options_.split_sites && pieces.size() == 1)) {
            if (total > 0) add_region(pieces);
            return;
        }
        sort_by(pieces, [&](const Piece& piece) {
            if (options_.scheme == Scheme::prp) return first_axis ? piece.angle : piece.radius;
            return piece.radius * (first_axis ? std::cos(piece.angle) : std::sin(piece.angle));
        });
        Dealer dealer(pieces, options_.split_sites);
        halve(dealer.take(((total - 1) / size_ + 1) / 2 * size_), !first_axis);
        halve(dealer.take(total), !first_axis);
    }

    const Ring& ring_;
    const RegionalOptions& options_;
    Points size_;
    Routes regions_;
    Pieces leftovers_;
};

}  // namespace

std::vector<Ring> rings_of(const std::vector<Position>& plane, const RadialPoints& points,
                           const Partition& partition, bool split_sites) {
    std::vector<double> angles;
    angles.reserve(plane.size());
    for (const Position& at : plane) angles.push_back(std::atan2(at.y, at.x));
    std::map<Points, Ring> by_size;
    auto set = partition.sizes.begin();
    Points set_end = 0;
    for (const auto& run : points.runs()) {
        const double angle = angles[run.site];
        Points point = split_sites ? run.begin : run.begin + run.count() / 2;
        while (point < run.end) {
            while (set_end <= point) {
                if (set == partition.sizes.end()) throw std::invalid_argument("the partition omits points");
                set_end += *set;
                ++set;
            }
            const Points share = split_sites ? std::min(run.end, set_end) - point : run.count();
            Ring& ring = by_size[*(set - 1)];
            if (ring.pieces.empty() || ring.pieces.back().stop.site != run.site) {
                ring.pieces.push_back({{run.site, 0}, run.radius, angle});
            }
            ring.pieces.back().stop.points += share;
            ring.points += share;
            ring.outer_radius = run.radius;
            point += share;
        }
    }
    std::vector<Ring> rings;
    for (auto& [size, ring] : by_size) {
        ring.region_size = size;
        turn_to_widest_gap(ring.pieces);
        rings.push_back(std::move(ring));
    }
    return rings;
}

std::vector<Points> paper_sector_sizes(Points ring_points, Points region_size) {
    auto root = static_cast<Points>(std::sqrt(ring_points));
    while (root * root > ring_points) --root;
    const Points sector = ring_points / root / region_size * region_size;  // m q_m, which is often 0.
    std::vector<Points> sizes(sector > 0 ? root : 0, sector);
    if (ring_points > root * sector) sizes.push_back(ring_points - root * sector);
    return sizes;
}

Routes cut_ring(const Ring& ring, const RegionalOptions& options) {
    return Cutter(ring, options).cut();
}

}  // namespace milkrun::routing
