#pragma once

#include "milkrun/routing/certificate/pricing/labels.hpp"
#include "milkrun/routing/certificate/pricing/neighbourhoods.hpp"
#include "milkrun/routing/support/pages.hpp"

namespace milkrun::routing {

/// Labels, each for the walks with one memory, in groups that are filled one after the other.
class LabelGroups {
public:
    struct Group {
        std::span<const Memory> memories;
        std::span<const Label> labels;

        [[nodiscard]] std::size_t size() const { return labels.size(); }
    };

    void clear() {
        count_ = 0;
        ends_.assign(1, 0);
    }
    void make_room(std::size_t labels) {
        if (labels <= labels_.size()) return;
        memories_.resize(labels);
        labels_.resize(labels);
    }
    [[gnu::always_inline]] void add(Memory memory, const Label& label) {
        if (count_ == labels_.size()) make_room(2 * labels_.size() + 1);
        memories_[count_] = memory;
        labels_[count_] = label;
        ++count_;
    }
    void close_group() { ends_.push_back(count_); }

    /// It holds until the next `add`.
    [[nodiscard]] Group operator[](std::size_t group) const {
        const std::size_t first = ends_[group];
        const std::size_t count = ends_[group + 1] - first;
        return {{memories_.data() + first, count}, {labels_.data() + first, count}};
    }
    [[nodiscard]] std::size_t label_count() const { return count_; }

private:
    PagedVector<Memory> memories_;
    PagedVector<Label> labels_;
    std::vector<std::uint32_t> ends_{0};
    std::uint32_t count_ = 0;
};

/// The ways to reach each node that are not dominated, by the load dropped before it.
class Arrivals {
public:
    Arrivals(const LabelGroups& groups, int nodes) : groups_(&groups), nodes_(nodes) {}

    [[nodiscard]] LabelGroups::Group at(int load, int site) const { return (*groups_)[load * nodes_ + site]; }

private:
    const LabelGroups* groups_;
    std::size_t nodes_;
};

}  // namespace milkrun::routing
