#pragma once

#include <nlohmann/json.hpp>

#include "milkrun/planner/input/range.hpp"
#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

/// Reads the fields of a plan's or a schedule's JSON. Bad ones are reported, and read as absent. A `path`
/// leads to the object, and ends in a dot unless it is empty.
class JsonFields {
public:
    using Json = nlohmann::json;

    /// `remedy` says where a good file comes from.
    JsonFields(std::string file, std::string remedy, Diagnostics& diagnostics)
        : file_(std::move(file)), remedy_(std::move(remedy)), diagnostics_(diagnostics) {}

    [[nodiscard]] static bool has(const Json& object, const char* key) {
        return object.contains(key) && !object[key].is_null();
    }
    void fail(const std::string& path, const std::string& message) const;
    void check_version(const Json& document, int version) const;

    /// It must be there.
    [[nodiscard]] const Json& list(const Json& object, const char* key, const std::string& path) const;
    [[nodiscard]] std::optional<std::string> text(const Json& object, const char* key,
                                                  const std::string& path) const;
    [[nodiscard]] std::optional<double> number(const Json& object, const char* key, const std::string& path,
                                               Range range) const;
    /// Of a stop, which may be the id alone.
    [[nodiscard]] std::string retailer(const Json& stop, const std::string& path) const;

private:
    std::string file_;
    std::string remedy_;
    Diagnostics& diagnostics_;
};

}  // namespace milkrun::planner
