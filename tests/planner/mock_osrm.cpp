#include "planner/mock_osrm.hpp"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

/// Those that the query lists under the key, or else all.
std::vector<double> chosen_longitudes(std::string_view query, const std::string& key,
                                      const std::vector<double>& all) {
    for (const std::string_view option : split(query, '&')) {
        if (!option.starts_with(key + '=')) continue;
        std::vector<double> chosen;
        for (const std::string_view index : split(option.substr(key.size() + 1), ';'))
            chosen.push_back(all.at(std::stoul(std::string(index))));
        return chosen;
    }
    return all;
}

}  // namespace

MockOsrm::MockOsrm(std::size_t max_table_size, Mishap mishap)
    : max_table_size_(max_table_size), mishap_(std::move(mishap)), socket_(socket(AF_INET, SOCK_STREAM, 0)) {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    auto* general =
        reinterpret_cast<sockaddr*>(&address);  // NOLINT(*-reinterpret-cast): how sockets take an address.
    socklen_t size = sizeof address;
    if (socket_ < 0 || bind(socket_, general, size) != 0 || listen(socket_, 1) != 0 ||
        getsockname(socket_, general, &size) != 0)
        throw std::runtime_error("the mock cannot listen");
    port_ = ntohs(address.sin_port);
    server_ = std::thread([this] {
        while (true) {
            const int connection = accept(socket_, nullptr, nullptr);
            if (connection < 0) return;
            serve(connection);
            close(connection);
        }
    });
}

MockOsrm::~MockOsrm() {
    shutdown(socket_, SHUT_RDWR);
    server_.join();
    close(socket_);
}

void MockOsrm::serve(int connection) {
    std::string request;
    while (!request.ends_with("\r\n\r\n")) {
        char byte = 0;
        if (read(connection, &byte, 1) != 1) return;
        request += byte;
    }
    const int number = requests_++;
    std::optional<Answer> reply = mishap_ ? mishap_(number) : std::nullopt;
    if (!reply) reply = answer(split(request, ' ').at(1));
    if (reply->status == 0) return;
    const std::string text = "HTTP/1.0 " + std::to_string(reply->status) + " Status\r\n\r\n" + reply->body;
    send(connection, text.data(), text.size(), MSG_NOSIGNAL);
}

MockOsrm::Answer MockOsrm::answer(std::string_view target) const {
    constexpr std::string_view service = "/table/v1/driving/";
    if (!target.starts_with(service))
        return {400, R"({"code": "InvalidUrl", "message": "URL string malformed"})"};
    const Words parts = split(target.substr(service.size()), '?');
    std::vector<double> longitudes;
    for (const std::string_view site : split(parts[0], ';'))
        longitudes.push_back(std::stod(std::string(site)));
    if (longitudes.size() < 2)
        return {
            400,
            R"({"code": "InvalidOptions", "message": "Number of coordinates needs to be at least two."})"};
    if (longitudes.size() > max_table_size_)
        return {400, R"({"code": "TooBig", "message": "Too many table coordinates"})"};
    nlohmann::json reply{{"code", "Ok"}};
    for (const double from : chosen_longitudes(parts.at(1), "sources", longitudes)) {
        nlohmann::json metres;
        nlohmann::json seconds;
        for (const double to : chosen_longitudes(parts[1], "destinations", longitudes)) {
            const double way = 1e5 * std::abs(to - from) + (to < from ? 1e3 : 0);
            const bool has_road = to <= 90 || to == from;
            metres.push_back(has_road ? nlohmann::json(way) : nullptr);
            seconds.push_back(has_road ? nlohmann::json(way * 3.6 / 50) : nullptr);
        }
        if (parts[1].find("distance") != std::string_view::npos) reply["distances"].push_back(metres);
        reply["durations"].push_back(seconds);
        reply["sources"].push_back({{"location", {from, 52}}, {"distance", from > 90 ? 5000 : 3}});
    }
    return {200, reply.dump()};
}

}  // namespace milkrun::planner
