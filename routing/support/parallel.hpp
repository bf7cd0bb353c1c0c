#pragma once

#include <array>
#include <cstddef>
#include <functional>

namespace milkrun::routing {

/// Runs task(0) to task(count - 1) on up to `threads` threads, the caller's among them, and
/// rethrows the first exception. Tasks must not depend on the order in which they run.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& task);

/// The same for two tasks.
inline void parallel_invoke(int threads, const std::function<void()>& first,
                            const std::function<void()>& second) {
    const std::array tasks{&first, &second};
    parallel_for(tasks.size(), threads, [&](std::size_t index) { (*tasks.at(index))(); });
}

}  // namespace milkrun::routing
