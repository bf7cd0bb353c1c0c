#include "milkrun/routing/certificate/pricing/labelling.hpp"

#include <cassert>
#include <cmath>

namespace milkrun::routing {
namespace {

constexpr int lanes = Batch::lanes;
constexpr float never = std::numeric_limits<float>::infinity();
using Floats = std::array<float, lanes>;

constexpr int loads_between_checks = 8;
/// Some ends trace back to walks that gain too little, so this many times more are tried than are wanted.
constexpr std::size_t ends_tried_per_walk = 4;
/// A walk is worth a column if it gains this share of its cost, and this much more.
constexpr double least_gain_share = 1e-5;
constexpr double least_gain = 1e-7;

constexpr Label unreached = [] {
    Label label{};
    label.best.fill(never);
    label.second.fill(never);
    label.best_from.fill(-1);
    return label;
}();

struct Leg {
    float length;
    float dual;  ///< Of the cuts that it enters.
};

[[maybe_unused]] bool is_ordered(const Label& label) {
    return std::equal(label.best.begin(), label.best.end(), label.second.begin(), std::less_equal());
}

// The loops over lanes are written for the compiler to vectorise. On x86-64 it builds them for each
// vector width, and the widest that the processor has is chosen at run time. All give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define MILKRUN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MILKRUN_VECTORISED
#endif

/// Arrives at `to` from each of the stops that can be left at this load.
MILKRUN_VECTORISED void arrive(Label& result, int to, std::span<const int> open, const Label* leaving,
                               const Leg* legs, const Floats& slopes) {
    Label label = unreached;
    const Floats slope = slopes;
    for (const int from : open) {
        const Leg leg = legs[from];
        if (leg.length == never) continue;
        const Label& left = leaving[from];
#pragma omp simd
        for (int lane = 0; lane < lanes; ++lane) {
            const float first = left.best[lane];
            const float other = left.second[lane];
            const float value =
                (left.best_from[lane] == to ? other : first) + (slope[lane] * leg.length - leg.dual);
            const float best = label.best[lane];
            const float second = label.second[lane];
            const int best_from = label.best_from[lane];
            const float loser = value > best ? value : best;
            label.best_from[lane] = value < best ? from : best_from;
            label.second[lane] = loser < second ? loser : second;
            label.best[lane] = value < best ? value : best;
        }
    }
    result = label;
}

/// Takes into `label` the ways of `offer`, each dearer by `extra`. Returns whether any lane gained.
[[gnu::always_inline]] inline bool merge(Label& label, const Label& offer, const Floats& extra) {
    int gained = 0;
#pragma omp simd reduction(| : gained)
    for (int lane = 0; lane < lanes; ++lane) {
        const float value = offer.best[lane] + extra[lane];
        const float other = offer.second[lane] + extra[lane];
        const float best = label.best[lane];
        const float second = label.second[lane];
        const int from = offer.best_from[lane];
        const int best_from = label.best_from[lane];
        const float loser = value > best ? value : best;
        const float seconds = other < second ? other : second;
        const float rival = from == best_from ? seconds : loser;
        const float runner_up = rival < seconds ? rival : seconds;
        gained |= int{value < best} | int{runner_up < second};
        label.second[lane] = runner_up;
        label.best_from[lane] = value < best ? from : best_from;
        label.best[lane] = value < best ? value : best;
    }
    return gained != 0;
}

/// Leaves a stop after dropping each amount from `fewest` to `most`. `arrived` is the arrival for the
/// first of them, and the others lie `stride` labels before each other. Returns whether that beats
/// the `record` of lighter loads in any lane; if not, there is no need to go on from it.
MILKRUN_VECTORISED bool leave(Label& result, Label& record, const Label* arrived, std::ptrdiff_t stride,
                              int fewest, int most, const Floats& per_visit, const Floats& per_unit) {
    Label label = unreached;
    for (int units = fewest; units <= most; ++units) {
        Floats drop{};
#pragma omp simd
        for (int lane = 0; lane < lanes; ++lane)
            drop[lane] = per_visit[lane] + per_unit[lane] * static_cast<float>(units);
        merge(label, *(arrived - (units - fewest) * stride), drop);
    }
    result = label;
    return merge(record, label, {});
}

/// Sites go by their place in the task, and the depot comes after them.
class Labelling {
public:
    Labelling(const WalkModel& model, const Duals& duals, const PricingTask& task, LabelMemory& memory)
        : model_(model),
          duals_(duals),
          batch_(task.batch),
          line_(model.shape.lines[batch_.line]),
          sites_(task.sites),
          size_(static_cast<int>(sites_.size())),
          arrivals_(memory),
          leaving_(size_ + 1, unreached),
          ends_(size_) {
        for (int lane = 0; lane < batch_.used; ++lane) {
            slope_.at(lane) = static_cast<float>(batch_.frequency.at(lane) * line_.per_length);
            leaving_[size_].best.at(lane) =
                static_cast<float>(batch_.frequency.at(lane) * line_.fixed - duals.per_walk[line_.vehicle]);
        }
        for (int to = 0; to <= size_; ++to) {
            for (int from = 0; from <= size_; ++from) {
                const std::size_t cell = std::size_t(node(from)) * model.size() + node(to);
                legs_.push_back(
                    {from == to ? never : model.legs[cell], duals.per_leg.empty() ? 0 : duals.per_leg[cell]});
            }
            if (to < size_) add_visit_costs(sites_[to]);
        }
    }

    /// Fills `least` too, unless that is empty. Returns false if it had to stop.
    bool fill(std::vector<float>& least, const Control& control) {
        const std::size_t needed = std::size_t(batch_.capacity) * size_;
        if (needed > arrivals_.size()) {
            arrivals_ = LabelMemory();  // Freed first, so that the old and the new are never held together.
            arrivals_.resize(needed);
        }
        std::vector<Label> records(size_, unreached);
        std::vector<int> open{size_};  // At load 0, only the depot.
        for (int load = 1; load <= batch_.capacity; ++load) {
            if (load % loads_between_checks == 0 && control.should_stop()) return false;
            for (int to = 0; to < size_; ++to)
                arrive(arrival(load - 1, to), to, open, leaving_.data(), legs_into(to), slope_);
            open.clear();
            const auto [first_lane, share] = lanes_for(load);
            for (int place = 0; place < size_; ++place) {
                const auto [fewest, most] = drops(place, load);
                if (fewest > most) continue;
                const bool beats_lighter =
                    leave(leaving_[place], records[place], &arrival(load - fewest, place), size_, fewest,
                          most, per_visit_[place], per_unit_[place]);
                assert(is_ordered(leaving_[place]) && is_ordered(records[place]));
                if (!beats_lighter) continue;
                open.push_back(place);
                const float value = go_home(place, load, first_lane, share);
                if (!least.empty()) least[std::size_t(load) * size_ + place] = value;
            }
        }
        return true;
    }

    [[nodiscard]] std::vector<Walk> best_walks(std::size_t most) {
        std::stable_sort(ends_.begin(), ends_.end(),
                         [](const End& a, const End& b) { return a.value < b.value; });
        std::vector<Walk> walks;
        for (const End& end : std::span(ends_).first(std::min(ends_.size(), ends_tried_per_walk * most))) {
            if (walks.size() >= most || end.value >= 0) break;
            for (int lane = end.lane - (end.between ? 1 : 0); lane <= end.lane; ++lane) {
                Walk walk = trace(end, lane);
                if (duals_.reduced_cost(walk) < -least_gain_share * walk.cost - least_gain)
                    walks.push_back(std::move(walk));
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
    [[nodiscard]] Label& arrival(int load, int place) const {
        return arrivals_[std::size_t(load) * size_ + place];
    }

    void add_visit_costs(int site) {
        Floats& visit = per_visit_.emplace_back();
        Floats& unit = per_unit_.emplace_back();
        for (int lane = 0; lane < batch_.used; ++lane) {
            // A corner stands for the frequencies up to the next one.
            const int highest_lane = batch_.continuous ? std::min(lane + 1, batch_.used - 1) : lane;
            const bool too_seldom = batch_.frequency.at(highest_lane) * model_.sites[site].limit < 1;
            const double stop_cost = batch_.frequency.at(lane) * line_.per_stop - duals_.per_visit[site];
            visit.at(lane) = too_seldom ? never : static_cast<float>(stop_cost);
            unit.at(lane) = static_cast<float>(model_.sites[site].weight * batch_.interval.at(lane) / 2 -
                                               duals_.per_unit[site]);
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
        const auto room = [&](int lane) { return model_.room(line_, batch_.frequency.at(lane)); };
        int lane = 0;
        while (lane + 1 < batch_.used && room(lane) < load) ++lane;
        if (lane == 0 || !batch_.continuous) return {lane, 0};
        return {lane, static_cast<float>((room(lane) - load) / (room(lane) - room(lane - 1)))};
    }

    /// The least reduced cost of ending a walk here, over the frequencies with room for its load.
    float go_home(int place, int load, int first_lane, float share) {
        const Leg leg = legs_into(size_)[place];
        if (leg.length == never) return never;
        const auto value_at = [&](int lane) {
            return leaving_[place].best[lane] + slope_[lane] * leg.length;
        };
        End best{never, place, load};
        for (int lane = first_lane; lane < batch_.used; ++lane) {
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
            const Label& label = arrival(load - units, place);
            const float value = (label.best_from[lane] == next ? label.second : label.best)[lane];
            best = std::min(best,
                            {value + per_visit_[place][lane] + per_unit_[place][lane] * float(units), units});
        }
        return best;
    }

    /// A label does not keep where its second way comes from, so this finds it again.
    [[nodiscard]] int stop_before(int place, int load, int next, int lane) const {
        const int first_choice = arrival(load, place).best_from[lane];
        if (first_choice != next) return first_choice;
        std::pair<float, int> best{never, next};
        for (int from = 0; from < size_; ++from) {
            const Leg leg = legs_into(place)[from];
            if (from == next || leg.length == never) continue;
            const float value =
                departure(from, load, place, lane).first + slope_[lane] * leg.length - leg.dual;
            best = std::min(best, {value, from});
        }
        return best.second;
    }

    [[nodiscard]] Walk trace(const End& end, int lane) const {
        Walk walk{.vehicle = line_.vehicle};
        int load = end.load;
        int next = size_ + 1;  // No place, so that nothing is ruled out as a way back.
        for (int place = end.place; place != size_;) {
            const auto [value, units] = departure(place, load, next, lane);
            if (value == never) return {};
            walk.stops.push_back({sites_[place], units});
            load -= units;
            const int before = stop_before(place, load, next, lane);
            next = place;
            place = before;
        }
        assert(load == 0);  // Every walk starts from the depot at load 0.
        std::reverse(walk.stops.begin(), walk.stops.end());
        walk.cost = model_.cost(walk.stops, walk.vehicle, model_.length(walk.stops));
        return walk;
    }

    const WalkModel& model_;
    const Duals& duals_;
    const Batch& batch_;
    const CostShape::Line& line_;
    const std::vector<int>& sites_;
    int size_;  ///< Also the depot's place.
    Floats slope_{};
    std::vector<Leg> legs_;
    std::vector<Floats> per_visit_;
    std::vector<Floats> per_unit_;
    std::vector<Label>& arrivals_;
    std::vector<Label> leaving_;
    std::vector<End> ends_;
};

}  // namespace

Priced price_walks(const WalkModel& model, const Duals& duals, const PricingTask& task, LabelMemory& memory,
                   const Control& control) {
    Priced priced;
    if (task.with_bounds) priced.least.assign((task.batch.capacity + 1) * task.sites.size(), never);
    Labelling labelling(model, duals, task, memory);
    const bool finished = labelling.fill(priced.least, control);
    if (!finished) return {};
    priced.walks = labelling.best_walks(task.most_walks);
    return priced;
}

}  // namespace milkrun::routing
