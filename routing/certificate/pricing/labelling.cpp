#include "milkrun/routing/certificate/pricing/labelling.hpp"

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr int loads_between_checks = 8;
/// The labels of one load may overshoot what was expected, so room is larger by one part in this many.
constexpr std::size_t spare_room_parts = 8;
constexpr std::size_t room_growth = 4;
constexpr const CertificateTuning::Cycles& memory_tuning = certificate_tuning.cycles;

/// Takes into `label` the best way of `left` that does not turn straight back, driven on along the arc. It is
/// quicker if `label` has no way along that arc yet.
template <bool is_new_arc>
[[gnu::always_inline]] inline void drive(Label& label, const Label& left, Arc arc, int to,
                                         const Lanes& slope) {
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
        const float rival = !is_new_arc && best_from == arc.from ? second : loser;
        label.best_from[lane] = value < best ? arc.from : best_from;
        label.second[lane] = rival < second ? rival : second;
        label.best[lane] = value < best ? value : best;
    }
}

/// The same for each of these arcs whose start has been left.
[[gnu::always_inline]] inline void drive_all(Label& label, std::span<const Arc> arcs,
                                             const std::vector<const Label*>& leaving, int to,
                                             const Lanes& slope) {
    for (const Arc arc : arcs) {
        if (leaving[arc.from] != nullptr) drive<true>(label, *leaving[arc.from], arc, to, slope);
    }
}

}  // namespace

Labelling::Labelling(const WalkModel& model, const Duals& duals, const Batch& batch, const Arcs& arcs,
                     LabelGroups& room, std::size_t most_labels)
    : model_(model),
      batch_(batch),
      arcs_(arcs),
      call_costs_(model.size()),
      fronts_(model.size()),
      any_leaving_(model.size()),
      merged_(model.size()),
      least_leaving_(model.size(), in_all_lanes(never)),
      ends_(model.size()),
      least_by_load_(1, in_all_lanes(never)),
      reached_(room),
      most_labels_(most_labels) {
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
            call_costs_[site].per_visit.at(lane) =
                too_seldom ? never : static_cast<float>(frequency * line.per_stop - duals.per_visit[site]);
            const double holding = model.sites[site].weight * batch.interval.at(lane) / 2;
            call_costs_[site].per_unit.at(lane) = static_cast<float>(holding - duals.per_unit[site]);
            call_costs_[site].for_remainder.at(lane) =
                static_cast<float>(holding - duals.for_remainder[site]);
        }
    }
    departures_.reserve(model.size());
    for (int site = 0; site < model.size(); ++site) departures_.push_back(departures(site));
}

/// Tolls are never negative, so a bundle's least value and length bound all its ways.
Label Labelling::by_forgetting_legs(int to) const {
    const Lanes slope = slope_;
    const ArcsInto& into = arcs_.into[to];
    Label label;
    if (into.bundles.empty()) drive_all(label, into.forgetting, any_leaving_, to, slope);
    Lanes ceiling = fronts_[to].ceiling();
    for (const Bundle& bundle : into.bundles) {
        const Lanes least = scaled_sum(least_by_cluster_[bundle.cluster], slope, bundle.least_length);
        if (!is_below_anywhere(least, ceiling)) continue;
        drive_all(label, into.legs_of(bundle), any_leaving_, to, slope);
        lower_to(ceiling, label.second);
    }
    return label;
}

void Labelling::arrive_recalling(int to, const Label& blank) {
    const Lanes slope = slope_;
    gathering_.label_for(0) = blank;
    for (const auto& [arc, recall] : arcs_.into[to].recalling) {
        const LabelGroups::Group left = leaving_[arc.from];
        memory_work_ += memory_tuning.work_per_recall * double(left.size());
        for (std::size_t at = 0; at < left.size(); ++at) {
            const Memory memory = recall.after(left.memories[at]);
            if ((memory & Recall::barred) == 0)
                drive<false>(gathering_.label_for(memory), left.labels[at], arc, to, slope);
        }
    }
    const std::size_t tried = fronts_[to].admit_all(gathering_, reached_);
    memory_work_ += memory_tuning.work_per_label * double(tried - 1);
}

void Labelling::arrive_forgetting(int to, Label& blank) {
    for (const auto& [arc, recall] : arcs_.into[to].recalling)
        drive_all(blank, {&arc, 1}, any_leaving_, to, slope_);
    const bool is_undominated = fronts_[to].admit(0, blank);
    if (is_undominated) reached_.add(0, blank);
}

/// Room grows in a few steps that end at the most, so that the old is small beside the new.
void Labelling::make_room(std::size_t labels) {
    std::size_t room = most_labels_;
    while (room / room_growth > labels) room /= room_growth;
    reached_.make_room(room + room / spare_room_parts);
}

MILKRUN_VECTORISED void Labelling::arrive(int load) {
    const std::size_t if_forgetting = label_count() + std::size_t(batch_.capacity - load) * model_.size();
    if (if_forgetting > most_labels_) forgets_from_ = std::min(forgets_from_, load);
    make_room(if_forgetting);
    reached_.close_group();  // The depot's.
    for (int to = 1; to < model_.size(); ++to) {
        Label blank = by_forgetting_legs(to);
        if (recalls_at(load) && !arcs_.into[to].recalling.empty()) {
            arrive_recalling(to, blank);
        } else {
            arrive_forgetting(to, blank);
        }
        reached_.close_group();
    }
}

MILKRUN_VECTORISED void Labelling::leave(int load) {
    const Lanes outgrown = LoadLanes(model_, batch_, load).outgrown();
    leaving_.clear();
    leaving_.close_group();  // The depot's.
    for (int site = 1; site < model_.size(); ++site) {
        departures_[site].add_to(leaving_, load, outgrown, gathering_);
        const std::size_t windows = departures_[site].window_count();
        if (windows > 1) memory_work_ += memory_tuning.work_per_label * double(windows - 1);
    }
    for (int site = 1; site < model_.size(); ++site) {
        const std::span<const Label> labels = leaving_[site].labels;
        any_leaving_[site] = labels.empty() ? nullptr : labels.data();
        if (labels.size() <= 1) continue;
        merged_[site] = {};
        for (const Label& label : labels) merge(merged_[site], label);
        any_leaving_[site] = &merged_[site];
    }
}

MILKRUN_VECTORISED void Labelling::drive_home(int load) {
    const LoadLanes allowed(model_, batch_, load);
    Lanes least = least_by_load_.back();
    for (int site = 1; site < model_.size(); ++site) {
        if (any_leaving_[site] == nullptr) continue;
        const Lanes& left = any_leaving_[site]->best;
        lower_to(least_leaving_[site], left);
        const float way_home = depot_leg(site, false);
        if (way_home == never) continue;
        const Lanes values = scaled_sum(left, slope_, way_home);
        lower_to(least, values);
        if (!allowed.could_undercut(values, ends_[site].per_unit * float(load))) continue;
        const LoadLanes::Least at = allowed.least_of(values);
        ends_[site] = {at.value / float(load), site, load, at};
    }
    least_by_load_.push_back(least);
}

MILKRUN_VECTORISED void Labelling::note_clusters() {
    least_by_cluster_.assign(arcs_.clusters.size(), in_all_lanes(never));
    for (std::size_t cluster = 0; cluster < arcs_.clusters.size(); ++cluster) {
        for (const int site : arcs_.clusters[cluster]) {
            if (any_leaving_[site] != nullptr) lower_to(least_by_cluster_[cluster], any_leaving_[site]->best);
        }
    }
}

void Labelling::leave_depot() {
    reached_.close_group();  // The depot's.
    for (int site = 1; site < model_.size(); ++site) {
        const float way_out = depot_leg(site, true);
        if (way_out < never) {
            const Lanes values = scaled_sum(start_, slope_, way_out);
            const Label label{values, values};  // The depot may follow itself, so it is the second way too.
            fronts_[site].admit(0, label);
            reached_.add(0, label);
        }
        reached_.close_group();
    }
}

bool Labelling::fill(const Control& control) {
    reached_.clear();
    make_room(std::size_t(batch_.capacity) * model_.size());
    leave_depot();
    for (int load = 1; load <= batch_.capacity; ++load) {
        if (load % loads_between_checks == 0 && control.should_stop()) return false;
        leave(load);
        drive_home(load);
        note_clusters();
        if (load < batch_.capacity) arrive(load);
    }
    return true;
}

}  // namespace milkrun::routing
