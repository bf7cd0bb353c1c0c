#include "milkrun/planner/input/survey/draft.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "milkrun/planner/input/network/plausibility.hpp"
#include "milkrun/planner/input/retailers/history.hpp"
#include "milkrun/planner/input/scenario/document.hpp"
#include "milkrun/planner/input/survey/guesses.hpp"
#include "milkrun/planner/input/table/angles.hpp"
#include "milkrun/planner/input/table/date_column.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/support/quantile.hpp"
#include "milkrun/planner/support/text.hpp"
#include "milkrun/planner/support/units.hpp"

namespace milkrun::planner {
namespace {

using routing::Position;

constexpr std::size_t remark_column = 33;
constexpr const char* guess = "a guess";
constexpr std::string_view depot_words = "depot dc warehouse hub plant terminal lager";

std::optional<Position> position_on(const SurveyedTable& entry, std::size_t row) {
    const Columns& columns = entry.columns;
    const auto cell = [&](std::optional<std::size_t> column) {
        return column ? entry.table.cell(row, *column) : "";
    };
    if (columns.position) return parse_position(cell(columns.position), true).value;
    const auto x = columns.lon ? parse_angle(cell(columns.lon), Range::longitude).value
                               : degrees_number(cell(columns.x));
    const auto y =
        columns.lat ? parse_angle(cell(columns.lat), Range::latitude).value : degrees_number(cell(columns.y));
    if (!x || !y || (columns.lat && *x == 0 && *y == 0)) return std::nullopt;
    const auto signed_by = [&](double value, std::optional<std::size_t> column, std::string_view words) {
        return column && has_word(entry.table.heading(*column), words) ? -std::abs(value) : value;
    };
    return Position{signed_by(*x, columns.lon, "w west"), signed_by(*y, columns.lat, "s south")};
}

bool has_gap(const Table& table, std::optional<std::size_t> column) {
    for (std::size_t row = 0; row < table.rows() && column; ++row) {
        if (is_missing(table.cell(row, *column)) || is_error_cell(table.cell(row, *column))) return true;
    }
    return false;
}

/// Whether a column of numbers leaves its decimal mark open.
bool has_open_decimals(const SurveyedTable& entry) {
    std::vector<std::size_t> columns = entry.columns.numeric();
    if (entry.quantity) columns = {*entry.quantity};
    Diagnostics unheard;
    const TableOptions options;
    const NumberReader numbers(entry.table, options, columns, false, unheard);
    for (const std::size_t column : columns) {
        for (std::size_t row = 0;
             row < entry.table.rows() && column != entry.columns.lat && column != entry.columns.lon; ++row) {
            if (!numbers.peek(row, column) && degrees_number(entry.table.cell(row, column))) return true;
        }
    }
    return false;
}

class Drafter {
public:
    Drafter(const Survey& survey, std::filesystem::path folder, Diagnostics& diagnostics)
        : survey_(survey), list_(survey.list), folder_(std::move(folder)), diagnostics_(diagnostics) {
        tables_.push_back(&list_);
        for (const SurveyedTable& join : survey.joins) tables_.push_back(&join);
    }

    std::string write() {
        write_depot();
        text_ += "\nretailers:\n";
        write_list();
        if (!survey_.joins.empty()) text_ += "  join:\n";
        for (const SurveyedTable& join : survey_.joins) write_join(join);
        if (survey_.history || list_.quantity) write_history(survey_.history ? *survey_.history : list_);
        write_distance();
        return std::move(text_);
    }

private:
    void line(std::size_t indent, std::string_view key, std::string_view value,
              std::string_view remark = {}) {
        std::string entry = fmt::format("{:{}}{}: {}", "", indent, key, value);
        if (!remark.empty())
            entry += fmt::format("{:{}}# {}", "", std::max(remark_column, width(entry) + 2) - width(entry),
                                 remark);
        text_ += entry + '\n';
    }

    [[nodiscard]] std::string path_from_folder(const std::filesystem::path& path) const {
        return yaml_scalar((path.is_relative() ? std::filesystem::proximate(path, folder_) : path).string());
    }

    /// The table that gives a field, if any does.
    [[nodiscard]] const SurveyedTable* table_with(
        std::initializer_list<std::optional<std::size_t> Columns::*> fields) const {
        for (const SurveyedTable* entry : tables_) {
            if (std::any_of(fields.begin(), fields.end(),
                            [&](auto field) { return (entry->columns.*field).has_value(); }))
                return entry;
        }
        return nullptr;
    }

    [[nodiscard]] const SurveyedTable* placed_table() const {
        for (const SurveyedTable* entry : tables_) {
            if (entry->columns.coordinates(Coordinates::geographic) != Coordinates::none) return entry;
        }
        return nullptr;
    }

    /// A row of the list that is called a depot, and has no demand.
    [[nodiscard]] std::optional<std::size_t> find_depot_row() const {
        const Table& table = list_.table;
        const Columns& columns = list_.columns;
        for (std::size_t row = 0; row < table.rows() && columns.id && !list_.quantity; ++row) {
            if (columns.demand && degrees_number(table.cell(row, *columns.demand)).value_or(0) != 0) continue;
            for (std::size_t column = 0; column < table.columns(); ++column) {
                const std::string_view cell = table.cell(row, column);
                const bool names_it = column == columns.id || column == columns.name ||
                                      has_word(table.heading(column), "type kind role");
                if (names_it && (has_word(cell, depot_words) || mentions(cell, "distribution"))) return row;
            }
        }
        return std::nullopt;
    }

    /// The first label of the matrix that is no retailer's.
    [[nodiscard]] std::optional<std::string> spare_label() const {
        const auto& matrix = survey_.distances ? survey_.distances : survey_.times;
        if (!matrix || !list_.columns.id) return std::nullopt;
        std::unordered_set<std::string_view> ids;
        for (std::size_t row = 0; row < list_.table.rows(); ++row)
            ids.insert(list_.table.label(row, *list_.columns.id));
        std::optional<std::string> spare;
        for (const std::string& label : matrix->labels) {
            if (!ids.contains(label) && (!spare || has_word(label, depot_words))) spare = label;
        }
        return spare;
    }

    void write_depot() {
        const SurveyedTable* placed = placed_table();
        std::vector<Position> positions;
        for (std::size_t row = 0; placed != nullptr && row < placed->table.rows();
             row += 1 + placed->table.rows() / 1'000) {
            if (const auto at = position_on(*placed, row)) positions.push_back(*at);
        }
        if (positions.empty()) positions.emplace_back();
        middle_ = {sampled_quantile(positions, 0.5, [](Position at) { return at.x; }),
                   sampled_quantile(positions, 0.5, [](Position at) { return at.y; })};
        const std::string position = placed != nullptr && placed->columns.x
                                         ? fmt::format("x: {:.7g}, y: {:.7g}", middle_.x, middle_.y)
                                         : fmt::format("lat: {:.3f}, lon: {:.3f}", middle_.y, middle_.x);
        depot_row_ = find_depot_row();
        const std::optional<std::string> label = spare_label();
        if (depot_row_ && (survey_.distances || position_on(list_, *depot_row_))) {
            line(0, "depot",
                 fmt::format("{{id: {}}}", yaml_scalar(list_.table.label(*depot_row_, *list_.columns.id))),
                 fmt::format("a guess: the row on line {}", list_.table.line(*depot_row_)));
        } else if (label && survey_.distances) {
            line(0, "depot", fmt::format("{{id: {}}}", yaml_scalar(*label)),
                 "a guess: in the matrix, and no retailer. For a map, add its position");
        } else {
            line(0, "depot",
                 fmt::format("{{{}{}}}", label ? fmt::format("id: {}, ", yaml_scalar(*label)) : "", position),
                 "a guess, amid the retailers: put in your own");
        }
    }

    void write_options(std::size_t indent, const SurveyedTable& entry) {
        if (!entry.sheet.empty()) line(indent, "sheet", yaml_scalar(entry.sheet));
        if (has_open_decimals(entry))
            line(indent, "decimal", entry.table.delimiter() == ';' ? "comma" : "point",
                 "a guess: 1,234 or 1.234 could be either");
    }

    void write_columns(std::size_t indent, const SurveyedTable& entry) {
        text_ += fmt::format("{:{}}columns:\n", "", indent);
        const auto usual = entry.usual.found();
        for (const auto& found : entry.columns.found()) {
            const bool is_usual = std::count(usual.begin(), usual.end(), found) > 0;
            line(indent + 2, found.first, yaml_scalar(entry.table.heading(found.second)),
                 is_usual ? "" : guess);
        }
    }

    [[nodiscard]] bool has_incomplete_rows() const {
        const bool needs_position = !survey_.distances && placed_table() == &list_;
        for (std::size_t row = 0; row < list_.table.rows(); ++row) {
            if (row == depot_row_ || says_only_total(list_.table.cell(row, 0))) continue;
            const std::string_view demand =
                list_.columns.demand ? list_.table.cell(row, *list_.columns.demand) : "0";
            if (is_missing(demand) || is_error_cell(demand) || (needs_position && !position_on(list_, row)))
                return true;
        }
        // A retailer may have no row in the table that gives the rest.
        const SurveyedTable* demands = table_with({&Columns::demand});
        const auto is_short_join = [&](const SurveyedTable* entry) {
            return entry != nullptr && entry != &list_;
        };
        return is_short_join(demands) || (!survey_.distances && is_short_join(placed_table()));
    }

    void write_list() {
        line(2, "file", path_from_folder(list_.path));
        write_options(2, list_);
        line(2, has_incomplete_rows() ? "skip_incomplete" : "# skip_incomplete", "true",
             "leave out, and list, rows without position or demand");
        const SurveyedTable* demands = table_with({&Columns::demand});
        const bool has_demand = demands != nullptr || survey_.history || list_.quantity;
        if (demands != nullptr) {
            const std::optional<double> period =
                unit_in(demands->table.heading(demands->columns.demand.value_or(0)), days_in);
            if (period.value_or(1) != 1)
                line(2, "demand_per", period_name(*period), "a guess, from the heading");
        }
        if (!has_demand) line(2, "defaults", "{demand: 1}", "a placeholder, until a column gives the demand");
        write_columns(2, list_);

        std::vector<std::string> missing;
        if (placed_table() == nullptr && !survey_.distances) missing = {"lat", "lon"};
        if (!has_demand) missing.emplace_back("demand");
        for (const std::string& field : missing) line(4, "# " + field, "COLUMN", "not guessed: fill this in");
        if (!missing.empty())
            diagnostics_.warn(
                list_.path,
                fmt::format(
                    "could not guess the column for {}. Fill it in under retailers.columns, from: {}.",
                    joined(missing, " and "), listed_headings(list_.table)));
        if (list_.columns.id) return;
        line(4, "# id", "COLUMN", "not guessed; without it, retailers are numbered from 1");
        diagnostics_.warn(list_.path,
                          "could not guess the column for id, so retailers will be numbered from 1.");
    }

    /// Returns the likeliest order, and writes it down if the column leaves it open.
    DateOrder write_date_order(std::size_t indent, const Table& table, std::size_t column) {
        const std::vector<DateOrder> orders = weigh_dates(table, column).orders;
        if (orders.size() > 1) {
            const std::string_view name = date_order_names.at(static_cast<std::size_t>(orders.front()));
            line(indent, "date_order", name, "a guess: the dates do not show it");
            diagnostics_.warn(
                table.file(),
                fmt::format(
                    "its dates could have the day or the month first. Check date_order, which is set to {}.",
                    name));
        }
        return orders.empty() ? DateOrder::day_first : orders.front();
    }

    void write_join(const SurveyedTable& join) {
        constexpr std::size_t indent = 6;
        line(indent - 2, "- file", path_from_folder(join.path));
        write_options(indent, join);
        if (has_gap(join.table, join.columns.id))
            line(indent, "skip_incomplete", "true", "some rows have no id");
        if (join.date && join.columns.stock) {  // Readings of several days must not be summed.
            const DateOrder order = write_date_order(indent, join.table, *join.date);
            std::optional<std::chrono::sys_days> latest;
            for (std::size_t row = 0; row < join.table.rows(); ++row)
                latest = std::max(latest, date_in(join.table, row, *join.date, order));
            line(indent, "where",
                 fmt::format("{{{}: {}}}", yaml_scalar(join.table.heading(*join.date)), iso_date(latest)),
                 "a guess: the latest readings");
        }
        write_columns(indent, join);
    }

    void write_history(const SurveyedTable& lines) {
        constexpr std::size_t indent = 4;
        const Table& table = lines.table;
        text_ += "  history:\n";
        if (&lines != &list_) {
            line(indent, "file", path_from_folder(lines.path));
            write_options(indent, lines);
        }
        if (has_gap(table, lines.columns.id) || has_gap(table, lines.date) || has_gap(table, lines.quantity))
            line(indent, "skip_incomplete", "true", "some lines have no id, date or quantity");
        write_date_order(indent, table, lines.date.value_or(0));
        text_ += "    columns:\n";
        for (const auto& [field, column] :
             {std::pair("id", lines.columns.id), {"date", lines.date}, {"quantity", lines.quantity}}) {
            const std::string_view heading = table.heading(column.value_or(0));
            line(indent + 2, field, yaml_scalar(heading),
                 is_id_heading(heading) || is_history_heading(heading) ? "" : guess);
        }
    }

    void write_distance() {
        const bool is_grid = table_with({&Columns::x}) != nullptr && looks_like_grid_metres(middle_);
        if (!survey_.distances && !survey_.times && !is_grid) {
            text_ +=
                "\n# distance: {scale: 1.3}         # roads are longer than straight lines; or {matrix: "
                "roads.csv}\n";
            return;
        }
        text_ += "\ndistance:\n";
        if (is_grid && !survey_.distances) line(2, "unit", "m", "a guess: x and y look like metres");
        if (const auto& matrix = survey_.distances) {
            line(2, "matrix", path_from_folder(matrix->path));
            if (!matrix->sheet.empty()) line(2, "sheet", yaml_scalar(matrix->sheet));
        }
        if (const auto& matrix = survey_.times) {
            line(2, "times", path_from_folder(matrix->path));
            if (!matrix->sheet.empty()) line(2, "times_sheet", yaml_scalar(matrix->sheet));
        }
    }

    const Survey& survey_;
    const SurveyedTable& list_;
    std::filesystem::path folder_;
    Diagnostics& diagnostics_;
    std::vector<const SurveyedTable*> tables_;  ///< The list, and those joined to it.
    std::optional<std::size_t> depot_row_;
    Position middle_;
    std::string text_;
};

}  // namespace

std::string draft_sites(const Survey& survey, const std::filesystem::path& folder, Diagnostics& diagnostics) {
    return Drafter(survey, folder, diagnostics).write();
}

}  // namespace milkrun::planner
