#pragma once

#include "milkrun/planner/input/network/sites.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

/// A field's value on each row. Empty if the listing lacks the field.
template <typename Meaning>
using Values = std::vector<std::optional<Meaning>>;

template <typename Meaning>
[[nodiscard]] std::optional<Meaning> value_at(const Values<Meaning>& values, std::size_t row) {
    return row < values.size() ? values[row] : std::nullopt;
}

/// What one table or list says of sites. Any field may be missing, and ids may repeat.
struct Listing {
    Sites about;  ///< All but its retailers and their positions.
    std::vector<std::string> ids;
    std::vector<int> lines;
    Values<std::string> name, depot;
    Values<routing::Position> position;
    Values<inventory::Weekdays> days;
    Values<double> demand, holding, storage, max_interval, opens, closes, stop_time, visits, safety_stock,
        stock;

    [[nodiscard]] std::size_t size() const { return ids.size(); }
    [[nodiscard]] std::string place(std::size_t row) const { return place_in(about.file, lines[row]); }
    [[nodiscard]] inventory::OpeningHours hours(std::size_t row) const {
        return {value_at(opens, row).value_or(0), value_at(closes, row).value_or(inventory::hours_in_a_day)};
    }
    /// With no demand, it gets 0.
    void add_retailer(std::size_t row, Sites& sites) const;
};

/// Calls `visit` with each field's name, and its member of Listing.
template <typename Visit>
void for_each_field(Visit visit) {
    visit("name", &Listing::name);
    visit("depot", &Listing::depot);
    visit("position", &Listing::position);
    visit("days", &Listing::days);
    for (const auto& [name, member] :
         std::initializer_list<std::pair<const char*, Values<double> Listing::*>>{
             {"demand", &Listing::demand},
             {"holding", &Listing::holding},
             {"storage", &Listing::storage},
             {"max_interval", &Listing::max_interval},
             {"opens", &Listing::opens},
             {"closes", &Listing::closes},
             {"stop_time", &Listing::stop_time},
             {"visits", &Listing::visits},
             {"safety_stock", &Listing::safety_stock},
             {"stock", &Listing::stock}})
        visit(name, member);
}

/// How the rows of one id become one.
enum class Amounts { summed, repeated };

/// A row for each id. Its rows must agree, but for summed amounts and for names, of which the first is kept.
/// `section` is where the scenario names the table.
[[nodiscard]] Listing merged_by_id(const Listing& rows, Amounts amounts, const std::string& section,
                                   Diagnostics& diagnostics);

/// Gives a field that `listing` lacks on some row the value that `defaults` has on its one.
void fill_in_defaults(Listing& listing, const Listing& defaults);

}  // namespace milkrun::planner
