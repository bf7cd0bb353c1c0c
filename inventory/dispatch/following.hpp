#pragma once

#include "milkrun/inventory/days/dispatch_model.hpp"
#include "milkrun/inventory/dispatch.hpp"
#include "milkrun/inventory/solver/notes.hpp"

namespace milkrun::inventory {

/// The schedule that a dispatch follows, laid on the dispatch's days.
class Guide {
public:
    /// The given schedule, or else one that is planned here. None if the dispatch is final and none is given,
    /// or if none can be planned, which a note then says.
    [[nodiscard]] static std::optional<Guide> find(const Scenario& scenario, const Horizon& horizon,
                                                   const DispatchOptions& options,
                                                   const routing::Control& control, Notes& notes);

    /// What the schedule holds on the morning after the dispatch. A retailer that it lacks gets as many days
    /// of sales as the others have on average.
    [[nodiscard]] ClosingStocks closing_stocks() const;
    /// Its trips, each drop filling up to the schedule's stock. Retailers that this takes out of their
    /// corridor are left out. The trips may be overloaded.
    [[nodiscard]] routing::days::Timetable start_for(const DispatchModel& model) const;
    [[nodiscard]] Followed compare(const Schedule& dispatch) const;

private:
    Guide(const Scenario& scenario, const Horizon& horizon, Schedule schedule, bool given);

    [[nodiscard]] int cycle_day(int day) const { return (first_day_ + day) % int(schedule_.days.size()); }
    [[nodiscard]] bool serves(int retailer) const { return !schedule_.stocks[retailer].days.empty(); }
    /// These take a day of the cycle.
    [[nodiscard]] double drop_on(int retailer, int day) const;
    [[nodiscard]] double stock_before(int retailer, int day) const;
    [[nodiscard]] double misfit_from(int day) const;
    [[nodiscard]] int find_first_day() const;

    const Scenario& scenario_;
    const Horizon& horizon_;
    Schedule schedule_;
    bool given_;
    int first_day_;  ///< Of the dispatch, in the cycle.
};

}  // namespace milkrun::inventory
