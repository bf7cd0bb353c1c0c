#pragma once

#include <bit>
#include <utility>

#include "milkrun/routing/certificate/pricing/label_groups.hpp"

namespace milkrun::routing {

/// Gathers the ways to one state, by what they remember.
class Gathering {
public:
    [[gnu::always_inline]] Label& label_for(Memory memory) {
        if (memory >= labels_.size()) labels_.resize(memory + 1);
        words_ |= Word{1} << (memory / word_bits);
        present_[memory / word_bits] |= Word{1} << (memory % word_bits);
        return labels_[memory];
    }

    /// Takes in the ways of a group, each dearer by `extra`.
    [[gnu::always_inline]] void add(LabelGroups::Group ways, const Lanes& extra = {}) {
        for (std::size_t at = 0; at < ways.size(); ++at)
            merge(label_for(ways.memories[at]), ways.labels[at], extra);
    }

    /// Removes the label with the lowest memory, and so each after all those within its own.
    [[gnu::always_inline]] Memory take(Label& label) {
        const int word = std::countr_zero(words_);
        const int memory = word * word_bits + std::countr_zero(present_[word]);
        present_[word] &= present_[word] - 1;
        words_ &= words_ - (present_[word] == 0 ? 1 : 0);
        label = std::exchange(labels_[memory], {});
        return static_cast<Memory>(memory);
    }
    [[nodiscard]] bool empty() const { return words_ == 0; }

private:
    using Word = std::uint64_t;
    static constexpr int word_bits = 64;
    static constexpr int memories = 1 << memory_bits;
    static_assert(memories <= word_bits * word_bits);

    std::vector<Label> labels_;                         ///< By memory.
    std::array<Word, memories / word_bits> present_{};  ///< A bit for each memory.
    Word words_ = 0;                                    ///< A bit for each of those words that is not zero.
};

/// The best labels of one site so far. A label is dominated if those with no more load, and a memory within
/// its own, are as cheap in every lane.
///
/// Each memory's record takes in those of the memories with one site less. So it holds most of its rivals,
/// and a rival that is missed only keeps a label alive.
class Front {
public:
    /// Takes the label unless it is dominated, and says which. Loads must not fall from call to call.
    [[gnu::always_inline]] bool admit(Memory memory, const Label& label) {
        if (memory == 0) return merge(blank_, label);
        Label rivals = blank_;
        if (!beats(label, rivals)) return false;
        if (memory >= places_.size() || places_[memory] == 0) add_record(memory);
        for (Memory rest = memory; rest != 0; rest &= Memory(rest - 1))
            merge(rivals, records_[places_[memory ^ (rest & -rest)]]);
        Label& own = records_[places_[memory]];
        merge(rivals, own);
        const bool gains = merge(rivals, label);
        own = rivals;
        return gains;
    }
    /// Empties the gathering, and adds to `kept` what it admits. Returns how many labels it tried.
    [[gnu::always_inline]] std::size_t admit_all(Gathering& gathering, LabelGroups& kept) {
        std::size_t tried = 0;
        for (Label label; !gathering.empty(); ++tried) {
            const Memory memory = gathering.take(label);
            const bool is_undominated = admit(memory, label);
            if (is_undominated) kept.add(memory, label);
        }
        return tried;
    }

    /// No way that costs this much would be admitted.
    [[nodiscard]] const Lanes& ceiling() const { return blank_.second; }

private:
    void add_record(Memory memory) {
        places_.resize(std::max<std::size_t>(places_.size(), memory + 1));
        places_[memory] = static_cast<std::uint16_t>(records_.size());
        records_.emplace_back();
    }

    Label blank_;                          ///< The record of walks that remember nothing.
    std::vector<std::uint16_t> places_;    ///< By memory.
    std::vector<Label> records_{Label()};  ///< The first stays empty.
};

}  // namespace milkrun::routing
