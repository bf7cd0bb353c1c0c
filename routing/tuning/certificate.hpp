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
        /// Sites times units, and also the labels of one pricing. Each takes 192 bytes, on each thread.
        int most_states = 2'500'000;
        std::size_t most_labels_per_state = 32;
        double memory_bytes = 1.2e9;
    } limits;

    struct Budget {
        /// A step of the search takes as long as this much work.
        double work_per_search_step = 850;
        /// A quick certificate has this many times the search's usual effort, and at least so much work.
        double quick_share = 0.8;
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
        /// They end once less than this is left of the gap.
        double least_gap = 1e-4;
        /// They also end once one has won less than the first share of the gap, if its grid is the finest or
        /// causes less than the second.
        double least_gain = 0.02;
        double least_grid_share = 0.1;
        /// Under a deadline, the last pricing starts while there is this many times its time left, and this
        /// share of the stage's.
        double last_pricing_margin = 1.8;
        double least_reserve = 0.08;
        /// It takes so many rounds to tell the pace.
        int unpaced_rounds = 5;
    } stages;

    /// The grids of loads and frequencies.
    struct Grid {
        /// A stage chooses its units to a vehicle from a series between these.
        int most_units = 8'192;
        int fewest_units = 64;
        double units_ratio = 1.41;
        /// The share between frequencies when pricing roughly.
        double rough_step = 0.08;
        /// When pricing exactly, it grows from the finest until that takes no more than a share of the
        /// stage, which rises with the step.
        double finest_step = 0.004;
        double step_growth = 1.25;
        double coarsest_step = 0.12;
        double exact_share = 0.12;
        double exact_share_per_step = 3;
        /// Outside the frequencies in use, steps are this many times wider, up to the widest.
        double outer_ratio = 5;
        double widest_step = 0.25;
        /// A grid is of no use to a stage of which even the coarsest step takes more than this share.
        double most_exact_share = 0.7;
        /// Below one unit of load, and beyond the largest, steps this wide are as good.
        double idle_step = 0.05;
        /// The work at each site and load besides its legs, as a number of legs; and more with splits and
        /// remainders.
        int legs_of_overhead = 20;
        int legs_for_splits = 16;
        int legs_for_remainders = 8;
        /// The work at a site and load rises with the sites, as their labels outgrow the caches.
        double sites_that_double_work = 1'500;
        /// Two halves of a walk are joined over at most so many classes of load.
        int most_load_classes = 384;
    } grid;

    /// For choosing a stage's grid: the shares of the plan's cost that its bound is expected to lose.
    struct Losses {
        /// By calling only sometimes at a small site, as a multiple of the cost of that site's detour.
        double per_detour = 1.4;
        /// By spare room, for each share of a route's load.
        double per_spare_room = 0.5;
        /// By the chords between frequencies, for each share of their step.
        double per_step = 0.08;
        /// For each stop of a mean route: over the root of the rounds, and over their square.
        double by_cycles = 0.002;
        double by_unsettled_duals = 0.8;
    } losses;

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
        /// The dual of a remainder takes so many steps of a unit's worth.
        double remainder_share = 2;
        /// With splits, a walk may circle among sites and drop one unit at each, which multiplies any excess
        /// in the duals of visits, walks and cuts. So those take smaller steps, and an exact pricing lowers
        /// them by the margin.
        double split_visit_share = 0.3;
        double split_cut_share = 0.3;
        double last_split_step = 0.0015;
        double call_margin = 0.04;
        /// If an exact pricing takes more than this share off the duals' sum, a few more rounds of small
        /// steps follow, and another with a wider margin.
        double most_loss = 0.03;
        int mending_rounds = 6;
        double mending_step = 0.0005;
        double mending_call_margin = 0.3;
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
        /// Once walks have memories, some gain by a far leg on which they forget. So every so many rounds
        /// use all legs.
        int rounds_between_all_legs = 6;
        /// With all legs, those from a cluster of so many sites are passed over together. A site then tries
        /// about a base of legs, and one for every so many sites.
        int cluster_size = 16;
        int tried_legs = 70;
        int sites_per_tried_leg = 5;
        /// In joining halves, values above this multiple of the greatest gain are not told apart.
        float join_ceiling = 4;
        /// A batch gives no walk that ends at a site that so many of its better ones call at.
        int most_calls = 4;
        double work_per_traced_stop = 50;
    } pricing;

    /// The growth of the neighbourhoods, which rule out cycles.
    struct Cycles {
        /// They grow from this round of all, through this share of each stage, by so many members in a round.
        int first_round = 15;
        double growing_share = 0.6;
        double members_per_site = 0.15;
        /// They stop if the stage would have fewer rounds left than this, if labels fill this share of their
        /// room, or if the grid causes this share of the gap.
        double settling_rounds = 40;
        double most_fullness = 0.6;
        double most_grid_share = 0.6;
        /// Memories that add this many times the work of a round gain less, so that last share is then
        /// halved.
        double halving_ratio = 5;
        /// Walks that are used less, and cycles that are worth less, are left alone.
        double least_use = 1e-3;
        double least_worth = 0.003;
        /// The work that memories add: for each label and leg, and for each label.
        double work_per_recall = 5;
        double work_per_label = 25;
        /// With all legs, it is this many times that with chosen ones.
        double exact_ratio = 2;
    } cycles;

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
        /// On a coarse grid, each route of the plan starts as so many walks, rounded in different ways.
        int roundings = 16;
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
