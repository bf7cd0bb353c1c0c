#include "milkrun/planner/roads/http.hpp"

#include <curl/curl.h>

#include <array>

namespace milkrun::planner {
namespace {

constexpr long seconds_to_connect = 10;
constexpr long seconds_to_reply = 600;
constexpr std::size_t max_reply_bytes = std::size_t{256} << 20U;

std::size_t keep_bytes(char* bytes, std::size_t size, std::size_t count, void* target) {
    auto& body = *static_cast<std::string*>(target);
    if (body.size() + size * count > max_reply_bytes) return 0;
    body.append(bytes, size * count);
    return size * count;
}

int should_give_up(void* interrupt, curl_off_t /*to_get*/, curl_off_t /*got*/, curl_off_t /*to_send*/,
                   curl_off_t /*sent*/) {
    return interrupt != nullptr && static_cast<const std::atomic<bool>*>(interrupt)->load() ? 1 : 0;
}

}  // namespace

HttpClient::HttpClient(const std::atomic<bool>* interrupt)
    : handle_(curl_easy_init(), curl_easy_cleanup), interrupt_(interrupt) {
    if (!handle_) throw std::bad_alloc();
}

// NOLINTBEGIN(*-vararg): libcurl takes its options so.
HttpReply HttpClient::get(const std::string& url) {
    HttpReply reply;
    std::array<char, CURL_ERROR_SIZE> cause{};
    const auto set = [&](CURLoption option, auto value) { curl_easy_setopt(handle_.get(), option, value); };
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_USERAGENT, "milkrun/" MILKRUN_VERSION);
    set(CURLOPT_ACCEPT_ENCODING, "");
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_CONNECTTIMEOUT, seconds_to_connect);
    set(CURLOPT_TIMEOUT, seconds_to_reply);
    set(CURLOPT_WRITEFUNCTION, keep_bytes);
    set(CURLOPT_WRITEDATA, &reply.body);
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFOFUNCTION, should_give_up);
    set(CURLOPT_XFERINFODATA, interrupt_);
    set(CURLOPT_ERRORBUFFER, cause.data());
    // A proxy would take these for its own machine.
    if (url.find("://127.0.0.1") != std::string::npos || url.find("://localhost") != std::string::npos)
        set(CURLOPT_NOPROXY, "127.0.0.1,localhost");
    const CURLcode outcome = curl_easy_perform(handle_.get());
    set(CURLOPT_ERRORBUFFER, static_cast<char*>(nullptr));
    if (outcome != CURLE_OK) return {.body = cause[0] != 0 ? cause.data() : curl_easy_strerror(outcome)};
    curl_easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &reply.status);
    curl_off_t pause = 0;
    curl_easy_getinfo(handle_.get(), CURLINFO_RETRY_AFTER, &pause);
    if (pause > 0) reply.retry_after_seconds = double(pause);
    return reply;
}
// NOLINTEND(*-vararg)

}  // namespace milkrun::planner
