#include "milkrun/inventory/support/names.hpp"

namespace milkrun::inventory {

std::string name_of(Origin origin) {
    switch (origin) {
        case Origin::search: return "search";
        case Origin::mcrp: return "mcrp";
        case Origin::check: return "check";
    }
    return {};
}

std::string name_of(BoundSource source) {
    switch (source) {
        case BoundSource::v1: return "v1";
        case BoundSource::v2: return "v2";
        case BoundSource::column_generation: return "column_generation";
        case BoundSource::exact: return "exact";
    }
    return {};
}

std::string name_of(Rule rule) {
    switch (rule) {
        case Rule::none: return "none";
        case Rule::capacity: return "capacity";
        case Rule::max_frequency: return "max_frequency";
        case Rule::intervals: return "intervals";
        case Rule::shift: return "shift";
        case Rule::storage: return "storage";
        case Rule::max_interval: return "max_interval";
        case Rule::base_rate: return "base_rate";
        case Rule::demand: return "demand";
        case Rule::split_deliveries: return "split_deliveries";
        case Rule::max_routes: return "max_routes";
        case Rule::routes: return "routes";
        case Rule::days: return "days";
        case Rule::opens: return "opens";
        case Rule::closes: return "closes";
        case Rule::visits: return "visits";
        case Rule::trucks: return "trucks";
        case Rule::max_trips: return "max_trips";
        case Rule::weeks: return "weeks";
        case Rule::same_weekdays: return "same_weekdays";
        case Rule::depot: return "depot";
        case Rule::road: return "road";
        case Rule::repeated_stop: return "repeated_stop";
        case Rule::empty_stop: return "empty_stop";
        case Rule::empty_route: return "empty_route";
        case Rule::unknown_retailer: return "unknown_retailer";
        case Rule::unknown_vehicle: return "unknown_vehicle";
        case Rule::unknown_depot: return "unknown_depot";
        case Rule::overlap: return "overlap";
        case Rule::travel_time: return "travel_time";
        case Rule::truck_type: return "truck_type";
        case Rule::shortage: return "shortage";
        case Rule::depot_stock: return "depot_stock";
    }
    return {};
}

}  // namespace milkrun::inventory
