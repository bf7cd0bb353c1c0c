#include "milkrun/planner/output/serving.hpp"

#include "milkrun/planner/output/figures.hpp"
#include "milkrun/planner/output/sheets.hpp"

namespace milkrun::planner {
namespace {

using inventory::CostToServe;
using inventory::Scenario;

bool has_a_share(const inventory::Retailer& retailer, const inventory::RetailerShare& share) {
    return retailer.demand > 0 || share.cost > 0;
}

std::string volume_unit(const inventory::Units& units) {
    return plural(units.quantity) + '/' + units.time;
}

void serving_rows(const Scenario& scenario, const CostToServe& shares, const RowSink& add) {
    const inventory::Units& units = scenario.units;
    add({"Retailer", "Name", "Depot", with_unit("Volume", volume_unit(units)),
         with_unit("Cost to serve", cost_unit(units)), "Cost per " + units.quantity,
         with_unit("Saving if dropped", cost_unit(units))});
    for (std::size_t index = 0; index < shares.retailers.size(); ++index) {
        const inventory::Retailer& retailer = scenario.retailers[index];
        const inventory::RetailerShare& share = shares.retailers[index];
        if (!has_a_share(retailer, share)) continue;
        add({retailer.id, retailer.name, share.depot ? Cell(scenario.depot(*share.depot).id) : Cell(),
             share.volume, share.cost, cell(share.cost_per_unit()), share.saving_if_dropped});
    }
}

Row headings_of_depots(const inventory::Units& units) {
    return {"Depot", with_unit("Cost", cost_unit(units)), with_unit("Volume", volume_unit(units)),
            "Retailers", "Trucks"};
}

}  // namespace

void write_depots(JsonWriter& json, const Scenario& scenario, const CostToServe& shares) {
    json.key("depots").array(Layout::lines, [&] {
        for (int depot = 0; depot < scenario.depot_count(); ++depot) {
            const inventory::DepotShare& share = shares.depots[depot];
            json.object(Layout::compact, [&] {
                json.member("depot", scenario.depot(depot).id);
                json.member("cost", share.cost);
                json.member("fixed", scenario.depot(depot).fixed);
                json.member("volume", share.volume);
                json.member("retailers", share.retailers);
                json.member("trucks", share.trucks);
            });
        }
    });
}

void write_retailers(JsonWriter& json, const Scenario& scenario, const CostToServe& shares) {
    json.key("retailers").array(Layout::lines, [&] {
        for (std::size_t index = 0; index < shares.retailers.size(); ++index) {
            const inventory::RetailerShare& share = shares.retailers[index];
            if (!has_a_share(scenario.retailers[index], share)) continue;
            json.object(Layout::compact, [&] {
                json.member("retailer", scenario.retailers[index].id);
                json.key("depot").text_or_null(share.depot ? scenario.depot(*share.depot).id : "");
                json.member("volume", share.volume);
                json.member("cost_to_serve", share.cost);
                json.member("cost_per_unit", share.cost_per_unit());
                json.member("saving_if_dropped", share.saving_if_dropped);
            });
        }
    });
}

TextRows depot_rows(const Scenario& scenario, const CostToServe& shares) {
    TextRows rows(1);
    for (const Cell& heading : headings_of_depots(scenario.units))
        rows.front().push_back(std::get<std::string>(heading));
    for (int depot = 0; depot < scenario.depot_count(); ++depot) {
        const inventory::DepotShare& share = shares.depots[depot];
        rows.push_back({scenario.depot(depot).id, money(share.cost), amount(share.volume),
                        amount(share.retailers), share.trucks ? amount(*share.trucks) : ""});
    }
    return rows;
}

std::string depot_table(const Scenario& scenario, const CostToServe& shares) {
    TextTable table("lrrrr", 1);
    for (std::vector<std::string>& row : depot_rows(scenario, shares)) table.add(std::move(row));
    return '\n' + table.text();
}

void add_serving_sheets(const Scenario& scenario, const CostToServe& shares, std::vector<Sheet>& sheets) {
    sheets.push_back(
        {"Cost to serve", [&scenario, shares](const RowSink& add) { serving_rows(scenario, shares, add); }});
    if (scenario.more_depots.empty()) return;
    sheets.push_back({"Depots", [&scenario, depots = shares.depots](const RowSink& add) {
                          add(headings_of_depots(scenario.units));
                          for (int depot = 0; depot < scenario.depot_count(); ++depot) {
                              const inventory::DepotShare& share = depots[depot];
                              add({scenario.depot(depot).id, share.cost, share.volume,
                                   double(share.retailers), cell(share.trucks)});
                          }
                      }});
}

void append_depot(Row& row, const Scenario& scenario, std::optional<int> depot, const char* heading) {
    if (!scenario.more_depots.empty()) row.emplace_back(depot ? scenario.depot(*depot).id : heading);
}

}  // namespace milkrun::planner
