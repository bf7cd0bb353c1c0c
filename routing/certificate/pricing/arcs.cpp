#include "milkrun/routing/certificate/pricing/arcs.hpp"

#include <numeric>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Pricing& pricing_tuning = certificate_tuning.pricing;

/// Takes the site furthest from the depot with those nearest to it, again and again.
std::vector<std::vector<int>> clusters_of(const WalkModel& model) {
    std::vector<int> left(model.size() - 1);
    std::iota(left.begin(), left.end(), 1);
    const auto nearer_to = [&](int node) {
        return [&model, node](int a, int b) {
            return std::pair(model.leg(node, a), a) < std::pair(model.leg(node, b), b);
        };
    };
    std::vector<std::vector<int>> clusters;
    while (!left.empty()) {
        const int seed = *std::max_element(left.begin(), left.end(), nearer_to(depot));
        const auto end =
            left.begin() + std::min<std::ptrdiff_t>(pricing_tuning.cluster_size, std::ssize(left));
        std::partial_sort(left.begin(), end, left.end(), nearer_to(seed));
        clusters.emplace_back(left.begin(), end);
        left.erase(left.begin(), end);
    }
    return clusters;
}

/// Makes a bundle of the last forgetting legs, if there are any.
void bundle_from(std::size_t begin, int cluster, ArcsInto& into) {
    const std::span<const Arc> legs = std::span(into.forgetting).subspan(begin);
    if (legs.empty()) return;
    const Arc shortest =
        *std::min_element(legs.begin(), legs.end(), [](Arc a, Arc b) { return a.length < b.length; });
    into.bundles.push_back({cluster, shortest.length, static_cast<std::uint32_t>(begin),
                            static_cast<std::uint32_t>(legs.size())});
}

}  // namespace

void ArcsInto::add(Arc arc, int to, const Neighbourhoods& neighbourhoods) {
    if (const std::optional<Recall> recall = neighbourhoods.along(arc.from, to)) {
        recalling.push_back({arc, *recall});
    } else {
        forgetting.push_back(arc);
    }
}

const Recall* ArcsInto::recall_from(int site) const {
    const auto found = std::find_if(recalling.begin(), recalling.end(),
                                    [&](const RecallingArc& leg) { return leg.arc.from == site; });
    return found == recalling.end() ? nullptr : &found->recall;
}

Arcs all_arcs(const WalkModel& model, const Duals& duals, const Neighbourhoods& neighbourhoods,
              bool reversed) {
    Arcs arcs{std::vector<ArcsInto>(model.size()), clusters_of(model), reversed};
    for (int to = 1; to < model.size(); ++to) {
        ArcsInto& into = arcs.into[to];
        into.forgetting.reserve(model.size());
        const std::vector<double> tolls = duals.tolls_into(to);
        for (int cluster = 0; cluster < std::ssize(arcs.clusters); ++cluster) {
            const std::size_t begin = into.forgetting.size();
            for (const int from : arcs.clusters[cluster]) {
                const double length = reversed ? model.leg(to, from) : model.leg(from, to);
                if (from != to && length < infinity)
                    into.add({from, float(length), float(tolls[from])}, to, neighbourhoods);
            }
            bundle_from(begin, cluster, into);
        }
        std::stable_sort(into.bundles.begin(), into.bundles.end(),
                         [](const Bundle& a, const Bundle& b) { return a.least_length < b.least_length; });
    }
    return arcs;
}

int tried_of_all_arcs(const WalkModel& model) {
    return std::min(model.size(),
                    pricing_tuning.tried_legs + model.size() / pricing_tuning.sites_per_tried_leg);
}

ArcChooser::ArcChooser(const WalkModel& model) : model_(model), neighbours_(model.size()) {
    const int listed = std::min(pricing_tuning.listed_neighbours, model.size() - 2);
    std::vector<std::pair<double, int>> others;
    for (int to = 1; to < model.size(); ++to) {
        others.clear();
        for (int from = 1; from < model.size(); ++from) {
            if (from != to) others.emplace_back(model.leg(from, to), from);
        }
        std::nth_element(others.begin(), others.begin() + listed, others.end());
        std::sort(others.begin(), others.begin() + listed);
        for (int rank = 0; rank < listed; ++rank) neighbours_[to].push_back(others[rank].second);
    }
}

int ArcChooser::legs_per_site(const WalkModel& model) {
    return std::min(model.size(), pricing_tuning.nearest + pricing_tuning.driven / 2 +
                                      pricing_tuning.near_by_lot + pricing_tuning.any_by_lot);
}

Arcs ArcChooser::choose(const Duals& duals, const Flow& flow, const Neighbourhoods& neighbourhoods,
                        Random& random) const {
    Arcs arcs{std::vector<ArcsInto>(model_.size())};
    std::vector<int> chosen_for(model_.size());
    for (int to = 1; to < model_.size(); ++to) {
        int chosen = 0;
        const auto add = [&](int from) {
            if (from == depot || from == to || chosen_for[from] == to || model_.leg(from, to) == infinity)
                return;
            chosen_for[from] = to;
            ++chosen;
            arcs.into[to].add({from, float(model_.leg(from, to)), float(duals.toll(from, to))}, to,
                              neighbourhoods);
        };
        const std::vector<int>& near = neighbours_[to];
        const int nearest = std::min(pricing_tuning.nearest, static_cast<int>(near.size()));
        for (int rank = 0; rank < nearest; ++rank) add(near[rank]);
        for (const auto& [from, times] : flow[to]) {
            if (chosen < nearest + pricing_tuning.driven) add(from);
        }
        if (nearest == std::ssize(near)) continue;
        for (int draw = 0; draw < pricing_tuning.near_by_lot; ++draw) {
            const double share = random.unit() * random.unit();  // Mostly small.
            add(near[nearest + static_cast<std::size_t>(share * double(near.size() - nearest))]);
        }
        for (int draw = 0; draw < pricing_tuning.any_by_lot; ++draw) add(random.below(model_.size()));
    }
    return arcs;
}

}  // namespace milkrun::routing
