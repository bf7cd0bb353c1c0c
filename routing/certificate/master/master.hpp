#pragma once

#include "milkrun/routing/certificate/master/cuts.hpp"
#include "milkrun/routing/certificate/pricing/batches.hpp"

namespace milkrun::routing {

/// The restricted master: the linear programme over the walks found so far.
///
/// Its rows all read "at least": each site's visits, units and remainder, the number of walks, and
/// the cuts. A site's row that demands nothing has no entries. Its value is no bound; its duals, whatever
/// they are, give one once they have been priced exactly.
///
/// Each solve is one proximal step: the best duals that no known walk undercuts, less a penalty on the square
/// of their distance from the last ones (Rockafellar, 1976). It is found one walk at a time (Hildreth, 1957).
/// Unlike a simplex method's, such duals do not swing between extremes, and so few unknown walks undercut
/// them.
class Master {
public:
    /// Starts from a plan's walks, with their costs shared out as duals.
    Master(const WalkModel& model, const Problem& problem, const Routes& plan);

    /// Takes over the duals, walks and cuts of a master on another grid.
    void continue_from(const Master& other);
    /// Drops the walks that they do not allow.
    void keep_to(const Neighbourhoods& neighbourhoods);
    void add(std::vector<Walk> walks);
    void add(std::vector<CapacityCut> cuts);

    /// `step` is the share of a site's worth by which its dual rises if no walk calls there. Returns the work
    /// done.
    double solve(double step);

    /// None is negative. They refer to the cuts, and so hold until the next change. Those of visits, walks
    /// and cuts are lower by a share of `call_margin`.
    [[nodiscard]] Duals duals(double call_margin = 0) const;
    [[nodiscard]] Flow flow() const;
    /// Around those of the walks in use.
    [[nodiscard]] FrequencyRange frequencies() const;
    [[nodiscard]] std::vector<UsedWalk> walks_used(double at_least) const;

private:
    struct Entry {
        int row = 0;
        float value = 0;
    };

    struct Column {
        Walk walk;
        double times = 0;
        int idle = 0;  ///< Rounds since it was used.
        std::vector<Entry> entries;
        double curvature = 0;  ///< How fast its reduced cost rises with its use.
    };

    struct Row {
        double demand = 0;
        double dual = 0;  ///< Below zero where the row is slack, which counts as zero.
        double step = 0;
    };

    struct CutRow {
        CapacityCut cut;
        int idle = 0;  ///< Rounds since it had a dual.
    };

    [[nodiscard]] int sites() const { return model_.size() - 1; }
    [[nodiscard]] static int visit_row(int site) { return site - 1; }
    [[nodiscard]] int unit_row(int site) const { return sites() + site - 1; }
    [[nodiscard]] int remainder_row(int site) const { return 2 * sites() + site - 1; }
    /// The one of a site's rows that pays for calling there.
    [[nodiscard]] int call_row(int site) const;
    [[nodiscard]] int fewest_walks_row() const { return 3 * sites(); }
    [[nodiscard]] int most_walks_row() const { return fewest_walks_row() + 1; }
    [[nodiscard]] int type_row(int type) const { return most_walks_row() + 1 + type; }
    [[nodiscard]] int cut_row(int cut) const { return type_row(types_) + cut; }
    [[nodiscard]] double dual_of(int row) const { return std::max(0.0, rows_[row].dual); }

    void share_out(const Route& route);
    /// Adds the route as rounded with this offset.
    void add_rounded(const Route& route, double offset, double times);
    /// What all its rows earn.
    [[nodiscard]] double worth_of(int site) const;
    void index_cuts();
    void set_entries(Column& column);
    [[nodiscard]] double reduced_cost(const Column& column) const;
    void change_use(const Column& column, double change);
    void recentre(double step);
    void drop_idle_cuts();

    const WalkModel& model_;
    const Problem& problem_;
    int types_;
    std::vector<Row> rows_;
    std::vector<Column> columns_;
    std::vector<CutRow> cuts_;
    std::vector<std::vector<int>> cuts_at_;  ///< By site.
    std::vector<float> tally_;               ///< By row: zeros, between the uses of `set_entries`.
    double work_ = 0;                        ///< Since the last solve.
};

}  // namespace milkrun::routing
