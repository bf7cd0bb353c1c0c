#include "milkrun/inventory/calendar/rota.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace milkrun::inventory {
namespace {

/// The cycle has at most this many days times duties, within the limits below.
constexpr Days most_cycle_cells = 4'000'000;
constexpr Days always_allowed_cycle = 24;
constexpr Days longest_cycle = 5'040;
/// What even a trip of no hours adds to a day, so that such trips are spread too.
constexpr double least_load = 1e-9;

// The search for one truck less. Costs are in days of a truck.
constexpr double overflow_per_trip = 0.1;
constexpr double weight_of_uneven_work = 0.05;
constexpr double temperature = 0.03;
constexpr double crowded_slot_chance = 0.6;
constexpr double exchange_chance = 0.5;
constexpr std::int64_t most_work = 8'000'000;
constexpr std::int64_t work_per_slot_and_day = 1'000;
constexpr int work_per_day_packed = 4;
constexpr int days_scanned_per_work = 16;

}  // namespace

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
    for (int count = trucks(); count > fewest; count = trucks()) {
        const bool fits = fit_within(count - 1, random, control);
        if (!fits) break;
    }
}

/// The cycle takes in the periods that carry the most work, for as long as it stays short enough.
void Rota::choose_cycle(const std::vector<Duty>& duties) {
    std::map<Days, double> work;
    for (const Duty& duty : duties) work[duty.period] += duty.size / double(duty.period);
    std::vector<std::pair<Days, double>> periods(work.begin(), work.end());
    std::stable_sort(periods.begin(), periods.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    const Days limit =
        std::clamp<Days>(most_cycle_cells / (std::ssize(duties) + 1), always_allowed_cycle, longest_cycle);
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
        each_day(slot, slot.offset, [&](int day) { loads[day] += slot.size + least_load; });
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
    const int at_home = trucks - standing_ - static_cast<int>(day.away.size());
    if (std::ssize(day.slots) <= at_home) return 0;
    const std::vector<int> truck_of = trucks_on(day);
    double sum = std::max(0, -at_home) * (1 + overflow_per_trip);
    for (std::size_t at = 0; at < truck_of.size(); ++at) {
        if (truck_of[at] >= at_home) sum += slots_[day.slots[at]].size + overflow_per_trip;
    }
    return sum;
}

/// Often, a slot of this period that is at this offset.
std::optional<int> Rota::draw_peer(int period, int offset, routing::Random& random) const {
    std::vector<int> peers;
    for (const int other : days_[offset].slots) {
        if (slots_[other].period == period) peers.push_back(other);
    }
    const bool exchanges = !peers.empty() && random.chance(exchange_chance);
    if (!exchanges) return std::nullopt;
    return peers[random.below(peers.size())];
}

std::vector<int> Rota::days_from_either(const Slot& slot, int offset, int other_offset) const {
    std::vector<int> days;
    for (const int first : {offset, other_offset})
        each_day(slot, first, [&](int day) { days.push_back(day); });
    std::sort(days.begin(), days.end());
    days.erase(std::unique(days.begin(), days.end()), days.end());
    return days;
}

/// Gives a slot another offset, often in exchange with a slot that is there. Keeps that if the overflow, with
/// a little weight on uneven work, rises by no more than `allowance`. Returns the work done.
std::int64_t Rota::try_move(int slot, int trucks, double allowance, routing::Random& random,
                            std::vector<double>& overflows) {
    const int period = slots_[slot].period;
    if (period == 1 || slots_[slot].away == 0) return 1;
    const int from = slots_[slot].offset;
    const int to = (from + 1 + random.below(period - 1)) % period;
    const std::optional<int> peer = draw_peer(period, to, random);
    const auto move_to = [&](int own_offset, int peer_offset) {
        leave(slot);
        enter(slot, own_offset);
        if (!peer) return;
        leave(*peer);
        enter(*peer, peer_offset);
    };
    const auto uneven = [&](int day) { return weight_of_uneven_work * days_[day].load * days_[day].load; };
    const std::vector<int> changed = days_from_either(slots_[slot], from, to);

    double rise = 0;
    for (const int day : changed) rise -= overflows[day] + uneven(day);
    move_to(to, from);
    std::vector<double> new_overflows;
    std::int64_t work = 0;
    for (const int day : changed) {
        new_overflows.push_back(overflow(days_[day], trucks));
        rise += new_overflows.back() + uneven(day);
        work += work_per_day_packed + std::ssize(days_[day].slots);
    }
    if (rise > allowance) {
        move_to(from, to);
    } else {
        for (std::size_t at = 0; at < changed.size(); ++at) overflows[changed[at]] = new_overflows[at];
    }
    return work;
}

/// Moves slots until every day fits this many trucks. If that fails, leaves all as it was.
bool Rota::fit_within(int trucks, routing::Random& random, const routing::Control& control) {
    const std::vector<Slot> slots_before = slots_;
    const std::vector<Day> days_before = days_;
    std::vector<double> overflows;
    for (const Day& day : days_) overflows.push_back(overflow(day, trucks));
    const std::int64_t budget = std::min(most_work, work_per_slot_and_day * std::ssize(slots_) * cycle_);
    int day = 0;
    for (std::int64_t work = 0; work < budget && !control.should_stop();) {
        int scanned = 0;
        for (; scanned < cycle_ && overflows[day] == 0; ++scanned) day = (day + 1) % cycle_;
        if (scanned == cycle_) return true;
        const std::vector<int>& crowded = days_[day].slots.empty() ? days_[day].away : days_[day].slots;
        const bool from_crowded = random.chance(crowded_slot_chance);
        const int drawn = random.below(from_crowded ? crowded.size() : slots_.size());
        const int slot = from_crowded ? crowded[drawn] : drawn;
        const double allowance = -temperature * std::log(1 - random.unit());
        work += scanned / days_scanned_per_work + try_move(slot, trucks, allowance, random, overflows);
        day = random.below(cycle_);
    }
    slots_ = slots_before;
    days_ = days_before;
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

std::vector<Rota::Departure> Rota::day_trips(int day) const {
    const Day& today = days_[day % cycle_];
    const std::vector<int> truck_of = trucks_on(today);
    std::vector<Departure> trips;
    for (std::size_t at = 0; at < today.slots.size(); ++at) {
        const Slot& slot = slots_[today.slots[at]];
        const Days turn = day / slot.period % slot.turns;
        if (turn < std::ssize(slot.duties)) trips.push_back({slot.duties[turn], truck_of[at]});
    }
    return trips;
}

std::vector<std::vector<Rota::Departure>> Rota::departures(int days) const {
    std::vector<std::vector<Departure>> by_day(days);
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
        for (Departure& long_trip : by_day[day]) {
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
