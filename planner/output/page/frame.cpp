#include "milkrun/planner/output/page/frame.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "milkrun/planner/output/figures.hpp"

namespace milkrun::planner {
namespace {

using inventory::Scenario;

}  // namespace

std::string assets(std::initializer_list<std::string_view> names) {
    std::string text;
    for (const std::string_view name : names) text.append(page_asset(name)).append("\n");
    return text;
}

Fields tile(const char* key, const std::string& label, const std::string& value, const std::string& remark) {
    return {{"key", key}, {"label", label}, {"value", value}, {"remark", remark}};
}

Fields table_fields(const TextRows& rows, std::size_t first_number, std::size_t count) {
    const auto cells_of = [&](const std::vector<std::string>& row) {
        List cells;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const auto is_filled = [&](const std::vector<std::string>& other) {
                return !other[column].empty();
            };
            if (std::any_of(rows.begin() + 1, rows.end(), is_filled))
                cells.emplace_back(
                    Fields{{"text", row[column]}, {"align", column >= first_number ? "number" : ""}});
        }
        return cells;
    };
    List body;
    for (auto row = rows.begin() + 1; row != rows.end(); ++row)
        body.emplace_back(Fields{{"cells", cells_of(*row)}});
    Fields fields{
        {"has_rows", !body.empty()}, {"headings", cells_of(rows.front())}, {"rows", body}, {"more", false}};
    if (body.size() < count)
        fields["more"] =
            fmt::format("These are the first {} of {}. The workbook has all.", body.size(), count);
    return fields;
}

Fields serving_fields(const Scenario& scenario, const inventory::CostToServe& shares) {
    Fields fields{{"depots", false}};
    if (!scenario.more_depots.empty()) fields["depots"] = table_fields(depot_rows(scenario, shares), 1, 0);
    return fields;
}

std::string render(Fields fields, const char* body, const Scenario& scenario, Subject subject,
                   const std::vector<std::string>& notes) {
    List inputs;
    for (const auto& [label, text] : describe_inputs(scenario, subject))
        inputs.emplace_back(Fields{{"label", label}, {"value", text}});
    fields.insert({{"name", scenario.name},
                   {"inputs", inputs},
                   {"notes", List(notes.begin(), notes.end())},
                   {"has_notes", !notes.empty()},
                   {"cost_unit", cost_unit(scenario.units)},
                   {"version", MILKRUN_VERSION},
                   {"body", kainjow::mustache::partial([=] { return std::string(page_asset(body)); })}});
    for (const std::string part :
         {"violations", "rows", "serving", "week_costs", "week_days", "week_details"})
        fields.emplace("part_" + part,
                       kainjow::mustache::partial([=] { return std::string(page_asset(part + ".html")); }));
    kainjow::mustache::mustache frame{std::string(page_asset("frame.html"))};
    std::string html = frame.render(kainjow::mustache::data(fields));
    if (!frame.is_valid()) throw std::logic_error("the page template is faulty: " + frame.error_message());
    return html;
}

void write_sites(JsonWriter& json, const Scenario& scenario, const MapTiles& tiles) {
    json.key("geographic").flag(scenario.geographic);
    json.key("depots").array(Layout::compact, [&] {
        for (int depot = 0; depot < scenario.depot_count(); ++depot) json.value(scenario.depot(depot).id);
    });
    json.key("positions").array(Layout::compact, [&] {
        for (const routing::Position& at : scenario.positions) {
            json.array(Layout::compact, [&] {
                json.value(at.x);
                json.value(at.y);
            });
        }
    });
    json.key("retailers").array(Layout::compact, [&] {
        for (const inventory::Retailer& retailer : scenario.retailers) {
            const double safety_stock = scenario.safety_stock(retailer);
            json.object(Layout::compact, [&] {
                json.member("id", retailer.id);
                if (!retailer.name.empty()) json.member("name", retailer.name);
                if (retailer.storage) json.member("storage", retailer.storage);
                if (safety_stock > 0) json.member("safety_stock", safety_stock);
            });
        }
    });
    json.key("plurals").object(Layout::compact, [&] {
        json.member("time", plural(scenario.units.time));
        json.member("distance", plural(scenario.units.distance));
        json.member("quantity", plural(scenario.units.quantity));
    });
    json.member("tile_url", tiles.url);
    json.member("tile_credit", tiles.credit);
}

}  // namespace milkrun::planner
