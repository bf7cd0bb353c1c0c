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
class Rota {
public:
    Rota(const std::vector<Duty>& duties, const routing::Control& control);

    struct Shift {
        int duty;
        int truck;
    };

    [[nodiscard]] int trucks() const;
    [[nodiscard]] Days first_day(int duty) const;
    [[nodiscard]] std::vector<Shift> on(Days day) const;

private:
    struct Slot {
        int period = 1;
        double size = 0;
        Days turns = 1;
        std::vector<int> duties;  ///< One for each turn; later turns may be free.
        int offset = 0;
    };
    struct Day {
        std::vector<int> slots;  ///< Rising, which is by falling size.
        double load = 0;
    };

    void choose_cycle(const std::vector<Duty>& duties);
    void form_slots(const std::vector<Duty>& duties);
    void spread();
    void enter(int slot, int offset);
    void leave(int slot);
    [[nodiscard]] std::vector<int> trucks_on(const Day& day) const;
    /// How much of a day's work falls to trucks beyond the first `trucks`.
    [[nodiscard]] double overflow(const Day& day, int trucks) const;
    bool fit_within(int trucks, routing::Random& random, const routing::Control& control);
    std::int64_t try_move(int slot, int trucks, double allowance, routing::Random& random,
                          std::vector<double>& excess);

    int cycle_ = 1;
    std::vector<Slot> slots_;
    std::vector<Day> days_;
    std::vector<std::pair<int, Days>> turn_of_;  ///< By duty: its slot and its turn there.
};

}  // namespace milkrun::inventory
