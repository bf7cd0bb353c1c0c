#include "milkrun/routing/certificate/pricing/excess.hpp"

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// A load at which some walk undercuts its duals.
struct GainingLoad {
    int load = 0;
    LoadLanes allowed;
};

/// The ways to one side of a site, by class of load.
class Halves {
public:
    struct Class {
        Label any;  ///< Whatever they remember.
        int load_class = 0;
    };

    void clear() {
        classes_.clear();
        groups_.clear();
    }

    /// Classes must not fall from call to call.
    [[gnu::always_inline]] void add(LabelGroups::Group ways, int load_class) {
        if (ways.size() == 0) return;
        if (classes_.empty() || classes_.back().load_class != load_class) {
            close();
            classes_.push_back({.load_class = load_class});
        }
        for (const Label& label : ways.labels) merge(classes_.back().any, label);
        open_.add(ways);
    }

    /// Ends the last class.
    [[gnu::always_inline]] void close() {
        if (classes_.empty()) return;
        for (Label label; !open_.empty();) {
            const Memory memory = open_.take(label);
            groups_.add(memory, label);
        }
        groups_.close_group();
    }

    [[nodiscard]] const std::vector<Class>& classes() const { return classes_; }
    [[nodiscard]] LabelGroups::Group by_memory(std::size_t index) const { return groups_[index]; }

private:
    std::vector<Class> classes_;
    LabelGroups groups_;
    Gathering open_;
};

/// The least value of a way out and a way home that do not both come from the same stop.
[[gnu::always_inline]] inline Lanes joined(const Label& out, const Label& home) {
    Lanes values{};
#pragma omp simd
    for (int lane = 0; lane < Batch::lanes; ++lane) {
        const float both_best = out.best[lane] + home.best[lane];
        const float other_out = out.second[lane] + home.best[lane];
        const float other_home = out.best[lane] + home.second[lane];
        const float turning = other_out < other_home ? other_out : other_home;
        values[lane] = out.best_from[lane] == home.best_from[lane] ? turning : both_best;
    }
    return values;
}

/// Lowers `least` to the value of any two ways that remember no site in common.
[[gnu::always_inline]] inline void join_by_memory(Lanes& least, LabelGroups::Group outs,
                                                  LabelGroups::Group homes, const Label& any_home) {
    for (std::size_t out = 0; out < outs.size(); ++out) {
        if (!is_below_anywhere(joined(outs.labels[out], any_home), least)) continue;
        for (std::size_t home = 0; home < homes.size(); ++home) {
            if ((outs.memories[out] & homes.memories[home]) == 0)
                lower_to(least, joined(outs.labels[out], homes.labels[home]));
        }
    }
}

class Joiner {
public:
    Joiner(const WalkModel& model, const Labelling& outward, const Labelling& homeward)
        : model_(model),
          outward_(outward),
          homeward_(homeward),
          class_width_(1 + (outward.batch().capacity - 1) / certificate_tuning.grid.most_load_classes) {
        for (int load = 1; load <= outward.batch().capacity; ++load) {
            const LoadLanes allowed(model, outward.batch(), load);
            if (allowed.least_of(outward.least_by_load()[load]).value < 0)
                gaining_.push_back({load, allowed});
        }
        // Each half has paid it. In unused lanes it is infinite, and cannot be taken off.
        for (int lane = 0; lane < outward.batch().used; ++lane)
            paid_twice_.at(lane) = outward.start().at(lane);
        if (!gaining_.empty()) set_ceilings();
    }

    float excess_at(int site) {
        const Points lightest = model_.least_drop(site);
        if (gaining_.empty() || gaining_.back().load < lightest) return 0;
        find_halves(site);
        join_halves();
        return worst_of_loads(lightest);
    }

private:
    /// A value matters only where it is negative, or offsets a negative one at the other end of a chord. So
    /// the joining starts from ceilings, which can only lower its result, and spare it most pairs.
    void set_ceilings() {
        const int heaviest = gaining_.back().load;
        const Lanes& least = outward_.least_by_load()[heaviest];
        const float ceiling =
            -certificate_tuning.pricing.join_ceiling * *std::min_element(least.begin(), least.end());
        for (int load = 0; load <= heaviest; load += class_width_) {
            const Lanes outgrown = LoadLanes(model_, outward_.batch(), load).outgrown();
            ceilings_.push_back(scaled_sum(scaled_sum(in_all_lanes(ceiling), paid_twice_, 1), outgrown, -1));
        }
    }

    MILKRUN_VECTORISED void find_halves(int site) {
        before_.clear();
        after_.clear();
        Departures departures = homeward_.departures(site);
        for (int load = 1; load <= gaining_.back().load; ++load) {
            before_.add(outward_.arrivals().at(load - 1, site), (load - 1) / class_width_);
            leaving_.clear();
            departures.add_to(leaving_, load, {}, gathering_);
            after_.add(leaving_[0], load / class_width_);
        }
        before_.close();
        after_.close();
    }

    /// Fills `through_`. The classes of two halves add up to no more than that of their whole, so classes err
    /// towards room.
    MILKRUN_VECTORISED void join_halves() {
        through_ = ceilings_;
        for (std::size_t first = 0; first < before_.classes().size(); ++first) {
            const Halves::Class out = before_.classes()[first];
            const LabelGroups::Group outs = before_.by_memory(first);
            for (std::size_t second = 0; second < after_.classes().size(); ++second) {
                const Halves::Class& home = after_.classes()[second];
                const std::size_t load_class = out.load_class + home.load_class;
                if (load_class >= through_.size()) break;
                const Lanes values = joined(out.any, home.any);
                if (outs.memories.back() == 0) {
                    lower_to(through_[load_class], values);
                } else if (is_below_anywhere(values, through_[load_class])) {
                    join_by_memory(through_[load_class], outs, after_.by_memory(second), home.any);
                }
            }
        }
        for (std::size_t at = 1; at < through_.size(); ++at) lower_to(through_[at], through_[at - 1]);
    }

    MILKRUN_VECTORISED float worst_of_loads(Points lightest) const {
        float worst = 0;
        for (const auto& [load, allowed] : gaining_) {
            if (load < lightest) continue;
            Lanes values = scaled_sum(through_[load / class_width_], paid_twice_, -1);
            const Lanes& of_any_walk = outward_.least_by_load()[load];
#pragma omp simd
            for (int lane = 0; lane < Batch::lanes; ++lane)
                values[lane] = values[lane] > of_any_walk[lane] ? values[lane] : of_any_walk[lane];
            if (allowed.could_undercut(values, -worst * float(load)))
                worst = -allowed.least_of(values).value / float(load);
        }
        return worst;
    }

    const WalkModel& model_;
    const Labelling& outward_;
    const Labelling& homeward_;
    int class_width_;
    std::vector<GainingLoad> gaining_;
    Lanes paid_twice_{};
    std::vector<Lanes> ceilings_;  ///< By class.
    // For the present site.
    Gathering gathering_;
    LabelGroups leaving_;
    Halves before_;
    Halves after_;
    /// By class: the least value of any walk through it, of that class or a lighter one.
    std::vector<Lanes> through_;
};

}  // namespace

std::vector<float> excess_per_unit(const WalkModel& model, const Labelling& outward,
                                   const Labelling& homeward, const Control& control) {
    Joiner joiner(model, outward, homeward);
    std::vector<float> excess(model.size());
    for (int site = 1; site < model.size(); ++site) {
        if (control.should_stop()) return {};
        excess[site] = joiner.excess_at(site);
    }
    return excess;
}

}  // namespace milkrun::routing
