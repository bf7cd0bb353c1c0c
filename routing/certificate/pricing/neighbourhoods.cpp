#include "milkrun/routing/certificate/pricing/neighbourhoods.hpp"

#include <bit>
#include <map>

#include "milkrun/routing/tuning/certificate.hpp"

namespace milkrun::routing {
namespace {

/// The stops between two calls at a site.
struct Cycle {
    int site = 0;
    std::span<const Stop> stops;
    double worth = infinity;
};

/// For each stop that is not the first at its site, the cycle that it closes.
std::vector<Cycle> cycles_of(const Walk& walk) {
    std::vector<Cycle> cycles;
    const std::vector<Stop>& stops = walk.stops;
    for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
        const auto earlier = std::find_if(std::make_reverse_iterator(stop), stops.rend(),
                                          [&](const Stop& other) { return other.site == stop->site; });
        if (earlier != stops.rend()) cycles.push_back({stop->site, {earlier.base(), stop}});
    }
    return cycles;
}

/// The worthiest first. Each member that a cycle needs is worth the use of all cycles that need it, over the
/// squares of their lengths, and a cycle is worth the least of its members.
std::vector<Cycle> ranked_cycles(const std::vector<UsedWalk>& walks) {
    std::map<std::pair<int, int>, double> worth;  // By member and site.
    std::vector<Cycle> cycles;
    for (const auto& [walk, times] : walks) {
        for (const Cycle& cycle : cycles_of(*walk)) {
            cycles.push_back(cycle);
            const auto length = static_cast<double>(cycle.stops.size());
            for (const Stop& stop : cycle.stops) worth[{cycle.site, stop.site}] += times / (length * length);
        }
    }
    for (Cycle& cycle : cycles) {
        for (const Stop& stop : cycle.stops)
            cycle.worth = std::min(cycle.worth, worth[{cycle.site, stop.site}]);
    }
    std::stable_sort(cycles.begin(), cycles.end(),
                     [](const Cycle& a, const Cycle& b) { return a.worth > b.worth; });
    return cycles;
}

}  // namespace

Recall::Recall(const std::array<Memory, memory_bits>& bits, Memory start) {
    for (int digit = 0; digit < digits; ++digit) {
        table_[digit][0] = start;
        for (unsigned value = 1; value < digit_values; ++value) {
            const Memory lowest = bits[digit * digit_bits + std::countr_zero(value)];
            table_[digit][value] = table_[digit][value & (value - 1)] | lowest;
        }
    }
}

Memory Neighbourhoods::bit_of(int member, int site) const {
    const std::vector<int>& members = members_[site];
    const auto found = std::find(members.begin(), members.end(), member);
    return static_cast<Memory>(found == members.end() ? 0 : 1U << (found - members.begin()));
}

void Neighbourhoods::forbid(int site, std::span<const Stop> cycle) {
    const auto has_no_room = [&](const Stop& stop) {
        return std::ssize(members_[stop.site]) == memory_bits && bit_of(site, stop.site) == 0;
    };
    if (std::any_of(cycle.begin(), cycle.end(), has_no_room)) return;
    for (const Stop& stop : cycle) {
        if (bit_of(site, stop.site) != 0) continue;
        members_[stop.site].push_back(site);
        ++count_;
    }
}

bool Neighbourhoods::grow(const std::vector<UsedWalk>& walks) {
    const CertificateTuning::Cycles& tuning = certificate_tuning.cycles;
    const int before = count_;
    const double enough = before + tuning.members_per_site * double(members_.size());
    for (const Cycle& cycle : ranked_cycles(walks)) {
        if (count_ >= enough || cycle.worth < tuning.least_worth) break;
        forbid(cycle.site, cycle.stops);
    }
    return count_ > before;
}

bool Neighbourhoods::allow(const Walk& walk) const {
    const std::vector<Stop>& stops = walk.stops;
    for (auto call = stops.begin(); call != stops.end(); ++call) {
        const auto forgets = [&](const Stop& stop) { return bit_of(call->site, stop.site) == 0; };
        const auto stop = std::find_if(call + 1, stops.end(), forgets);
        if (stop != stops.end() && stop->site == call->site) return false;
    }
    return true;
}

std::optional<Recall> Neighbourhoods::along(int from, int to) const {
    const Memory start = bit_of(from, to);
    bool matters = start != 0;
    std::array<Memory, memory_bits> bits{};
    for (std::size_t bit = 0; bit < members_[from].size(); ++bit) {
        const int member = members_[from][bit];
        bits[bit] = member == to ? Recall::barred : bit_of(member, to);
        matters = matters || bits[bit] != 0;
    }
    if (!matters) return std::nullopt;
    return Recall(bits, start);
}

}  // namespace milkrun::routing
