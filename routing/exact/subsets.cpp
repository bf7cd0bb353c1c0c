#include "milkrun/routing/exact/subsets.hpp"

#include <bit>
#include <cmath>

#include "milkrun/routing/geometry/subset_tours.hpp"

namespace milkrun::routing {
namespace {

constexpr double max_steps = 4e9;
constexpr double max_cells = 4e7;

/// The routes used so far, as one number: a digit for their total if that is fixed, and a digit
/// for each vehicle type whose limit could bind.
class Tally {
public:
    explicit Tally(const Problem& problem) {
        const int most = problem.routes.value_or(problem.site_count());
        radix_.push_back(problem.routes ? most + 1 : 1);
        for (const VehicleType& type : problem.fleet) {
            radix_.push_back(type.max_routes > 0 && type.max_routes < most ? type.max_routes + 1 : 1);
        }
    }

    [[nodiscard]] double size() const {
        double product = 1;
        for (const int radix : radix_) product *= radix;
        return product;
    }
    [[nodiscard]] bool limits(int type) const { return radix_[type + 1] > 1; }

    /// What is left of an allowance after one route of this type; -1 if it does not cover that.
    [[nodiscard]] int after(int allowance, int type) const {
        int left = allowance;
        for (int digit = 0, unit = 1; digit < std::ssize(radix_); unit *= radix_[digit++]) {
            if (radix_[digit] == 1 || (digit != 0 && digit != type + 1)) continue;
            if (allowance / unit % radix_[digit] == 0) return -1;
            left -= unit;
        }
        return left;
    }
    /// Whether a plan may end with this much unused.
    [[nodiscard]] bool may_end(int allowance) const { return allowance % radix_[0] == 0; }

private:
    std::vector<int> radix_;
};

/// Routes on all types without a binding limit are alike to the tally, so they make one option.
struct Option {
    int type = 0;
    std::vector<Choice> by_subset;
};

std::vector<Option> price_subsets(const Problem& problem, const SubsetTours& tours, const Tally& tally) {
    std::vector<Totals> totals(std::size_t{1} << unsigned(problem.site_count()));
    for (unsigned subset = 1; subset < totals.size(); ++subset) {
        const Site& site = problem.sites[std::countr_zero(subset) + 1];
        totals[subset] = totals[subset & (subset - 1)].with(site, site.points);
        totals[subset].length = tours.length(subset);
        totals[subset].stops = std::popcount(subset);
    }
    std::vector<Option> options;
    for (int type = 0; type < std::ssize(problem.fleet); ++type) {
        if (problem.fleet[type].max_routes == 0) continue;
        auto option = std::find_if(options.begin(), options.end(), [&](const Option& other) {
            return !tally.limits(type) && !tally.limits(other.type);
        });
        if (option == options.end())
            option = options.insert(option, {type, std::vector<Choice>(totals.size())});
        for (unsigned subset = 1; subset < totals.size(); ++subset) {
            const double cost = problem.route_cost(totals[subset], type);
            if (cost < option->by_subset[subset].cost) option->by_subset[subset] = {cost, type};
        }
    }
    return options;
}

struct FirstRoute {
    double cost = infinity;  ///< With all the routes after it.
    unsigned subset = 0;
    int vehicle = no_vehicle;
};

}  // namespace

ExactResult solve_exactly(const Problem& problem, const Control& control) {
    const int sites = problem.site_count();
    if (problem.routes && *problem.routes > sites) return {true, std::nullopt};
    const Tally tally(problem);
    if (sites > max_exact_sites || tally.size() * std::pow(2, sites) > max_cells ||
        tally.size() * std::pow(3, sites) > max_steps) {
        return {};
    }
    const SubsetTours tours(problem.distances);
    const std::vector<Option> options = price_subsets(problem, tours, tally);
    const unsigned everyone = (1U << unsigned(sites)) - 1;

    // least[allowance][set] serves the set within the allowance. Some route serves its lowest site.
    std::vector<std::vector<double>> least(std::size_t(tally.size()), std::vector(everyone + 1, infinity));
    const auto first_route = [&](int allowance, unsigned set) {
        FirstRoute best;
        const unsigned others = set & (set - 1);
        for (const Option& option : options) {
            const int left = tally.after(allowance, option.type);
            if (left < 0) continue;
            for (unsigned rest = others;; rest = (rest - 1) & others) {
                const Choice& route = option.by_subset[set ^ rest];
                const double cost = route.cost + least[left][rest];
                if (cost < best.cost) best = {cost, set ^ rest, route.vehicle};
                if (rest == 0) break;
            }
        }
        return best;
    };
    int allowance = -1;
    for (std::vector<double>& row : least) {
        if (tally.may_end(++allowance)) row[0] = 0;
        for (unsigned set = 1; set <= everyone; ++set) {
            if (set % 8192 == 0 && control.should_stop()) return {};
            row[set] = first_route(allowance, set).cost;
        }
    }
    if (least.back().back() == infinity) return {true, std::nullopt};

    Routes routes;
    for (unsigned set = everyone; set != 0;) {
        const FirstRoute next = first_route(allowance, set);
        routes.push_back({{}, next.vehicle});
        for (const int site : tours.order(next.subset))
            routes.back().stops.push_back({site, problem.sites[site].points});
        set ^= next.subset;
        allowance = tally.after(allowance, next.vehicle);
    }
    return {true, std::move(routes)};
}

}  // namespace milkrun::routing
