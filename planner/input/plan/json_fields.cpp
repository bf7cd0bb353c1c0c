#include "milkrun/planner/input/plan/json_fields.hpp"

#include <fmt/core.h>

namespace milkrun::planner {

void JsonFields::fail(const std::string& path, const std::string& message) const {
    diagnostics_.error(file_, path + ' ' + message);
}

void JsonFields::check_version(const Json& document, int version) const {
    if (document.contains("version") && document["version"] != version)
        fail("version", fmt::format("is not {}, which this milkrun reads. Use a newer milkrun.", version));
}

const nlohmann::json& JsonFields::list(const Json& object, const char* key, const std::string& path) const {
    static const Json empty = Json::array();
    if (has(object, key) && object[key].is_array()) return object[key];
    fail(path + key, "is missing, or is not a list. " + remedy_);
    return empty;
}

std::optional<std::string> JsonFields::text(const Json& object, const char* key,
                                            const std::string& path) const {
    if (!has(object, key)) return std::nullopt;
    if (object[key].is_string()) return object[key].get<std::string>();
    if (!object[key].is_number_integer()) fail(path + key, "is not text. Put it in quotes.");
    return object[key].dump();
}

std::optional<double> JsonFields::number(const Json& object, const char* key, const std::string& path,
                                         Range range) const {
    if (!has(object, key)) return std::nullopt;
    const std::string fault = object[key].is_number() ? fault_in(object[key].get<double>(), range)
                                                      : "is not a number. Give one, or null.";
    if (fault.empty()) return object[key].get<double>();
    fail(path + key, fault);
    return std::nullopt;
}

std::string JsonFields::retailer(const Json& stop, const std::string& path) const {
    if (stop.is_string()) return stop.get<std::string>();
    const std::optional<std::string> id = text(stop, "retailer", path);
    if (!id) fail(path + "retailer", "is missing. Give the retailer's id.");
    return id.value_or("");
}

}  // namespace milkrun::planner
