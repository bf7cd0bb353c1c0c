#include "milkrun/planner/input/retailers/listing.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

class Merger {
public:
    Merger(const Listing& rows, const std::string& section, Diagnostics& diagnostics)
        : rows_(rows), section_(section), diagnostics_(diagnostics), merged_{.about = rows.about} {
        std::unordered_map<std::string_view, std::size_t> index_of;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const auto [entry, is_new] = index_of.emplace(rows.ids[row], merged_.size());
            targets_.push_back(entry->second);
            if (!is_new) continue;
            merged_.ids.push_back(rows.ids[row]);
            merged_.lines.push_back(rows.lines[row]);
        }
    }

    template <typename Meaning>
    void take_first(std::string_view field, Values<Meaning> Listing::*member) {
        Values<Meaning>& values = merged_.*member;
        values.resize(merged_.size());
        std::vector<int> lines(merged_.size());
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const std::optional<Meaning>& value = (rows_.*member)[row];
            const std::size_t target = targets_[row];
            if (!values[target]) {
                values[target] = value;
                lines[target] = rows_.lines[row];
            } else if (value && value != values[target] && field != "name") {
                diagnostics_.error(rows_.place(row),
                                   fmt::format("the {0} of {1} differs from that on line {2}. Make them "
                                               "agree, choose rows with {3}.where, or "
                                               "leave the column unread with {3}.columns.{0}: null.",
                                               field, quote(rows_.ids[row]), lines[target], section_));
            }
        }
    }

    void sum(std::string_view field, Values<double> Listing::*member) {
        const Values<double>& parts = rows_.*member;
        Values<double>& sums = merged_.*member;
        sums.resize(merged_.size());
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            if (parts[row]) sums[targets_[row]] = sums[targets_[row]].value_or(0) + *parts[row];
        }
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            if (parts[row] || !sums[targets_[row]]) continue;
            diagnostics_.warn(rows_.place(row), fmt::format("this row of {} has no {}, so the sum is that of "
                                                            "its other rows. Check it, and any like it.",
                                                            quote(rows_.ids[row]), field));
            return;
        }
    }

    Listing take() { return std::move(merged_); }

private:
    const Listing& rows_;
    const std::string& section_;
    Diagnostics& diagnostics_;
    Listing merged_;
    std::vector<std::size_t> targets_;  ///< For each row, that of its id.
};

}  // namespace

void Listing::add_retailer(std::size_t row, Sites& sites) const {
    if (const auto id = value_at(depot, row)) sites.ties.push_back({sites.retailers.size(), *id});
    sites.retailers.push_back({.id = ids[row],
                               .name = value_at(name, row).value_or(""),
                               .demand = value_at(demand, row).value_or(0),
                               .holding = value_at(holding, row),
                               .storage = value_at(storage, row),
                               .max_interval = value_at(max_interval, row),
                               .line = lines[row],
                               .days = value_at(days, row).value_or(inventory::every_day),
                               .hours = hours(row),
                               .stop_time = value_at(stop_time, row),
                               .visits = value_at(visits, row),
                               .safety_stock = value_at(safety_stock, row),
                               .stock = value_at(stock, row)});
}

Listing merged_by_id(const Listing& rows, Amounts amounts, const std::string& section,
                     Diagnostics& diagnostics) {
    Merger merger(rows, section, diagnostics);
    for_each_field([&]<typename Meaning>(std::string_view field, Values<Meaning> Listing::*member) {
        if ((rows.*member).empty()) return;
        if constexpr (std::is_same_v<Meaning, double>) {
            if (amounts == Amounts::summed &&
                is_among(field, {"demand", "storage", "stock", "safety_stock"})) {
                merger.sum(field, member);
                return;
            }
        }
        merger.take_first(field, member);
    });
    return merger.take();
}

void fill_in_defaults(Listing& listing, const Listing& defaults) {
    for_each_field([&](std::string_view /*field*/, auto member) {
        const auto usual = value_at(defaults.*member, 0);
        if (!usual) return;
        (listing.*member).resize(listing.size());
        for (auto& value : listing.*member) {
            if (!value) value = usual;
        }
    });
}

}  // namespace milkrun::planner
