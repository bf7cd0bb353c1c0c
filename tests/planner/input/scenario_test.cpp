#include <nlohmann/json.hpp>
#include <set>

#include "milkrun/planner/input/scenario/section.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

void refused(std::string_view from, std::string_view to, const Words& words) {
    plan(replaced(one_shop, from, to)).says(2, words);
}

TEST_CASE_FIXTURE(Workspace, "bad keys and values are refused with place, cause and remedy") {
    refused(
        "holding", "holdng",
        {"s.yaml:4: unknown key \"holdng\" in costs. Did you mean \"holding\"?", "costs.holding is missing"});
    refused("holding: 1", "holding: 1, capacity: 3", {"Did you mean fleet.capacity?"});
    refused("holding: 1", "holding: 1, holding: 2", {"s.yaml:4", "repeated"});
    refused("holding: 1", "holding: -1", {"negative"});
    for (const char* value :
         {"holding: .nan", "holding: .inf", "holding: 1e999", "holding: 5 EUR", "holding: [1]"})
        refused("holding: 1", value, {"not a finite number"});
    refused("capacity: 100", "capacity: 0", {"above zero"});
    refused("demand: 4", "demand: 1,5", {"s.yaml:3", "decimal point"});
    refused("{holding: 1}", "\n  holding: 1,5", {"s.yaml:5", "decimal point"});
    refused("{holding: 1}", "\n\tholding: 1", {"s.yaml:5", "tab"});
    refused("x: 9, y: 0", "lat: 9, lon: 0", {"s.yaml:3", "one kind of coordinates"});
    refused("demand: 4}", "demand: 4}\n  - {id: A, x: 1, y: 1, demand: 1}", {"s.yaml:4", "repeated"});
    refused("depot: {x: 0, y: 0}", "", {"depot is missing"});
    refused("holding: 1", "holding: 1, per_distance: [{up_to: 9, rate: 1}, {rate: 2}]",
            {"Bands must fall", "concave"});
    refused("max_frequency: 1", "max_frequency: 1, intervals: weekly", {"any, whole, power_of_two"});
    plan(one_shop + "---\nname: other\n").says(2, {"s.yaml:8", "second YAML document"});
    plan(one_shop + "version: 2\n").says(2, {"newer milkrun"});
    plan(one_shop + "calendar: {start: 2027-02-30}\n").says(2, {"not a date"});
    plan(one_shop + "calendar: {days: 5}\n", "--set policy.intervals=any").says(2, {"parts of a day"});
    plan(",").says(2, {"not valid YAML"});
    plan("").says(2, {"not a scenario"});
}

TEST_CASE_FIXTURE(Workspace, "scenarios as people save them") {
    std::string wide = "\xFF\xFE";
    for (const char letter : one_shop) wide += {letter, '\0'};
    for (const std::string& form :
         {"\xEF\xBB\xBF" + one_shop, wide, replaced(one_shop, "\n", "\r\n"), replaced(one_shop, "\n", "\r"),
          "# caf\xE9\n---\n" + one_shop + "---\n", replaced(one_shop, "demand: 4", "demand: \"4\""),
          replaced(one_shop, "x: 9", "x: 009"),
          replaced(replaced(one_shop, "depot: {", "depot: &home {"), "x: 9, y: 0", "<<: *home, x: 9")}) {
        CHECK(plan(form).total() == near(12));
    }
    CHECK(plan(replaced(one_shop, "id: A", "id: 010")).json()["routes"][0]["stops"][0]["retailer"] == "010");
}

TEST_CASE_FIXTURE(Workspace, "what Python's json and yaml write is read") {
    const auto name_of = [](const std::string& written) {
        return plan(one_shop + "name: " + written + '\n').json()["scenario"];
    };
    CHECK(name_of(R"("Milk \ud83e\udd5b")") == "Milk \U0001F95B");
    CHECK(name_of(R"("a\\ud83e\\udd5b")") == R"(a\ud83e\udd5b)");
    CHECK(name_of(R"("North\_End")") == "North End");
    CHECK(name_of("'folded: over\n  lines: it''s'") == "folded: over lines: it's");
    CHECK(
        plan(one_shop + "calendar: {start: 2027-01-04 00:00:00}\n").json()["calendar"]["trips"][0]["date"] ==
        "2027-01-04");
}

TEST_CASE_FIXTURE(Workspace, "an open quote is an error") {
    const std::string two =
        settings +
        "depot: {x: 0, y: 0}\nretailers:\n  - x: 1\n    y: 1\n    demand: 1\n    name: 's-Hertogenbosch\n"
        "  - x: 2\n    y: 2\n    demand: 1\n    name: Tilburg\n";
    plan(two).says(2, {"s.yaml:9", "quote"});
    plan(replaced(two, "Tilburg", "Peters'")).says(2, {"s.yaml:9", "quote"});
    plan(replaced(two, "'s", "\"s")).says(2, {"s.yaml:9", "quote"});
}

TEST_CASE_FIXTURE(Workspace, "input past a limit is refused") {
    std::string bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (char level = '1'; level <= '9'; ++level) {
        bomb += replaced(
            replaced("aN: &aN [*aP, *aP, *aP, *aP, *aP, *aP, *aP, *aP, *aP, *aP]\n", "N", {&level, 1}), "P",
            std::string(1, char(level - 1)));
    }
    plan(bomb).says(2, {"aliases", "limit"});
    plan("name: &loop [*loop]").says(2, {"contains it"});
    plan("name: " + std::string(100, '[') + std::string(100, ']')).says(2, {"nested"});
    plan(std::string(std::size_t{9} << 20U, '#')).says(2, {"limit of 8 MB"});
    plan(one_shop + "calendar: {days: 1000000}\n").says(2, {"limit of 3660"});
    plan(one_shop, "--set retailers.A.demand=1e15 --set fleet.capacity=1").says(2, {"limit of 2000000"});
}

TEST_CASE_FIXTURE(Workspace, "--set takes values and percentages") {
    const auto total = [](const std::string& options) { return plan(one_shop, options).total(); };
    CHECK(total("--set costs.holding=4") == near(24));
    CHECK(total("--set costs.holding=+300%") == near(24));
    CHECK(total("--set costs.per_distance=+300%") == near(24));  // From its default of 1.
    CHECK(total("--set fleet.vehicle.per_distance=-75%") == near(6));
    CHECK(total("--set demand=+300% --set distance.scale=4") == near(48));
    CHECK(total("--set retailers.A.x=36") == near(24));
    CHECK(total("--set retailers.A.demand=16") == near(24));
    CHECK(total("--set retailers.holding=+300%") == near(24));
    CHECK(total("--set policy.intervals=[2,9]") == near(13));
    plan(one_shop, "--set costs.holdng=+5%").says(2, {"--set costs.holdng=+5%", "Did you mean \"holding\""});
    plan(one_shop, "--set costs.holding=20%").says(2, {"Give it a sign"});
    plan(one_shop, "--set costs.holding=+2").says(2, {"a new value or a change"});
    plan(one_shop, "--set fleet.shift=+5%").says(2, {"no fleet.shift"});
    plan(one_shop, "--set retailers.Z.demand=1").says(2, {"no retailer \"Z\""});
}

TEST_CASE_FIXTURE(Workspace, "an override does not leak through an alias") {
    const std::string shared =
        replaced(replaced(one_shop, "demand: 4", "demand: &four 4"), "holding: 1", "holding: *four");
    CHECK(plan(shared, "--set costs.holding=1").total() == near(12));
}

/// Gathers the keys of every object in the schema, by the reader's name for its place.
void collect(const nlohmann::json& schema, const nlohmann::json& node, const std::string& path,
             std::map<std::string, std::set<std::string>>& keys) {
    if (node.contains("$ref"))
        collect(schema, schema.at(nlohmann::json::json_pointer(node["$ref"].get<std::string>().substr(1))),
                path, keys);
    if (node.contains("items"))
        collect(
            schema, node["items"],
            is_among(path, {"fleet", "retailers.join"}) ? path : replaced(path, "fleet.", "costs.") + "[]",
            keys);
    for (const nlohmann::json& choice : node.value("anyOf", nlohmann::json::array()))
        collect(schema, choice, path, keys);
    if (!node.contains("properties")) return;
    CHECK(node["additionalProperties"] == false);
    for (const auto& [key, child] : node["properties"].items()) {
        keys[path].insert(key);
        collect(schema, child, path.empty() ? key : std::string(path).append(".").append(key), keys);
    }
}

TEST_CASE("the JSON Schema has the reader's keys, and no others") {
    const nlohmann::json schema =
        nlohmann::json::parse(contents(PROJECT_DIR "/scenarios/scenario.schema.json"));
    std::map<std::string, std::set<std::string>> in_schema;
    collect(schema, schema, "", in_schema);
    std::map<std::string, std::set<std::string>> in_reader;
    for (const auto& [path, keys] : scenario_keys()) {
        for (const std::string_view key : keys) in_reader[std::string(path)].emplace(key);
    }
    CHECK(in_schema == in_reader);
}

}  // namespace
}  // namespace milkrun::planner
