#pragma once

#include <optional>

#include "milkrun/inventory/calendar/trucks.hpp"
#include "milkrun/routing/control.hpp"
#include "milkrun/routing/support/random.hpp"

namespace milkrun::inventory {

/// The least common multiple, if it is at most `limit`.
[[nodiscard]] std::optional<Days> common_cycle(Days a, Days b, Days limit);

/// First days and trucks for the routes of one vehicle type, chosen for level work and few trucks.
///
/// The rota repeats after a cycle of bounded length. Routes whose period T does not divide that cycle
/// take turns in a slot that comes round every gcd(T, cycle) days, so that the truck count holds for
/// ever, however long the true cycle is.
///
/// Trucks are alike, so trips that last several days need only be counted on each of those days: a truck
/// that is at home can always be found for them.
class Rota {
public:
    Rota(const std::vector<Duty>& duties, const routing::Control& control);

    struct Departure {
        int duty;
        int truck;
    };

    [[nodiscard]] int trucks() const;
    [[nodiscard]] Days first_day(int duty) const;
    /// The trips that leave on each of the first days.
    [[nodiscard]] std::vector<std::vector<Departure>> departures(int days) const;

private:
    struct Slot {
        int period = 1;
        double size = 0;
        Days turns = 1;
        std::vector<int> duties;  ///< One for each turn; later turns may be free.
        int offset = 0;
        /// For a trip of several days: those of each period on which it needs a truck, besides standing ones.
        std::optional<int> away;
    };
    struct Day {
        std::vector<int> slots;  ///< Rising, which is by falling size.
        std::vector<int> away;   ///< The slots of longer trips that are under way.
        double load = 0;
    };

    void choose_cycle(const std::vector<Duty>& duties);
    void form_slots(const std::vector<Duty>& duties);
    void add_long_trip(int index, const Duty& duty);
    /// Calls `visit` with each day of the cycle that a slot would occupy from this offset.
    template <typename Visit>
    void each_day(const Slot& slot, int offset, Visit visit) const;
    /// The trips of at most a day, on trucks counted among those that no longer trip has.
    [[nodiscard]] std::vector<Departure> day_trips(int day) const;
    void spread();
    void enter(int slot, int offset);
    void leave(int slot);
    [[nodiscard]] std::vector<int> trucks_on(const Day& day) const;
    /// How much of a day's work falls to trucks beyond the first `trucks`.
    [[nodiscard]] double overflow(const Day& day, int trucks) const;
    bool fit_within(int trucks, routing::Random& random, const routing::Control& control);
    [[nodiscard]] std::optional<int> draw_peer(int period, int offset, routing::Random& random) const;
    [[nodiscard]] std::vector<int> days_from_either(const Slot& slot, int offset, int other_offset) const;
    std::int64_t try_move(int slot, int trucks, double allowance, routing::Random& random,
                          std::vector<double>& overflows);

    std::vector<Duty> duties_;
    int cycle_ = 1;
    int standing_ = 0;  ///< Trucks that are always away, on trips that outlast their period.
    std::vector<Slot> slots_;
    std::vector<Day> days_;
    std::vector<std::pair<int, Days>> turn_of_;  ///< By duty: its slot and its turn there.
};

}  // namespace milkrun::inventory
