#pragma once

#include "milkrun/routing/tuning/search.hpp"

namespace milkrun::routing {

/// Every figure of the day-by-day search that was set by measurement.
struct DayTuning {
    struct Effort {
        /// By default: this many steps for each pair of sites, up to a base and some more for each site.
        std::int64_t steps_per_pair = 600;
        std::int64_t base_steps = 2'200'000;
        std::int64_t steps_per_site = 200;
        /// Given time and not steps, a small problem still stops after this many for each pair.
        std::int64_t timed_steps_per_pair = 6'000;
        /// A few sites on several days have as many answers as this many.
        int fewest_sites = 8;
        std::int64_t warm_divisor = 4;
    } effort;

    /// What the parts of a move count as, in units of work.
    struct Work {
        std::int64_t per_step = 2'000;
        std::int64_t per_move = 300;
        std::int64_t per_neighbour = 4;
        std::int64_t per_trip_scanned = 25;
        std::int64_t per_place = 3;
        std::int64_t per_timed_place = 15;
        std::int64_t per_quote = 12;
        std::int64_t per_day_rated = 70;
        std::int64_t per_call_rebalanced = 25;
        std::int64_t per_workday_tried = 8;
        std::int64_t per_trip_summed = 80;
        std::int64_t per_stop_summed = 6;
        std::int64_t per_timed_stop_summed = 20;
    } work;

    RaceTuning race{.steps_per_site_and_epoch = 10,
                    .fewest_epochs = 12,
                    .most_epochs = 40,
                    .steps_for_two_chains = 0,
                    .steps_for_four_chains = 10'000,
                    .first_cull = 5,
                    .second_cull = 8,
                    .heat_per_root_step = 0.04,
                    .hottest_if_warm = 0.5};
    /// Beyond this many sites, a timetable has to be cooled to its best state.
    int large_sites = 300;
    /// Without a deadline, this many chains run to the end, however many threads there are.
    int logical_workers = 2;

    /// Chains that try another number of trucks.
    struct Challenges {
        /// They start in the first tenths of the race.
        int until_tenths = 7;
        /// One gets this many epochs to draw level with the leader, and more while it closes in by this share
        /// of the gap in each.
        int epochs_of_grace = 2;
        double closing_in = 0.3;
        int turns_of_a_fleet = 2;
        /// The share of their hours that the trucks can be hoped to fill.
        double fullest_fleet = 0.95;
        int trucks_per_added_truck = 30;
        /// A leader that has broken a rule for this many epochs needs more trucks.
        int epochs_until_stuck = 4;
        /// With no feasible timetable after these tenths of the race, it gives up.
        int give_up_tenths = 9;
    } challenges;

    /// Overload and excess hours are allowed at a price, which adapts.
    struct Penalties {
        /// At first, in costs of a mean trip: for a whole truckload too much, and for an hour.
        double first_per_load = 3;
        double first_per_hour = 0.2;
        double lowest = 1e-3;
        double highest = 1e5;
        int moves_between_changes = 64;
        /// The share of the moves after which a rule should hold, while some breach is tolerated.
        double tolerant_feasible_share = 0.05;
        /// The factors by which a penalty can change in one epoch: while some breach is tolerated, and later.
        double fall_in_an_epoch = 2;
        double tolerant_rise_in_an_epoch = 1.5;
        double rise_in_an_epoch = 2.5;
        /// The tolerated share of breaches falls to nothing over the first tenths of the race.
        double tolerant_tenths = 5;
        /// In ranking chains, a breach counts for this many times its penalty.
        double to_mend = 2;
    } penalties;

    struct Offers {
        int neighbours = 40;
        int most_table_nodes = 2'500;
        /// One place in about this many is overlooked.
        int places_per_blink = 100;
        /// On a day with more trucks of a type at work, a new trip tries this many, drawn at random.
        int workdays_tried = 24;
        /// A part of a split drop is at least this share of the drop or the truck.
        double least_part = 0.02;
    } offers;

    struct Moves {
        std::size_t neighbours_reconnected = 10;
        double longest_string = 10;
        double spare_chance = 0.5;
        double spare_more_chance = 0.9;
    } moves;

    /// What differs between a cycle and a dispatch. The defaults are a cycle's.
    struct Profile {
        /// These take the place of the race's own.
        double hottest = 2.5;
        double final_temperature = 0.035;
        int most_chains = 4;

        /// The share of the moves after which a rule should hold, once no breach is tolerated.
        double feasible_share = 0.15;
        /// At first, a rule counts as holding while this share of the trips break it.
        double tolerated_share = 0.08;
        /// Insertion looks at the trips of this many neighbours.
        std::size_t neighbours_tried = 22;

        /// The rest is ruin and recreate.
        double trip_chance = 0.18;
        double reconnect_chance = 0.18;
        /// That a ruin takes strings of one day's stops, and that their sites then keep their days.
        double strings_chance = 0.4;
        double same_days_chance = 0.5;
        /// That it takes a whole trip's sites, which then prefer other days.
        double whole_trip_chance = 0.06;
        int most_whole_trip_stops = 40;
        int most_neighbours_removed = 11;
        double mean_removed = 10;
        double mean_removed_with_all_days = 8.5;
        /// That the first site to go back is offered a new trip for nothing.
        double free_trip_chance = 0.07;
        double free_trip_chance_after_whole_trip = 0.5;
        /// That it is kept from one of its old days.
        double other_day_chance = 0.2;
        /// That a move looks only at the trips of neighbours.
        double hasty_chance = 0.95;
    };
    Profile for_cycles;
    Profile for_dispatches{.hottest = 1.7,
                           .final_temperature = 0.08,
                           .most_chains = 8,
                           .feasible_share = 0.3,
                           .tolerated_share = 0,
                           .neighbours_tried = 15,
                           .trip_chance = 0.04,
                           .reconnect_chance = 0.2,
                           .strings_chance = 0.6,
                           .whole_trip_chance = 0.1,
                           .most_whole_trip_stops = 15,
                           .most_neighbours_removed = 8,
                           .mean_removed_with_all_days = 4.5,
                           .free_trip_chance = 0.04,
                           .other_day_chance = 0.08,
                           .hasty_chance = 0.8};

    /// Where the sites' quantities are free.
    struct Quantities {
        /// That a move only shifts quantities.
        double rebalance_chance = 0.02;
        /// That trips offer the room which other sites could make.
        double elastic_chance = 0.8;
        /// To relieve one trip, room is made on at most this many others.
        int most_trips_cleared = 2;
        /// A site's choice keeps at most this many labels for a day.
        std::size_t most_labels = 12;
        /// Sites that may fall short compete wherever they are, so a ruin also takes up to this many at
        /// random.
        int most_rivals_removed = 6;
        /// Of a time limit. The rest is for the linear programme.
        double race_share = 0.99;
    } quantities;

    /// What a schedule begins from.
    struct Starts {
        /// Each of its two plans of fixed routes gets this many steps for each pair of sites, up to the most.
        std::int64_t plan_steps_per_pair = 20;
        std::int64_t most_plan_steps = 200'000;
        /// Its routes pay for their hours this share of what a truck costs in that time.
        double truck_share = 0.1;
        /// The share of the time that is left for each stage in turn.
        double yardstick_share = 0.03;
        double start_share = 0.06;
        double search_share = 0.985;
        double fewest_trucks_share = 0.7;
        /// A given schedule stays unless another saves this share.
        double least_saving = 1e-9;
    } starts;

    /// The share of the time that is left for each stage of a dispatch in turn.
    struct Dispatch {
        double schedule_share = 0.6;
        double search_share = 0.985;
        /// Where no start meets all needs: first for a search that tries to, then for the least shortage.
        double attempt_share = 0.4;
        double shortage_share = 0.6;
    } dispatch;

    /// Levelling ends after this many passes, if it has not settled.
    int levelling_passes = 6;
};

inline constexpr DayTuning day_tuning;

}  // namespace milkrun::routing
