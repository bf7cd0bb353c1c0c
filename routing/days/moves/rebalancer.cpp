#include "milkrun/routing/days/moves/rebalancer.hpp"

namespace milkrun::routing::days {

Rebalancer::Rebalancer(WorkingTimetable& timetable, const Terms& terms, StepCounter& counter)
    : timetable_(timetable), problem_(timetable.problem()), terms_(terms), counter_(counter) {}

inline int Rebalancer::day_of(int trip) const {
    return trip == none ? problem_.days : timetable_.workday_of(trip).day;
}

/// Below zero for an overload.
inline double Rebalancer::room_on(int trip) const {
    if (trip == none) return infinity;
    return problem_.fleet[timetable_.workday_of(trip).type].full_load - timetable_.trip(trip).load;
}

/// The most that the site and the depot allow.
double Rebalancer::leeway(const Shift& shift) const {
    const Corridor& corridor = problem_.corridors[shift.site];
    const int from = day_of(shift.from);
    const int to = day_of(shift.to);
    const std::vector<Drop>& drops = timetable_.drops_at(shift.site);
    double most = infinity;
    for (int day = std::min(from, to); day < std::max(from, to) && most > corridor.tolerance; ++day) {
        double total = 0;
        for (const Drop& drop : drops) total += drop.day <= day ? drop.quantity : 0;
        if (from < to) {
            most = std::min(most, total - corridor.least[day]);
        } else {
            most = std::min({most, corridor.most[day] - total, timetable_.supply_left(day)});
        }
    }
    if (most <= corridor.tolerance) return 0;
    return shift.from == none ? most : std::min(most, timetable_.quantity_on(shift.from, shift.site));
}

/// Those that have leeway and cost less than `dearest` for each unit, the cheapest first.
void Rebalancer::list_shifts(int trip, Way way, double dearest, std::vector<Shift>& shifts) {
    shifts.clear();
    const int day = day_of(trip);
    for (const WorkingTimetable::Call& call : timetable_.trip(trip).calls) {
        const double per_unit_day = problem_.corridors[call.site].per_unit_day;
        const auto add = [&](int other) {
            const double to_other = per_unit_day * (day - day_of(other));
            const Shift shift = way == Way::out ? Shift{call.site, trip, other, to_other}
                                                : Shift{call.site, other, trip, -to_other};
            if (shift.per_unit < dearest && leeway(shift) > 0) shifts.push_back(shift);
        };
        for (const int other : timetable_.trips_to(call.site)) {
            if (other != trip) add(other);
        }
        add(none);
    }
    std::sort(shifts.begin(), shifts.end(), [](const Shift& a, const Shift& b) {
        return std::tie(a.per_unit, a.site, a.from, a.to) < std::tie(b.per_unit, b.site, b.from, b.to);
    });
    counter_.add_work(day_tuning.work.per_call_rebalanced * std::ssize(timetable_.trip(trip).calls));
}

void Rebalancer::make(const Shift& shift, double quantity) {
    if (shift.from != none) timetable_.add_quantity(shift.from, shift.site, -quantity);
    if (shift.to != none) timetable_.add_quantity(shift.to, shift.site, quantity);
    timetable_.set_own_cost(shift.site, timetable_.own_cost(shift.site) + shift.per_unit * quantity);
}

/// Returns how much of `wanted` is left.
double Rebalancer::shift_to_rooms(const std::vector<Shift>& shifts, double wanted, int avoided) {
    for (const Shift& shift : shifts) {
        const double most = std::min(wanted, room_on(shift.to));
        if (most <= problem_.corridors[shift.site].tolerance || shift.to == avoided) continue;
        const double quantity = std::min(most, leeway(shift));
        if (quantity > 0) make(shift, quantity);
        wanted -= quantity;
    }
    return wanted;
}

Rate Rebalancer::spare_room(int trip, double wanted) {
    Rate spare;
    taken_.clear();
    const int day = day_of(trip);
    for (const WorkingTimetable::Call& call : timetable_.trip(trip).calls) {
        double left = call.quantity;
        const auto take_to = [&](int other) {
            double room = room_on(other);
            if (room <= 0) return;
            for (const auto& [filled, quantity] : taken_) room -= filled == other ? quantity : 0;
            const double quantity =
                std::min({left, room, wanted - spare.room, leeway({call.site, trip, other})});
            if (quantity <= 0) return;
            taken_.emplace_back(other, quantity);
            left -= quantity;
            spare.room += quantity;
            spare.cost += quantity * problem_.corridors[call.site].per_unit_day * (day - day_of(other));
        };
        take_to(none);
        for (const int other : timetable_.trips_to(call.site)) {
            if (other != trip) take_to(other);
        }
        counter_.add_work(day_tuning.work.per_call_rebalanced);
        if (spare.room >= wanted) break;
    }
    return spare;
}

void Rebalancer::relieve(int trip) {
    const double capacity = problem_.fleet[timetable_.workday_of(trip).type].capacity;
    if (timetable_.trip(trip).load <= capacity) return;
    const double penalty = terms_.penalties.per_load / capacity;
    list_shifts(trip, Way::out, penalty, first_);
    double overload = shift_to_rooms(first_, -room_on(trip), trip);
    tried_.clear();
    for (const Shift& shift : first_) {
        if (overload <= 0 || std::ssize(tried_) == day_tuning.quantities.most_trips_cleared) break;
        const bool is_new = std::find(tried_.begin(), tried_.end(), shift.to) == tried_.end();
        if (!is_new || shift.to == none || room_on(shift.to) < 0) continue;
        tried_.push_back(shift.to);
        double movable = 0;
        for (const Shift& alike : first_) movable += alike.to == shift.to ? leeway(alike) : 0;
        if (movable == 0) continue;
        list_shifts(shift.to, Way::out, penalty - shift.per_unit, second_);
        shift_to_rooms(second_, std::min(overload, movable), trip);
        overload = shift_to_rooms(first_, overload, trip);
    }
}

void Rebalancer::improve(int trip) {
    relieve(trip);
    list_shifts(trip, Way::out, infinity, first_);
    list_shifts(trip, Way::in, infinity, second_);
    for (const std::vector<Shift>* shifts : {&first_, &second_}) {
        for (const Shift& shift : *shifts) {
            if (shift.per_unit >= 0) break;
            const double quantity = std::min(room_on(shift.to), leeway(shift));
            if (quantity > problem_.corridors[shift.site].tolerance) make(shift, quantity);
        }
    }
    for (const Shift& out : first_) {
        for (const Shift& in : second_) {
            if (out.per_unit + in.per_unit >= 0) break;
            if (in.from != out.to || in.site == out.site) continue;
            const double movable = leeway(out);
            if (movable == 0) break;
            const double quantity = std::min(movable, leeway(in));
            if (quantity == 0) continue;
            make(out, quantity);
            make(in, quantity);
        }
    }
}

}  // namespace milkrun::routing::days
