#include "milkrun/routing/certificate/pricing/labelling.hpp"

#include <cassert>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr int loads_between_checks = 8;
/// In place of a next stop, so that nothing is ruled out as a way back.
constexpr int no_stop = -1;

}  // namespace

LoadLanes::LoadLanes(const WalkModel& model, const Batch& batch, int load) {
    const auto room = [&](int lane) {
        return model.room(model.shape.lines[batch.line], batch.frequency.at(lane));
    };
    while (first_ + 1 < batch.used && room(first_) < load) ++first_;
    if (first_ > 0 && batch.continuous)
        share_below_ = static_cast<float>((room(first_) - load) / (room(first_) - room(first_ - 1)));
    for (int lane = 0; lane < Batch::lanes; ++lane)
        barred_.at(lane) = lane < first_ || lane >= batch.used ? never : 0;
}

LoadLanes::Least LoadLanes::least_of(const Lanes& values) const {
    Least least;
    for (int lane = first_; lane < Batch::lanes; ++lane) {
        if (values[lane] + barred_[lane] < least.value) least = {values[lane], lane};
    }
    if (share_below_ > 0 && chord(values) < least.value) least = {chord(values), first_, true};
    return least;
}

Labelling::Labelling(const WalkModel& model, const Duals& duals, const Batch& batch, const Arcs& arcs,
                     LabelMemory& memory)
    : model_(model),
      batch_(batch),
      arcs_(arcs),
      per_visit_(model.size()),
      per_unit_(model.size()),
      leaving_(model.size()),
      records_(model.size()),
      is_open_(model.size()),
      windows_(model.splits ? model.size() : 1),
      ends_(model.size()),
      least_by_load_(1, in_all_lanes(never)),
      arrivals_(memory) {
    const CostShape::Line& line = model.shape.lines[batch.line];
    for (int lane = 0; lane < batch.used; ++lane) {
        const double frequency = batch.frequency.at(lane);
        slope_.at(lane) = static_cast<float>(frequency * line.per_length);
        start_.at(lane) = static_cast<float>(frequency * line.fixed - duals.per_walk[line.vehicle]);
        // A corner stands for the frequencies up to the next one.
        const double highest =
            batch.frequency.at(batch.continuous ? std::min(lane + 1, batch.used - 1) : lane);
        for (int site = 1; site < model.size(); ++site) {
            const bool too_seldom = highest * model.sites[site].limit < 1;
            per_visit_[site].at(lane) =
                too_seldom ? never : static_cast<float>(frequency * line.per_stop - duals.per_visit[site]);
            per_unit_[site].at(lane) = static_cast<float>(
                model.sites[site].weight * batch.interval.at(lane) / 2 - duals.per_unit[site]);
        }
    }
}

/// Loads must come in their order, from 1.
Label Labelling::departure(int site, int load, Window& window) const {
    const int most = static_cast<int>(std::min<Points>(model_.sites[site].points, batch_.capacity + 1));
    const Lanes& per_unit = per_unit_[site];
    Label label;
    if (!model_.splits) {
        if (most <= load)
            merge(label, arrival(load - most, site), scaled_sum(per_visit_[site], per_unit, float(most)));
        return label;
    }
    // Within a block, values are kept as if the site were left at the load between the two blocks.
    const int into_block = (load - 1) % most;
    const int border = load - 1 - into_block;
    if (into_block == 0) {
        window.recent = {};
        window.earlier.resize(border > 0 ? most : 0);
        Label best;
        for (int back = 1; back < std::ssize(window.earlier); ++back) {
            merge(best, arrival(border - back, site), scaled_sum({}, per_unit, float(back)));
            window.earlier[most - back] = best;
        }
    }
    merge(window.recent, arrival(load - 1, site), scaled_sum({}, per_unit, float(-into_block)));
    const Lanes since_border = scaled_sum(per_visit_[site], per_unit, float(into_block + 1));
    merge(label, window.recent, since_border);
    if (into_block + 1 < std::ssize(window.earlier))
        merge(label, window.earlier[into_block + 1], since_border);
    return label;
}

MILKRUN_VECTORISED void Labelling::arrive(int load) {
    const Lanes slope = slope_;
    Label* const arrivals = &arrivals_[std::size_t(load) * model_.size()];
    for (int to = 1; to < model_.size(); ++to) {
        Label label;
        for (const Arc arc : arcs_.into[to]) {
            if (is_open_[arc.from] == 0) continue;
            const Label& left = leaving_[arc.from];
#pragma omp simd
            for (int lane = 0; lane < Batch::lanes; ++lane) {
                const float first = left.best[lane];
                const float other = left.second[lane];
                const float value =
                    (left.best_from[lane] == to ? other : first) + (slope[lane] * arc.length + arc.toll);
                const float best = label.best[lane];
                const float second = label.second[lane];
                const int best_from = label.best_from[lane];
                const float loser = value > best ? value : best;
                label.best_from[lane] = value < best ? arc.from : best_from;
                label.second[lane] = loser < second ? loser : second;
                label.best[lane] = value < best ? value : best;
            }
        }
        arrivals[to] = label;
    }
}

MILKRUN_VECTORISED void Labelling::leave(int load) {
    const LoadLanes allowed(model_, batch_, load);
    Lanes least = least_by_load_.back();
    for (int site = 1; site < model_.size(); ++site) {
        leaving_[site] = departure(site, load, windows_[model_.splits ? site : 0]);
        const bool beats_lighter = merge(records_[site], leaving_[site]);
        is_open_[site] = static_cast<char>(beats_lighter);
        const float way_home = depot_leg(site, false);
        if (!beats_lighter || way_home == never) continue;
        const Lanes values = scaled_sum(leaving_[site].best, slope_, way_home);
        lower_to(least, values);
        if (!allowed.could_undercut(values, ends_[site].per_unit * float(load))) continue;
        const LoadLanes::Least at = allowed.least_of(values);
        ends_[site] = {at.value / float(load), site, load, at};
    }
    least_by_load_.push_back(least);
}

MILKRUN_VECTORISED void Labelling::fill_departures(int site, std::vector<Label>& labels) const {
    Window window;
    for (int load = 1; load <= batch_.capacity; ++load) labels[load] = departure(site, load, window);
}

void Labelling::departures(int site, std::vector<Label>& labels) const {
    labels.resize(batch_.capacity + 1);
    fill_departures(site, labels);
}

bool Labelling::fill(const Control& control) {
    const std::size_t needed = std::size_t(batch_.capacity) * model_.size();
    if (needed > arrivals_.size()) {
        arrivals_ = LabelMemory();  // Freed first, so that the old and the new are never held together.
        arrivals_.resize(needed);
    }
    for (int site = 1; site < model_.size(); ++site) {
        const float way_out = depot_leg(site, true);
        const Lanes values = way_out == never ? in_all_lanes(never) : scaled_sum(start_, slope_, way_out);
        arrivals_[site] = {values, values};  // The depot may follow itself, so it is the second way too.
    }
    for (int load = 1; load <= batch_.capacity; ++load) {
        if (load % loads_between_checks == 0 && control.should_stop()) return false;
        leave(load);
        if (load < batch_.capacity) arrive(load);
    }
    return true;
}

/// The cheapest way to leave a stop at this load for `next`, and the units that it drops there.
std::pair<float, int> Labelling::best_drop(int site, int load, int next, int lane) const {
    const int units = static_cast<int>(std::min<Points>(model_.sites[site].points, load + 1));
    std::pair<float, int> best{never, 0};
    for (int drop = model_.splits ? 1 : units; drop <= std::min(units, load); ++drop) {
        const Label& label = arrival(load - drop, site);
        const float value = (label.best_from[lane] == next ? label.second : label.best)[lane];
        best = std::min(best, {value + per_visit_[site][lane] + per_unit_[site][lane] * float(drop), drop});
    }
    return best;
}

/// A label does not keep where its second way comes from, so this finds it again.
int Labelling::stop_before(int site, int load, int next, int lane) const {
    const int first_choice = arrival(load, site).best_from[lane];
    if (first_choice != next) return first_choice;
    std::pair<float, int> best{never, next};
    for (const Arc arc : arcs_.into[site]) {
        if (arc.from == next) continue;
        const float leg = slope_[lane] * arc.length + arc.toll;
        if (records_[arc.from].best[lane] + leg >= best.first) continue;
        best = std::min(best, {best_drop(arc.from, load, site, lane).first + leg, arc.from});
    }
    return best.second;
}

Walk Labelling::trace(const End& end, int lane) const {
    std::vector<Stop> stops;
    int load = end.load;
    int next = no_stop;
    for (int site = end.site; site != depot;) {
        const auto [value, units] = best_drop(site, load, next, lane);
        if (value == never) return {};
        stops.push_back({site, units});
        load -= units;
        const int before = stop_before(site, load, next, lane);
        next = site;
        site = before;
    }
    assert(load == 0);  // Every walk starts from the depot at load 0.
    std::reverse(stops.begin(), stops.end());
    return model_.priced(std::move(stops), model_.shape.lines[batch_.line].vehicle);
}

std::vector<Walk> Labelling::best_walks() const {
    std::vector<End> ends = ends_;
    std::erase_if(ends, [](const End& end) { return end.per_unit >= 0; });
    std::stable_sort(ends.begin(), ends.end(),
                     [](const End& a, const End& b) { return a.per_unit < b.per_unit; });
    std::vector<int> calls(model_.size());
    std::vector<Walk> walks;
    for (const End& end : ends) {
        if (calls[end.site] >= certificate_tuning.pricing.most_calls) continue;
        walks.push_back(trace(end, end.at.lane));
        for (const Stop& stop : walks.back().stops) ++calls[stop.site];
        if (end.at.between) walks.push_back(trace(end, end.at.lane - 1));
    }
    return walks;
}

}  // namespace milkrun::routing
