#include "milkrun/routing/certificate/pricing/tracing.hpp"

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// In place of a next stop, so that nothing is ruled out as a way back.
constexpr int no_stop = -1;
/// A way is taken for the one that led to a label if it is no dearer than by this. A mean site costs 1.
constexpr float tracing_slack = 1e-4F;

/// Follows one lane's labels back from the end of a walk. Labels do not keep the way that led to them, so
/// each step finds it again.
class Tracer {
public:
    Tracer(const WalkModel& model, const Labelling& labelling, int lane)
        : model_(model), labelling_(labelling), lane_(lane) {}

    [[nodiscard]] Walk trace(const Labelling::End& end) const {
        std::vector<Stop> stops;
        Call call = best_call(end.site, end.load, {});
        for (int next = no_stop; call.value < never;) {
            stops.push_back({call.site, call.drop});
            if (call.load_before == 0) break;
            call = call_before(call, next);
            next = stops.back().site;
        }
        if (call.value == never) return {};
        std::reverse(stops.begin(), stops.end());
        return model_.priced(std::move(stops), model_.shape.lines[labelling_.batch().line].vehicle);
    }

private:
    /// A stop, and the label by which it is reached.
    struct Call {
        int site = depot;
        float value = never;  ///< On leaving.
        float value_before = never;
        int drop = 0;
        int load_before = 0;
        Memory memory = 0;
        int best_from = depot;
    };

    /// How the walk goes on from a stop.
    struct Onward {
        int next = no_stop;
        const Recall* recall = nullptr;  ///< Null if any memory will do.
        Memory memory = 0;               ///< The most that it may remember at the next stop.
    };

    /// The cheapest way to leave a site at this load.
    [[nodiscard]] Call best_call(int site, int load, const Onward& onward) const {
        const CallCost& cost = labelling_.call_cost(site);
        const GridSite& demand = model_.sites[site];
        Call best;
        for (Points units = model_.least_drop(site); units <= std::min<Points>(demand.largest_drop(), load);
             ++units) {
            const auto drop = static_cast<int>(units);
            const float for_units = cost.per_unit[lane_] * float(std::min(units, demand.units));
            const float for_remainder = units > demand.units ? cost.for_remainder[lane_] : 0;
            const LabelGroups::Group reached = labelling_.arrivals().at(load - drop, site);
            for (std::size_t at = 0; at < reached.size(); ++at) {
                const Memory memory = reached.memories[at];
                if (onward.recall != nullptr && !is_within(onward.recall->after(memory), onward.memory))
                    continue;
                const Label& label = reached.labels[at];
                const int from = label.best_from[lane_];
                const float before = (from == onward.next ? label.second : label.best)[lane_];
                const float value = before + cost.per_visit[lane_] + for_units + for_remainder;
                if (value < best.value) best = {site, value, before, drop, load - drop, memory, from};
            }
        }
        return best;
    }

    /// The cheapest stop before this one that is not also the next.
    [[nodiscard]] Call call_before(const Call& call, int next) const {
        const ArcsInto& into = labelling_.arcs().into[call.site];
        const bool recalls = labelling_.recalls_at(call.load_before);
        const auto call_at = [&](int site, const Recall* recall) {
            return best_call(site, call.load_before, {call.site, recalls ? recall : nullptr, call.memory});
        };
        if (call.best_from != next) return call_at(call.best_from, into.recall_from(call.best_from));
        Call best;
        const auto is_found = [&] { return best.value <= call.value_before + tracing_slack; };
        const auto try_arc = [&](Arc arc, const Recall* recall) {
            const float leg = labelling_.slope()[lane_] * arc.length + arc.toll;
            if (is_found() || arc.from == next ||
                labelling_.least_leaving(arc.from)[lane_] + leg >= best.value)
                return;
            Call before = call_at(arc.from, recall);
            before.value += leg;
            if (before.value < best.value) best = before;
        };
        for (const auto& [arc, recall] : into.recalling) try_arc(arc, &recall);
        for (const Bundle& bundle : into.bundles) {
            for (const Arc arc : into.legs_of(bundle)) try_arc(arc, nullptr);
            if (is_found()) return best;
        }
        for (const Arc arc : into.forgetting) try_arc(arc, nullptr);
        return best;
    }

    const WalkModel& model_;
    const Labelling& labelling_;
    int lane_;
};

}  // namespace

std::vector<Walk> best_walks(const WalkModel& model, const Labelling& labelling) {
    using End = Labelling::End;
    std::vector<End> ends = labelling.ends();
    std::erase_if(ends, [](const End& end) { return end.per_unit >= 0; });
    std::stable_sort(ends.begin(), ends.end(),
                     [](const End& a, const End& b) { return a.per_unit < b.per_unit; });
    std::vector<int> calls(model.size());
    std::vector<Walk> walks;
    for (const End& end : ends) {
        if (calls[end.site] >= certificate_tuning.pricing.most_calls) continue;
        walks.push_back(Tracer(model, labelling, end.at.lane).trace(end));
        for (const Stop& stop : walks.back().stops) ++calls[stop.site];
        if (end.at.between) walks.push_back(Tracer(model, labelling, end.at.lane - 1).trace(end));
    }
    return walks;
}

}  // namespace milkrun::routing
