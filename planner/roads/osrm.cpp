#include "milkrun/planner/roads/osrm.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <thread>

#include "milkrun/planner/input/json_file.hpp"
#include "milkrun/planner/roads/http.hpp"

namespace milkrun::planner {
namespace {

constexpr long http_ok = 200;
constexpr long http_uri_too_long = 414;
constexpr long http_too_many_requests = 429;
constexpr long http_first_server_error = 500;

constexpr int most_retries = 5;
constexpr double first_pause_seconds = 0.25;  ///< It doubles with each retry.
constexpr double longest_pause_seconds = 120;
constexpr std::size_t max_message_columns = 200;

std::string coordinates_of(routing::Position at) {
    return fmt::format("{:.6f},{:.6f}", at.x, at.y);
}

/// "0;1;2".
std::string index_list(std::size_t first, std::size_t count) {
    std::vector<std::string> indices;
    for (std::size_t index = first; index < first + count; ++index) indices.push_back(std::to_string(index));
    return joined(indices, ";");
}

/// Null if the body is no JSON.
nlohmann::json json_in(const HttpReply& reply) {
    try {
        Diagnostics unheard;
        return parse_json({"", reply.body}, unheard);
    } catch (const InputError&) {
        return nullptr;
    }
}

/// What the server said, or why it said nothing.
std::string complaint_in(const HttpReply& reply, const nlohmann::json& body) {
    std::vector<std::string> parts;
    for (const char* key : {"code", "message"}) {
        if (body.contains(key) && body[key].is_string()) parts.push_back(body[key].get<std::string>());
    }
    const std::string words =
        parts.empty() ? reply.body.substr(0, valid_utf8_length(reply.body)) : joined(parts, ": ");
    const std::string shown = shortened(tidy(printable(words)), max_message_columns);
    return reply.status == 0 ? shown : fmt::format("HTTP {}, \"{}\"", reply.status, shown);
}

class TableFetcher {
public:
    TableFetcher(const OsrmServer& server, const MatrixSites& sites, RoadTable& table, Journal& journal,
                 const routing::Control& control, const std::function<void(const std::string&)>& say)
        : server_(server),
          sites_(sites),
          table_(table),
          journal_(journal),
          control_(control),
          say_(say),
          client_(control.interrupt) {}

    void run() {
        for (std::size_t limit = server_.table_size;; limit /= 2) {
            // A block off the diagonal names its sources and its destinations, and both count against the
            // limit.
            const std::size_t side = table_.size() <= limit ? table_.size() : limit / 2;
            if (fetch_blocks(side)) return;
            limit = std::min(limit, table_.size());
            if (limit < 4) fail("finds even the smallest table too big. Raise its --max-table-size.");
            say_(fmt::format("The server's table limit is below {} sites. Asking for {} at a time.", limit,
                             limit / 2));
        }
    }

private:
    [[noreturn]] void fail(const std::string& message) const {
        throw InputError(printable(server_.url), message);
    }

    /// Returns false if the server finds them too big.
    bool fetch_blocks(std::size_t side) {
        const auto range_from = [&](std::size_t first) {
            return SiteRange{first, std::min(side, table_.size() - first)};
        };
        for (std::size_t from = 0; from < table_.size(); from += side) {
            for (std::size_t to = 0; to < table_.size() && !control_.should_stop(); to += side) {
                const Block block{range_from(from), range_from(to)};
                if (table_.has(block)) continue;
                const bool fits = fetch(block);
                if (!fits) return false;
                control_.report("roads", table_.share_known());
            }
        }
        return true;
    }

    [[nodiscard]] std::string url_of(const Block& block) const {
        std::vector<std::string> coordinates;
        const auto add = [&](SiteRange range) {
            for (std::size_t site = range.first; site < range.first + range.count; ++site)
                coordinates.push_back(coordinates_of(sites_.positions[site]));
        };
        add(block.from);
        // The service wants two coordinates at least.
        const bool lists_both = block.from != block.to || block.from.count == 1;
        if (lists_both) add(block.to);
        const std::string url = fmt::format("{}/table/v1/{}/{}?annotations=duration,distance", server_.url,
                                            server_.profile, joined(coordinates, ";"));
        if (!lists_both) return url;
        return fmt::format("{}&sources={}&destinations={}", url, index_list(0, block.from.count),
                           index_list(block.from.count, block.to.count));
    }

    void pause(double seconds) const {
        constexpr std::chrono::milliseconds nap{20};
        const auto end = routing::Clock::now() + std::chrono::duration<double>(seconds);
        while (routing::Clock::now() < end && !control_.should_stop()) std::this_thread::sleep_for(nap);
    }

    HttpReply get_patiently(const std::string& url) {
        double seconds = first_pause_seconds;
        for (int retry = 0;; ++retry) {
            HttpReply reply = client_.get(url);
            const bool may_pass = reply.status == 0 || reply.status == http_too_many_requests ||
                                  reply.status >= http_first_server_error;
            if (!may_pass || retry == most_retries || control_.should_stop()) return reply;
            const double wait =
                std::min(std::max(seconds, reply.retry_after_seconds.value_or(0)), longest_pause_seconds);
            say_(fmt::format("{}. Trying again in {:g} s.", complaint_in(reply, json_in(reply)), wait));
            pause(wait);
            seconds *= 2;
        }
    }

    /// Returns false if the server finds it too big.
    bool fetch(const Block& block) {
        const HttpReply reply = get_patiently(url_of(block));
        if (reply.status != http_ok && control_.should_stop()) return true;
        const nlohmann::json body = json_in(reply);
        const nlohmann::json code = body.contains("code") ? body["code"] : nullptr;
        if (code == "TooBig" || reply.status == http_uri_too_long) return false;
        const char* resume = table_.share_known() > 0
                                 ? " What has come is kept, and the same command goes on from there."
                                 : "";
        if (reply.status == 0)
            fail(fmt::format("cannot be reached: {}. Check --osrm, and that the server runs.{}",
                             complaint_in(reply, body), resume));
        if (reply.status != http_ok || code != "Ok") {
            fail(
                fmt::format("answered {}, when asked for the sites from {} and from {} on. Check --osrm, "
                            "--profile and their positions.{}",
                            complaint_in(reply, body), quote(sites_.ids[block.from.first]),
                            quote(sites_.ids[block.to.first]), resume));
        }
        const bool is_whole = table_.take(block, body);
        if (!is_whole)
            fail(
                "did not give the distances and durations that it was asked for. That takes OSRM 5.18 or "
                "later.");
        journal_.keep(block, body);
        return true;
    }

    const OsrmServer& server_;
    const MatrixSites& sites_;
    RoadTable& table_;
    Journal& journal_;
    const routing::Control& control_;
    const std::function<void(const std::string&)>& say_;
    HttpClient client_;
};

}  // namespace

std::string question_of(const OsrmServer& server, const std::vector<routing::Position>& positions) {
    std::vector<std::string> words{"milkrun roads", printable(server.url), server.profile};
    for (const routing::Position at : positions) words.push_back(coordinates_of(at));
    return joined(words, " ");
}

void fetch_roads(const OsrmServer& server, const MatrixSites& sites, RoadTable& table, Journal& journal,
                 const routing::Control& control, const std::function<void(const std::string&)>& say) {
    TableFetcher(server, sites, table, journal, control, say).run();
}

}  // namespace milkrun::planner
