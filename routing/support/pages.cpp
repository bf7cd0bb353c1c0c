#include "milkrun/routing/support/pages.hpp"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace milkrun::routing {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{2} << 20U;

bool is_large(std::size_t bytes) {
    return bytes >= 2 * huge_page;
}

std::align_val_t alignment_for(std::size_t bytes) {
    return std::align_val_t{is_large(bytes) ? huge_page : cache_line};
}

}  // namespace

void* allocate_pages(std::size_t bytes) {
    void* const block = ::operator new(bytes, alignment_for(bytes));
#ifdef __linux__
    if (is_large(bytes)) madvise(block, bytes, MADV_HUGEPAGE);  // Only a hint, so it may fail.
#endif
    return block;
}

void free_pages(void* block, std::size_t bytes) {
    ::operator delete(block, alignment_for(bytes));
}

}  // namespace milkrun::routing
