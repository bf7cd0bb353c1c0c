#include "milkrun/planner/input/plan/plan_json.hpp"

#include <fmt/core.h>

#include "milkrun/planner/input/plan/json_fields.hpp"

namespace milkrun::planner {

inventory::GivenRoutes read_plan_json(const nlohmann::json& plan, const std::string& file,
                                      Diagnostics& diagnostics) {
    constexpr int format_version = 1;
    const JsonFields fields(file, "Give a plan as `milkrun plan -o plan.json` writes it.", diagnostics);
    if (plan.contains("format") && plan["format"] != "milkrun-plan")
        fields.fail("format",
                    "is not \"milkrun-plan\". Give one plan, as `milkrun plan -o plan.json` writes it.");
    fields.check_version(plan, format_version);
    diagnostics.stop_if_failed();
    inventory::GivenRoutes routes;
    for (const nlohmann::json& route : fields.list(plan, "routes", "")) {
        const std::string path = fmt::format("routes[{}].", routes.size());
        inventory::GivenRoute given{
            fields.text(route, "id", path).value_or(fmt::format("R{}", routes.size() + 1)),
            fields.text(route, "vehicle", path),
            fields.number(route, "interval", path, Range::positive),
            {},
            fields.text(route, "depot", path)};
        for (const nlohmann::json& stop : fields.list(route, "stops", path)) {
            const std::string stop_path = fmt::format("{}stops[{}].", path, given.stops.size());
            given.stops.push_back(
                {fields.retailer(stop, stop_path), fields.number(stop, "rate", stop_path, Range::positive)});
        }
        routes.push_back(std::move(given));
    }
    return routes;
}

}  // namespace milkrun::planner
