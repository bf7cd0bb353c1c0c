#pragma once

#include <map>

#include "milkrun/routing/days/model/problem.hpp"

namespace milkrun::routing::days {

/// Chooses which fleet is to challenge the leading one, and remembers those that have.
class FleetTrials {
public:
    explicit FleetTrials(const Problem& problem) : problem_(problem) {}

    /// The most promising of the fleets that were tried least, until each has had its turns. `busy` is by
    /// type: the trucks that the leader's mean day fills.
    [[nodiscard]] std::optional<Fleet> next(const Fleet& leader, const std::vector<double>& busy);
    /// The same among larger fleets, for a leader that cannot keep the rules.
    [[nodiscard]] std::optional<Fleet> next_larger(const Fleet& leader);

private:
    [[nodiscard]] std::vector<Fleet> smaller(const Fleet& leader, const std::vector<double>& busy) const;
    [[nodiscard]] std::vector<Fleet> exchanged(const Fleet& leader) const;
    [[nodiscard]] std::vector<Fleet> larger(const Fleet& leader) const;
    [[nodiscard]] std::vector<Fleet> moved(const Fleet& leader) const;
    [[nodiscard]] std::optional<Fleet> least_tried(const std::vector<Fleet>& fleets, int most_turns);

    const Problem& problem_;
    std::map<Fleet, int> turns_;
};

}  // namespace milkrun::routing::days
