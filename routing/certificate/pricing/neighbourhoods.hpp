#pragma once

#include <array>
#include <cstdint>

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// The sites that a walk remembers at a stop: one bit for each member of that stop's neighbourhood.
using Memory = std::uint16_t;
inline constexpr int memory_bits = 12;

[[nodiscard]] constexpr bool is_within(Memory memory, Memory other) {
    return (memory & ~other) == 0;
}

/// What becomes of a memory along one leg.
class Recall {
public:
    /// Set in the result if the walk remembers the leg's end, and so may not go there.
    static constexpr Memory barred = 1U << memory_bits;

    /// `bits` says what each bit turns into, and `start` is the bit for the leg's start.
    Recall(const std::array<Memory, memory_bits>& bits, Memory start);

    [[nodiscard]] Memory after(Memory memory) const {
        Memory result = 0;
        for (int digit = 0; digit < digits; ++digit)
            result |= table_[digit][memory >> (digit * digit_bits) & (digit_values - 1)];
        return result;
    }

private:
    static constexpr int digit_bits = 4;
    static constexpr int digit_values = 1 << digit_bits;
    static constexpr int digits = memory_bits / digit_bits;

    std::array<std::array<Memory, digit_values>, digits> table_{};
};

/// Rules out the cycles by which walks gain, and no route: the ng-routes of Baldacci, Mingozzi and Roberti
/// (2011). A walk remembers a site for as long as each later stop has it in its neighbourhood, and may not
/// call at a site that it remembers. The neighbourhoods start empty, and grow by the cycles that the master
/// uses (Roberti and Mingozzi, 2014).
class Neighbourhoods {
public:
    explicit Neighbourhoods(int nodes) : members_(nodes) {}

    /// Rules out some of the cycles that are driven most for their length. Returns whether it found any.
    bool grow(const std::vector<UsedWalk>& walks);

    [[nodiscard]] bool allow(const Walk& walk) const;
    /// None if a walk may always drive the leg, and remembers nothing after it.
    [[nodiscard]] std::optional<Recall> along(int from, int to) const;
    [[nodiscard]] bool empty() const { return count_ == 0; }

private:
    /// 0 if the member is not in the site's neighbourhood.
    [[nodiscard]] Memory bit_of(int member, int site) const;
    /// Takes the stops between two calls at a site, and does nothing unless all have room for it.
    void forbid(int site, std::span<const Stop> cycle);

    std::vector<std::vector<int>> members_;  ///< By site.
    int count_ = 0;                          ///< Of all members.
};

}  // namespace milkrun::routing
