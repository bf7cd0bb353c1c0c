#pragma once

#include "milkrun/inventory/days/patterns.hpp"
#include "milkrun/inventory/days/trip_model.hpp"

namespace milkrun::inventory {

/// A scenario's cycle as a problem of trips on days, in which each retailer chooses among its patterns.
class DayModel final : public TripModel {
public:
    explicit DayModel(const Scenario& source);

    [[nodiscard]] const Patterns& patterns(int site) const;

    Cycle cycle;

private:
    class Chooser;
    [[nodiscard]] PatternRules rules_of(int site) const;

    std::shared_ptr<Chooser> chooser_;
};

}  // namespace milkrun::inventory
