#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

using nlohmann::json;

/// Every field of the old JSON must be in the new, with the same value.
void check_kept(const json& old, const json& now, const std::string& path) {
    CAPTURE(path);
    if (old.is_object()) {
        for (const auto& [key, value] : old.items())
            check_kept(value, now.at(key), fmt::format("{}.{}", path, key));
    } else if (old.is_array()) {
        REQUIRE(now.size() == old.size());
        for (std::size_t at = 0; at < old.size(); ++at) check_kept(old[at], now[at], path);
    } else if (old.is_number()) {
        CHECK(now.get<double>() == near(old.get<double>()));
    } else {
        CHECK(now == old);
    }
}

void copy_release(const std::string& version) {
    std::filesystem::copy(PROJECT_DIR "/tests/released/" + version, ".");
}

TEST_CASE_FIXTURE(Workspace, "the scenarios and plans of 1.0.0 open whole") {
    copy_release("1.0.0");
    for (const std::string name : {"five-shops", "road-matrix", "depot-rules", "regional-grocer"}) {
        const json old = json::parse(contents(name + ".plan.json"));
        const Outcome checked = milkrun(fmt::format("check --format json -q {0}.yaml {0}.plan.json", name));
        CHECK(checked.status == 0);
        CHECK(checked.err.empty());
        const json now = checked.json();
        for (const char* key : {"scenario", "units", "cost", "activity", "routes", "calendar", "violations"})
            check_kept(old[key], now[key], key);
        const json fields = old.flatten();
        for (const auto& field : fields.items())
            CHECK_MESSAGE(now.contains(json::json_pointer(field.key())), field.key());
        const double restarted =
            milkrun(fmt::format("plan --format json --iterations 100 {0}.yaml --start {0}.plan.json", name))
                .total();
        CHECK(restarted <= checked.total() * (1 + 1e-9));
    }
}

TEST_CASE_FIXTURE(Workspace, "the tables, workbooks and what-if cases of 1.0.0 open") {
    copy_release("1.0.0");
    const double total = json::parse(contents("depot-rules.plan.json"))["cost"]["total"];
    for (const std::string kind : {"csv", "xlsx", "sol"})
        CHECK(milkrun("check --format json depot-rules.yaml depot-rules.plan." + kind).total() ==
              near(total));
    const json compared = milkrun("compare regional-grocer.yaml --method mcrp --format json").json();
    CHECK(compared["cases"].size() == 1 + 3 + 9);
}

}  // namespace
}  // namespace milkrun::planner
