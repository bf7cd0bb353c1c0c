#include "milkrun/inventory/support/wording.hpp"

#include <fmt/core.h>

#include <cmath>

#include "milkrun/inventory/scenario.hpp"

namespace milkrun::inventory {

std::string about_retailer(const Scenario& scenario, const Retailer& retailer, std::string_view finding) {
    const std::string place =
        retailer.line > 0 ? fmt::format("{}:{}: ", scenario.retailer_file, retailer.line) : "";
    return fmt::format("{}retailer \"{}\" {}", place, retailer.id, finding);
}

std::string figure(double value) {
    // In this range, all digits read better than an exponent.
    constexpr double first_plain = 1e7;
    constexpr double last_plain = 1e15;
    const bool plain = std::abs(value) >= first_plain && std::abs(value) < last_plain;
    return plain ? fmt::format("{:.0f}", value) : fmt::format("{:.7g}", value);
}

std::string at_least(double value) {
    constexpr int further_digits = 5;
    constexpr double rounding_noise = 1e-6;  // Of the last digit.
    if (value <= 0 || !std::isfinite(value)) return figure(value);
    const double step = std::pow(10, std::floor(std::log10(value)) - further_digits);
    return figure(std::ceil(value / step - rounding_noise) * step);
}

std::string counted(long long count, const std::string& noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        if (&part != parts.data()) text += separator;
        text += part;
    }
    return text;
}

std::string some_of(const std::vector<std::string>& names, std::size_t most) {
    const std::string text = joined(std::span(names).first(std::min(names.size(), most)), ", ");
    return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

}  // namespace milkrun::inventory
