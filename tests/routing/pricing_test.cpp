#include <set>

#include "effort.hpp"
#include "milkrun/routing/certificate/pricing/excess.hpp"
#include "milkrun/routing/certificate/pricing/tracing.hpp"
#include "routing/samples.hpp"

namespace milkrun::routing {
namespace {

constexpr double pricing_tolerance = 1e-3;
constexpr std::size_t ample_labels = 100'000;

struct PricingMix {
    int sites = 0;
    int least_units = 0;
    int capacity = 0;
    bool splits = false;
    bool symmetric = false;
};

/// Sites far from the depot and near each other, so that it pays to circle among them.
WalkModel random_walk_model(Random& random, PricingMix mix) {
    WalkModel model{
        .sites = {{}}, .splits = mix.splits, .symmetric = mix.symmetric, .capacity = mix.capacity};
    model.shape = {.lines = {{0, 2, 1, 0.5, double(mix.capacity)}}, .frequencies = {0.5, 0.8, 1}};
    std::vector<std::pair<double, double>> positions{{-5, 0}};
    for (int site = 1; site <= mix.sites; ++site) {
        const int units = mix.least_units + random.below(3);
        const double remainder = units == 0 || random.chance(0.5) ? 0.3 : 0;
        model.sites.push_back({units, remainder, random.unit()});
        positions.emplace_back(2 * mix.sites * random.unit(), 4 * random.unit());
    }
    for (const auto& [from_x, from_y] : positions) {
        for (const auto& [to_x, to_y] : positions) {
            const double uphill = mix.symmetric ? 0 : 2 * random.unit();
            model.legs.push_back(static_cast<float>(std::hypot(to_x - from_x, to_y - from_y) + uphill));
        }
    }
    return model;
}

Duals random_duals(Random& random, const WalkModel& model) {
    Duals duals(model.size(), 1);
    duals.per_walk[0] = random.unit();
    for (int site = 1; site < model.size(); ++site) {
        duals.per_visit[site] = model.leg(depot, site) * random.unit();
        duals.per_unit[site] = model.splits ? 3 * random.unit() : 0;
        duals.for_remainder[site] = 2 * random.unit();
    }
    return duals;
}

/// By how much a route undercuts its duals for each unit of its load, at its best frequency.
double gain_per_unit(const WalkModel& model, const Duals& duals, const std::vector<Stop>& stops) {
    const CostShape::Line& line = model.shape.lines[0];
    double trip = line.fixed + model.leg(stops.back().site, depot);
    double earned = duals.per_walk[0];
    double weight = 0;
    double load = 0;
    int at = depot;
    for (const auto& [site, units] : stops) {
        const Points whole = model.sites[site].units;
        trip += model.leg(at, site) + line.per_stop;
        earned += duals.per_visit[site] + duals.per_unit[site] * double(std::min(units, whole));
        earned += units > whole ? duals.for_remainder[site] : 0;
        weight += model.sites[site].weight * double(units);
        load += double(units);
        at = site;
    }
    double gain = -infinity;
    for (const double frequency : model.shape.frequencies) {
        if (load <= line.capacity * frequency)
            gain = std::max(gain, earned - trip * frequency - weight / (2 * frequency));
    }
    return gain / load;
}

/// Raises each site's figure to the gain of every route through it that begins with these stops.
void enumerate_gains(const WalkModel& model, const Duals& duals, std::vector<Stop>& stops, Points room,
                     std::vector<double>& gains) {
    const double gain = stops.empty() ? 0 : gain_per_unit(model, duals, stops);
    for (const Stop& stop : stops) gains[stop.site] = std::max(gains[stop.site], gain);
    for (int site = 1; site < model.size(); ++site) {
        if (std::any_of(stops.begin(), stops.end(), [&](const Stop& stop) { return stop.site == site; }))
            continue;
        const GridSite& demand = model.sites[site];
        const Points most = std::min(room, demand.units + (demand.remainder > 0 ? 1 : 0));
        for (Points units = model.splits ? 1 : std::max<Points>(1, demand.units); units <= most; ++units) {
            stops.push_back({site, units});
            enumerate_gains(model, duals, stops, room - units, gains);
            stops.pop_back();
        }
    }
}

std::vector<double> enumerated_gains(const WalkModel& model, const Duals& duals) {
    std::vector<double> gains(model.size());
    std::vector<Stop> stops;
    enumerate_gains(model, duals, stops, model.capacity, gains);
    return gains;
}

/// Each site is in each other's neighbourhood by this chance.
Neighbourhoods random_neighbourhoods(Random& random, int nodes, double chance) {
    Neighbourhoods neighbourhoods(nodes);
    for (int member = 1; member < nodes; ++member) {
        for (int site = 1; site < nodes; ++site) {
            const Walk cycle{{{member, 1}, {site, 1}, {member, 1}}};
            if (site != member && random.chance(chance)) neighbourhoods.grow({{&cycle, 1}});
        }
    }
    return neighbourhoods;
}

struct PricedSites {
    std::vector<float> excess;
    std::vector<Walk> walks;
};

PricedSites price_sites(const WalkModel& model, const Duals& duals, const Neighbourhoods& neighbourhoods,
                        std::size_t most_labels = ample_labels) {
    const Batch batch = batches_of(model, 1).at(0);
    const Arcs arcs = all_arcs(model, duals, neighbourhoods, false);
    const Arcs reversed = all_arcs(model, duals, neighbourhoods, true);
    LabelGroups outward_room;
    LabelGroups homeward_room;
    Labelling outward(model, duals, batch, arcs, outward_room, most_labels);
    Labelling homeward(model, duals, batch, reversed, homeward_room, most_labels);
    REQUIRE(outward.fill({}));
    REQUIRE(homeward.fill({}));
    return {excess_per_unit(model, outward, model.symmetric ? outward : homeward, {}),
            best_walks(model, outward)};
}

/// The pricing must find just what the best routes gain, and one of those routes.
void check_is_exact(const WalkModel& model, const Duals& duals, const PricedSites& priced) {
    const std::vector<double> gains = enumerated_gains(model, duals);
    for (int site = 1; site < model.size(); ++site)
        CHECK(std::abs(priced.excess[site] - gains[site]) < pricing_tolerance);
    double best = 0;
    for (const Walk& walk : priced.walks) {
        std::set<int> sites;
        for (const Stop& stop : walk.stops) sites.insert(stop.site);
        REQUIRE(sites.size() == walk.stops.size());
        best = std::max(best, gain_per_unit(model, duals, walk.stops));
    }
    CHECK(std::abs(best - *std::max_element(gains.begin(), gains.end())) < pricing_tolerance);
}

TEST_CASE("walks that remember every site are priced as enumeration prices routes") {
    Random random(1);
    int with_gaining_cycles = 0;
    for (int round = 0; round < rounds(60); ++round) {
        CAPTURE(round);
        const WalkModel model =
            random_walk_model(random, {4, round % 3 / 2, 10, round % 2 == 0, round % 4 < 2});
        const Duals duals = random_duals(random, model);
        const PricedSites priced = price_sites(model, duals, random_neighbourhoods(random, model.size(), 1));
        check_is_exact(model, duals, priced);
        if (price_sites(model, duals, Neighbourhoods(model.size())).excess != priced.excess)
            ++with_gaining_cycles;
    }
    CHECK(with_gaining_cycles >= rounds(30));
}

TEST_CASE("walks that remember less, or forget for want of room, never gain less than routes") {
    Random random(2);
    for (int round = 0; round < rounds(60); ++round) {
        CAPTURE(round);
        const WalkModel model =
            random_walk_model(random, {5, round % 3 / 2, 8, round % 2 == 0, round % 4 < 2});
        const Duals duals = random_duals(random, model);
        const Neighbourhoods neighbourhoods = random_neighbourhoods(random, model.size(), 0.6);
        const std::vector<double> gains = enumerated_gains(model, duals);
        const PricedSites priced = price_sites(model, duals, neighbourhoods);
        const PricedSites cramped = price_sites(model, duals, neighbourhoods, 50 + random.below(30));
        for (const Walk& walk : priced.walks) CHECK(neighbourhoods.allow(walk));
        for (int site = 1; site < model.size(); ++site) {
            CHECK(priced.excess[site] > gains[site] - pricing_tolerance);
            CHECK(cramped.excess[site] > gains[site] - pricing_tolerance);
        }
    }
}

TEST_CASE("passing over the legs from far clusters loses no route") {
    Random random(3);
    for (int round = 0; round < rounds(6); ++round) {
        CAPTURE(round);
        // No walk has four stops, and so none has a cycle.
        const WalkModel model = random_walk_model(random, {50, 2, 7, false, round % 2 == 0});
        const Duals duals = random_duals(random, model);
        check_is_exact(model, duals, price_sites(model, duals, Neighbourhoods(model.size())));
    }
}

}  // namespace
}  // namespace milkrun::routing
