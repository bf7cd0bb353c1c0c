#include "milkrun/routing/certificate/pricing/pricing.hpp"

#include <cmath>
#include <utility>

namespace milkrun::routing {
namespace {

constexpr int lanes = Band::lanes;
constexpr float never = std::numeric_limits<float>::infinity();
using Floats = std::array<float, lanes>;

using State = Scratch::State;

constexpr State unreached = [] {
    State state{};
    state.best.fill(never);
    state.second.fill(never);
    state.best_from.fill(-1);
    return state;
}();

struct Leg {
    float length;
    float price;
};

// The loops over lanes are written for the compiler to vectorise. On x86-64 it builds them for each
// vector width, and the widest that the processor has is chosen at run time. All give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define MILKRUN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MILKRUN_VECTORISED
#endif

/// Arrives at `to` from each of the stops that can be left at this load.
MILKRUN_VECTORISED void arrive(State& result, int to, std::span<const int> open, const State* leaving,
                               const Leg* legs, const Floats& slopes) {
    State state = unreached;
    const Floats slope = slopes;
    for (const int from : open) {
        const Leg leg = legs[from];
        if (leg.length == never) continue;
        const State& left = leaving[from];
#pragma omp simd
        for (int lane = 0; lane < lanes; ++lane) {
            const float first = left.best[lane];
            const float other = left.second[lane];
            const float value =
                (left.best_from[lane] == to ? other : first) + (slope[lane] * leg.length - leg.price);
            const float best = state.best[lane];
            const float second = state.second[lane];
            const int best_from = state.best_from[lane];
            const float loser = value > best ? value : best;
            state.best_from[lane] = value < best ? from : best_from;
            state.second[lane] = loser < second ? loser : second;
            state.best[lane] = value < best ? value : best;
        }
    }
    result = state;
}

/// Takes into `state` the ways of `offer`, each dearer by `extra`. Returns whether any lane gained.
[[gnu::always_inline]] inline bool merge(State& state, const State& offer, const Floats& extra) {
    int gained = 0;
#pragma omp simd reduction(| : gained)
    for (int lane = 0; lane < lanes; ++lane) {
        const float value = offer.best[lane] + extra[lane];
        const float other = offer.second[lane] + extra[lane];
        const float best = state.best[lane];
        const float second = state.second[lane];
        const int from = offer.best_from[lane];
        const int best_from = state.best_from[lane];
        const float loser = value > best ? value : best;
        const float seconds = other < second ? other : second;
        const float rival = from == best_from ? seconds : loser;
        const float runner_up = rival < seconds ? rival : seconds;
        gained |= int{value < best} | int{runner_up < second};
        state.second[lane] = runner_up;
        state.best_from[lane] = value < best ? from : best_from;
        state.best[lane] = value < best ? value : best;
    }
    return gained != 0;
}

/// Leaves a stop after dropping each amount from `fewest` to `most`. `arrived` is the arrival for the
/// first of them, and the others lie `stride` states before each other. Returns whether that beats
/// the `record` of lighter loads in any lane; if not, there is no need to go on from it.
MILKRUN_VECTORISED bool leave(State& result, State& record, const State* arrived, std::ptrdiff_t stride,
                              int fewest, int most, const Floats& per_visit, const Floats& per_unit) {
    State state = unreached;
    for (int units = fewest; units <= most; ++units) {
        Floats drop{};
#pragma omp simd
        for (int lane = 0; lane < lanes; ++lane)
            drop[lane] = per_visit[lane] + per_unit[lane] * static_cast<float>(units);
        merge(state, *(arrived - (units - fewest) * stride), drop);
    }
    result = state;
    return merge(record, state, {});
}

class Table {
public:
    Table(const WalkModel& model, const Prices& prices, const Band& band, const std::vector<int>& sites,
          Scratch& scratch)
        : model_(model),
          prices_(prices),
          band_(band),
          sites_(sites),
          size_(static_cast<int>(sites.size())),
          arrivals_(scratch.states),
          leaving_(size_ + 1, unreached),
          ends_(size_) {
        for (int lane = 0; lane < band.used; ++lane) {
            slope_.at(lane) = static_cast<float>(band.frequency.at(lane) * band.line.per_length);
            leaving_[size_].best.at(lane) = static_cast<float>(band.frequency.at(lane) * band.line.fixed -
                                                               prices.per_walk[band.line.vehicle]);
        }
        for (int to = 0; to <= size_; ++to) {
            for (int from = 0; from <= size_; ++from) {
                const std::size_t cell = std::size_t(node(from)) * model.size() + node(to);
                legs_.push_back({from == to ? never : model.legs[cell],
                                 prices.per_leg.empty() ? 0 : prices.per_leg[cell]});
            }
            if (to < size_) add_visit_costs(sites[to]);
        }
    }

    /// Returns false if it had to stop.
    bool fill(std::vector<float>* least, const Control& control) {
        if (const std::size_t needed = std::size_t(band_.capacity) * size_; needed > arrivals_.size()) {
            arrivals_ =
                std::vector<State>();  // Freed first, so that the old and the new are never held together.
            arrivals_.resize(needed);
        }
        std::vector<State> records(size_, unreached);
        std::vector<int> open{size_};  // At load 0, only the depot.
        for (int load = 1; load <= band_.capacity; ++load) {
            if (load % 8 == 0 && control.should_stop()) return false;
            for (int to = 0; to < size_; ++to)
                arrive(arrival(load - 1, to), to, open, leaving_.data(), legs_into(to), slope_);
            open.clear();
            const auto [first_lane, share] = lanes_for(load);
            for (int place = 0; place < size_; ++place) {
                const auto [fewest, most] = drops(place, load);
                if (fewest > most) continue;
                if (!leave(leaving_[place], records[place], &arrival(load - fewest, place), size_, fewest,
                           most, per_visit_[place], per_unit_[place]))
                    continue;
                open.push_back(place);
                const float value = go_home(place, load, first_lane, share);
                if (least != nullptr) (*least)[std::size_t(load) * size_ + place] = value;
            }
        }
        return true;
    }

    [[nodiscard]] std::vector<Walk> best_walks(std::size_t most) {
        std::stable_sort(ends_.begin(), ends_.end(),
                         [](const End& a, const End& b) { return a.value < b.value; });
        std::vector<Walk> walks;
        for (std::size_t rank = 0;
             rank < std::min(ends_.size(), 4 * most) && walks.size() < most && ends_[rank].value < 0;
             ++rank) {
            const End& end = ends_[rank];
            for (int lane = end.lane - (end.between ? 1 : 0); lane <= end.lane; ++lane) {
                Walk walk = trace(end, lane);
                if (prices_.reduced_cost(walk) < -1e-5 * walk.cost - 1e-7) walks.push_back(std::move(walk));
            }
        }
        return walks;
    }

private:
    /// The best walk that ends at one site.
    struct End {
        float value = never;
        int place = 0;
        int load = 0;
        int lane = 0;
        bool between = false;  ///< This lane and the one below.
    };

    [[nodiscard]] int node(int place) const { return place == size_ ? depot : sites_[place]; }
    [[nodiscard]] const Leg* legs_into(int place) const { return &legs_[std::size_t(place) * (size_ + 1)]; }
    [[nodiscard]] State& arrival(int load, int place) const {
        return arrivals_[std::size_t(load) * size_ + place];
    }

    void add_visit_costs(int site) {
        Floats& visit = per_visit_.emplace_back();
        Floats& unit = per_unit_.emplace_back();
        for (int lane = 0; lane < band_.used; ++lane) {
            const double highest =
                band_.frequency.at(band_.continuous ? std::min(lane + 1, band_.used - 1) : lane);
            const bool too_seldom = highest * model_.sites[site].limit < 1;
            visit.at(lane) = too_seldom ? never
                                        : static_cast<float>(band_.frequency.at(lane) * band_.line.per_stop -
                                                             prices_.per_visit[site]);
            unit.at(lane) = static_cast<float>(model_.sites[site].weight * band_.interval.at(lane) / 2 -
                                               prices_.per_unit[site]);
        }
    }

    /// The fewest and most units that a stop can drop, to be left at this load.
    [[nodiscard]] std::pair<int, int> drops(int place, int load) const {
        const int units = static_cast<int>(std::min<Points>(model_.sites[sites_[place]].points, load + 1));
        return {model_.splits ? 1 : units, std::min(units, load)};
    }

    /// The first lane with room for the load; and, if the load just fills the vehicle somewhere
    /// between that lane and the one below, the weight of the one below.
    [[nodiscard]] std::pair<int, float> lanes_for(int load) const {
        const auto room = [&](int lane) { return model_.room(band_.line, band_.frequency.at(lane)); };
        int lane = 0;
        while (lane + 1 < band_.used && room(lane) < load) ++lane;
        return {lane, lane > 0 && band_.continuous
                          ? static_cast<float>((room(lane) - load) / (room(lane) - room(lane - 1)))
                          : 0};
    }

    float go_home(int place, int load, int first_lane, float share) {
        const Leg leg = legs_into(size_)[place];
        if (leg.length == never) return never;
        const auto value_at = [&](int lane) {
            return leaving_[place].best[lane] + slope_[lane] * leg.length;
        };
        End best{never, place, load};
        for (int lane = first_lane; lane < band_.used; ++lane) {
            const float value = value_at(lane);
            best.lane = value < best.value ? lane : best.lane;
            best.value = std::min(value, best.value);
        }
        if (share > 0) {
            const float chord = share * value_at(first_lane - 1) + (1 - share) * value_at(first_lane);
            if (chord < best.value) best = {chord, place, load, first_lane, true};
        }
        if (best.value < ends_[place].value) ends_[place] = best;
        return best.value;
    }

    /// The cheapest way to leave a stop at this load for `next`, and the units that it drops there.
    [[nodiscard]] std::pair<float, int> departure(int place, int load, int next, int lane) const {
        const auto [fewest, most] = drops(place, load);
        std::pair<float, int> best{never, 0};
        for (int units = fewest; units <= most; ++units) {
            const State& state = arrival(load - units, place);
            const float value = (state.best_from[lane] == next ? state.second : state.best)[lane];
            best = std::min(best,
                            {value + per_visit_[place][lane] + per_unit_[place][lane] * float(units), units});
        }
        return best;
    }

    /// The table does not keep where its second ways come from, so this finds it again.
    [[nodiscard]] int stop_before(int place, int load, int next, int lane) const {
        const int first_choice = arrival(load, place).best_from[lane];
        if (first_choice != next) return first_choice;
        std::pair<float, int> best{never, next};
        for (int from = 0; from < size_; ++from) {
            const Leg leg = legs_into(place)[from];
            if (from != next && leg.length < never)
                best = std::min(
                    best,
                    {departure(from, load, place, lane).first + slope_[lane] * leg.length - leg.price, from});
        }
        return best.second;
    }

    [[nodiscard]] Walk trace(const End& end, int lane) const {
        Walk walk{.vehicle = band_.line.vehicle};
        for (int place = end.place, load = end.load, next = size_ + 1; place != size_;) {
            const auto [value, units] = departure(place, load, next, lane);
            if (value == never) return {};
            walk.stops.push_back({sites_[place], units});
            load -= units;
            next = std::exchange(place, stop_before(place, load, next, lane));
        }
        std::reverse(walk.stops.begin(), walk.stops.end());
        walk.cost = model_.cost(walk.stops, walk.vehicle, model_.length(walk.stops));
        return walk;
    }

    const WalkModel& model_;
    const Prices& prices_;
    const Band& band_;
    const std::vector<int>& sites_;
    int size_;  ///< Also the depot's place.
    Floats slope_{};
    std::vector<Leg> legs_;
    std::vector<Floats> per_visit_;
    std::vector<Floats> per_unit_;
    std::vector<State>& arrivals_;
    std::vector<State> leaving_;
    std::vector<End> ends_;
};

/// Corners from the lowest frequency that any load can have. They fall on whole loads wherever they
/// can, since the chord is exact there.
std::vector<double> corners(const WalkModel& model, const CostShape::Line& line, double step) {
    const double top = model.shape.any_up_to;
    std::vector<double> frequencies;
    if (model.spare_units > 0) frequencies.push_back(0);
    for (int load = 1; load / line.capacity < top && load <= model.capacity;
         load += std::max(1, int(load * step))) {
        const int parts = static_cast<int>(std::ceil(1 / (load * std::max(step, 0.05))));
        for (int part = 0; part < parts; ++part)
            frequencies.push_back((load + double(part) / parts) / line.capacity);
    }
    // Beyond the largest load, the vehicle is never full, and wider steps are as good.
    while (!frequencies.empty() && frequencies.back() > 0 && frequencies.back() < top)
        frequencies.push_back(frequencies.back() * (1 + std::max(step, 0.05)));
    std::erase_if(frequencies, [&](double frequency) { return frequency >= top * (1 - 1e-5); });
    frequencies.push_back(top);
    return frequencies;
}

void add_bands(const WalkModel& model, const CostShape::Line& line, const std::vector<double>& frequencies,
               bool continuous, std::vector<Band>& bands) {
    const int count = static_cast<int>(frequencies.size());
    // Between two frequencies in this ratio, the chord of 1/u, lowered so, touches it.
    const auto lowering = [&](int upper) {
        if (!continuous || upper < 1 || upper >= count || frequencies[upper - 1] == 0) return 1.0;
        const double ratio = frequencies[upper] / frequencies[upper - 1];
        return 4 * ratio / ((1 + ratio) * (1 + ratio));
    };
    for (int end = count; end > 0; end -= continuous && end > lanes ? lanes - 1 : lanes) {
        Band band{line, std::min(end, lanes), continuous};
        for (int lane = 0; lane < band.used; ++lane) {
            const int index = end - band.used + lane;
            const double frequency = band.frequency.at(lane) = frequencies[index];
            band.interval.at(lane) = frequency == 0
                                         ? 2 / frequencies[1]
                                         : std::min(lowering(index), lowering(index + 1)) / frequency;
        }
        band.capacity = static_cast<int>(
            std::min<double>(model.capacity, model.room(line, frequencies[end - 1]) * (1 + 1e-12)));
        if (band.capacity > 0) bands.push_back(band);
    }
}

}  // namespace

double Prices::reduced_cost(const Walk& walk) const {
    double value = walk.cost - per_walk[walk.vehicle];
    std::size_t at = depot;
    for (const auto& [site, units] : walk.stops) {
        value -= per_visit[site] + per_unit[site] * double(units);
        if (!per_leg.empty()) value -= per_leg[std::exchange(at, site) * per_visit.size() + site];
    }
    return value;
}

std::vector<Band> bands_of(const WalkModel& model, double step) {
    std::vector<Band> bands;
    for (const CostShape::Line& line : model.shape.lines) {
        add_bands(model, line, model.shape.frequencies, false, bands);
        if (model.shape.any_up_to > 0) add_bands(model, line, corners(model, line, step), true, bands);
    }
    std::stable_sort(bands.begin(), bands.end(),
                     [](const Band& a, const Band& b) { return a.capacity > b.capacity; });
    return bands;
}

Priced price_walks(const WalkModel& model, const Prices& prices, const Band& band,
                   const std::vector<int>& sites, std::size_t most_walks, bool with_bounds, Scratch& scratch,
                   const Control& control) {
    Priced priced;
    if (with_bounds) priced.least.assign((band.capacity + 1) * sites.size(), never);
    Table table(model, prices, band, sites, scratch);
    if (!table.fill(with_bounds ? &priced.least : nullptr, control)) return {};
    priced.walks = table.best_walks(most_walks);
    return priced;
}

}  // namespace milkrun::routing
