#pragma once

#include "milkrun/routing/certificate/pricing/fronts.hpp"

namespace milkrun::routing {

/// What a call at a site adds to a walk's reduced cost.
struct CallCost {
    Lanes per_visit{};
    Lanes per_unit{};
    Lanes for_remainder{};
};

/// Turns the ways to reach one site into the ways to leave it, one load after the other, from 1.
class Departures {
public:
    Departures(const WalkModel& model, int site, const CallCost& cost, Arrivals arrivals)
        : cost_(cost),
          arrivals_(arrivals),
          site_(site),
          most_(static_cast<int>(std::min<Points>(model.sites[site].units, model.capacity + 1))),
          splits_(model.splits),
          has_remainder_(model.sites[site].remainder > 0) {}

    /// Adds those that have dropped this load, the site's own drop included, as a group. `surcharge` is added
    /// to them all. The gathering is empty before and after.
    [[gnu::always_inline]] void add_to(LabelGroups& leaving, int load, const Lanes& surcharge,
                                       Gathering& gathering) {
        const Lanes per_visit = scaled_sum(cost_.per_visit, surcharge, 1);
        const Lanes for_units = scaled_sum(per_visit, cost_.per_unit, float(most_));
        const auto dropping = [&](int units) {
            return units > 0 && units <= load ? arrivals_.at(load - units, site_) : LabelGroups::Group();
        };
        if (!splits_ && !has_remainder_) {
            const LabelGroups::Group reached = dropping(most_);
            for (std::size_t at = 0; at < reached.size(); ++at)
                leaving.add(reached.memories[at], dearer(reached.labels[at], for_units));
            leaving.close_group();
            return;
        }
        if (splits_ && most_ > 1) {
            gather_any_drops(gathering, load, dropping(1), per_visit);
        } else {
            gathering.add(dropping(most_), for_units);
        }
        if (has_remainder_) gathering.add(dropping(most_ + 1), scaled_sum(for_units, cost_.for_remainder, 1));
        front_.admit_all(gathering, leaving);
        leaving.close_group();
    }

    [[nodiscard]] std::size_t window_count() const { return windows_.size(); }

private:
    /// With splits, a site is left at a load by the best of its arrivals within a window of lighter loads.
    /// The loads are cut into blocks as long as the window, which then has a part of two (van Herk, 1992).
    /// Values are kept as if the site were left at the border between those two.
    struct Window {
        Label recent;  ///< The best of the open block.
        Memory memory = 0;
        std::vector<std::pair<int, std::size_t>>
            block;  ///< Its arrivals: each one's load, and place in its group.
        /// The best of the block before, from each of its arrivals on. The lightest is last.
        std::vector<Label> earlier;
        std::vector<int> earlier_loads;
    };

    [[gnu::always_inline]] void cross_border(int border) {
        std::erase_if(windows_, [](const Window& window) { return window.block.empty(); });
        for (Window& window : windows_) {
            window.recent = {};
            window.earlier.clear();
            window.earlier_loads.clear();
            Label best;
            for (; !window.block.empty(); window.block.pop_back()) {
                const auto [load, place] = window.block.back();
                merge(best, arrivals_.at(load, site_).labels[place],
                      scaled_sum({}, cost_.per_unit, float(border - load)));
                window.earlier.push_back(best);
                window.earlier_loads.push_back(load);
            }
        }
    }

    [[gnu::always_inline]] Window& window_for(Memory memory) {
        const auto window = std::partition_point(windows_.begin(), windows_.end(),
                                                 [&](const Window& other) { return other.memory < memory; });
        if (window != windows_.end() && window->memory == memory) return *window;
        return *windows_.insert(window, {.memory = memory});
    }

    [[gnu::always_inline]] void gather_any_drops(Gathering& gathering, int load, LabelGroups::Group reached,
                                                 const Lanes& per_visit) {
        const int into_block = (load - 1) % most_;
        if (into_block == 0) cross_border(load - 1);
        const Lanes back_to_border = scaled_sum({}, cost_.per_unit, float(-into_block));
        for (std::size_t at = 0; at < reached.size(); ++at) {
            Window& window = window_for(reached.memories[at]);
            merge(window.recent, reached.labels[at], back_to_border);
            window.block.emplace_back(load - 1, at);
        }
        const Lanes since_border = scaled_sum(per_visit, cost_.per_unit, float(into_block + 1));
        for (Window& window : windows_) {
            while (!window.earlier.empty() && window.earlier_loads.back() < load - most_) {
                window.earlier.pop_back();
                window.earlier_loads.pop_back();
            }
            if (window.earlier.empty() && window.block.empty()) continue;
            Label& label = gathering.label_for(window.memory);
            label = dearer(window.recent, since_border);
            if (!window.earlier.empty()) merge(label, window.earlier.back(), since_border);
        }
    }

    CallCost cost_;
    Arrivals arrivals_;
    int site_;
    int most_;  ///< Its whole units.
    bool splits_;
    bool has_remainder_;
    std::vector<Window> windows_;  ///< By rising memory.
    Front front_;
};

}  // namespace milkrun::routing
