#include "milkrun/planner/input/range.hpp"

#include <cmath>

#include "milkrun/inventory/scenario.hpp"
#include "milkrun/planner/input/limits.hpp"

namespace milkrun::planner {

std::string fault_in(double value, Range range) {
    const double size = std::abs(value);
    if (range == Range::latitude && size > 90) {
        return "is no latitude. Give degrees from -90 to 90; check that latitude and longitude are not "
               "swapped.";
    }
    if (range == Range::longitude && size > 180) return "is no longitude. Give degrees from -180 to 180.";
    if (range == Range::visits && (value <= 0 || value > inventory::days_in_a_week))
        return "is no number of delivery days in a week. Give up to 7, or 0.5 for every other week.";
    if (size > limits::largest_number) return "is past the limit of 1e18. Use a larger unit.";
    if (range != Range::not_negative && range != Range::positive) return {};
    if (range == Range::positive && value <= 0) return "is not above zero. Give a positive number.";
    if (value < 0) return "is negative. Give zero or more.";
    return value > 0 && value < limits::smallest_number ? "is below the limit of 1e-18. Use a smaller unit."
                                                        : "";
}

}  // namespace milkrun::planner
