#include "milkrun/planner/input/retailers/totals_rows.hpp"

#include <fmt/core.h>

#include <cmath>

namespace milkrun::planner {
namespace {

/// How far a total may be from the sum above it, as a share. With a label, it may well be rounded.
constexpr double labelled_sum_tolerance = 5e-3;
constexpr double unlabelled_sum_tolerance = 1e-6;
/// Among fewer sites, one amount is often the sum of the others by chance.
constexpr std::size_t fewest_for_a_telling_sum = 4;

class TotalsFinder {
public:
    TotalsFinder(const Table& table, const Columns& columns, const NumberReader& numbers)
        : table_(table),
          columns_(columns),
          numbers_(numbers),
          amounts_(columns.demand ? columns.demand : columns.storage) {}

    enum class Verdict { site, totals, site_called_total, site_equal_to_sum };

    /// Rows must come in their order.
    Verdict take(std::size_t row) {
        row_ = row;
        amount_ = amounts_ ? numbers_.peek(row, *amounts_).value_or(0) : 0;
        const Verdict verdict = classify();
        if (verdict == Verdict::totals) {
            since_totals_ = 0;
            largest_ = 0;
        } else {
            ++sites_;
            total_ += amount_;
            since_totals_ += amount_;
            largest_ = std::max(largest_, amount_);
        }
        return verdict;
    }

private:
    [[nodiscard]] std::string_view cell(std::optional<std::size_t> column) const {
        return column ? table_.cell(row_, *column) : "";
    }

    [[nodiscard]] bool lacks_position() const {
        const auto lacks = [&](std::optional<std::size_t> column) {
            return column && is_missing(cell(column));
        };
        return lacks(columns_.position) || lacks(columns_.x) || lacks(columns_.y) || lacks(columns_.lat) ||
               lacks(columns_.lon);
    }

    [[nodiscard]] bool has_label(bool (*says)(std::string_view), bool in_any_column) const {
        if (says(cell(columns_.id)) || says(cell(columns_.name))) return true;
        for (std::size_t column = 0; column < (in_any_column ? table_.columns() : 1); ++column) {
            if (says(cell(column))) return true;
        }
        return false;
    }

    [[nodiscard]] bool equals(double sum, double tolerance) const {
        return sum > 0 && std::abs(amount_ - sum) <= tolerance * sum;
    }

    [[nodiscard]] Verdict classify() const {
        const bool unplaced = lacks_position();
        const bool is_last = row_ + 1 == table_.rows();
        if (has_label(says_total, unplaced)) return classify_labelled(unplaced, is_last);
        if ((!unplaced && !is_last) || sites_ < 2 || !equals(total_, unlabelled_sum_tolerance))
            return Verdict::site;
        const bool lacks_id =
            columns_.id ? cell(columns_.id).empty() : unplaced && cell(columns_.name).empty();
        const bool is_telling = sites_ >= fewest_for_a_telling_sum;
        if (lacks_id || (unplaced && is_last && is_telling)) return Verdict::totals;
        return is_telling ? Verdict::site_equal_to_sum : Verdict::site;
    }

    [[nodiscard]] Verdict classify_labelled(bool unplaced, bool is_last) const {
        const bool is_sum =
            equals(total_, labelled_sum_tolerance) || equals(since_totals_, labelled_sum_tolerance);
        const bool is_bare = has_label(says_only_total, unplaced);
        const bool has_own_id = !cell(columns_.id).empty() && !says_total(cell(columns_.id));
        if (has_own_id) return is_bare && is_sum && unplaced && is_last ? Verdict::totals : Verdict::site;
        if (!is_bare) {
            const bool is_confirmed = unplaced || (is_last && sites_ >= fewest_for_a_telling_sum);
            if (is_sum && is_confirmed) return Verdict::totals;
            return is_sum && is_last ? Verdict::site_equal_to_sum : Verdict::site;
        }
        const bool could_be_sum = amount_ == 0 || amount_ >= largest_;
        if ((unplaced && could_be_sum) || (is_sum && (is_last || sites_ > 1))) return Verdict::totals;
        return Verdict::site_called_total;
    }

    const Table& table_;
    const Columns& columns_;
    const NumberReader& numbers_;
    std::optional<std::size_t> amounts_;  ///< The column that a totals row would sum.
    std::size_t row_ = 0;
    double amount_ = 0;  ///< 0 if the row has none.
    std::size_t sites_ = 0;
    double total_ = 0;
    double since_totals_ = 0;
    double largest_ = 0;  ///< Since the last totals row.
};

}  // namespace

std::vector<bool> rows_of_sites(const Table& table, const Columns& columns, const NumberReader& numbers,
                                Diagnostics& diagnostics) {
    using Verdict = TotalsFinder::Verdict;
    TotalsFinder finder(table, columns, numbers);
    std::vector<bool> is_site;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const Verdict verdict = finder.take(row);
        is_site.push_back(verdict != Verdict::totals);
        if (verdict == Verdict::totals)
            diagnostics.note(fmt::format("Left out the totals row at {}.", table.place(row)));
        if (verdict == Verdict::site_called_total)
            diagnostics.warn(table.place(row),
                             "this row was read as a retailer. If it is a totals row, delete it.");
        if (verdict == Verdict::site_equal_to_sum)
            diagnostics.warn(table.place(row),
                             "this row has the sum of all the others. If it is a totals row, delete it.");
    }
    return is_site;
}

}  // namespace milkrun::planner
