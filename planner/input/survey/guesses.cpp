#include "milkrun/planner/input/survey/guesses.hpp"

#include <unordered_set>

#include "milkrun/planner/input/table/angles.hpp"
#include "milkrun/planner/input/table/headings.hpp"
#include "milkrun/planner/input/table/numbers.hpp"
#include "milkrun/planner/input/table/time_cells.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

/// Each is a list of clues. A short clue must be a word of the heading, and a longer one any part of it.
struct Hints {
    std::string_view field;
    std::string_view strong;
    std::string_view weak;
    std::string_view against;
};

constexpr std::size_t shortest_part = 5;
constexpr int weak_hint = 1;
constexpr int strong_hint = 2;

constexpr std::string_view site_clues =
    "store customer cust site shop outlet location loc station retailer account client branch "
    "filiale kunde butikk dealer shipto place";

constexpr auto field_hints = std::to_array<Hints>({
    {"id", "id no nr num number code key ref nummer número numero", site_clues,
     "invoice order document line zip postal postcode postnummer phone telefon product item sku article "
     "address name lat latitude lon longitude week uke ukenummer visits date type vendor county country "
     "region"},
    {"name", "name navn naam nombre nom", "",
     "product item article vendor category county state driver file"},
    {"lat", "lat latitud breddegrad breite gpslat", "", ""},
    {"lon", "lon lng long longitud lengdegrad länge gpslon", "", ""},
    {"x", "x gisx easting", "", ""},
    {"y", "y gisy northing", "", ""},
    {"demand",
     "demand quantity qty volume cases pallet litre liter gallon weight kg kgs lbs tonnes tons units carton "
     "boxes crates bottles pieces pcs nachfrage bedarf menge cantidad quantité",
     "amount sold sales purchased delivered shipped ordered usage consumption perday perweek",
     "cost price value eur usd gbp dollar revenue capacity stock level stdev std id no code date max min tax "
     "vat size ml"},
    {"storage", "capacity storage tanksize kapazität", "size", "vehicle truck van lorry pack bottle"},
    {"stock", "stock level reading onhand inventory dip bestand", "",
     "safety min max date time percent pct code id"},
    {"date", "date datum fecha", "day time timestamp", "due birth opened since"},
});

/// How many of a column's filled cells must suit a field.
constexpr double suiting_share = 0.8;

bool has_clue(std::string_view heading, std::string_view clues) {
    const std::string whole = folded(heading);
    const Words all = split(clues, ' ');
    return has_word(heading, clues) || std::any_of(all.begin(), all.end(), [&](std::string_view clue) {
               return clue.size() >= shortest_part && whole.find(clue) != std::string::npos;
           });
}

/// As in "storenum" and "custid".
bool is_run_together_id(std::string_view heading, const Hints& id) {
    const std::string whole = folded(heading);
    const Words sites = split(site_clues, ' ');
    return std::any_of(sites.begin(), sites.end(), [&](std::string_view site) {
        return whole.starts_with(site) && is_listed(std::string_view(whole).substr(site.size()), id.strong);
    });
}

/// With decimals in both numbers, or more than numbers, since "52,1" is rather one number.
bool looks_like_position(std::string_view cell) {
    const Reading<routing::Position> position = parse_position(cell, true);
    if (!position.value || degrees_number(cell)) return false;
    return position.value->x != std::floor(position.value->x) ||
           position.value->y != std::floor(position.value->y);
}

bool suits(const Table& table, std::size_t row, std::size_t column, std::string_view field) {
    const std::string_view cell = table.cell(row, column);
    if (field == "id" || field == "name") return true;
    if (field == "lat" || field == "lon")
        return parse_angle(cell, field == "lat" ? Range::latitude : Range::longitude).value.has_value();
    if (field == "position") return looks_like_position(cell);
    const bool is_number = !is_moment(table.kind(row, column)) && degrees_number(cell);
    if (field != "date") return is_number;
    const bool is_headed_so = hint_at(field, table.heading(column)) > 0;
    return (is_headed_so || !is_number) && date_readings_in(table, row, column) != DateReadings{};
}

bool could_hold(const Table& sample, std::size_t column, std::string_view field) {
    double filled = 0;
    double suiting = 0;
    for (std::size_t row = 0; row < sample.rows(); ++row) {
        const std::string_view cell = sample.cell(row, column);
        if (is_missing(cell) || is_error_cell(cell) || says_only_total(cell)) continue;
        ++filled;
        if (suits(sample, row, column, field)) ++suiting;
    }
    return filled > 0 && suiting >= suiting_share * filled;
}

}  // namespace

int hint_at(std::string_view field, std::string_view heading) {
    for (const Hints& hints : field_hints) {
        if (hints.field != field) continue;
        if (field == "id" && is_run_together_id(heading, hints)) return strong_hint + weak_hint;
        if (has_clue(heading, hints.against)) return 0;
        const bool is_weak = has_clue(heading, field == "name" ? site_clues : hints.weak);
        const bool is_strong = has_clue(heading, hints.strong);
        if (field == "name" && !is_strong) return 0;
        return (is_strong ? strong_hint : 0) + (is_weak ? weak_hint : 0);
    }
    return 0;
}

bool hints_at_any_field(std::string_view heading) {
    return !degrees_number(heading) &&
           std::any_of(field_hints.begin(), field_hints.end(),
                       [&](const Hints& hints) { return hint_at(hints.field, heading) > 0; });
}

std::optional<std::size_t> guess_column(const Table& table, std::string_view field, const Columns& taken) {
    const Table sample = sample_of(table);
    const bool shows_in_cells = field == "date" || field == "position";
    std::optional<std::size_t> best;
    int strongest = shows_in_cells ? -1 : 0;
    for (const std::size_t column :
         columns_where(table, [&](std::size_t other) { return !taken.uses(other); })) {
        const int hint = hint_at(field, table.heading(column));
        if (hint <= strongest || !could_hold(sample, column, field)) continue;
        best = column;
        strongest = hint;
    }
    return best;
}

void guess_place(const Table& table, Columns& columns) {
    const auto guess_pair = [&](const char* first, const char* second) {
        Columns trial = columns;
        for (const char* field : {first, second}) {
            if (!trial[field]) trial[field] = guess_column(table, field, trial);
        }
        if (trial[first] && trial[second]) columns = trial;
    };
    if (!columns.name) columns.name = guess_column(table, "name", columns);
    const auto is_placed = [&] { return columns.coordinates(Coordinates::geographic) != Coordinates::none; };
    if (!is_placed()) guess_pair("lat", "lon");
    if (!is_placed()) columns.position = guess_column(table, "position", columns);
    if (!is_placed()) guess_pair("x", "y");
}

bool is_unique(const Table& table, std::size_t column) {
    constexpr std::size_t most_rows = 200'000;
    std::unordered_set<std::string_view> seen;
    for (std::size_t row = 0; row < std::min(table.rows(), most_rows); ++row) {
        const std::string_view cell = table.label(row, column);
        if (cell.empty()) continue;
        const bool is_new = seen.insert(cell).second;
        if (!is_new) return false;
    }
    return !seen.empty();
}

Table sample_of(const Table& table) {
    constexpr std::size_t most_rows = 2'003;
    std::vector<std::uint32_t> rows;
    for (std::size_t row = 0; row < table.rows(); row += 1 + table.rows() / most_rows)
        rows.push_back(static_cast<std::uint32_t>(row));
    return table.only(std::move(rows));
}

}  // namespace milkrun::planner
