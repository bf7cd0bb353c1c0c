// Reproduces Theorem 3: V^H / V1 for growing N, for three costs and each scheme.
// Usage: asymptotics [PLOT.svg]. The table goes to standard output, as Markdown.

#include <fmt/format.h>
#include <fmt/os.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <thread>

#include "milkrun/routing/support/random.hpp"
#include "milkrun/routing/theory/regional.hpp"

namespace {

using namespace milkrun::routing;

constexpr Points capacity = 8;  // Small enough for every tour to be optimal, as the theorem assumes.
constexpr int smallest_power = 2;
constexpr int powers = 5;
constexpr std::array scheme_names{"MCRP", "CRP", "PRP", "RPP"};
constexpr std::array colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7"};

struct Study {
    const char* name;
    CostFunction cost;  ///< P1 is extremal for each.
    std::array<std::array<double, powers>, scheme_names.size()> ratios{};
};

/// h = 100, c = 10, b = 4 and f* = 2, which puts routes on all three branches.
double inventory_cost(double length, Points points) {
    const auto rate = static_cast<double>(points);
    const double interval = std::clamp(std::sqrt(2 * (10 + length) / (100 * rate)), 0.5, 4 / rate);
    return (10 + length) / interval + 100 * rate * interval / 2;
}

/// Points uniform in a disc around the depot. Each set holds the smaller ones.
void measure(std::vector<Study>& studies) {
    const Control control{.threads = static_cast<int>(std::thread::hardware_concurrency())};
    Random random(1);
    std::vector<Position> nodes(1);
    for (int power = 0; power < powers; ++power) {
        while (double(nodes.size()) <= std::pow(10, smallest_power + power)) {
            const double radius = 100 * std::sqrt(random.unit());
            const double angle = 2 * std::numbers::pi * random.unit();
            nodes.push_back({radius * std::cos(angle), radius * std::sin(angle)});
        }
        const Distances distances = Distances::euclidean(nodes);
        const RadialPoints points(distances.radii().value(), std::vector<Points>(nodes.size(), 1));
        for (Study& study : studies) {
            const Partition p1 = optimal_partition(Relaxation::p1, points, study.cost,
                                                   {.structure = Structure::extremal, .capacity = capacity});
            for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
                const RegionalOptions printed{static_cast<Scheme>(scheme), {Sectors::Rule::paper}};
                study.ratios.at(scheme).at(power) =
                    regional_routes(distances, points, p1, study.cost, printed, control).cost / p1.value;
            }
        }
    }
}

/// One panel for each cost, with V^H / V1 - 1 from 0.01% to 100% on a logarithmic axis.
void plot(const std::vector<Study>& studies, const char* path) {
    auto file = fmt::output_file(path);
    const auto text = [&](double x, double y, const std::string& words, const char* anchor = "middle",
                          const char* colour = "#1b2733") {
        file.print("<text x='{}' y='{}' text-anchor='{}' fill='{}'>{}</text>\n", x, y, anchor, colour, words);
    };
    const auto height = [](double excess) { return 50 - 50 * std::log10(excess); };
    file.print(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 860 300' font-family='sans-serif' "
        "font-size='13'>\n<rect width='860' height='300' fill='#fff'/>\n");
    text(10, 18, "Cost above the lower bound V1", "start");
    for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme)
        text(630 + 60.0 * double(scheme), 18, scheme_names.at(scheme), "middle", colours.at(scheme));
    double left = 60;
    for (const Study& study : studies) {
        text(left + 116, 42, study.name);
        text(left + 116, 290, "N");
        for (int decade = 0; decade <= 4; ++decade) {
            const double excess = std::pow(10, -decade);
            file.print("<path d='M{} {}h232' stroke='#dde3e9'/>\n", left, height(excess));
            if (&study == studies.data())
                text(left - 8, height(excess) + 4, fmt::format("{:g}%", 100 * excess), "end");
        }
        for (int power = 0; power < powers; ++power)
            text(left + 58 * power, 270,
                 fmt::format("10<tspan dy='-5' font-size='10'>{}</tspan>", smallest_power + power));
        for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
            file.print("<polyline fill='none' stroke-width='2' stroke='{}' points='", colours.at(scheme));
            for (int power = 0; power < powers; ++power)
                file.print("{},{:.1f} ", left + 58 * power, height(study.ratios.at(scheme).at(power) - 1));
            file.print("'/>\n");
        }
        left += 270;
    }
    file.print("</svg>\n");
}

}  // namespace

int main(int count, char** words) {
    std::vector<Study> studies{{"length", [](double length, Points /*points*/) { return length; }},
                               {"inventory (§4)", inventory_cost},
                               {"√length + √m", [](double length, Points points) {
                                    return std::sqrt(length) + std::sqrt(double(points));
                                }}};
    measure(studies);
    fmt::print("| Cost | Scheme | N = 10² | 10³ | 10⁴ | 10⁵ | 10⁶ |\n|---|---|---|---|---|---|---|\n");
    for (const Study& study : studies) {
        for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
            fmt::print("| {} | {} | {:.4f} |\n", scheme == 0 ? study.name : "", scheme_names.at(scheme),
                       fmt::join(study.ratios.at(scheme), " | "));
        }
    }
    if (count > 1) plot(studies, words[1]);
}
