#include "milkrun/planner/input/time/weekdays.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::days_in_a_week;
/// Monday is the lowest bit.
using DaySet = std::bitset<days_in_a_week>;

constexpr std::array<std::string_view, days_in_a_week> names{"monday", "tuesday",  "wednesday", "thursday",
                                                             "friday", "saturday", "sunday"};
constexpr DaySet whole_week{0b1111111};
constexpr DaySet weekend{0b1100000};
constexpr DaySet monday_to_friday{0b0011111};
constexpr int wednesday = 2;
constexpr std::string_view dash = "-";
constexpr const char* remedy = R"(Write days as in "Mon-Fri", "Tue, Thu" or "not Mon".)";

bool is_negation(std::string_view word) {
    return is_among(word, {"not", "no", "never", "except", "excluding", "excl", "but", "closed"});
}

/// The words and dashes of the text, in lower case and without those that add nothing.
std::vector<std::string> words_of(std::string_view text) {
    constexpr std::string_view separators = ",;/&+|.:()[]\n\t";
    std::string spaced = tidy(text);
    for (const char* mark : {"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2212", ".."})
        replace_all(spaced, mark, dash);
    replace_all(spaced, dash, " - ");
    for (char& letter : spaced) {
        if (separators.find(letter) != std::string_view::npos) letter = ' ';
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (is_among(word, {"", "and", "or", "on", "only"})) continue;
        const bool joins = is_among(word, {"to", "through", "thru", "till", "until"});
        const std::string_view previous = words.empty() ? std::string_view() : words.back();
        if (previous == "but" && word == "not") continue;
        if (is_among(previous, {"every", "all", "any"})) {
            const bool means_all = is_among(word, {"day", "days", "week"});
            if (means_all) continue;
            if (!is_negation(word)) words.pop_back();  // As in "every Monday".
        }
        words.emplace_back(joins ? dash : word);
    }
    if (std::count(words.begin(), words.end(), dash) > 0) std::erase(words, "from");
    return words;
}

/// Adds every way to read `rest` as starts of names, each of `shortest` to `longest` letters, in the order
/// of the week from the day `first`.
void read_run(std::string_view rest, int first, std::size_t shortest, std::size_t longest, DaySet so_far,
              std::vector<DaySet>& readings) {
    if (rest.empty()) {
        readings.push_back(so_far);
        return;
    }
    for (int day = first; day < days_in_a_week; ++day) {
        for (std::size_t size = shortest; size <= std::min(longest, rest.size()); ++size) {
            if (!names.at(day).starts_with(rest.substr(0, size))) continue;
            read_run(rest.substr(size), day + 1, shortest, longest, DaySet(so_far).set(day), readings);
        }
    }
}

/// Everything that one word could mean.
std::vector<DaySet> meanings_of(std::string_view word) {
    if (is_among(word, {"daily", "everyday", "every", "all", "any"})) return {whole_week};
    if (is_among(word, {"weekday", "weekdays"})) return {monday_to_friday};
    if (is_among(word, {"weekend", "weekends"})) return {weekend};
    if (word == "weds") return {DaySet().set(wednesday)};
    if (word.ends_with("days")) word.remove_suffix(1);
    std::vector<DaySet> meanings;
    for (int day = 0; day < days_in_a_week; ++day) {
        if (names.at(day).starts_with(word)) meanings.push_back(DaySet().set(day));
    }
    if (meanings.empty()) read_run(word, 0, 3, 3, {}, meanings);  // MonWedFri
    if (meanings.empty()) read_run(word, 0, 1, 2, {}, meanings);  // MWF, TuTh
    return meanings;
}

Reading<DaySet> read_word(std::string_view word) {
    if (word.find_first_of("0123456789") != std::string_view::npos)
        return {{}, fmt::format("has a number, which could be a count or a day. {}", remedy)};
    const std::vector<DaySet> meanings = meanings_of(word);
    if (meanings.empty()) return {{}, fmt::format("has {}, which is no day. {}", quote(word), remedy)};
    if (meanings.size() > 1)
        return {{}, "has a T or an S that could be either of two days. Write Tu, Th, Sa or Su."};
    return {meanings.front()};
}

/// From one day to another, over the weekend if need be.
DaySet span_of(DaySet first, DaySet last) {
    int day = 0;
    while (!first.test(day)) ++day;
    DaySet days = first;
    while (!last.test(day)) {
        day = (day + 1) % days_in_a_week;
        days.set(day);
    }
    return days;
}

/// Days and ranges, one after another.
struct List {
    DaySet days;
    int entries = 0;
    int ranges = 0;
};

/// Two days with a dash between them are a range. More, as in Mon-Wed-Fri, are a list.
Reading<List> read_list(std::span<const std::string> words) {
    const std::string bad_range = fmt::format("has a range without one day at each end. {}", remedy);
    std::vector<std::vector<DaySet>> chains;
    bool after_dash = false;
    for (const std::string& word : words) {
        if (word == dash) {
            if (chains.empty()) return {{}, bad_range};
            after_dash = true;
            continue;
        }
        const Reading<DaySet> days = read_word(word);
        if (!days.value) return {{}, days.fault};
        if (days.value->all() && words.size() > 1)  // As in "Mon, all day".
            return {{}, fmt::format("has {} beside other days. {}", quote(word), remedy)};
        if (!after_dash) chains.emplace_back();
        chains.back().push_back(*days.value);
        after_dash = false;
    }
    if (after_dash) return {{}, bad_range};
    List list;
    for (const std::vector<DaySet>& chain : chains) {
        ++list.entries;
        for (const DaySet days : chain) {
            if (chain.size() > 1 && days.count() != 1) return {{}, bad_range};
            list.days |= days;
        }
        if (chain.size() != 2) continue;
        ++list.ranges;
        list.days |= span_of(chain.front(), chain.back());
    }
    return {list};
}

/// `words` start with a negation, and name the days to leave out.
Reading<DaySet> read_exceptions(std::vector<std::string> words) {
    const std::string negation = words.front();
    std::erase(words, negation);
    const std::string unclear = fmt::format("does not make clear which days are left out. {}", remedy);
    if (words.empty() || std::any_of(words.begin(), words.end(), is_negation)) return {{}, unclear};
    const Reading<List> list = read_list(words);
    if (!list.value) return {{}, list.fault};
    if (list.value->ranges > 0 && list.value->entries > 1) return {{}, unclear};  // "closed Sun, Mon-Fri"
    return {list.value->days};
}

}  // namespace

Reading<inventory::Weekdays> parse_days(std::string_view text) {
    const std::vector<std::string> words = words_of(text);
    const auto negation = std::find_if(words.begin(), words.end(), is_negation);
    const Reading<List> listed = read_list({words.begin(), negation});
    if (!listed.value) return {{}, listed.fault};
    DaySet days = listed.value->days;
    if (negation != words.end()) {
        const Reading<DaySet> left_out = read_exceptions({negation, words.end()});
        if (!left_out.value) return {{}, left_out.fault};
        if (negation == words.begin()) days = whole_week;
        days &= ~*left_out.value;
    }
    if (days.none()) return {{}, fmt::format("must name at least one day. {}", remedy)};
    inventory::Weekdays weekdays{};
    for (int day = 0; day < days_in_a_week; ++day) weekdays.at(day) = days.test(day);
    return {weekdays};
}

}  // namespace milkrun::planner
