#include "milkrun/inventory/cost/violations.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/cost/intervals.hpp"
#include "milkrun/inventory/support/depots.hpp"
#include "milkrun/inventory/support/names.hpp"
#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

class Audit {
public:
    explicit Audit(const Scenario& scenario)
        : scenario_(scenario),
          policy_(scenario.policy),
          allowed_(policy_.intervals, policy_.max_frequency),
          accounts_(scenario.retailers.size()),
          used_(scenario.fleet.size()) {}

    std::vector<Violation> run(const Plan& plan) {
        for (const PlannedRoute& route : plan.routes) {
            route_ = &route;
            check_trip();
            if (!scenario_.distances.metric()) check_roads();
            for (const Delivery& stop : route.stops) check_stop(stop);
        }
        route_ = nullptr;
        for (std::size_t index = 0; index < accounts_.size(); ++index) check_retailer(index);
        check_counts(std::ssize(plan.routes));
        return std::move(found_);
    }

private:
    struct Account {
        double served = 0;
        int routes = 0;
        const PlannedRoute* last = nullptr;
    };

    void report(Rule rule, const Retailer* retailer, const std::string& what) {
        Violation violation{.rule = name_of(rule)};
        if (route_ != nullptr) {
            violation.route = route_->id;
            violation.message = fmt::format("route {}: ", route_->id);
        }
        if (retailer != nullptr) {
            violation.retailer = retailer->id;
            violation.message += fmt::format("retailer \"{}\" ", retailer->id);
        }
        violation.message += what;
        found_.push_back(std::move(violation));
    }

    void check_trip() {
        const PlannedRoute& route = *route_;
        const Vehicle& vehicle = scenario_.fleet[route.vehicle];
        ++used_[route.vehicle];
        if (!allows(vehicle.depot, route.depot)) {
            report(
                Rule::depot, nullptr,
                fmt::format(R"(leaves from "{}", but "{}" is based at "{}")", scenario_.depot(route.depot).id,
                            vehicle.name, scenario_.depot(*vehicle.depot).id));
        }
        if (exceeds(route.load, vehicle.capacity)) {
            report(Rule::capacity, nullptr,
                   fmt::format("load {} at interval {} is over the capacity {} of \"{}\"", figure(route.load),
                               figure(route.interval), figure(vehicle.capacity), vehicle.name));
        }
        if (exceeds(1 / route.interval, policy_.max_frequency)) {
            report(Rule::max_frequency, nullptr,
                   fmt::format("interval {} is below the {} that max_frequency allows",
                               figure(route.interval), figure(1 / policy_.max_frequency)));
        }
        if (differs(route.interval, allowed_.at_most(route.interval * (1 + check_tolerance / 2)))) {
            report(Rule::intervals, nullptr,
                   fmt::format("interval {} is not among policy.intervals", figure(route.interval)));
        }
        if (route.hours && exceeds(*route.hours, vehicle.shift.value_or(infinity))) {
            report(Rule::shift, nullptr,
                   fmt::format("takes {} hours, over the shift of {}", figure(*route.hours),
                               figure(*vehicle.shift)));
        }
    }

    void check_roads() {
        const int home = scenario_.depot_node(route_->depot);
        int from = home;
        for (std::size_t next = 0; next <= route_->stops.size(); ++next) {
            const int to = next < route_->stops.size() ? node_of(route_->stops[next].retailer) : home;
            if (scenario_.distances(from, to) == infinity) {
                report(Rule::road, nullptr,
                       fmt::format(R"(there is no road from "{}" to "{}"; that leg is not priced)",
                                   id_at(scenario_, from), id_at(scenario_, to)));
            }
            from = to;
        }
    }

    void check_stop(const Delivery& stop) {
        const Retailer& retailer = scenario_.retailers[stop.retailer];
        const double interval = route_->interval;
        Account& account = accounts_[stop.retailer];
        account.served += stop.rate;
        if (account.last == route_) {
            report(Rule::repeated_stop, &retailer, "is visited twice");
        } else {
            ++account.routes;
        }
        account.last = route_;
        if (!allows(retailer.depot, route_->depot)) {
            report(Rule::depot, &retailer,
                   fmt::format(R"(is served from "{}", but its depot is "{}")",
                               scenario_.depot(route_->depot).id, scenario_.depot(*retailer.depot).id));
        }
        if (exceeds(interval, scenario_.max_interval(retailer))) {
            report(Rule::max_interval, &retailer,
                   fmt::format("waits {}, over its max_interval of {}", figure(interval),
                               figure(scenario_.max_interval(retailer))));
        }
        const double peak = scenario_.safety_stock(retailer) + scenario_.rate(retailer) * interval;
        if (exceeds(peak, retailer.storage.value_or(infinity))) {
            report(Rule::storage, &retailer,
                   fmt::format("would hold {}, over its storage of {}", figure(peak),
                               figure(*retailer.storage)));
        }
        if (base_rate_ && differs(stop.rate / *base_rate_, std::round(stop.rate / *base_rate_))) {
            report(Rule::base_rate, &retailer,
                   fmt::format("gets {}, which is no multiple of base_rate {}", figure(stop.rate),
                               figure(*base_rate_)));
        }
    }

    void check_retailer(std::size_t index) {
        const Retailer& retailer = scenario_.retailers[index];
        const Account& account = accounts_[index];
        if (differs(account.served, scenario_.rate(retailer))) {
            report(Rule::demand, &retailer,
                   account.routes == 0 ? "is on no route"
                                       : fmt::format("gets {} of its demand of {}", figure(account.served),
                                                     figure(scenario_.rate(retailer))));
        }
        if (account.routes > 1 && !policy_.split_deliveries) {
            report(Rule::split_deliveries, &retailer,
                   fmt::format("is on {} routes, but split_deliveries is false", account.routes));
        }
    }

    void check_counts(std::ptrdiff_t routes) {
        for (std::size_t type = 0; type < used_.size(); ++type) {
            const Vehicle& vehicle = scenario_.fleet[type];
            if (used_[type] <= vehicle.max_routes.value_or(used_[type])) continue;
            report(Rule::max_routes, nullptr,
                   fmt::format("\"{}\" runs {}, over its max_routes of {}", vehicle.name,
                               counted(used_[type], "route"), *vehicle.max_routes));
        }
        if (policy_.routes && *policy_.routes != routes) {
            report(Rule::routes, nullptr,
                   fmt::format("the plan has {}, but policy.routes is {}", counted(routes, "route"),
                               *policy_.routes));
        }
    }

    const Scenario& scenario_;
    const Policy& policy_;
    std::optional<double> base_rate_ = scenario_.given_base_rate();
    AllowedIntervals allowed_;
    std::vector<Account> accounts_;
    std::vector<int> used_;
    const PlannedRoute* route_ = nullptr;
    std::vector<Violation> found_;
};

}  // namespace

std::vector<Violation> violations(const Scenario& scenario, const Plan& plan) {
    return Audit(scenario).run(plan);
}

}  // namespace milkrun::inventory
