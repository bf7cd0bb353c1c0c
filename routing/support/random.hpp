#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace milkrun::routing {

/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike the standard distributions, it gives the same draws with
/// every library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15ULL;
        std::uint64_t bits = state_;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
        return bits ^ (bits >> 31U);
    }

    /// A whole number in [0, count), for a count below 2^31.
    template <typename Count>
    int below(Count count) {
        return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
    }

    /// A number in [0, 1).
    double unit() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11U)) * 0x1p-53; }

    bool chance(double probability) { return unit() < probability; }

    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t size = items.size(); size > 1; --size)
            std::swap(items[size - 1], items[below(size)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace milkrun::routing
