#include "milkrun/routing/support/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace milkrun::routing {

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& task) {
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::mutex failure_lock;
    const auto work = [&] {
        try {
            for (auto index = next.fetch_add(1); index < count; index = next.fetch_add(1)) task(index);
        } catch (...) {
            const std::lock_guard lock(failure_lock);
            if (!failure) failure = std::current_exception();
            next = count;
        }
    };
    std::vector<std::thread> helpers;
    for (int started = 1; started < threads && static_cast<std::size_t>(started) < count; ++started) {
        try {
            helpers.emplace_back(work);
        } catch (const std::system_error&) {
            break;  // The system has no more threads to give; those running share the work.
        }
    }
    work();
    for (std::thread& helper : helpers) helper.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace milkrun::routing
