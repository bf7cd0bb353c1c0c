#include "milkrun/routing/certificate/pricing/excess.hpp"

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// The ways to one side of a site whose loads are in one class.
struct Half {
    Label label;
    int load_class = 0;
};

/// A load at which some walk undercuts its duals.
struct GainingLoad {
    int load = 0;
    LoadLanes allowed;
};

/// Keeps the label unless lighter ones are as cheap.
[[gnu::always_inline]] inline void keep_half(std::vector<Half>& halves, Label& record, const Label& label,
                                             int load_class) {
    const bool beats_lighter = merge(record, label);
    if (!beats_lighter) return;
    if (halves.empty() || halves.back().load_class != load_class)
        halves.push_back({.load_class = load_class});
    merge(halves.back().label, label);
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
        // Each half has paid it, and unused lanes must stay infinite.
        for (int lane = 0; lane < outward.batch().used; ++lane)
            paid_twice_.at(lane) = outward.start().at(lane);
    }

    float excess_at(int site) {
        const Points lightest = model_.splits ? 1 : model_.sites[site].points;
        if (gaining_.empty() || gaining_.back().load < lightest) return 0;
        homeward_.departures(site, departures_);
        join_halves(site);
        return worst_of_loads(lightest);
    }

private:
    /// Fills `through_`. The classes of two halves add up to no more than that of their whole, so classes err
    /// towards room.
    MILKRUN_VECTORISED void join_halves(int site) {
        const int heaviest = gaining_.back().load;
        before_.clear();
        after_.clear();
        Label record_before;
        Label record_after;
        for (int load = 1; load <= heaviest; ++load) {
            keep_half(before_, record_before, outward_.arrival(load - 1, site), (load - 1) / class_width_);
            keep_half(after_, record_after, departures_[load], load / class_width_);
        }
        through_.assign(heaviest / class_width_ + 1, in_all_lanes(never));
        for (const Half& first : before_) {
            const Label out = first.label;
            for (const Half& second : after_) {
                const std::size_t load_class = first.load_class + second.load_class;
                if (load_class >= through_.size()) break;
                const Label& home = second.label;
                Lanes& least = through_[load_class];
#pragma omp simd
                for (int lane = 0; lane < Batch::lanes; ++lane) {
                    const float both_best = out.best[lane] + home.best[lane];
                    const float other_out = out.second[lane] + home.best[lane];
                    const float other_home = out.best[lane] + home.second[lane];
                    const float turning = other_out < other_home ? other_out : other_home;
                    const float value = out.best_from[lane] == home.best_from[lane] ? turning : both_best;
                    least[lane] = value < least[lane] ? value : least[lane];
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
    // For the present site.
    std::vector<Label> departures_;
    std::vector<Half> before_;
    std::vector<Half> after_;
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
