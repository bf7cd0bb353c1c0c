#include "milkrun/planner/input/survey/survey.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/network/pair_list.hpp"
#include "milkrun/planner/input/retailers/week_columns.hpp"
#include "milkrun/planner/input/survey/guesses.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"

namespace milkrun::planner {
namespace {

using Labels = std::unordered_set<std::string_view>;

/// Of a larger file, only the columns with telling headings are read.
constexpr std::size_t most_bytes_read_whole = 64 * limits::megabyte;
constexpr double least_share_of_full_rows = 0.7;
constexpr double least_share_of_square_labels = 0.8;
/// Two columns hold the same ids if this share of either's are in the other.
constexpr double least_share_of_shared_ids = 0.5;
/// What a heading counts for, beside the two shares.
constexpr double weight_of_a_hint = 0.2;
constexpr double weight_of_a_shared_word = 0.3;

[[noreturn]] void refuse_as_no_table(const std::string& file) {
    throw InputError(file,
                     "is not a table. Give CSV files or .xlsx workbooks, with a row of headings and rows of "
                     "values below it.");
}

bool is_table(const Table& table) {
    const Table sample = sample_of(table);
    double full_rows = 0;
    bool has_number = false;
    for (std::size_t row = 0; row < sample.rows(); ++row) {
        if (sample.width(row) > 1 && (table.delimiter() == 0 || sample.width(row) + 1 >= table.columns() ||
                                      sample.width(row) == row + 2))
            ++full_rows;
        for (std::size_t column = 0; column < table.columns() && !has_number; ++column)
            has_number = degrees_number(sample.cell(row, column)).has_value();
    }
    const Words headings = table.headings();
    const bool has_field = std::any_of(headings.begin(), headings.end(), [](std::string_view heading) {
        return is_retailer_heading(heading) || is_week_heading(heading);
    });
    return headings.size() > 1 && sample.rows() > 0 &&
           full_rows >= least_share_of_full_rows * double(sample.rows()) && (has_number || has_field);
}

Labels labels_in(const Table& table, std::size_t column) {
    Labels labels;
    for (std::size_t row = 0; row < table.rows(); ++row) labels.insert(table.label(row, column));
    labels.erase("");
    return labels;
}

/// The column that labels the rows of a matrix or a list of pairs, if the table is one.
std::optional<std::size_t> matrix_labels(const Table& table) {
    const auto origins = origin_columns(table);
    const bool has_measure =
        !measure_columns(table, Measure::distance).empty() || !measure_columns(table, Measure::time).empty();
    if (!origins.empty() && (has_measure || table.columns() == 3)) return origins.front();
    if (table.rows() > limits::matrix_sites) return std::nullopt;
    const Labels rows = labels_in(table, 0);
    const auto labelled = columns_where(
        table, [&](std::size_t column) { return column > 0 && rows.contains(table.heading(column)); });
    const bool is_square = labelled.size() > 1 && double(labelled.size()) >= least_share_of_square_labels *
                                                                                 double(table.columns() - 1);
    return is_square ? std::optional<std::size_t>(0) : std::nullopt;
}

bool is_placed(const SurveyedTable& entry) {
    return entry.columns.coordinates(Coordinates::geographic) != Coordinates::none;
}

/// Makes the table one of lines, if it has dates, quantities and several rows for an id.
void look_for_lines(SurveyedTable& entry) {
    Columns& columns = entry.columns;
    entry.quantity.reset();
    if (!columns.id || !entry.date || is_unique(entry.table, *columns.id)) return;
    entry.quantity = columns.demand ? columns.demand : guess_column(entry.table, "demand", columns);
    if (entry.quantity) columns.demand.reset();
}

SurveyedTable surveyed(const std::string& path, const std::string& sheet, const Table& table) {
    Diagnostics unheard;  // Where two columns could serve, the first is written down for the user to see.
    SurveyedTable entry{path, sheet, table, find_columns(table, {}, Coordinates::geographic, "", unheard)};
    drop_unreadable_week_columns(sample_of(table), entry.usual);
    Columns& columns = entry.columns = entry.usual;
    if (unheard.failed()) entry.usual = {};
    guess_place(table, columns);
    entry.date = guess_column(table, "date", columns);
    // Beside a column such as "Store code", one that is just "id" may number the lines.
    const std::optional<std::size_t> hinted = guess_column(table, "id", columns);
    const bool numbers_lines =
        columns.id && entry.date && hinted &&
        hint_at("id", table.heading(*hinted)) > hint_at("id", table.heading(*columns.id)) &&
        !is_unique(table, *hinted);
    if (!columns.id || numbers_lines) columns.id = hinted;
    if (!columns.id) std::swap(columns.id, columns.name);
    look_for_lines(entry);
    return entry;
}

/// A store list needs an id that differs on every row.
void settle_unique_id(SurveyedTable& list) {
    Columns& columns = list.columns;
    if (list.quantity || (columns.id && (columns.id == list.usual.id || is_unique(list.table, *columns.id))))
        return;
    columns.id.reset();
    int strongest = 0;
    for (const std::size_t column :
         columns_where(list.table, [&](std::size_t other) { return !columns.uses(other); })) {
        const int hint = hint_at("id", list.table.heading(column));
        if (hint <= strongest || !is_unique(list.table, column)) continue;
        columns.id = column;
        strongest = hint;
    }
    if (!columns.id && columns.name && is_unique(list.table, *columns.name))
        std::swap(columns.id, columns.name);
}

/// How well one column of a table holds the ids of another's.
struct Link {
    double score = 0;
    std::size_t own = 0;  ///< In the store list.
    std::size_t other = 0;
};

Link weigh_link(const Table& list, std::size_t own, const Labels& ids, const Table& table,
                std::size_t other) {
    const Labels labels = labels_in(table, other);
    const auto shared = double(std::count_if(labels.begin(), labels.end(),
                                             [&](std::string_view label) { return ids.contains(label); }));
    if (shared == 0 || shared < least_share_of_shared_ids * double(std::min(labels.size(), ids.size())))
        return {};
    const std::string_view heading = table.heading(other);
    const int hint = hint_at("id", heading);
    const bool shares_a_word = has_word(heading, joined(words_in(list.heading(own)), " "));
    // Small numbers of any kind are among a list's ids by chance.
    if (hint == 0 && !shares_a_word && !heading.empty() && degrees_number(*labels.begin())) return {};
    const double of_headings = weight_of_a_hint * (hint + hint_at("id", list.heading(own))) +
                               (shares_a_word ? weight_of_a_shared_word : 0);
    return {shared / double(labels.size()) + shared / double(ids.size()) + of_headings, own, other};
}

class Surveyor {
public:
    explicit Surveyor(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void add(File file) {
        const std::string path = file.name;
        const std::string extension = extension_of(path);
        if (extension == ".vrp")
            throw InputError(path,
                             "is a VRPLIB file. Plan it as it is, or name it as `retailers` in the scenario "
                             "that `milkrun init` prints.");
        if (extension == ".json") {
            add_reply(file);
            return;
        }
        const bool is_markup = file.bytes.find_first_of("<{%") == 0;
        if (is_markup || is_among(extension, {".yaml", ".yml", ".md", ".sol", ".html", ".pdf"}))
            refuse_as_no_table(path);
        const std::vector<std::string> sheets = visible_sheets(file);
        const bool has_table = sheets.size() > 1 ? add_sheets(file, sheets) : add_table(std::move(file), "");
        if (!has_table) refuse_as_no_table(path);
    }

    Survey finish() {
        if (tables_.empty())
            throw InputError(
                "milkrun init",
                "none of these files lists the retailers. Give a table with a row for each, too.");
        const auto rank = [](const SurveyedTable& entry) {
            return std::tuple(is_placed(entry) && !entry.quantity, is_placed(entry), !entry.quantity,
                              entry.columns.id && is_unique(entry.table, *entry.columns.id));
        };
        const auto best = std::max_element(tables_.begin(), tables_.end(),
                                           [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
        SurveyedTable list = *best;
        tables_.erase(best);
        settle_unique_id(list);
        std::vector<SurveyedTable> others;
        for (SurveyedTable& entry : tables_) {
            if (!tie(list, entry)) continue;
            const bool is_history = entry.quantity && !history_ && !list.quantity;
            if (is_history) history_ = entry;
            if (!is_history) others.push_back(entry);
        }
        for (const auto& [table, labels] : matrices_) static_cast<void>(link(list, table, {labels}));
        if (history_) list.columns.demand.reset();
        has_demand_ = history_ || list.quantity;
        taken_ = list.columns;
        guess_figures(list);
        for (SurveyedTable& entry : others) add_join(entry);
        return {std::move(list), joins_, history_, distances_, times_};
    }

private:
    void add_reply(const File& file) {
        const auto has_key = [&](const char* key) {
            return file.bytes.find(quote(key)) != std::string::npos;
        };
        const bool is_valhalla = has_key("sources_to_targets");
        if (!is_valhalla && !has_key("distances") && !has_key("durations")) refuse_as_no_table(file.name);
        if (is_valhalla || has_key("distances")) distances_ = {file.name};
        if (is_valhalla || has_key("durations")) times_ = {file.name};
    }

    /// Returns whether any is a table.
    bool add_sheets(const File& file, const std::vector<std::string>& sheets) {
        bool any = false;
        for (const std::string& sheet : sheets) {
            try {
                any |= add_table(file, sheet);
            } catch (const InputError&) {
                if (!any && &sheet == &sheets.back()) throw;  // Else it is an empty sheet beside the tables.
            }
        }
        return any;
    }

    bool add_table(File file, const std::string& sheet) {
        const std::string path = file.name;
        const TableOptions options{.sheet = sheet,
                                   .only_expected_columns = file.bytes.size() > most_bytes_read_whole};
        const auto is_heading = [](std::string_view cell) {
            return is_retailer_heading(cell) || is_week_heading(cell) || hints_at_any_field(cell) ||
                   is_pair_heading(cell);
        };
        Diagnostics unheard;  // The scenario is tried once it is written.
        const Table table = read_table(std::move(file), options, is_heading, unheard);
        if (!is_table(table)) return false;
        if (const std::optional<std::size_t> labels = matrix_labels(table)) {
            add_matrix({path, sheet}, table, *labels);
        } else {
            tables_.push_back(surveyed(path, sheet, table));
        }
        return true;
    }

    void add_matrix(SurveyedMatrix matrix, const Table& table, std::size_t labels) {
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const std::string_view label = without_formula_guard(table.label(row, labels));
            if (matrix.labels.empty() || matrix.labels.back() != label) matrix.labels.emplace_back(label);
        }
        const std::string names = fmt::format("{} {} {}", matrix.path.substr(matrix.path.rfind('/') + 1),
                                              matrix.sheet, table.heading(0));
        const bool is_list = !origin_columns(table).empty();
        const bool has_times = is_list ? !measure_columns(table, Measure::time).empty()
                                       : mentions(names, "time duration hour min");
        if (has_times) times_ = matrix;
        if (!has_times || (is_list && !measure_columns(table, Measure::distance).empty()))
            distances_ = matrix;
        matrices_.emplace_back(table, labels);
    }

    /// The best of the table's `candidates` for the list's ids. The first link may also choose the list's own
    /// column.
    std::optional<std::size_t> link(SurveyedTable& list, const Table& table,
                                    const std::vector<std::size_t>& candidates) {
        Columns& columns = list.columns;
        const bool is_open = !is_linked_ && !list.quantity;
        const Table sample = sample_of(table);
        Link best;
        for (std::size_t own = 0; own < list.table.columns(); ++own) {
            const bool could_be_id =
                is_open && (!columns.uses(own) || columns.name == own) && !list.table.heading(own).empty();
            if (columns.id != own && !(could_be_id && is_unique(list.table, own))) continue;
            const Labels ids = labels_in(list.table, own);
            for (const std::size_t other : candidates) {
                const Link next = weigh_link(list.table, own, ids, sample, other);
                if (next.score > best.score) best = next;
            }
        }
        if (best.score == 0) return std::nullopt;
        columns.forget(best.own);
        columns.id = best.own;
        is_linked_ = true;
        return best.other;
    }

    /// Returns whether the table has the list's ids.
    bool tie(SurveyedTable& list, SurveyedTable& entry) {
        const auto id =
            link(list, entry.table, columns_where(entry.table, [](std::size_t /*column*/) { return true; }));
        if (!id) {
            diagnostics_.warn(
                entry.table.file(),
                fmt::format("was not used, since none of its columns has the ids of {}.", list.table.file()));
            return false;
        }
        entry.columns.forget(*id);
        entry.columns.id = id;
        look_for_lines(entry);
        return true;
    }

    /// Guesses the figures that no table has so far.
    void guess_figures(SurveyedTable& entry) {
        for (const char* field : {"storage", "stock", "demand"}) {
            std::optional<std::size_t>& column = entry.columns[field];
            const bool is_needed = !taken_[field] && !(has_demand_ && std::string_view(field) == "demand");
            if (!column && is_needed && !entry.quantity)
                column = guess_column(entry.table, field, entry.columns);
            if (column) taken_[field] = column;
        }
    }

    void add_join(SurveyedTable& entry) {
        for (const auto& [field, column] : entry.columns.found()) {
            const bool is_position = is_among(field, {"position", "x", "y", "lat", "lon"});
            const bool is_taken =
                taken_[field] || (has_demand_ && field == "demand") ||
                (is_position && taken_.coordinates(Coordinates::geographic) != Coordinates::none);
            if (field != "id" && (is_taken || field == "name")) entry.columns[field].reset();
        }
        guess_figures(entry);
        if (entry.columns.found().size() == 1) {
            diagnostics_.warn(
                entry.table.file(),
                fmt::format(
                    "was not used, since it seems to add nothing. If it does, add it under retailers.join. "
                    "Its columns are {}.",
                    listed_headings(entry.table)));
            return;
        }
        for (const auto& [field, column] : entry.columns.found()) taken_[field] = column;
        joins_.push_back(entry);
    }

    Diagnostics& diagnostics_;
    std::vector<SurveyedTable> joins_;
    std::optional<SurveyedTable> history_;
    std::optional<SurveyedMatrix> distances_;
    std::optional<SurveyedMatrix> times_;
    std::vector<SurveyedTable> tables_;
    std::vector<std::pair<Table, std::size_t>> matrices_;  ///< Each with its column of labels.
    bool is_linked_ = false;
    bool has_demand_ = false;  ///< From lines.
    Columns taken_;            ///< The fields that some table gives.
};

}  // namespace

Survey survey_files(std::vector<File> files, Diagnostics& diagnostics) {
    Surveyor surveyor(diagnostics);
    for (File& file : files) surveyor.add(std::move(file));
    return surveyor.finish();
}

}  // namespace milkrun::planner
