#pragma once

#include <kainjow/mustache.hpp>

#include "milkrun/planner/output/inputs.hpp"
#include "milkrun/planner/output/json_writer.hpp"
#include "milkrun/planner/output/page/page.hpp"
#include "milkrun/planner/output/serving.hpp"

/// What the pages have in common.
namespace milkrun::planner {

using Fields = kainjow::mustache::object;
using List = kainjow::mustache::list;

/// These files of page_asset, joined.
[[nodiscard]] std::string assets(std::initializer_list<std::string_view> names);

/// A headline figure.
[[nodiscard]] Fields tile(const char* key, const std::string& label, const std::string& value,
                          const std::string& remark);

/// For rows.html. `rows` are the first of `count`, and columns from `first_number` on are numbers.
[[nodiscard]] Fields table_fields(const TextRows& rows, std::size_t first_number, std::size_t count);

/// For serving.html.
[[nodiscard]] Fields serving_fields(const inventory::Scenario& scenario,
                                    const inventory::CostToServe& shares);

/// Adds the scenario's name, notes and inputs, and renders the template `body` within the frame.
[[nodiscard]] std::string render(Fields fields, const char* body, const inventory::Scenario& scenario,
                                 Subject subject, const std::vector<std::string>& notes);

/// The members from which the scripts draw maps and stock: `Sites` in types.d.ts.
void write_sites(JsonWriter& json, const inventory::Scenario& scenario, const MapTiles& tiles);

}  // namespace milkrun::planner
