#pragma once

#include <span>
#include <string>
#include <vector>

namespace milkrun::inventory {

struct Retailer;
struct Scenario;

/// The place of the retailer's row, its id, and then the finding.
[[nodiscard]] std::string about_retailer(const Scenario& scenario, const Retailer& retailer,
                                         std::string_view finding);

/// A figure for a message, to seven significant digits.
[[nodiscard]] std::string figure(double value);
/// The same, but never rounded down: for a limit that would be enough.
[[nodiscard]] std::string at_least(double value);
/// "1 route", "3 routes".
[[nodiscard]] std::string counted(long long count, const std::string& noun);
[[nodiscard]] std::string joined(std::span<const std::string> parts, std::string_view separator);
/// "A, B, C and 12 more".
[[nodiscard]] std::string some_of(const std::vector<std::string>& names, std::size_t most = 10);

}  // namespace milkrun::inventory
