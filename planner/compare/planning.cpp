#include "milkrun/planner/compare/planning.hpp"

#include <algorithm>
#include <tuple>

#include "milkrun/routing/support/parallel.hpp"

namespace milkrun::planner {
namespace {

using routing::infinity;

/// Cases are planned this many at a time, whatever the number of threads, so that results repeat.
constexpr std::size_t wave_size = 4;
/// Every case is related to every other while that takes no more than this many stops to price.
constexpr double max_all_pairs_stops = 1e7;
/// Of the time limit. The rest is for pricing the cases under each other.
constexpr double planning_share = 0.92;
/// The base starts from nothing, and so gets the time of this many cases.
constexpr double base_weight = 4;
constexpr std::size_t max_starts = 2;
/// A smaller share of the cost is rounding noise.
constexpr double least_gain = 1e-14;

bool same_solver(const inventory::Solver& a, const inventory::Solver& b) {
    const auto fields = [](const inventory::Solver& s) {
        return std::tuple(s.method, s.seed, s.iterations, s.scheme, s.partition, s.sectors.rule,
                          s.sectors.count);
    };
    return fields(a) == fields(b);
}

/// Another case's solution, and what it costs under the case that it is offered to.
struct Offer {
    std::size_t from = 0;
    double cost = 0;
};

class CasePlanner {
public:
    CasePlanner(std::vector<Case>& cases, Solutions& solutions, const routing::Control& control)
        : cases_(cases),
          solutions_(solutions),
          control_(control),
          related_(cases.size()),
          costs_(cases.size(), infinity) {
        const bool all_pairs =
            double(cases.size() * cases.size()) * double(solutions.stops_to_price()) <= max_all_pairs_stops;
        for (std::size_t index = 0; index < cases.size(); ++index) {
            const std::vector<std::size_t>& near = cases[index].neighbours;
            for (std::size_t other = 0; other < cases.size(); ++other) {
                const bool both_named = near.empty() && cases[other].neighbours.empty();
                const bool close = all_pairs || both_named || index == 0 || other == 0 ||
                                   std::count(near.begin(), near.end(), other) > 0;
                if (close && other != index &&
                    same_solver(cases[index].scenario.solver, cases[other].scenario.solver))
                    related_[index].push_back(other);
            }
        }
    }

    void run() {
        routing::Control inner = control_.with_share(planning_share);
        const auto count = static_cast<double>(cases_.size());
        inner.on_progress = [&](std::string_view /*stage*/, double done) { control_.report("base", done); };
        attempt(0, [&] {
            return solutions_.solve_base(inner.with_share(base_weight / (count - 1 + base_weight)));
        });
        inner.on_progress = nullptr;
        for (std::size_t first = 1; first < cases_.size(); first += wave_size) {
            control_.report("cases", double(first - 1) / (count - 1));
            const std::size_t size = std::min(wave_size, cases_.size() - first);
            plan_wave(first, size, inner.with_share(double(size) / double(cases_.size() - first)));
        }
        control_.report("cases", 1);
        share_solutions();
    }

private:
    /// `solve` returns the case's cost, or throws why it has none.
    void attempt(std::size_t index, const std::function<double()>& solve) {
        Case& entry = cases_[index];
        try {
            costs_[index] = solve();
            entry.status = CaseStatus::planned;
        } catch (const inventory::NoPlan& failure) {
            entry.status = failure.proved ? CaseStatus::impossible : CaseStatus::none_found;
            entry.reason = failure.what();
        } catch (const inventory::TooLarge& failure) {
            entry.status = CaseStatus::too_large;
            entry.reason = failure.what();
        }
    }

    /// The most promising of the related cases before `known`: those whose solutions are feasible by cost,
    /// then those that break the fewest rules.
    [[nodiscard]] std::vector<std::size_t> starts_for(std::size_t index, std::size_t known) const {
        std::vector<std::tuple<std::size_t, double, std::size_t>> ranked;
        for (const std::size_t other : related_[index]) {
            if (other >= known || costs_[other] == infinity) continue;
            const Trial trial = solutions_.price_under(index, other);
            ranked.emplace_back(trial.broken_rules, trial.cost, other);
        }
        std::sort(ranked.begin(), ranked.end());
        std::vector<std::size_t> starts;
        for (std::size_t rank = 0; rank < std::min(max_starts, ranked.size()); ++rank)
            starts.push_back(std::get<2>(ranked[rank]));
        return starts;
    }

    void plan_wave(std::size_t first, std::size_t size, routing::Control control) {
        const std::size_t lanes = std::min<std::size_t>(size, control.threads);
        control.threads /= static_cast<int>(lanes);
        routing::parallel_for(size, static_cast<int>(lanes), [&](std::size_t offset) {
            const std::size_t index = first + offset;
            const std::size_t turns_left = (size - 1) / lanes + 1 - offset / lanes;
            attempt(index, [&] {
                const std::vector<std::size_t> starts = starts_for(index, first);
                return solutions_.solve_from(index, starts, control.with_share(1 / double(turns_left)));
            });
        });
    }

    /// Of the related `fresh` cases, the one whose solution is cheapest for this case, if it is feasible and
    /// beats the case's own.
    [[nodiscard]] std::optional<Offer> best_offer(std::size_t index, const std::vector<bool>& fresh) const {
        const CaseStatus status = cases_[index].status;
        if (status != CaseStatus::planned && status != CaseStatus::none_found) return std::nullopt;
        std::optional<Offer> best;
        for (const std::size_t other : related_[index]) {
            if (!fresh[other] || costs_[other] == infinity) continue;
            const Trial trial = solutions_.price_under(index, other);
            const double to_beat = best ? best->cost : costs_[index];
            if (trial.broken_rules > 0 || trial.cost >= to_beat * (1 - least_gain)) continue;
            best = Offer{other, trial.cost};
        }
        return best;
    }

    /// Lets each case take the solution of a related one where that is cheaper, until none does.
    void share_solutions() {
        std::vector<bool> fresh(cases_.size(), true);  // Whether its solution is new since the last round.
        std::vector<bool> adopted(cases_.size());
        while (std::count(fresh.begin(), fresh.end(), true) > 0) {
            std::vector<std::optional<Offer>> offers(cases_.size());
            routing::parallel_for(cases_.size(), control_.threads, [&](std::size_t index) {
                offers[index] = best_offer(index, fresh);
                if (offers[index]) solutions_.set_aside(index, offers[index]->from);
            });
            for (std::size_t index = 0; index < cases_.size(); ++index) {
                fresh[index] = offers[index].has_value();
                if (!offers[index]) continue;
                solutions_.take(index);
                costs_[index] = offers[index]->cost;
                cases_[index].status = CaseStatus::planned;
                cases_[index].reason.clear();
                adopted[index] = true;
            }
        }
        routing::parallel_for(cases_.size(), control_.threads, [&](std::size_t index) {
            if (adopted[index])
                solutions_.complete(index, {.deadline = control_.deadline, .interrupt = control_.interrupt});
        });
    }

    std::vector<Case>& cases_;
    Solutions& solutions_;
    const routing::Control& control_;
    std::vector<std::vector<std::size_t>> related_;
    std::vector<double> costs_;
};

}  // namespace

void plan_cases(std::vector<Case>& cases, Solutions& solutions, const routing::Control& control) {
    CasePlanner(cases, solutions, control).run();
    for (Case& entry : cases) {
        const auto prepend_to = [&](std::vector<std::string>& notes) {
            notes.insert(notes.begin(), entry.notes.begin(), entry.notes.end());
        };
        if (entry.plan) prepend_to(entry.plan->notes);
        if (entry.schedule) prepend_to(entry.schedule->notes);
    }
}

}  // namespace milkrun::planner
