#include "milkrun/planner/input/plan/row_days.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"
#include "milkrun/planner/input/time/dates.hpp"
#include "milkrun/planner/input/time/weekdays.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using inventory::CycleDay;
using CycleDays = std::bitset<std::size_t{inventory::max_schedule_weeks} * inventory::days_in_a_week>;

/// What one cell says of its row's day.
struct Clue {
    std::string words;  ///< Its field and its value, for messages.
    CycleDays days;     ///< Those that it allows.
    std::string fault;  ///< Why it allows none.
};

class RowDays {
public:
    RowDays(const Table& table, std::size_t row, const DaySpan& span, Diagnostics& diagnostics)
        : table_(table), row_(row), span_(span), cycle_(span.days), diagnostics_(diagnostics) {}

    std::vector<int> read(const ScheduleColumns& columns) {
        if (is_filled(columns.day)) clues_.push_back(day_clue(*columns.day));
        if (is_filled(columns.date)) clues_.push_back(date_clue("date", *columns.date));
        if (is_filled(columns.weekday)) clues_.push_back(weekday_clue("weekday", *columns.weekday));
        if (clues_.empty()) return refuse("the row has no day. Give its weekday, its day or its date.");
        if (is_filled(columns.week)) clues_.push_back(week_clue(*columns.week));
        CycleDays common = CycleDays().set();
        for (const Clue& clue : clues_) {
            if (clue.days.none()) return refuse(clue.words + ' ' + clue.fault);
            common &= clue.days;
        }
        if (common.none()) return refuse(disagreement());
        if (common.count() > 1 && !vague_date_.empty()) return refuse(vague_date_);
        std::vector<int> days;
        for (int day = 0; day < std::ssize(cycle_); ++day) {
            if (common.test(day)) days.push_back(day);
        }
        return days;
    }

private:
    [[nodiscard]] bool is_filled(std::optional<std::size_t> column) const {
        return column && !is_missing(table_.cell(row_, *column));
    }

    std::vector<int> refuse(const std::string& message) {
        diagnostics_.error(table_.place(row_), message);
        return {};
    }

    template <typename Test>
    [[nodiscard]] CycleDays days_where(Test test) const {
        CycleDays days;
        for (std::size_t day = 0; day < cycle_.size(); ++day) days.set(day, test(cycle_[day]));
        return days;
    }

    [[nodiscard]] Clue clue_in(const char* field, std::size_t column) const {
        return {fmt::format("{} {}", field, quote(table_.cell(row_, column)))};
    }

    /// People also put weekdays and dates under this heading.
    Clue day_clue(std::size_t column) {
        const std::optional<double> number = degrees_number(table_.cell(row_, column));
        const bool is_date = !dates_in(table_, row_, column).empty();
        if (is_moment(table_.kind(row_, column)) || (!number && is_date)) return date_clue("day", column);
        if (!number) return weekday_clue("day", column);
        Clue clue = clue_in("day", column);
        clue.days = days_where([&](const CycleDay& day) { return double(&day - cycle_.data()) == *number; });
        if (clue.days.none()) {
            clue.fault = fmt::format(
                "is outside the {}, whose working days count from 0 to {}. Correct it, or raise {}.",
                span_.noun, cycle_.size() - 1, span_.length_key);
        } else {
            const CycleDay& day = cycle_[static_cast<std::size_t>(*number)];
            clue.words += fmt::format(" ({} of week {})", weekday_keys.at(day.weekday), day.week + 1);
        }
        return clue;
    }

    [[nodiscard]] Clue week_clue(std::size_t column) const {
        const std::optional<double> number = degrees_number(table_.cell(row_, column));
        Clue clue = clue_in("week", column);
        clue.days = days_where([&](const CycleDay& day) { return number == day.week + 1; });
        if (clue.days.none())
            clue.fault =
                fmt::format("is outside the {}, whose weeks count from 1 to {}. Correct it, or raise {}.",
                            span_.noun, cycle_.back().week + 1, span_.length_key);
        return clue;
    }

    [[nodiscard]] Clue weekday_clue(const char* field, std::size_t column) const {
        const Reading<inventory::Weekdays> named = parse_days(table_.cell(row_, column));
        Clue clue = clue_in(field, column);
        clue.fault = named.fault;
        if (!named.value) return clue;
        const inventory::Weekdays& weekdays = *named.value;
        for (int weekday = 0; weekday < inventory::days_in_a_week; ++weekday) {
            if (!weekdays.at(weekday) || weekdays == inventory::every_day) continue;
            if (days_where([&](const CycleDay& day) { return day.weekday == weekday; }).any()) continue;
            clue.fault = fmt::format(
                "has {}, which is no working day of the {}. Choose another, or add it to calendar.workdays.",
                weekday_keys.at(weekday), span_.noun);
            return clue;
        }
        clue.days = days_where([&](const CycleDay& day) { return weekdays.at(day.weekday); });
        return clue;
    }

    Clue date_clue(const char* field, std::size_t column) {
        const std::vector<std::chrono::sys_days> dates = dates_in(table_, row_, column);
        Clue clue = clue_in(field, column);
        if (dates.empty()) {
            clue.fault = "is not a date. Write it as year-month-day, as in 2027-01-04.";
            return clue;
        }
        if (table_.typed(row_, column)) clue.words = fmt::format("{} {}", field, quote(iso_date(dates[0])));
        const std::optional<std::chrono::sys_days> first = cycle_.front().date;
        const std::optional<std::chrono::sys_days> last = cycle_.back().date;
        if (!first || !last) {
            clue.fault = fmt::format("has no place in a {} without dates. Set {}, or clear the dates.",
                                     span_.noun, span_.start_key);
            return clue;
        }
        clue.days = days_where(
            [&](const CycleDay& day) { return std::count(dates.begin(), dates.end(), day.date) > 0; });
        if (clue.days.none())
            clue.fault = fmt::format(
                "is no working day of the {}, which runs from {} to {}. Correct it, or check {}, "
                "calendar.workdays and {}.",
                span_.noun, iso_date(first), iso_date(last), span_.start_key, span_.length_key);
        if (clue.days.count() > 1)
            vague_date_ = clue.words + " could have the day or the month first. Write it as in 2027-01-04.";
        return clue;
    }

    /// Names the first two clues that exclude each other, or else all of them.
    [[nodiscard]] std::string disagreement() const {
        const auto between = [](const std::vector<std::string>& words) {
            return joined(words, " and ") +
                   " disagree. Make them agree, or clear those that are out of date.";
        };
        std::vector<std::string> all;
        for (std::size_t later = 0; later < clues_.size(); ++later) {
            for (std::size_t earlier = 0; earlier < later; ++earlier) {
                if ((clues_[earlier].days & clues_[later].days).none())
                    return between({clues_[earlier].words, clues_[later].words});
            }
            all.push_back(clues_[later].words);
        }
        return between(all);
    }

    const Table& table_;
    std::size_t row_;
    const DaySpan& span_;
    const std::vector<CycleDay>& cycle_;
    Diagnostics& diagnostics_;
    std::vector<Clue> clues_;
    std::string vague_date_;  ///< The error, should no other cell settle a date that could be two days.
};

}  // namespace

std::vector<int> days_of_row(const Table& table, const ScheduleColumns& columns, std::size_t row,
                             const DaySpan& span, Diagnostics& diagnostics) {
    return RowDays(table, row, span, diagnostics).read(columns);
}

}  // namespace milkrun::planner
