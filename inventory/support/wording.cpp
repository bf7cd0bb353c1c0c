#include "milkrun/inventory/support/wording.hpp"

#include <fmt/core.h>

#include <cmath>

namespace milkrun::inventory {

std::string figure(double value) {
    return std::abs(value) >= 1e7 && std::abs(value) < 1e15 ? fmt::format("{:.0f}", value)
                                                            : fmt::format("{:.7g}", value);
}

std::string at_least(double value) {
    if (value <= 0 || !std::isfinite(value)) return figure(value);
    const double step = std::pow(10, std::floor(std::log10(value)) - 5);
    return figure(std::ceil(value / step - 1e-6) * step);
}

std::string counted(long long count, const std::string& noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string some_of(const std::vector<std::string>& names, std::size_t most) {
    std::string text;
    for (std::size_t at = 0; at < names.size() && at < most; ++at) text += (at > 0 ? ", " : "") + names[at];
    return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

}  // namespace milkrun::inventory
