#include "milkrun/routing/exact/subsets.hpp"

#include <bit>
#include <cmath>

#include "milkrun/routing/geometry/subset_tours.hpp"

namespace milkrun::routing {
namespace {

constexpr int max_sites = 16;
constexpr unsigned sets_between_checks = 8192;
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
            const bool can_bind = type.max_routes > 0 && type.max_routes < most;
            radix_.push_back(can_bind ? type.max_routes + 1 : 1);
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
        int unit = 1;
        for (int digit = 0; digit < std::ssize(radix_); ++digit) {
            const bool counts = radix_[digit] > 1 && (digit == 0 || digit == type + 1);
            if (counts && allowance / unit % radix_[digit] == 0) return -1;
            if (counts) left -= unit;
            unit *= radix_[digit];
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
    std::vector<int> depots;  ///< By subset.
};

/// Adds the routes from one depot.
void price_subsets(const Problem& problem, int home, const SubsetTours& tours, const Tally& tally,
                   std::vector<Option>& options) {
    // Their ends stay node 0, since these lengths are the real ones already.
    std::vector<Totals> totals(std::size_t{1} << unsigned(problem.site_count()), {.tie = home});
    for (unsigned subset = 1; subset < totals.size(); ++subset) {
        const Site& site = problem.sites[std::countr_zero(subset) + 1];
        totals[subset] = totals[subset & (subset - 1)].with(site, site.points);
        totals[subset].length = tours.length(subset);
        totals[subset].stops = std::popcount(subset);
    }
    for (int type = 0; type < std::ssize(problem.fleet); ++type) {
        if (problem.fleet[type].max_routes == 0) continue;
        auto option = std::find_if(options.begin(), options.end(), [&](const Option& other) {
            return other.type == type || (!tally.limits(type) && !tally.limits(other.type));
        });
        if (option == options.end())
            option = options.insert(
                option, {type, std::vector<Choice>(totals.size()), std::vector<int>(totals.size())});
        for (unsigned subset = 1; subset < totals.size(); ++subset) {
            const double cost = problem.route_cost(totals[subset], type);
            if (cost >= option->by_subset[subset].cost) continue;
            option->by_subset[subset] = {cost, type};
            option->depots[subset] = home;
        }
    }
}

struct FirstRoute {
    double cost = infinity;  ///< With all the routes after it.
    unsigned subset = 0;
    const Option* option = nullptr;
};

class Partitioner {
public:
    explicit Partitioner(const Problem& problem)
        : problem_(problem),
          tally_(problem),
          everyone_((1U << unsigned(problem.site_count())) - 1),
          least_(std::size_t(tally_.size()), std::vector(everyone_ + 1, infinity)) {
        for (int home = 0; home < problem.depots.count(); ++home)
            price_subsets(problem, home, tours_from(home), tally_, options_);
    }

    ExactResult solve(const Control& control) {
        for (int allowance = 0; allowance < std::ssize(least_); ++allowance) {
            if (tally_.may_end(allowance)) least_[allowance][0] = 0;
            for (unsigned set = 1; set <= everyone_; ++set) {
                if (set % sets_between_checks == 0 && control.should_stop()) return {};
                least_[allowance][set] = first_route(allowance, set).cost;
            }
        }
        if (least_.back().back() == infinity) return {.finished = true};
        return {.finished = true, .routes = best_routes()};
    }

private:
    /// They are large, so only one depot's are kept.
    const SubsetTours& tours_from(int home) {
        if (!tours_ || home != home_of_tours_)
            tours_.emplace(problem_.depots.seen_from(home, problem_.distances));
        home_of_tours_ = home;
        return *tours_;
    }

    [[nodiscard]] FirstRoute first_route(int allowance, unsigned set) const {
        FirstRoute best;
        const unsigned others = set & (set - 1);  // Without its lowest site.
        for (const Option& option : options_) {
            const int left = tally_.after(allowance, option.type);
            if (left < 0) continue;
            for (unsigned rest = others;; rest = (rest - 1) & others) {
                const Choice& route = option.by_subset[set ^ rest];
                const double cost = route.cost + least_[left][rest];
                if (cost < best.cost) best = {cost, set ^ rest, &option};
                if (rest == 0) break;
            }
        }
        return best;
    }

    [[nodiscard]] Routes best_routes() {
        Routes routes;
        int allowance = static_cast<int>(least_.size()) - 1;
        for (unsigned set = everyone_; set != 0;) {
            const FirstRoute first = first_route(allowance, set);
            Route& route = routes.emplace_back(Route{{}, first.option->by_subset[first.subset].vehicle});
            for (const int site : tours_from(first.option->depots[first.subset]).order(first.subset))
                route.stops.push_back({site, problem_.sites[site].points});
            set ^= first.subset;
            allowance = tally_.after(allowance, route.vehicle);
        }
        return routes;
    }

    const Problem& problem_;
    Tally tally_;
    std::optional<SubsetTours> tours_;
    int home_of_tours_ = 0;
    std::vector<Option> options_;
    unsigned everyone_;
    std::vector<std::vector<double>> least_;  ///< By allowance and set: the cost of serving it.
};

}  // namespace

bool can_solve_exactly(const Problem& problem) {
    const int sites = problem.site_count();
    if (sites > max_sites) return false;
    const double allowances = Tally(problem).size();
    return allowances * std::pow(2, sites) <= max_cells && allowances * std::pow(3, sites) <= max_steps;
}

ExactResult solve_exactly(const Problem& problem, const Control& control) {
    if (problem.routes > problem.site_count()) return {.finished = true};
    if (!can_solve_exactly(problem)) return {};
    return Partitioner(problem).solve(control);
}

}  // namespace milkrun::routing
