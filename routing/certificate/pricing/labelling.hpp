#pragma once

#include "milkrun/routing/certificate/pricing/arcs.hpp"
#include "milkrun/routing/certificate/pricing/departures.hpp"
#include "milkrun/routing/certificate/pricing/load_lanes.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// Prices all walks of one batch, by dynamic programming over load, last stop and memory: the q-routes
/// without two-cycles of Christofides, Mingozzi and Toth (1981), as ng-routes. A dominated label is not
/// extended.
class Labelling {
public:
    /// The walk that ends at one site and gains most for each unit.
    struct End {
        float per_unit = 0;
        int site = 0;
        int load = 0;
        LoadLanes::Least at;
    };

    /// Rather than keep more than `most_labels`, it lets walks forget. Their room is large, and far quicker
    /// to use again than to get anew.
    Labelling(const WalkModel& model, const Duals& duals, const Batch& batch, const Arcs& arcs,
              LabelGroups& room, std::size_t most_labels);

    /// Returns false if it had to stop.
    [[nodiscard]] bool fill(const Control& control);

    [[nodiscard]] const Batch& batch() const { return batch_; }
    [[nodiscard]] const Arcs& arcs() const { return arcs_; }
    /// What a walk pays before it leaves the depot, for each unit of length, and at a site.
    [[nodiscard]] const Lanes& start() const { return start_; }
    [[nodiscard]] const Lanes& slope() const { return slope_; }
    [[nodiscard]] const CallCost& call_cost(int site) const { return call_costs_[site]; }

    [[nodiscard]] Arrivals arrivals() const { return {reached_, model_.size()}; }
    [[nodiscard]] Departures departures(int site) const {
        return {model_, site, call_costs_[site], arrivals()};
    }
    /// Whether the walks that arrive with this load have kept their memories.
    [[nodiscard]] bool recalls_at(int load) const { return load < forgets_from_; }
    /// The least value with which any walk leaves a site.
    [[nodiscard]] const Lanes& least_leaving(int site) const { return least_leaving_[site]; }
    /// By load: the least reduced cost of any walk of that load or a lighter one.
    [[nodiscard]] const std::vector<Lanes>& least_by_load() const { return least_by_load_; }
    [[nodiscard]] const std::vector<End>& ends() const { return ends_; }

    [[nodiscard]] std::size_t label_count() const { return reached_.label_count(); }
    /// The work that memories added.
    [[nodiscard]] double memory_work() const { return memory_work_; }

private:
    void make_room(std::size_t labels);
    void leave_depot();
    MILKRUN_VECTORISED void leave(int load);
    MILKRUN_VECTORISED void drive_home(int load);
    MILKRUN_VECTORISED void arrive(int load);
    [[gnu::always_inline]] [[nodiscard]] inline Label by_forgetting_legs(int to) const;
    [[gnu::always_inline]] inline void arrive_recalling(int to, const Label& blank);
    [[gnu::always_inline]] inline void arrive_forgetting(int to, Label& blank);
    MILKRUN_VECTORISED void note_clusters();
    [[nodiscard]] float depot_leg(int site, bool outward) const {
        return static_cast<float>(outward != arcs_.reversed ? model_.leg(depot, site)
                                                            : model_.leg(site, depot));
    }

    const WalkModel& model_;
    const Batch& batch_;
    const Arcs& arcs_;
    Lanes slope_{};
    Lanes start_ = in_all_lanes(never);
    std::vector<CallCost> call_costs_;  ///< By site, as are the next seven.
    std::vector<Front> fronts_;
    std::vector<Departures> departures_;
    LabelGroups leaving_;                    ///< At the present load.
    std::vector<const Label*> any_leaving_;  ///< The same whatever they remember. Null if there are none.
    std::vector<Label> merged_;              ///< Where that takes a label of its own.
    std::vector<Lanes> least_leaving_;
    std::vector<End> ends_;
    std::vector<Lanes> least_by_load_;
    std::vector<Lanes> least_by_cluster_;  ///< Of the ways to leave at the present load.
    Gathering gathering_;
    LabelGroups& reached_;  ///< By load, then by node.
    std::size_t most_labels_;
    int forgets_from_ = unlimited;
    double memory_work_ = 0;
};

}  // namespace milkrun::routing
