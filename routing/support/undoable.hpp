#pragma once

#include <utility>
#include <vector>

namespace milkrun::routing {

/// Items whose changes since the last commit can be undone. An item is copied when it first changes, into
/// room that is used again, so that a move allocates nothing.
template <typename Item>
class Undoable {
public:
    explicit Undoable(std::size_t size = 0) : items_(size), is_changed_(size) {}

    [[nodiscard]] std::size_t size() const { return items_.size(); }
    [[nodiscard]] const Item& operator[](std::size_t index) const { return items_[index]; }
    [[nodiscard]] const std::vector<int>& changed() const { return changed_; }

    /// Adding is not undone. Returns the item's index.
    int add(Item item) {
        items_.push_back(std::move(item));
        is_changed_.push_back(0);
        return static_cast<int>(items_.size()) - 1;
    }

    Item& change(int index) {
        if (is_changed_[index] != 0) return items_[index];
        if (saved_.size() == changed_.size()) saved_.emplace_back();
        saved_[changed_.size()] = items_[index];
        changed_.push_back(index);
        is_changed_[index] = 1;
        return items_[index];
    }

    /// Puts the changed items back. They stay listed until the commit.
    void restore() {
        for (std::size_t at = 0; at < changed_.size(); ++at) std::swap(items_[changed_[at]], saved_[at]);
    }

    void commit() {
        for (const int index : changed_) is_changed_[index] = 0;
        changed_.clear();
    }

private:
    std::vector<Item> items_;
    std::vector<char> is_changed_;
    std::vector<int> changed_;
    std::vector<Item> saved_;
};

}  // namespace milkrun::routing
