#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <thread>

namespace milkrun::planner {

/// OSRM's table service, on a free port of the loopback interface. A way is 100 km for each degree of
/// longitude, and 1 km more if it leads west. It is driven at 50 km/h, and there is none to a site east of 90
/// degrees.
class MockOsrm {
public:
    struct Answer {
        int status = 200;
        std::string body;
    };
    /// May answer a request, by its number from 0, in place of the service. Status 0 drops the connection.
    using Mishap = std::function<std::optional<Answer>(int request)>;

    explicit MockOsrm(std::size_t max_table_size, Mishap mishap = {});
    MockOsrm(const MockOsrm&) = delete;
    MockOsrm& operator=(const MockOsrm&) = delete;
    ~MockOsrm();

    [[nodiscard]] std::string url() const { return "http://127.0.0.1:" + std::to_string(port_); }
    [[nodiscard]] int requests() const { return requests_; }

private:
    void serve(int connection);
    [[nodiscard]] Answer answer(std::string_view target) const;

    std::size_t max_table_size_;
    Mishap mishap_;
    int socket_;
    int port_ = 0;
    std::atomic<int> requests_ = 0;
    std::thread server_;
};

}  // namespace milkrun::planner
