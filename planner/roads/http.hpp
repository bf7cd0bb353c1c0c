#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>

namespace milkrun::planner {

struct HttpReply {
    long status = 0;   ///< 0 if there was no reply.
    std::string body;  ///< Or else why there was none.
    std::optional<double> retry_after_seconds;
};

/// Asks over HTTP or HTTPS, and keeps its connection. It follows no redirect, so it reaches only the host
/// that it is given.
class HttpClient {
public:
    /// A request ends early once `interrupt` is set.
    explicit HttpClient(const std::atomic<bool>* interrupt);

    [[nodiscard]] HttpReply get(const std::string& url);

private:
    std::unique_ptr<void, void (*)(void*)> handle_;
    const std::atomic<bool>* interrupt_;
};

}  // namespace milkrun::planner
