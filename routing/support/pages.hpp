#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

namespace milkrun::routing {

/// Memory that is aligned for any vector. A large block comes in huge pages where the system has them, since
/// first touching small ones can take longer than all that is then done with them.
[[nodiscard]] void* allocate_pages(std::size_t bytes);
void free_pages(void* block, std::size_t bytes);

/// Leaves new items unset, so that they take no memory until they are written.
template <typename Item>
struct PageAllocator {
    static_assert(std::is_trivially_copyable_v<Item>);
    using value_type = Item;  // NOLINT(readability-identifier-naming): the standard's name.

    PageAllocator() = default;
    template <typename Other>
    explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

    [[nodiscard]] Item* allocate(std::size_t count) {
        return static_cast<Item*>(allocate_pages(count * sizeof(Item)));
    }
    void deallocate(Item* items, std::size_t count) { free_pages(items, count * sizeof(Item)); }
    void construct(Item* /*item*/) {}

    bool operator==(const PageAllocator&) const = default;
};

template <typename Item>
using PagedVector = std::vector<Item, PageAllocator<Item>>;

}  // namespace milkrun::routing
