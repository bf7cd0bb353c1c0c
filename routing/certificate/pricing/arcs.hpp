#pragma once

#include "milkrun/routing/certificate/pricing/duals.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

struct Arc {
    int from = 0;
    float length = 0;
    float toll = 0;
};

/// The legs between sites that a pricing may use.
struct Arcs {
    std::vector<std::vector<Arc>> into;  ///< By site.
    bool reversed = false;  ///< Whether walks are built from their ends, against the way of driving.
};

[[nodiscard]] Arcs all_arcs(const WalkModel& model, const Duals& duals, bool reversed);

/// How often each pair of nodes is driven, in either direction. By node, the most driven first.
using Flow = std::vector<std::vector<std::pair<int, double>>>;

/// Chooses the few legs of a rough pricing, in part by lot, so that over the rounds it tries all.
class ArcChooser {
public:
    explicit ArcChooser(const WalkModel& model);

    [[nodiscard]] static int legs_per_site(const WalkModel& model);
    [[nodiscard]] Arcs choose(const Duals& duals, const Flow& flow, Random& random) const;

private:
    const WalkModel& model_;
    std::vector<std::vector<int>> neighbours_;  ///< By site, the nearest first.
};

}  // namespace milkrun::routing
