#include "milkrun/planner/input/network/vrplib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

constexpr std::array<std::string_view, 16> keywords{"NAME",
                                                    "COMMENT",
                                                    "TYPE",
                                                    "DIMENSION",
                                                    "CAPACITY",
                                                    "VEHICLES",
                                                    "DISTANCE",
                                                    "SERVICE_TIME",
                                                    "EDGE_WEIGHT_TYPE",
                                                    "EDGE_WEIGHT_FORMAT",
                                                    "NODE_COORD_TYPE",
                                                    "DISPLAY_DATA_TYPE",
                                                    "NODE_COORD_SECTION",
                                                    "DEMAND_SECTION",
                                                    "DEPOT_SECTION",
                                                    "EDGE_WEIGHT_SECTION"};

/// With more, some are unknown, and there is no need to read on.
constexpr std::size_t most_entries = 100;

/// The part of the matrix that is listed, row by row. A triangle by columns is the other one by rows.
enum class Shape { full, lower, upper };

struct MatrixFormat {
    std::string_view name;
    Shape shape;
    bool with_diagonal;

    /// The first column that a row lists, and one past its last.
    [[nodiscard]] std::pair<std::size_t, std::size_t> columns(std::size_t row, std::size_t size) const {
        if (shape == Shape::lower) return {0, with_diagonal ? row + 1 : row};
        if (shape == Shape::upper) return {with_diagonal ? row : row + 1, size};
        return {0, size};
    }
    [[nodiscard]] std::size_t cells(std::size_t size) const {
        if (shape == Shape::full) return size * size;
        return size * (size - 1) / 2 + (with_diagonal ? size : 0);
    }
};

constexpr auto matrix_formats = std::to_array<MatrixFormat>({{"FULL_MATRIX", Shape::full, true},
                                                             {"LOWER_ROW", Shape::lower, false},
                                                             {"UPPER_COL", Shape::lower, false},
                                                             {"LOWER_DIAG_ROW", Shape::lower, true},
                                                             {"UPPER_DIAG_COL", Shape::lower, true},
                                                             {"UPPER_ROW", Shape::upper, false},
                                                             {"LOWER_COL", Shape::upper, false},
                                                             {"UPPER_DIAG_ROW", Shape::upper, true},
                                                             {"LOWER_DIAG_COL", Shape::upper, true}});

/// Takes the next word off the text; empty at its end.
std::string_view next_word(std::string_view& text) {
    const auto is_space = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; };
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    const std::string_view word =
        text.substr(0, std::find_if(text.begin(), text.end(), is_space) - text.begin());
    text.remove_prefix(word.size());
    return word;
}

std::size_t count_words(std::string_view text) {
    std::size_t count = 0;
    for (std::string_view word = next_word(text); !word.empty(); word = next_word(text)) ++count;
    return count;
}

std::string_view next_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

class VrplibReader {
public:
    VrplibReader(std::string file, std::string_view text, Diagnostics& diagnostics)
        : file_(std::move(file)), diagnostics_(diagnostics) {
        Entry* open = nullptr;
        for (int line = 1; !text.empty(); ++line) {
            const std::string_view raw = next_line(text);
            std::string_view rest = raw;
            const std::string_view word = next_word(rest);
            if (word.empty() || word[0] == '#') continue;
            if (std::isalpha(static_cast<unsigned char>(word[0])) == 0) {
                if (open == nullptr) {
                    check_type();
                    check_keywords();
                    throw InputError(place_in(file_, line),
                                     "these numbers are in no section. Put a keyword such as "
                                     "NODE_COORD_SECTION above them.");
                }
                const char* first = open->body.data();
                open->body = {first, raw.data() + raw.size()};
                continue;
            }
            if (folded(word) == "eof") break;
            open = &add_entry(raw, line);
            open->body = text.substr(0, 0);
            if (!open->is_section) open = nullptr;
            if (entries_.size() > most_entries) break;
        }
    }

    Vrplib read() {
        check_type();  // First, since another type is the reason for other keywords.
        check_keywords();
        size_ = read_dimension();
        const std::size_t depot = read_depot();
        std::vector<std::size_t> order(size_);  // The depot first.
        std::iota(order.begin(), order.end(), 0);
        std::rotate(order.begin(), order.begin() + std::ptrdiff_t(depot),
                    order.begin() + std::ptrdiff_t(depot) + 1);

        Vrplib result{text("NAME"),
                      text("EDGE_WEIGHT_TYPE"),
                      number("CAPACITY", Range::positive),
                      number("VEHICLES", Range::positive),
                      number("DISTANCE", Range::positive),
                      number("SERVICE_TIME", Range::not_negative),
                      std::to_string(depot + 1)};
        const bool explicit_matrix =
            folded(result.edge_weight_type) == "explicit" || entries_.contains("EDGE_WEIGHT_SECTION");
        if (explicit_matrix) result.matrix = read_matrix(order);
        const std::vector<NodeLine> demands = node_lines("DEMAND_SECTION", 1, Range::not_negative);
        const std::vector<NodeLine> positions = read_positions(explicit_matrix);
        if (demands[depot].values[0] != 0)
            diagnostics_.error(place_in(file_, demands[depot].line),
                               "the depot has a demand. Set it to 0, or name the depot in DEPOT_SECTION.");
        diagnostics_.stop_if_failed();

        result.sites = {.file = file_,
                        .coordinates = positions.empty() ? Coordinates::none : Coordinates::planar};
        for (const std::size_t node : order) {
            if (node != depot)
                result.sites.retailers.push_back({.id = std::to_string(node + 1),
                                                  .demand = demands[node].values[0],
                                                  .line = demands[node].line});
            if (positions.empty()) continue;
            const routing::Position at{positions[node].values[0], positions[node].values[1]};
            if (node == depot) result.depot = at;
            if (node != depot) result.sites.positions.push_back(at);
        }
        return result;
    }

private:
    struct Entry {
        int line = 0;
        bool is_section = false;
        std::string value;
        std::string_view body;
    };
    struct NodeLine {
        int line = 0;
        std::array<double, 2> values{};
    };

    Entry& add_entry(std::string_view raw, int line) {
        raw.remove_prefix(raw.find_first_not_of(" \t"));
        std::string key(raw.substr(0, raw.find_first_of(": \t")));
        std::string value = tidy(raw.substr(key.size()));
        if (value.starts_with(':')) value = tidy(value.substr(1));
        for (char& letter : key) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
        const bool is_known = std::count(keywords.begin(), keywords.end(), key) > 0;
        if (is_known && entries_.contains(key) && key != "COMMENT")
            throw InputError(place_in(file_, line), fmt::format("{} is given twice. Keep one.", key));
        Entry& entry = entries_[key];
        entry = {line, key.ends_with("_SECTION"), value, {}};
        return entry;
    }

    [[noreturn]] void fail(const char* key, const std::string& message) {
        diagnostics_.error(place_in(file_, entries_.contains(key) ? entries_[key].line : 0), message);
        diagnostics_.stop_if_failed();
        throw std::logic_error("unreachable");
    }

    const Entry& section(const char* key) {
        if (!entries_.contains(key)) fail(key, fmt::format("{} is missing. Add it.", key));
        return entries_[key];
    }

    std::string text(const char* key) { return entries_.contains(key) ? entries_[key].value : ""; }

    double checked(std::string_view word, Range range, const char* key, int line) {
        const auto value = plain_number(word);
        const std::string fault =
            value ? fault_in(*value, range) : "is not a finite number. Give digits, with a decimal point.";
        if (fault.empty()) return *value;
        diagnostics_.error(place_in(file_, line), fmt::format("{} in {} {}", quote(word), key, fault));
        return 0;
    }

    std::optional<double> number(const char* key, Range range) {
        if (!entries_.contains(key)) return std::nullopt;
        return checked(text(key), range, key, entries_[key].line);
    }

    [[nodiscard]] std::optional<std::size_t> node_index(std::string_view word) const {
        const double node = plain_number(word).value_or(0);
        if (node < 1 || node > double(size_) || node != std::floor(node)) return std::nullopt;
        return static_cast<std::size_t>(node) - 1;
    }

    void check_type() {
        const std::string type = folded(text("TYPE"));
        if (!type.empty() && type != "cvrp" && type != "acvrp" && type != "dcvrp" && type != "vrp") {
            fail("TYPE", fmt::format("TYPE {} is not supported. Give a CVRP instance.", quote(text("TYPE"))));
        }
    }

    void check_keywords() {
        for (const auto& [key, entry] : entries_) {
            if (key == "DISPLAY_DATA_SECTION" || std::count(keywords.begin(), keywords.end(), key) > 0)
                continue;
            fail(key.c_str(),
                 fmt::format("the keyword {} is not supported. {}", quote(key), suggestion(key, keywords)));
        }
    }

    std::size_t read_dimension() {
        const double dimension = number("DIMENSION", Range::positive).value_or(0);
        if (dimension != std::floor(dimension) || dimension < 1 || dimension > limits::retailers + 1) {
            fail("DIMENSION",
                 fmt::format(
                     "DIMENSION must be the number of nodes, up to the limit of {} retailers and the depot.",
                     limits::retailers));
        }
        return static_cast<std::size_t>(dimension);
    }

    /// Beside a matrix, positions are optional, and may be for display only.
    std::vector<NodeLine> read_positions(bool has_matrix) {
        if (!has_matrix || entries_.contains("NODE_COORD_SECTION"))
            return node_lines("NODE_COORD_SECTION", 2, Range::coordinate);
        if (entries_.contains("DISPLAY_DATA_SECTION"))
            return node_lines("DISPLAY_DATA_SECTION", 2, Range::coordinate);
        return {};
    }

    std::size_t read_depot() {
        std::string_view body = entries_.contains("DEPOT_SECTION") ? entries_["DEPOT_SECTION"].body : "1";
        const auto depot = node_index(next_word(body));
        const std::string_view next = next_word(body);
        if (!depot || (!next.empty() && next != "-1"))
            fail("DEPOT_SECTION", "DEPOT_SECTION must name one node, then -1. Only one depot is supported.");
        return *depot;
    }

    /// A line for each node: its number, then `count` values.
    std::vector<NodeLine> node_lines(const char* key, std::size_t count, Range range) {
        std::string_view body = section(key).body;
        std::vector<NodeLine> all(size_);
        std::size_t listed = 0;
        for (int line = section(key).line + 1; !body.empty(); ++line) {
            std::string_view rest = next_line(body);
            const std::string_view first = next_word(rest);
            if (first.empty() || first[0] == '#') continue;
            ++listed;
            const auto node = node_index(first);
            if (!node || all[*node].line != 0) {
                diagnostics_.error(
                    place_in(file_, line),
                    fmt::format(
                        "node {} is repeated, or is not from 1 to the DIMENSION of {}. Correct one of them.",
                        quote(first), size_));
                continue;
            }
            all[*node].line = line;
            for (std::size_t at = 0; at < count; ++at)
                all[*node].values.at(at) = checked(next_word(rest), range, key, line);
            if (count_words(rest) > 0)
                diagnostics_.error(
                    place_in(file_, line),
                    fmt::format("{} takes {} numbers a line. Remove the rest.", key, count + 1));
        }
        if (listed != size_)
            fail(key,
                 fmt::format("{} lists {} nodes, but DIMENSION is {}. Make them agree.", key, listed, size_));
        return all;
    }

    const MatrixFormat& matrix_format() {
        const std::string name = text("EDGE_WEIGHT_FORMAT");
        Words names;
        for (const MatrixFormat& format : matrix_formats) {
            if (folded(format.name) == folded(name)) return format;
            names.push_back(format.name);
        }
        fail("EDGE_WEIGHT_FORMAT",
             fmt::format("EDGE_WEIGHT_FORMAT {} is not known. {}", quote(name), suggestion(name, names)));
    }

    std::vector<double> read_matrix(const std::vector<std::size_t>& order) {
        const char* key = "EDGE_WEIGHT_SECTION";
        const MatrixFormat& format = matrix_format();
        if (size_ > limits::matrix_sites)
            fail(key, fmt::format("the matrix is past the limit of {} sites. Use coordinates.",
                                  limits::matrix_sites));
        const std::size_t expected = format.cells(size_);
        const std::size_t listed = count_words(section(key).body);
        if (listed != expected)
            fail(key, fmt::format("{} has {} numbers, but {} with DIMENSION {} needs {}. Make them agree.",
                                  key, listed, text("EDGE_WEIGHT_FORMAT"), size_, expected));

        std::vector<std::size_t> place(size_);
        for (std::size_t at = 0; at < size_; ++at) place[order[at]] = at;
        std::vector<double> cells(size_ * size_);
        std::string_view body = section(key).body;
        const int line = section(key).line;
        for (std::size_t row = 0; row < size_; ++row) {
            const auto [first, end] = format.columns(row, size_);
            for (std::size_t column = first; column < end; ++column) {
                const double value = checked(next_word(body), Range::not_negative, key, line);
                cells[place[row] * size_ + place[column]] = value;
                if (format.shape != Shape::full) cells[place[column] * size_ + place[row]] = value;
            }
        }
        return cells;
    }

    std::string file_;
    Diagnostics& diagnostics_;
    std::map<std::string, Entry, std::less<>> entries_;
    std::size_t size_ = 0;
};

}  // namespace

Vrplib read_vrplib(File file, Diagnostics& diagnostics) {
    const std::string name = file.name;
    const std::string text = decode(std::move(file), diagnostics);
    return VrplibReader(name, text, diagnostics).read();
}

}  // namespace milkrun::planner
