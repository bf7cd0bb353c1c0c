#pragma once

#include "milkrun/routing/days/moves/rebalancer.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::routing::days {

/// Puts sites on trips, each where the penalised cost rises least.
///
/// The trips of a site's neighbours, and a new trip of each type, make offers: a detour and its price, and
/// the room that is left. From those it quotes any drop on any day, and the site chooses its days and drops
/// among the quotes. Only if that breaks a rule do the other trips make offers too.
class Inserter final : private Rates {
public:
    Inserter(WorkingTimetable& timetable, const Terms& terms, Random& random, StepCounter& counter);

    /// Variations on greedy insertion, which by itself would never reach some timetables.
    struct Style {
        bool free_trip = false;  ///< A new trip is taken to cost little or nothing.
        DaySet avoided = 0;      ///< Days to do without, if the site can.
        bool hasty = false;      ///< It breaks a rule sooner than look beyond its neighbours' trips.
        bool elastic = false;    ///< A trip also offers the room that other sites could make on it.
    };

    /// Serves a site that is on no trip. Returns false if it cannot be, even at a penalty.
    bool serve(int site, const Style& style);
    /// Puts one drop back on its day.
    bool deliver(int site, Drop drop, const Style& style);

    /// Where a further trip of this type fits best on a day. Its excess is infinite if there is no truck for
    /// it.
    [[nodiscard]] WorkingTimetable::Slot best_slot(int day, int type, const TimeSegment& time);

private:
    struct Offer {
        int trip = none;  ///< None for a new one.
        int place = 0;    ///< Among the trip's calls.
        int type = 0;
        WorkingTimetable::Slot slot;  ///< For a new trip.
        double cost = 0;              ///< With the penalty for excess hours.
        bool adds_excess = false;
        double room = 0;  ///< At least zero.
        double per_unit_over = 0;
        double borrowed = 0;  ///< The part of its room that other sites have to make.

        [[nodiscard]] double cost_of(double quantity) const {
            return cost + per_unit_over * std::max(0.0, quantity - room);
        }
    };
    struct DayOffers {
        std::vector<Offer> offers;
        double least_cost = infinity;
        double room_at_least_cost = 0;
        bool has_new_trips = false;
        std::size_t stretched = 0;  ///< So many offers have been tried for more room.

        void add(const Offer& offer);
    };
    struct LoneTrip {
        double cost = 0;
        TimeSegment time;
    };

    double quote(int day, double quantity) override;
    std::span<const Rate> rates(int day, double most) override;
    [[nodiscard]] double supply_left(int day) const override { return timetable_.supply_left(day); }
    /// At the site at hand.
    [[nodiscard]] bool may_call(int type) const {
        return !problem_.has_ties || problem_.places[site_].takes_trucks_from(problem_.fleet[type].home);
    }
    [[nodiscard]] int new_trips_possible(int day, int type) const;
    [[nodiscard]] Rate rate_of(const Offer& offer) const;
    void stretch_offers(int day, double most);
    void relieve_trips();
    void add_rates_in_parts(int day, double most);
    [[nodiscard]] double quote_in_parts(int day, double quantity);
    [[nodiscard]] double charged_share(const Style& style);
    void gather_offers(int site, DaySet days, const Style& style);
    void gather_other_offers();
    void add_offer_of(int index);
    [[nodiscard]] bool blinks();
    void place_by_length(int index, Offer& offer);
    void place_by_time(int index, Offer& offer);
    void add_new_trips(int day);
    [[nodiscard]] const Offer* best_offer(int day, double quantity, const Offer* taken = nullptr);
    [[nodiscard]] bool breaks_a_rule(const Drops& drops);
    [[nodiscard]] std::pair<const Offer*, double> next_part(int day, double quantity);
    bool place(Drop drop);
    void accept(const Offer& offer, int day, double quantity);

    WorkingTimetable& timetable_;
    const Problem& problem_;
    const Roads& roads_;
    const Terms& terms_;
    Random& random_;
    StepCounter& counter_;
    Rebalancer rebalancer_{timetable_, terms_, counter_};
    int places_to_blink_ = 1;

    // About the site at hand.
    int site_ = 0;
    const double* row_ = nullptr;  ///< Its distances, if they are in a table and symmetric.
    DaySet days_ = 0;
    Style style_;
    std::vector<LoneTrip> lone_trips_;  ///< By type.
    double least_lone_cost_ = 0;
    std::vector<DayOffers> by_day_;
    std::vector<std::int64_t> seen_in_;  ///< By trip: the last gathering that it made an offer in.
    std::int64_t gathering_ = 0;
    Drops drops_;
    std::vector<Rate> rates_;
    std::vector<std::pair<Rate, int>> parts_;  ///< With how often each is on offer.
};

}  // namespace milkrun::routing::days
