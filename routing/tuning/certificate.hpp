#pragma once

#include <cstddef>

namespace milkrun::routing {

/// Every figure of the certificate that was set by measurement. None of them can make a bound false.
///
/// Work is counted in steps of pricing: one leg at one load, for one batch of frequencies.
struct CertificateTuning {
    struct Limits {
        int most_sites = 3'500;
        /// For replacing distances by shortest paths, which takes cubic time.
        int most_closed_sites = 1'500;
        /// Sites times units. Pricing takes 192 bytes for each, on each thread.
        int most_states = 1'500'000;
        double memory_bytes = 1.2e9;
        double most_exact_work = 8e9;
    } limits;

    struct Budget {
        /// The work to do if there is no deadline.
        double work = 6e10;
        /// A small problem stops sooner: after the work of this many exact pricings, and a little more.
        double most_exact_rounds = 3'000;
        double least_work = 1e6;
        /// Of a time limit, the search gets the first share. Of the rest, generating gets the second.
        double search_share = 0.12;
        double generating_share = 0.96;
        /// The last round starts while there is this many times its time left.
        double last_round_margin = 1.5;
        /// It ends once less than this share of the gap is left to win.
        double least_open_gap = 0.02;
    } budget;

    /// The grids of loads and frequencies.
    struct Grid {
        /// Units to a vehicle are halved from the most to the fewest, until the budget pays for enough exact
        /// pricings. A grid that loses nothing is worth fewer.
        int most_units = 4'096;
        int fewest_units = 512;
        double rounds_if_coarse = 40;
        double rounds_if_lossless = 6;
        /// The share between frequencies when pricing roughly.
        double rough_step = 0.07;
        /// When pricing exactly, it grows from the finest until the work is this share of the limit. The
        /// chords between frequencies lose about a quarter of their step.
        double finest_step = 0.015;
        double step_growth = 1.25;
        double coarsest_step = 0.12;
        double exact_work_share = 0.25;
        /// Below one unit of load, and beyond the largest, steps this wide are as good.
        double idle_step = 0.05;
        /// The work at each site and load besides its legs, as a number of legs.
        int legs_of_overhead = 30;
    } grid;

    /// Each dual is held in a box around the last, which keeps it from swinging between extremes.
    struct Stabilisation {
        /// The boxes narrow from the first of these shares to the last, as time goes by.
        double first_width = 0.1;
        double last_width = 0.003;
        /// The first duals share out this much of the plan's cost, and this much of its local driving by
        /// legs.
        double first_dual_share = 0.93;
        double by_legs_share = 0.7;
    } stabilisation;

    struct Pricing {
        /// Rough pricing works within cells of the map, of this many sites or a multiple.
        int smallest_cell = 24;
        double polar_cut_chance = 0.3;
        /// Cells shrink again while new walks undercut their duals by more than this share.
        double rich_gain = 0.01;
        /// Between exact pricings, other work comes to this many times theirs.
        double work_between_exact = 4;
        /// A batch gives one walk for this many of its sites, when pricing roughly and exactly.
        int sites_per_rough_walk = 10;
        int sites_per_exact_walk = 20;
        /// A round keeps a base of walks, and this many for ten sites.
        std::size_t walks_kept = 20;
        std::size_t walks_kept_per_ten_sites = 3;
    } pricing;

    struct Cuts {
        /// Cuts on a solution that is still in flux are wasted, so its slack and the gain must be below
        /// these.
        double steady_slack = 0.1;
        double steady_gain = 0.02;
        /// A round adds a base of cuts, and one for this many sites.
        int per_round = 10;
        int sites_per_cut = 20;
        std::size_t largest_set = 250;
        double least_violation = 0.1;
        /// A set that shares more than this many tenths with one already taken is passed over.
        int most_overlap_tenths = 7;
        /// Rounds for which a slack cut is kept.
        int longest_idle = 12;
    } cuts;

    struct Master {
        /// What a lacking route costs, in whole plans.
        double lacking_route_cost = 10;
        int pivots_per_row = 20;
        int base_pivots = 1'000;
        /// Unused columns that pruning keeps.
        int columns_per_row = 2;
        int base_columns = 500;
        /// A pivot's work is the square of the rows over the first, and the nonzeros over the second.
        double square_divisor = 8;
        double nonzero_divisor = 2;
        int pivots_of_overhead = 10;
    } master;

    /// Picking a cheaper plan among the generated routes.
    struct Recombination {
        std::size_t most_routes = 30'000;
        int pivots = 10'000;
    } recombination;
};

inline constexpr CertificateTuning certificate_tuning;

}  // namespace milkrun::routing
