#include "milkrun/inventory/calendar/rota.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace milkrun::inventory {

std::optional<Days> common_cycle(Days a, Days b, Days limit) {
    const Days factor = b / std::gcd(a, b);
    return factor <= limit / a ? std::optional(a * factor) : std::nullopt;
}

Rota::Rota(const std::vector<Duty>& duties, const routing::Control& control) : duties_(duties) {
    choose_cycle(duties);
    form_slots(duties);
    spread();
    routing::Random random(1);
    const int fewest = fewest_trucks(duties);
    for (int count = trucks(); count > fewest && fit_within(count - 1, random, control);) count = trucks();
}

/// The cycle takes in the periods that carry the most work, for as long as it stays short enough.
void Rota::choose_cycle(const std::vector<Duty>& duties) {
    std::map<Days, double> work;
    for (const Duty& duty : duties) work[duty.period] += duty.size / double(duty.period);
    std::vector<std::pair<Days, double>> periods(work.begin(), work.end());
    std::stable_sort(periods.begin(), periods.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    const Days limit = std::clamp<Days>(4'000'000 / (std::ssize(duties) + 1), 24, 5'040);
    for (const auto& entry : periods)
        cycle_ = static_cast<int>(common_cycle(cycle_, entry.first, limit).value_or(cycle_));
    days_.resize(cycle_);
}

void Rota::form_slots(const std::vector<Duty>& duties) {
    std::vector<int> by_size(duties.size());
    std::iota(by_size.begin(), by_size.end(), 0);
    std::stable_sort(by_size.begin(), by_size.end(),
                     [&](int a, int b) { return duties[a].size > duties[b].size; });
    std::map<Days, int> latest;  // By period.
    turn_of_.resize(duties.size());
    for (const int duty : by_size) {
        const auto [period, size, span] = duties[duty];
        if (span > 1) {
            add_long_trip(duty, duties[duty]);
            continue;
        }
        const auto found = latest.find(period);
        if (found == latest.end() ||
            std::ssize(slots_[found->second].duties) == slots_[found->second].turns) {
            const Days shared = std::gcd(period, Days{cycle_});
            latest[period] = static_cast<int>(slots_.size());
            slots_.push_back({static_cast<int>(shared), size, period / shared});
        }
        std::vector<int>& members = slots_[latest[period]].duties;
        turn_of_[duty] = {latest[period], std::ssize(members)};
        members.push_back(duty);
    }
}

void Rota::add_long_trip(int index, const Duty& duty) {
    const Days shared = std::gcd(duty.period, Days{cycle_});
    standing_ += static_cast<int>(duty.span / duty.period);
    turn_of_[index] = {static_cast<int>(slots_.size()), 0};
    slots_.push_back({.period = static_cast<int>(shared),
                      .size = 1,
                      .away = static_cast<int>(std::min(duty.span % duty.period, shared))});
}

template <typename Visit>
void Rota::each_day(const Slot& slot, int offset, Visit visit) const {
    for (int first = offset; first < cycle_; first += slot.period) {
        for (int day = first; day < first + slot.away.value_or(1); ++day) visit(day % cycle_);
    }
}

/// Frequent slots first, each on the offset whose busiest day is lightest.
void Rota::spread() {
    std::vector<int> order(slots_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return slots_[a].period < slots_[b].period; });
    std::vector<double> loads(cycle_);
    for (const int index : order) {
        Slot& slot = slots_[index];
        std::vector<std::pair<double, double>> peak_and_sum(slot.period);
        for (int day = 0; day < cycle_; ++day) {
            auto& [peak, sum] = peak_and_sum[day % slot.period];
            peak = std::max(peak, loads[day]);
            sum += loads[day];
        }
        slot.offset = static_cast<int>(std::min_element(peak_and_sum.begin(), peak_and_sum.end()) -
                                       peak_and_sum.begin());
        each_day(slot, slot.offset, [&](int day) { loads[day] += slot.size + 1e-9; });
    }
    for (int index = 0; index < std::ssize(slots_); ++index) enter(index, slots_[index].offset);
}

void Rota::enter(int slot, int offset) {
    slots_[slot].offset = offset;
    each_day(slots_[slot], offset, [&](int day) {
        std::vector<int>& slots = slots_[slot].away ? days_[day].away : days_[day].slots;
        slots.insert(std::lower_bound(slots.begin(), slots.end(), slot), slot);
        days_[day].load += slots_[slot].size;
    });
}

void Rota::leave(int slot) {
    each_day(slots_[slot], slots_[slot].offset, [&](int day) {
        std::erase(slots_[slot].away ? days_[day].away : days_[day].slots, slot);
        days_[day].load -= slots_[slot].size;
    });
}

std::vector<int> Rota::trucks_on(const Day& day) const {
    std::vector<double> sizes;
    sizes.reserve(day.slots.size());
    for (const int slot : day.slots) sizes.push_back(slots_[slot].size);
    return load_trucks(sizes);
}

double Rota::overflow(const Day& day, int trucks) const {
    constexpr double per_trip = 0.1;
    const int at_home = trucks - standing_ - static_cast<int>(day.away.size());
    if (std::ssize(day.slots) <= at_home) return 0;
    const std::vector<int> truck_of = trucks_on(day);
    double sum = std::max(0, -at_home) * (1 + per_trip);
    for (std::size_t at = 0; at < truck_of.size(); ++at)
        sum += truck_of[at] < at_home ? 0 : slots_[day.slots[at]].size + per_trip;
    return sum;
}

/// Gives a slot another offset, often in exchange with a slot that is there. Keeps that if the
/// overflow, with a little weight on uneven work, rises by less than `allowance` a trip. Returns the work
/// done.
std::int64_t Rota::try_move(int slot, int trucks, double allowance, routing::Random& random,
                            std::vector<double>& excess) {
    const int period = slots_[slot].period;
    if (period == 1 || slots_[slot].away == 0) return 1;
    const int from = slots_[slot].offset;
    const int to = (from + 1 + random.below(period - 1)) % period;
    std::vector<int> peers;
    for (const int other : days_[to].slots) {
        if (slots_[other].period == period) peers.push_back(other);
    }
    const int peer = !peers.empty() && random.chance(0.5) ? peers[random.below(peers.size())] : -1;
    const auto shift = [&](int own, int others) {
        leave(slot);
        enter(slot, own);
        if (peer < 0) return;
        leave(peer);
        enter(peer, others);
    };
    std::vector<std::pair<int, double>> changed;
    for (const int offset : {from, to})
        each_day(slots_[slot], offset, [&](int day) { changed.emplace_back(day, 0); });
    std::sort(changed.begin(), changed.end());
    changed.erase(std::unique(changed.begin(), changed.end()), changed.end());
    const auto uneven = [&](int day) { return 0.05 * days_[day].load * days_[day].load; };

    double rise = 0;
    std::int64_t work = 0;
    for (const auto& entry : changed) rise -= excess[entry.first] + uneven(entry.first);
    shift(to, from);
    for (auto& [day, spill] : changed) {
        spill = overflow(days_[day], trucks);
        rise += spill + uneven(day);
        work += 4 + std::ssize(days_[day].slots);
    }
    if (rise > allowance) {
        shift(from, to);
    } else {
        for (const auto& [day, spill] : changed) excess[day] = spill;
    }
    return work;
}

/// Moves slots until every day fits this many trucks. If that fails, leaves all as it was.
bool Rota::fit_within(int trucks, routing::Random& random, const routing::Control& control) {
    const std::vector<Slot> slots = slots_;
    const std::vector<Day> days = days_;
    std::vector<double> excess;
    for (const Day& day : days_) excess.push_back(overflow(day, trucks));
    const std::int64_t budget = std::min<std::int64_t>(8'000'000, 1'000 * std::ssize(slots_) * cycle_);
    int day = 0;
    for (std::int64_t work = 0; work < budget && !control.should_stop();) {
        int looked = 0;
        for (; looked < cycle_ && excess[day] == 0; ++looked) day = (day + 1) % cycle_;
        if (looked == cycle_) return true;
        const std::vector<int>& crowded = days_[day].slots.empty() ? days_[day].away : days_[day].slots;
        const int slot =
            random.chance(0.6) ? crowded[random.below(crowded.size())] : random.below(slots_.size());
        work += looked / 16 + try_move(slot, trucks, -0.03 * std::log(1 - random.unit()), random, excess);
        day = random.below(cycle_);
    }
    slots_ = slots;
    days_ = days;
    return false;
}

int Rota::trucks() const {
    int most = 0;
    for (const Day& day : days_) {
        int day_trucks = 0;
        for (const int truck : trucks_on(day)) day_trucks = std::max(day_trucks, truck + 1);
        most = std::max(most, day_trucks + static_cast<int>(day.away.size()));
    }
    return standing_ + most;
}

Days Rota::first_day(int duty) const {
    const auto [slot, turn] = turn_of_[duty];
    return slots_[slot].offset + turn * slots_[slot].period;
}

std::vector<Rota::Shift> Rota::day_trips(int day) const {
    const Day& today = days_[day % cycle_];
    const std::vector<int> truck_of = trucks_on(today);
    std::vector<Shift> shifts;
    for (std::size_t at = 0; at < today.slots.size(); ++at) {
        const Slot& slot = slots_[today.slots[at]];
        const Days turn = day / slot.period % slot.turns;
        if (turn < std::ssize(slot.duties)) shifts.push_back({slot.duties[turn], truck_of[at]});
    }
    return shifts;
}

std::vector<std::vector<Rota::Shift>> Rota::departures(int days) const {
    std::vector<std::vector<Shift>> by_day(days);
    for (int duty = 0; duty < std::ssize(duties_); ++duty) {
        if (duties_[duty].span == 1) continue;
        for (Days day = first_day(duty); day < days; day += duties_[duty].period)
            by_day[day].push_back({duty, 0});
    }
    std::vector<Days> back_on(trucks());  // By truck.
    for (int day = 0; day < days; ++day) {
        std::vector<int> at_home;
        for (int truck = 0; truck < std::ssize(back_on); ++truck) {
            if (back_on[truck] <= day) at_home.push_back(truck);
        }
        int taken = 0;
        for (Shift& long_trip : by_day[day]) {
            long_trip.truck = at_home.at(taken);
            back_on[long_trip.truck] = day + duties_[long_trip.duty].span;
            ++taken;
        }
        for (const auto [duty, truck] : day_trips(day))
            by_day[day].push_back({duty, at_home.at(taken + truck)});
    }
    return by_day;
}

}  // namespace milkrun::inventory
