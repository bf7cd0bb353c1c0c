#pragma once

#include <set>

#include "milkrun/routing/certificate/master/cuts.hpp"
#include "milkrun/routing/certificate/pricing/duals.hpp"
#include "milkrun/routing/control.hpp"

class ClpSimplex;

namespace milkrun::routing {

/// The restricted master: the linear programme over the walks found so far.
///
/// Its rows all read "at least": each site's visits (and with splits, its units), the number of walks, and
/// the cuts. Its value is no bound; its duals, whatever they are, give one once they have been priced
/// exactly.
///
/// Each site's row has two slack columns, whose costs hold its dual in a box: the stabilisation of du Merle,
/// Villeneuve, Desrosiers and Hansen (1999).
class Master {
public:
    Master(const WalkModel& model, const Problem& problem);
    Master(const Master&) = delete;
    Master& operator=(const Master&) = delete;
    ~Master();

    void add(std::vector<Walk> walks);
    void add(const std::vector<CapacityCut>& cuts);
    /// Centres the boxes on these duals. `width` is a share of each site's worth.
    void stabilise(const Duals& centre, double width);

    /// Returns the work done, in the units of one step of pricing.
    double solve(const Control& control);
    /// None is negative.
    [[nodiscard]] Duals duals() const;
    [[nodiscard]] std::vector<UsedWalk> solution() const;
    /// How much the solution leans on the boxes, for each row. At 0 it solves the programme without them.
    [[nodiscard]] double slack_used() const;
    /// Drops the unused walks that are furthest from being used, and the cuts that have long been slack.
    void prune();

private:
    struct CutRow {
        CapacityCut cut;
        int idle = 0;  ///< Rounds since it had a dual.
    };

    [[nodiscard]] int sites() const { return model_.size() - 1; }
    [[nodiscard]] static int visit_row(int site) { return site - 1; }
    [[nodiscard]] int unit_row(int site) const { return sites() + site - 1; }
    [[nodiscard]] int site_rows() const { return model_.splits ? 2 * sites() : sites(); }
    [[nodiscard]] int fewest_walks_row() const { return site_rows(); }
    [[nodiscard]] int most_walks_row() const { return site_rows() + 1; }
    [[nodiscard]] int type_row(int type) const { return site_rows() + 2 + type; }
    [[nodiscard]] int cut_row(int cut) const { return type_row(types_) + cut; }
    /// The rows up to that of the fewest walks each have these two columns.
    [[nodiscard]] static int shortfall_column(int row) { return 2 * row; }
    [[nodiscard]] static int surplus_column(int row) { return 2 * row + 1; }
    [[nodiscard]] int walk_column(int walk) const { return shortfall_column(fewest_walks_row() + 1) + walk; }

    void add_rows(const Problem& problem);
    void add_slacks();
    void set_box(int row, double floor, double ceiling);
    void add_cut_dual(const CapacityCut& cut, double dual, Duals& duals) const;
    void prune_walks();
    void prune_cuts();

    const WalkModel& model_;
    int types_;
    std::unique_ptr<ClpSimplex> programme_;
    std::vector<Walk> walks_;
    std::set<std::pair<std::vector<Stop>, int>> known_;
    std::vector<CutRow> cuts_;
};

}  // namespace milkrun::routing
