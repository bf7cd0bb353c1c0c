#pragma once

#include "milkrun/routing/annealing/cooling.hpp"
#include "milkrun/routing/days/moves/inserter.hpp"

namespace milkrun::routing::days {

/// A feasible timetable and its whole cost, trucks included. Infinite if there is none.
struct PricedTimetable {
    Timetable timetable;
    double cost = infinity;
};

/// What a mean leg and a mean trip cost. They scale the temperature and the penalties, so that units do not
/// matter.
struct Scale {
    double leg = 0;
    double trip = 0;
};

[[nodiscard]] Scale scale_of(const WorkingTimetable& timetable);

/// Ruin and recreate over days, on one thread and with a given number of trucks.
///
/// A move takes a few sites off one day or all, and lets each choose again. Others move whole trips between
/// trucks, or reconnect them. Overload and excess hours carry penalties that rise while the rule is mostly
/// broken and fall while it mostly holds, so a full fleet is no obstacle. Between moves, every site is
/// served.
class Annealer {
public:
    Annealer(const Problem& problem, const Roads& roads, const Timetable& timetable, Terms terms,
             std::uint64_t seed);

    /// Moves the work off the trucks beyond those of the terms, at any penalty. Returns whether it could.
    bool fit_fleet();

    /// Returns the best feasible timetable met on the way. Penalties rise only while more than the tolerated
    /// share of the trips break a rule.
    PricedTimetable anneal(const Cooling& cooling, const Scale& scale, double tolerated_share,
                           const Control& control);

    /// Whether it has been within that share at any time.
    [[nodiscard]] bool has_complied() const { return has_complied_; }

    [[nodiscard]] const WorkingTimetable& timetable() const { return timetable_; }
    [[nodiscard]] const Terms& terms() const { return terms_; }

private:
    struct Loose {
        int site = 0;
        double quantity = 0;  ///< Over the days that it was taken off.
        DaySet days = 0;
    };

    /// What has happened since the penalties last changed.
    struct Tally {
        double from = 0;  ///< The share of the epoch that was done then.
        int moves = 0;
        int within_capacity = 0;
        int within_hours = 0;
    };

    void pick_rivals();
    void take_off(const std::vector<int>& sites, std::optional<int> only_day);
    void arrange();
    bool recreate(std::optional<int> only_day, const Inserter::Style& first_style, double ceiling);
    bool ruin_and_recreate(int site, int trip, double ceiling);
    void relieve_changed_trips();
    bool change_at(int site, int trip, double ceiling);
    void move(double allowance);
    void adapt_penalties(const Scale& scale, int tolerated, double done);

    const Problem& problem_;
    const DayTuning::Profile& profile_;
    Terms terms_;
    Random random_;
    StepCounter counter_;
    WorkingTimetable timetable_;
    Inserter inserter_;
    Rebalancer rebalancer_;
    std::vector<int> picked_;
    std::vector<Loose> loose_;
    Tally tally_;
    bool has_complied_ = false;
};

}  // namespace milkrun::routing::days
