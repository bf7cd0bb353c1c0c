#pragma once

#include "milkrun/routing/certificate/pricing/duals.hpp"
#include "milkrun/routing/certificate/pricing/neighbourhoods.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing {

struct Arc {
    int from = 0;
    float length = 0;
    float toll = 0;
};

/// A leg along which a walk's memory matters.
struct RecallingArc {
    Arc arc;
    Recall recall;
};

/// The legs from one cluster of sites to a site. Most are too long to matter, and can be passed over
/// together.
struct Bundle {
    int cluster = 0;
    float least_length = 0;
    std::uint32_t begin = 0;  ///< Among the site's forgetting legs.
    std::uint32_t size = 0;
};

struct ArcsInto {
    std::vector<Arc> forgetting;  ///< A walk may always drive these, and remembers nothing after them.
    std::vector<RecallingArc> recalling;
    std::vector<Bundle> bundles;  ///< Of all the forgetting legs, the nearest first; or none.

    void add(Arc arc, int to, const Neighbourhoods& neighbourhoods);
    [[nodiscard]] std::span<const Arc> legs_of(const Bundle& bundle) const {
        return std::span(forgetting).subspan(bundle.begin, bundle.size);
    }
    /// Null if that leg is not among the recalling ones.
    [[nodiscard]] const Recall* recall_from(int site) const;
};

/// The legs between sites that a pricing may use.
struct Arcs {
    std::vector<ArcsInto> into;              ///< By site.
    std::vector<std::vector<int>> clusters;  ///< Of sites that are near each other, if there are bundles.
    bool reversed = false;  ///< Whether walks are built from their ends, against the way of driving.
};

[[nodiscard]] Arcs all_arcs(const WalkModel& model, const Duals& duals, const Neighbourhoods& neighbourhoods,
                            bool reversed);
/// About how many of those a labelling tries for each site and load.
[[nodiscard]] int tried_of_all_arcs(const WalkModel& model);

/// How often each pair of nodes is driven, in either direction. By node, the most driven first.
using Flow = std::vector<std::vector<std::pair<int, double>>>;

/// Chooses the few legs of a rough pricing, in part by lot, so that over the rounds it tries all.
class ArcChooser {
public:
    explicit ArcChooser(const WalkModel& model);

    [[nodiscard]] static int legs_per_site(const WalkModel& model);
    [[nodiscard]] Arcs choose(const Duals& duals, const Flow& flow, const Neighbourhoods& neighbourhoods,
                              Random& random) const;

private:
    const WalkModel& model_;
    std::vector<std::vector<int>> neighbours_;  ///< By site, the nearest first.
};

}  // namespace milkrun::routing
