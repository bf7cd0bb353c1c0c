#include "milkrun/planner/input/cases/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "milkrun/planner/input/cases/levers.hpp"
#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

std::string describe(const Overrides& set) {
    std::vector<std::string> parts;
    for (const Override& change : set) parts.push_back(change.key + '=' + change.value.flow());
    return joined(parts, ", ");
}

Setting::Kind kind_of(const Value& value) {
    if (value.is_scalar()) return Setting::Kind::scalar;
    if (value.is_list()) return Setting::Kind::list;
    return value.is_map() ? Setting::Kind::map : Setting::Kind::null;
}

Setting setting_of(const std::string& key, const Value& value) {
    Setting setting{kind_of(value), key, value.flow()};
    for (const Value& item : value.items) setting.items.push_back(setting_of(item.key, item));
    return setting;
}

Settings settings_of(const Overrides& overrides) {
    Settings settings;
    for (const Override& change : overrides) settings.push_back(setting_of(change.key, change.value));
    return settings;
}

/// For each of an axis's values, those next to it in size; all others, where sizes cannot be compared.
std::vector<std::vector<std::size_t>> adjacent_values(const Axis& axis) {
    const auto size_of = [&](const Override& change) {
        return axis.front().factor() ? change.factor() : plain_number(change.value.text);
    };
    const bool ordered = std::all_of(axis.begin(), axis.end(),
                                     [&](const Override& change) { return size_of(change).has_value(); });
    std::vector<std::size_t> order(axis.size());
    std::iota(order.begin(), order.end(), 0);
    if (ordered)
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return size_of(axis[a]) < size_of(axis[b]); });
    constexpr std::size_t ordered_reach = 2;
    const std::size_t reach = ordered ? ordered_reach : axis.size();
    std::vector<std::vector<std::size_t>> adjacent(axis.size());
    for (std::size_t a = 0; a < axis.size(); ++a) {
        for (std::size_t b = a + 1; b < axis.size() && b <= a + reach; ++b) {
            adjacent[order[a]].push_back(order[b]);
            adjacent[order[b]].push_back(order[a]);
        }
    }
    return adjacent;
}

class CaseLoader {
public:
    CaseLoader(const ComparisonRequest& request, Diagnostics& diagnostics)
        : request_(request), diagnostics_(diagnostics) {}

    LoadedComparison load() {
        const std::string& base_path = request_.paths.front();
        ScenarioFile base = ScenarioFile::open(base_path, diagnostics_, true);
        WhatIf what_if = add(base, "base", {});
        if (request_.paths.size() > 1 || !request_.sweep.empty() || request_.sensitivity_percent) {
            what_if = {{}, request_.sweep};
        } else if (what_if.cases.empty() && what_if.sweep.empty()) {
            throw InputError(base_path,
                             "there is nothing to compare. Add what_if to it, or give --vary, --sensitivity "
                             "or a second scenario.");
        }
        check_size(what_if);
        for (const NamedCase& named : what_if.cases)
            add(base, named.name.empty() ? describe(named.set) : named.name, named.set);
        result_.comparison.sweep.first_case = cases().size();
        for (const Axis& axis : what_if.sweep) result_.comparison.sweep.axes.push_back(settings_of(axis));
        add_sweep(base, what_if.sweep, "");
        if (request_.sensitivity_percent) add_levers(base, *request_.sensitivity_percent);
        for (const std::string& path : std::span(request_.paths).subspan(1)) {
            add_other_scenario(path, what_if.sweep);
        }
        return std::move(result_);
    }

private:
    std::vector<Case>& cases() { return result_.comparison.cases; }

    void check_size(const WhatIf& what_if) {
        double count = what_if.sweep.empty() ? 0 : 1;
        for (const Axis& axis : what_if.sweep) count *= double(axis.size());
        count = (count + 1) * double(request_.paths.size()) - 1 + double(what_if.cases.size());
        if (request_.sensitivity_percent)
            count += 2 * double(lever_keys(cases()[0].scenario, request_.schedules).size());
        if (count > limits::cases ||
            count * double(cases()[0].scenario.retailers.size()) > limits::case_retailers) {
            throw InputError(request_.paths.front(),
                             fmt::format("{:.0f} cases are past the limit of {} cases, or of {} retailers "
                                         "over all cases. Sweep fewer keys or values.",
                                         count, limits::cases, limits::case_retailers));
        }
    }

    WhatIf add(ScenarioFile& file, const std::string& name, const Overrides& set) {
        Overrides all = request_.common;
        all.insert(all.end(), set.begin(), set.end());
        LoadedScenario loaded = file.load(all);
        if (cases().empty()) result_.limits = loaded.limits;
        result_.files.insert(result_.files.end(), loaded.files.begin(), loaded.files.end());
        for (const std::string& error : loaded.week_errors) {
            std::vector<std::string>& known = result_.week_errors;
            if (std::find(known.begin(), known.end(), error) == known.end()) known.push_back(error);
        }
        cases().push_back({name, settings_of(set), std::move(loaded.scenario), std::move(loaded.notes)});
        return std::move(loaded.what_if);
    }

    void add_sweep(ScenarioFile& file, const std::vector<Axis>& axes, const std::string& prefix) {
        std::size_t count = axes.empty() ? 0 : 1;
        std::vector<std::vector<std::vector<std::size_t>>> adjacent;
        for (const Axis& axis : axes) {
            if (std::count_if(axes.begin(), axes.end(),
                              [&](const Axis& other) { return other[0].key == axis[0].key; }) > 1) {
                throw InputError(
                    axis[0].value.place(),
                    fmt::format("{} is swept twice. List all its values in one place.", axis[0].key));
            }
            count *= axis.size();
            adjacent.push_back(adjacent_values(axis));
        }
        for (std::size_t cell = 0; cell < count; ++cell) {
            Overrides set;
            std::vector<std::size_t> neighbours;
            for (std::size_t axis = 0, stride = count; axis < axes.size(); ++axis) {
                stride /= axes[axis].size();
                const std::size_t value = cell / stride % axes[axis].size();
                set.push_back(axes[axis][value]);
                for (const std::size_t other : adjacent[axis][value])
                    neighbours.push_back(cases().size() + other * stride - value * stride);
            }
            add(file, prefix + describe(set), set);
            cases().back().neighbours = std::move(neighbours);
        }
    }

    void add_other_scenario(const std::string& path, const std::vector<Axis>& axes) {
        ScenarioFile other = ScenarioFile::open(path, diagnostics_, true);
        add(other, "", {});
        const std::string& name = cases().back().scenario.name;
        const auto namesakes = std::count_if(cases().begin(), cases().end(),
                                             [&](const Case& entry) { return entry.scenario.name == name; });
        cases().back().name = namesakes > 1 ? path.substr(0, valid_utf8_length(path)) : name;
        add_sweep(other, axes, cases().back().name + ": ");
    }

    void add_levers(ScenarioFile& file, double percent) {
        result_.comparison.sensitivity_percent = percent;
        for (const std::string& key : lever_keys(cases()[0].scenario, request_.schedules)) {
            result_.comparison.levers.push_back({key, cases().size(), cases().size() + 1});
            for (const double step : {-percent, percent}) {
                const Overrides set{parse_override(fmt::format("{}={:+}%", key, step), "--sensitivity")};
                add(file, describe(set), set);
            }
        }
    }

    const ComparisonRequest& request_;
    Diagnostics& diagnostics_;
    LoadedComparison result_;
};

}  // namespace

LoadedComparison load_cases(const ComparisonRequest& request, Diagnostics& diagnostics) {
    return CaseLoader(request, diagnostics).load();
}

}  // namespace milkrun::planner
