#include "milkrun/routing/certificate/pricing/arcs.hpp"

#include <numeric>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

constexpr const CertificateTuning::Pricing& pricing_tuning = certificate_tuning.pricing;

}  // namespace

Arcs all_arcs(const WalkModel& model, const Duals& duals, bool reversed) {
    Arcs arcs{std::vector<std::vector<Arc>>(model.size()), reversed};
    for (int to = 1; to < model.size(); ++to) {
        arcs.into[to].reserve(model.size());
        for (int from = 1; from < model.size(); ++from) {
            const double length = reversed ? model.leg(to, from) : model.leg(from, to);
            if (from != to && length < infinity)
                arcs.into[to].push_back({from, float(length), float(duals.toll(from, to))});
        }
    }
    return arcs;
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

Arcs ArcChooser::choose(const Duals& duals, const Flow& flow, Random& random) const {
    Arcs arcs{std::vector<std::vector<Arc>>(model_.size())};
    std::vector<int> chosen_for(model_.size());
    for (int to = 1; to < model_.size(); ++to) {
        std::vector<Arc>& into = arcs.into[to];
        const auto add = [&](int from) {
            if (from == depot || from == to || chosen_for[from] == to || model_.leg(from, to) == infinity)
                return;
            chosen_for[from] = to;
            into.push_back({from, float(model_.leg(from, to)), float(duals.toll(from, to))});
        };
        const std::vector<int>& near = neighbours_[to];
        const int nearest = std::min(pricing_tuning.nearest, static_cast<int>(near.size()));
        for (int rank = 0; rank < nearest; ++rank) add(near[rank]);
        for (const auto& [from, times] : flow[to]) {
            if (std::ssize(into) < nearest + pricing_tuning.driven) add(from);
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
