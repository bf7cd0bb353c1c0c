#include "milkrun/planner/input/time/hours.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::hours_in_a_day;

constexpr double noon = 12;
constexpr std::string_view digits = "0123456789";
constexpr const char* time_remedy = R"(Write it as in 7.5, "07:30" or "2:30 pm".)";

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of(digits) == std::string_view::npos;
}

/// In lower case, and with a point for a decimal comma.
std::string plain_form(std::string_view text) {
    std::string plain = tidy(text);
    for (char& letter : plain) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
        if (letter == ',') letter = '.';
    }
    return plain;
}

/// The text before the first of the endings that it has; none if it has none.
std::optional<std::string> without_ending(std::string_view text,
                                          std::initializer_list<std::string_view> endings) {
    for (const std::string_view ending : endings) {
        if (text.ends_with(ending)) return tidy(text.substr(0, text.size() - ending.size()));
    }
    return std::nullopt;
}

/// Hours, minutes and perhaps seconds, with the mark between them.
std::optional<double> sexagesimal(std::string_view text, char mark) {
    const Words parts = split(text, mark);
    if (parts.size() != 2 && parts.size() != 3) return std::nullopt;
    double seconds = 0;
    double weight = seconds_in_an_hour;
    for (std::size_t at = 0; at < parts.size(); ++at) {
        const std::string part = tidy(parts[at]);
        const std::optional<double> count = is_digits(part) ? plain_number(part) : std::nullopt;
        if (!count) return std::nullopt;
        if (at > 0 && (part.size() != 2 || *count >= minutes_in_an_hour)) return std::nullopt;
        seconds += *count * weight;
        weight /= minutes_in_an_hour;
    }
    return seconds / seconds_in_an_hour;
}

/// Four digits, unless they could well be a year or a count, as 2019 could.
std::optional<double> military_time(const std::string& text) {
    const bool is_round = text.ends_with('0') || text.ends_with('5') || text.ends_with("59");
    if (!text.starts_with('0') && !is_round) return std::nullopt;
    return sexagesimal(text.substr(0, 2) + ':' + text.substr(2), ':');
}

/// What stands before am or pm, as hours from the start of that half of the day.
std::optional<double> twelve_hour_time(const std::string& text) {
    std::optional<double> time = is_digits(text) ? plain_number(text) : sexagesimal(text, ':');
    if (!time) time = sexagesimal(text, '.');
    if (!time || *time >= noon + 1) return std::nullopt;
    return *time >= noon ? *time - noon : *time;
}

std::optional<double> any_time(const std::string& text) {
    if (text == "noon" || text == "midday" || text == "12 noon") return noon;
    if (text == "midnight") return 0;
    if (const auto morning = without_ending(text, {"am", "a.m.", "a.m"})) return twelve_hour_time(*morning);
    if (const auto afternoon = without_ending(text, {"pm", "p.m.", "p.m"})) {
        const std::optional<double> time = twelve_hour_time(*afternoon);
        return time ? std::optional(*time + noon) : std::nullopt;
    }
    const std::optional<std::string> before_unit = without_ending(text, {"h", "hrs", "uhr", "o'clock"});
    const std::string bare = before_unit.value_or(text);
    if (bare.find(':') != std::string::npos) return sexagesimal(bare, ':');
    if (bare.find('h') != std::string::npos) return sexagesimal(bare, 'h');
    if (is_digits(bare) && bare.size() > 2) return bare.size() == 4 ? military_time(bare) : std::nullopt;
    if (before_unit && !is_digits(bare)) return sexagesimal(bare, '.');  // "7.30 Uhr"
    return plain_number(bare);
}

/// Numbers with their units, from the largest unit down: "1 h 30 min".
std::optional<double> sum_of_units(std::string_view text) {
    constexpr std::string_view number_letters = "0123456789.";
    double hours = 0;
    double last_per_hour = 0;
    while (!text.empty()) {
        const std::size_t number_end = std::min(text.find_first_not_of(number_letters), text.size());
        const std::size_t unit_end = std::min(text.find_first_of(digits, number_end), text.size());
        const std::string_view unit = text.substr(number_end, unit_end - number_end);
        const std::optional<double> count = plain_number(text.substr(0, number_end));
        const bool is_word = unit.find_first_not_of("abcdefghijklmnopqrstuvwxyz .") == std::string_view::npos;
        const std::optional<double> per_hour = is_word ? units_in_an_hour(unit) : std::nullopt;
        if (!count || !per_hour || *per_hour <= last_per_hour) return std::nullopt;
        hours += *count / *per_hour;
        last_per_hour = *per_hour;
        text.remove_prefix(unit_end);
    }
    return last_per_hour > 0 ? std::optional(hours) : std::nullopt;
}

}  // namespace

Reading<double> parse_time(std::string_view text) {
    const std::optional<double> time = any_time(plain_form(text));
    if (!time) return {{}, fmt::format("is no time of day. {}", time_remedy)};
    if (*time < 0 || *time > hours_in_a_day)
        return {{}, fmt::format("is outside the day, which runs from 0 to 24. {}", time_remedy)};
    return {time};
}

Reading<double> parse_duration(std::string_view text, double per_hour) {
    const std::string plain = plain_form(text);
    std::optional<double> hours = plain_number(plain);
    if (hours) *hours /= per_hour;
    if (!hours) hours = sexagesimal(without_ending(plain, {"h"}).value_or(plain), ':');
    if (!hours) hours = sexagesimal(plain, 'h');
    if (!hours) hours = sum_of_units(plain);
    if (!hours) return {{}, R"(is no length of time. Give hours, as in 0.25, or write "0:15" or "15 min".)"};
    std::string fault = fault_in(*hours, Range::not_negative);
    if (!fault.empty()) return {{}, std::move(fault)};
    return {hours};
}

std::optional<double> units_in_an_hour(std::string_view word) {
    const std::string unit = folded(word);
    if (is_among(unit, {"h", "hr", "hrs", "hour", "hours"})) return 1;
    if (is_among(unit, {"m", "min", "mins", "minute", "minutes"})) return minutes_in_an_hour;
    if (is_among(unit, {"s", "sec", "secs", "second", "seconds"})) return seconds_in_an_hour;
    return std::nullopt;
}

double closing_hour(double time) {
    return time == 0 ? hours_in_a_day : time;
}

std::string fault_in(const inventory::OpeningHours& hours) {
    if (hours.opens <= hours.closes) return {};
    return fmt::format(
        "closes at {}, before it opens at {}. Write an afternoon time as in \"17:00\" or \"5 pm\". Hours "
        "cannot run past midnight: give those on one side of it.",
        clock_time(hours.closes), clock_time(hours.opens));
}

std::string doubt_about_time(std::string_view text) {
    const std::string plain = plain_form(text);
    const std::optional<double> time = plain_number(plain);
    const bool is_quarter = plain.ends_with(".15") || plain.ends_with(".30") || plain.ends_with(".45");
    if (!time || !is_quarter) return {};
    std::string with_colon = plain;
    replace_all(with_colon, ".", ":");
    return fmt::format("was read as decimal hours, {}. If it means {}, write it with a colon.",
                       clock_time(*time), with_colon);
}

}  // namespace milkrun::planner
