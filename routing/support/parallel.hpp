#pragma once

#include <cstddef>
#include <functional>

namespace milkrun::routing {

/// Runs task(0) to task(count - 1) on up to `threads` threads, the caller's among them, and
/// rethrows the first exception. Tasks must not depend on the order in which they run.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& task);

}  // namespace milkrun::routing
