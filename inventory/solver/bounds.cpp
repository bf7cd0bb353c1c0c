#include "milkrun/inventory/solver/bounds.hpp"

#include "milkrun/inventory/support/names.hpp"

namespace milkrun::inventory {

Bounds settled(Bounds bounds, double cost, bool certificate_is_exact) {
    const auto offer = [&](std::optional<double>& bound, BoundSource source) {
        if (bound && exceeds(*bound, cost)) bound.reset();
        if (!bound) return;
        bound = std::min(*bound, cost);
        if (bound < bounds.lower) return;
        bounds.lower = bound;
        bounds.source = name_of(source);
    };
    offer(bounds.v1, BoundSource::v1);
    offer(bounds.v2, BoundSource::v2);
    offer(bounds.certificate, certificate_is_exact ? BoundSource::exact : BoundSource::column_generation);
    return bounds;
}

BoundsStudy count_demand_points(const Model& model) {
    BoundsStudy study{.base_rate = base_rate(model.scenario)};
    for (int site = 1; site <= model.problem.site_count(); ++site)
        study.points += std::max<routing::Points>(
            1, points_in(model.scenario.rate(model.retailer(site)), study.base_rate));
    study.capacity = std::min(study.points, points_in(model.top_rate(), study.base_rate));
    return study;
}

}  // namespace milkrun::inventory
