#pragma once

#include "milkrun/routing/certificate/pricing/walks.hpp"

namespace milkrun::routing {

/// What the master's duals pay a walk. Its reduced cost is its cost less these.
///
/// A cut pays for each entry into its set. That is written as a payment for each visit within the set, which
/// a toll on each leg within the set takes back.
struct Duals {
    struct Cut {
        const std::vector<int>* members;
        const std::vector<bool>* inside;
        double dual = 0;
    };

    std::vector<double> per_visit;          ///< By site, with the cuts' payments.
    std::vector<double> per_unit;           ///< By site: for each of its whole units.
    std::vector<double> for_remainder;      ///< By site: for one unit more than those.
    std::vector<double> per_walk;           ///< By vehicle type.
    std::vector<std::vector<Cut>> cuts_at;  ///< By site: those that it is in.
    double total = 0;                       ///< The duals times what their rows demand.
    double gross = 0;  ///< The same without signs: the size of the figures that pricing adds up.

    /// All zero.
    Duals(std::size_t nodes, std::size_t types)
        : per_visit(nodes), per_unit(nodes), for_remainder(nodes), per_walk(types), cuts_at(nodes) {}

    [[nodiscard]] double toll(int from, int to) const {
        double sum = 0;
        for (const Cut& cut : cuts_at[to]) sum += (*cut.inside)[from] ? cut.dual : 0;
        return sum;
    }

    /// The same from every node.
    [[nodiscard]] std::vector<double> tolls_into(int to) const {
        std::vector<double> tolls(cuts_at.size());
        for (const Cut& cut : cuts_at[to]) {
            for (const int from : *cut.members) tolls[from] += cut.dual;
        }
        return tolls;
    }
};

}  // namespace milkrun::routing
