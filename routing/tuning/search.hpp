#pragma once

#include <cstddef>
#include <cstdint>

namespace milkrun::routing {

/// How chains of annealing share an effort. Temperatures are shares of the cost of a mean leg.
struct RaceTuning {
    /// A race has an epoch for this many steps for each site, within the limits below.
    double steps_per_site_and_epoch = 30;
    double fewest_epochs = 3;
    double most_epochs = 50;

    /// The steps for each site from which two chains, and four, gain more than one.
    double steps_for_two_chains = 1'500;
    double steps_for_four_chains = 6'000;
    /// They double again each time that the steps grow by this factor.
    double steps_factor_for_more_chains = 2.2;
    int most_chains = 4;
    /// The tenths of the race after which half the chains drop out, and half again.
    int first_cull = 3;
    int second_cull = 6;

    /// The first temperature is this times the root of the steps for each site: a short race cannot repair
    /// what heat breaks.
    double heat_per_root_step = 0.06;
    double hottest = 2.0;
    double hottest_if_warm = 0.7;
    /// A small plan passes through its best state by luck while still this warm.
    double final_temperature = 0.04;
    /// A large one has to be cooled to it: by the root of its steps for each site over this, up to a limit.
    double steps_before_deep_cooling = 300;
    double most_deep_cooling = 25;
    /// A race cools by at least this factor.
    double least_cooling = 3;
};

/// Every figure of the route search that was set by measurement, and not by the model.
struct SearchTuning {
    /// How long it runs.
    struct Effort {
        /// By default: this many steps for each pair of sites, up to a base and some more for each site.
        std::int64_t steps_per_pair = 200;
        std::int64_t base_steps = 1'600'000;
        std::int64_t steps_per_site = 20;
        /// Given time and not steps, a small problem still stops after this many for each pair.
        std::int64_t timed_steps_per_pair = 4'000;
        /// A few sites with fine shares have as many plans as this many without.
        int fewest_sites_with_fine_shares = 12;
        /// A warm start gets the steps divided by this.
        std::int64_t warm_divisor = 4;
        /// Up to this many sites, solving exactly is quicker than searching.
        int most_sites_solved_exactly = 10;
    } effort;

    /// What its parts count as, in units of work. These make steps take about equally long.
    struct Work {
        std::int64_t per_step = 1'800;
        std::int64_t per_move = 400;  ///< Besides its insertions.
        std::int64_t per_gathering = 30;
        std::int64_t per_place = 5;
        std::int64_t per_split_neighbour = 8;
        std::int64_t per_bid = 10;
        std::int64_t per_bid_with_parts = 12;
        std::int64_t per_repeat = 30;
    } work;

    RaceTuning race;

    /// How the work is spread over threads.
    struct Parallel {
        /// Without a deadline, an epoch has at least this many tasks, however many threads there are.
        int logical_workers = 4;
        /// Beyond this, luck evens out over the areas, and one plan gains more from the effort than several.
        int most_raced_sites = 1'500;
        int usual_area_sites = 600;
        int fewest_area_sites = 200;
        int fewest_area_routes = 5;
        /// The equal routes of one site that an area gets. Under a stepped cost, several may be worth
        /// trading for a mix of others.
        int copies = 2;
        int copies_if_stepped = 8;
    } parallel;

    struct Neighbourhood {
        int neighbours = 48;
        int neighbours_if_huge = 16;
        int huge_nodes = 100'000;
        int most_table_nodes = 3'000;
        /// Insertion tries the routes near this many neighbours first, and all only if none has room.
        std::size_t tried_first = 16;
        /// With more routes than this, it opens a new one rather than trying all.
        int most_routes_tried = 1'000;
        /// Reconnection joins a site to one of this many.
        std::size_t reconnected = 10;
    } neighbourhood;

    /// Most steps remove about ten stops. Wide ones remove twice that, in strings that can move a whole town.
    struct Ruin {
        double wide_chance = 0.15;
        double shortest_string_limit = 2;
        double longest_string = 10;
        double longest_wide_string = 30;
        double removed_per_mean_route = 1.5;
        double fewest_removed = 6;
        double most_removed = 10;
        double most_removed_if_wide = 20;
        /// That a string spares a stretch in its midst, and that the stretch grows by another stop.
        double spare_chance = 0.5;
        double spare_more_chance = 0.97;
        /// A route with more stops may pass by twice, and so may lose two strings.
        int long_route_stops = 80;
        /// That a step also empties a short route on a scarce vehicle, found in so many draws.
        double free_vehicle_chance = 0.1;
        int free_vehicle_draws = 16;
        int most_freed_stops = 10;
    } ruin;

    struct Recreate {
        /// The odds of the orders in which stops go back.
        int random_order = 4;
        int largest_first = 4;
        int farthest_first = 2;
        int nearest_first = 1;
        /// Under a concave cost a lone stop is dear, so greedy insertion would hardly ever open a route.
        double open_chance = 0.05;
        /// That an opened route takes only part of its stop, and that the rest then opens another.
        double open_part_chance = 0.3;
        double open_again_chance = 0.7;
        /// That a route which is only there to make up the number takes the least share.
        double token_chance = 0.3;
        /// A careless step comes at least this often, and in a small problem this many times over its sites.
        double careless_chance = 0.02;
        double careless_steps_per_sites = 2;
        double overlook_offer_chance = 0.4;
    } recreate;

    struct Splits {
        /// What a split must save, as a share of the mean cost of a stop. Without it, fine shares would be
        /// cut ever finer for ever smaller savings, onto routes that run once in years.
        double least_saving = 2e-3;
        double eager_chance = 0.9;
        /// Each part looks at those before it, so a step that needs more than this is given up.
        int most_parts_in_a_step = 100;
        int most_parts_in_a_repair = 1'000;
        /// The rest are for stepped costs. This many frequencies are tried for each route.
        int frequencies_tried = 3;
        double wary_chance = 0.6;
        double overlook_part_chance = 0.3;
        /// That a careless step gambles, and that it goes on with that for one more part.
        double gamble_chance = 0.4;
        double gamble_on_chance = 0.75;
        std::int64_t most_repeats = 20;
    } splits;

    struct Reconnect {
        /// Its share of the moves. It walks whole routes, so those with more stops than this over the share
        /// get less of it.
        double share = 0.2;
        double stops_walked_per_move = 100;
        double divide_chance = 0.05;
        double rotate_chance = 0.15;  ///< With several depots.
    } reconnect;

    struct Annealing {
        /// The share of the plan's cost that counts as driving, for the sake of sites that share a position.
        double least_driving_share = 0.03;
        /// Copying a plan takes about one move for this many sites, so a run of new bests is not copied each.
        int sites_copied_per_move = 16;
    } annealing;

    /// Savings plans, to start from.
    struct Savings {
        int neighbours = 48;
        int neighbours_if_large = 24;
        int large_nodes = 2'000;
        double size_step = 0.8;
        /// Sizes tried after the last that was cheaper.
        int patience = 3;
        /// A second pass lets routes outgrow their size by one part in this.
        int overgrowth_divisor = 4;
        /// A problem of more than `most_whole_sites` is rebuilt in areas.
        int most_whole_sites = 30'000;
        int area_sites = 10'000;
        int repair_steps = 200;
    } savings;

    /// Completing a plan that leaves points unserved.
    struct Repair {
        std::size_t stops_retried = 12;
        double ruin_elsewhere_chance = 0.5;
        /// Most plans are complete after this many steps. Those that are not usually lack room, so packing
        /// goes next.
        int quick_steps = 1'000;
        /// A round of packing takes about as long as this many steps.
        int steps_per_packing = 20;
        /// The steps for a regional plan, for a given start, and at least for the only plan there is.
        int regional_steps = 500;
        int start_steps = 2'000;
        int last_resort_steps = 200'000;
    } repair;

    /// Picking among the routes seen, before the last epoch.
    struct Recombination {
        /// Beyond this, it takes longer than it is worth.
        int most_sites = 500;
        /// Routes from the first epochs, one part in this, are too hot to be of use.
        int hot_divisor = 3;
        int pivots = 2'000;
        double time_share = 0.7;
    } recombination;
};

inline constexpr SearchTuning search_tuning;

}  // namespace milkrun::routing
