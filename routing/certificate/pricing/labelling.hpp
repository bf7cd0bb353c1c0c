#pragma once

#include "milkrun/routing/certificate/pricing/arcs.hpp"
#include "milkrun/routing/certificate/pricing/labels.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// Room for one labelling at a time. It is large, and far quicker to use again than to get anew.
using LabelMemory = std::vector<Label>;

/// The frequencies of a batch at which a walk of some load may run.
class LoadLanes {
public:
    LoadLanes(const WalkModel& model, const Batch& batch, int load);

    struct Least {
        float value = never;
        int lane = 0;
        bool between = false;  ///< This lane and the one below.
    };

    /// The least of a walk's values over those frequencies.
    [[nodiscard]] Least least_of(const Lanes& values) const;
    /// A quick test of whether that could be below `ceiling`.
    [[gnu::always_inline]] [[nodiscard]] bool could_undercut(const Lanes& values, float ceiling) const {
        int any = 0;
#pragma omp simd reduction(| : any)
        for (int lane = 0; lane < Batch::lanes; ++lane) any |= int{values[lane] + barred_[lane] < ceiling};
        return any != 0 || (share_below_ > 0 && chord(values) < ceiling);
    }

private:
    [[nodiscard]] float chord(const Lanes& values) const {
        return share_below_ * values[first_ - 1] + (1 - share_below_) * values[first_];
    }

    int first_ = 0;  ///< The first with room for the load.
    /// If the load just fills the vehicle between that lane and the one below: the weight of the one below.
    float share_below_ = 0;
    Lanes barred_{};  ///< Infinite in the other lanes.
};

/// Prices all walks of one batch, by dynamic programming over load and last stop: the q-routes without
/// two-cycles of Christofides, Mingozzi and Toth (1981). A state is not extended if lighter ones at the same
/// stop are as cheap in every lane.
class Labelling {
public:
    Labelling(const WalkModel& model, const Duals& duals, const Batch& batch, const Arcs& arcs,
              LabelMemory& memory);

    /// Returns false if it had to stop.
    [[nodiscard]] bool fill(const Control& control);

    /// Some with negative reduced cost, spread over the sites. The arcs must not be reversed.
    [[nodiscard]] std::vector<Walk> best_walks() const;

    [[nodiscard]] const Batch& batch() const { return batch_; }
    /// What a walk pays before it leaves the depot.
    [[nodiscard]] const Lanes& start() const { return start_; }
    /// By load: the least reduced cost of any walk of that load or a lighter one.
    [[nodiscard]] const std::vector<Lanes>& least_by_load() const { return least_by_load_; }
    /// The ways to reach a site with this load dropped before it.
    [[nodiscard]] const Label& arrival(int load, int site) const {
        return arrivals_[std::size_t(load) * model_.size() + site];
    }
    /// By load: the ways to leave a site with that load dropped, its own drop included.
    void departures(int site, std::vector<Label>& labels) const;

private:
    /// With splits, a site is left at a load by the best of its arrivals within a window of lighter loads.
    /// The loads are cut into blocks as long as the window, which then has a part of two (van Herk, 1992).
    struct Window {
        Label recent;                ///< The best of the open block.
        std::vector<Label> earlier;  ///< The best of the block before, from each of its loads on.
    };

    /// The walk that ends at one site and gains most for each unit.
    struct End {
        float per_unit = 0;
        int site = 0;
        int load = 0;
        LoadLanes::Least at;
    };

    MILKRUN_VECTORISED void arrive(int load);
    MILKRUN_VECTORISED void leave(int load);
    [[gnu::always_inline]] inline Label departure(int site, int load, Window& window) const;
    MILKRUN_VECTORISED void fill_departures(int site, std::vector<Label>& labels) const;
    [[nodiscard]] std::pair<float, int> best_drop(int site, int load, int next, int lane) const;
    [[nodiscard]] int stop_before(int site, int load, int next, int lane) const;
    [[nodiscard]] Walk trace(const End& end, int lane) const;
    [[nodiscard]] float depot_leg(int site, bool outward) const {
        return static_cast<float>(outward != arcs_.reversed ? model_.leg(depot, site)
                                                            : model_.leg(site, depot));
    }

    const WalkModel& model_;
    const Batch& batch_;
    const Arcs& arcs_;
    Lanes slope_{};
    Lanes start_ = in_all_lanes(never);
    std::vector<Lanes> per_visit_;  ///< By site, as are the next five.
    std::vector<Lanes> per_unit_;
    std::vector<Label> leaving_;  ///< At the present load.
    std::vector<Label> records_;  ///< The best of all loads so far.
    std::vector<char> is_open_;   ///< Whether `leaving_` beats the record.
    std::vector<Window> windows_;
    std::vector<End> ends_;
    std::vector<Lanes> least_by_load_;
    LabelMemory& arrivals_;
};

}  // namespace milkrun::routing
