#pragma once

#include "milkrun/routing/days/model/working_timetable.hpp"

namespace milkrun::routing::days {

/// Shifts quantities among a site's stops, where its corridor leaves them free.
///
/// Insertion takes the other sites' quantities as given, so a full trip looks closed to it even if they could
/// take theirs on another day. These shifts are the short augmenting paths of the underlying minimum-cost
/// flow. They need settled sums, and leave them stale. A stop that is left with nothing goes at the next
/// `settle`.
class Rebalancer {
public:
    Rebalancer(WorkingTimetable& timetable, const Terms& terms, StepCounter& counter);

    /// Takes what it can of a trip's overload to trips with room, making room on them if need be.
    void relieve(int trip);
    /// About how much of `wanted` could leave a trip for others with room, and at what cost. Changes nothing.
    [[nodiscard]] Rate spare_room(int trip, double wanted);
    /// Makes the shifts to and from a trip that pay, singly or as an exchange with one other trip.
    void improve(int trip);

private:
    /// Of a site's quantity. `none` for either trip means that the site gets more, or less, in all.
    struct Shift {
        int site = 0;
        int from = none;
        int to = none;
        double per_unit = 0;
    };
    enum class Way { out, in };

    [[nodiscard]] int day_of(int trip) const;
    [[nodiscard]] double room_on(int trip) const;
    [[nodiscard]] double leeway(const Shift& shift) const;
    void list_shifts(int trip, Way way, double dearest, std::vector<Shift>& shifts);
    void make(const Shift& shift, double quantity);
    double shift_to_rooms(const std::vector<Shift>& shifts, double wanted, int avoided);

    WorkingTimetable& timetable_;
    const Problem& problem_;
    const Terms& terms_;
    StepCounter& counter_;
    std::vector<Shift> first_;
    std::vector<Shift> second_;
    std::vector<int> tried_;
    std::vector<std::pair<int, double>> taken_;  ///< Of the room on other trips.
};

}  // namespace milkrun::routing::days
