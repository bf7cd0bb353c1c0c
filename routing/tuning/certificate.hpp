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
        int most_states = 2'500'000;
        double memory_bytes = 1.2e9;
    } limits;

    struct Budget {
        /// A step of the search takes as long as this much work.
        double work_per_search_step = 850;
        /// A quick certificate has this many times the search's usual effort, and at least so much work.
        double quick_share = 1.1;
        double least_work = 3e7;
        /// It has at most this share of an effort that the user has set.
        double most_share_of_limit = 0.2;
        /// The work of a thorough certificate, if there is no deadline.
        double thorough_work = 3e10;
        /// Of its time limit, the search gets the first share. Of the rest, generating gets the second.
        double search_share = 0.12;
        double generating_share = 0.96;
    } budget;

    struct Stages {
        /// The work of the first one where several follow, and how it grows from each to the next. It is
        /// small, so that a bound is soon in hand and the machine's pace known.
        double first_work = 5e8;
        double growth = 3;
        /// A small problem ends its first stage after so many rounds.
        double first_rounds = 300;
        /// They end once one on the finest grid has won less than this share of the gap, or less is left than
        /// the second.
        double least_gain = 0.02;
        double least_gap = 1e-4;
        /// Under a deadline, the last pricing starts while there is this many times its time left.
        double last_pricing_margin = 1.6;
        /// The first rounds pay for memory, and say little about the pace. It takes a few more to tell.
        int unpaced_rounds = 3;
        int first_paced_round = 7;
    } stages;

    /// The grids of loads and frequencies.
    struct Grid {
        /// Units to a vehicle fall from the most to the fewest, until a stage pays for enough rounds. A grid
        /// that loses nothing is worth fewer, unless there are splits.
        int most_units = 8'192;
        int fewest_units = 64;
        double units_ratio = 1.41;
        double rounds = 50;
        double rounds_if_lossless = 25;
        /// The share between frequencies when pricing roughly.
        double rough_step = 0.08;
        /// When pricing exactly, it grows from the finest until that takes no more than this share of a
        /// stage. The chords between frequencies lose about a quarter of their step.
        double finest_step = 0.004;
        double step_growth = 1.25;
        double coarsest_step = 0.12;
        /// Outside the frequencies in use, steps are this many times wider, up to the widest.
        double outer_ratio = 5;
        double widest_step = 0.25;
        double exact_share = 0.2;
        /// A grid is of no use to a stage of which even the coarsest step takes more than this share.
        double most_exact_share = 0.45;
        /// Below one unit of load, and beyond the largest, steps this wide are as good.
        double idle_step = 0.05;
        /// The work at each site and load besides its legs, as a number of legs; and more with splits.
        int legs_of_overhead = 20;
        int legs_for_splits = 12;
        /// Two halves of a walk are joined over at most so many classes of load.
        int most_load_classes = 384;
    } grid;

    /// Each dual moves by a step of its site's worth for each visit that the site lacks.
    struct Stabilisation {
        /// Within a stage, the step falls from the first to the last. Each stage has a share of the steps of
        /// the one before.
        double first_step = 0.1;
        double last_step = 0.004;
        double next_stage_share = 0.5;
        /// What a site is worth beside its own duals. A mean site's are 1.
        double base_worth = 0.3;
        double cut_worth = 1;
        /// With splits, a walk may circle among sites and drop one unit at each, which multiplies any excess
        /// in the duals of visits and cuts. So those take smaller steps, and an exact pricing lowers them by
        /// the margin.
        double split_visit_share = 0.3;
        double split_cut_share = 0.3;
        double last_split_step = 0.0015;
        double visit_margin = 0.04;
        /// If an exact pricing takes more than this share off the duals' sum, a few more rounds of small
        /// steps follow, and another with a wider margin.
        double most_loss = 0.03;
        int mending_rounds = 6;
        double mending_step = 0.0005;
        double mending_visit_margin = 0.3;
        /// The first duals share out this much of the plan's cost, and this much of its local driving by
        /// legs.
        double first_dual_share = 0.93;
        double by_legs_share = 0.7;
    } stabilisation;

    /// In a rough pricing, a site is reached from its nearest, from those that the master drives from, and
    /// from some by lot.
    struct Pricing {
        int nearest = 8;
        int driven = 8;
        int near_by_lot = 4;
        int any_by_lot = 2;
        int listed_neighbours = 100;
        /// It keeps to frequencies within this ratio of those that the master uses, except in every so many
        /// rounds.
        double frequency_reach = 1.15;
        double frequency_tail = 0.005;  ///< The share of its cost at either end that does not count.
        int rounds_between_all_frequencies = 5;
        /// A batch gives no walk that ends at a site that so many of its better ones call at.
        int most_calls = 2;
    } pricing;

    struct Cuts {
        /// The first rounds of all are too much in flux for cuts. Then they are sought in every so many.
        int first_round = 4;
        int rounds_between = 2;
        /// Each time adds a base of cuts, and one for this many sites.
        int per_round = 10;
        int sites_per_cut = 12;
        /// Small sets grow from every so many sites, and large sets from so many in all.
        std::size_t small_set = 14;
        int sites_per_small_seed = 3;
        std::size_t largest_set = 250;
        int large_seeds = 20;
        double least_violation = 0.1;
        /// A set that shares more than this many tenths with one already taken is passed over.
        int most_overlap_tenths = 7;
        /// Rounds for which a cut without a dual is kept.
        int longest_idle = 6;
        double work_per_edge = 12;
    } cuts;

    struct Master {
        /// A round sweeps so often over all walks, and each time so often more over those in use.
        int sweeps = 5;
        int sweeps_of_used = 5;
        double over_relaxation = 1.2;
        /// Rounds for which an unused walk is kept.
        int longest_idle = 12;
        double work_per_entry = 1.5;
    } master;

    /// Picking a cheaper plan among the generated routes.
    struct Recombination {
        std::size_t most_routes = 30'000;
        double least_use = 0.05;
        int pivots = 10'000;
    } recombination;
};

inline constexpr CertificateTuning certificate_tuning;

}  // namespace milkrun::routing
