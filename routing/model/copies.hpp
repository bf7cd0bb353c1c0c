#pragma once

#include <map>

#include "milkrun/routing/route.hpp"

namespace milkrun::routing {

/// Counts equal routes of one stop. A site that fills many trucks has thousands of them, and work that
/// looks at all of a site's routes would grow with their square. A few can stand for the rest.
class Copies {
public:
    explicit Copies(int kept) : kept_(kept) {}

    /// Counts the route, and tells whether enough of its like came before it.
    bool count_is_surplus(const Route& route) {
        if (route.stops.size() != 1) return false;
        int& seen = seen_[{route.stops.front(), route.vehicle}];
        ++seen;
        return seen > kept_;
    }

private:
    int kept_;
    std::map<std::pair<Stop, int>, int> seen_;
};

}  // namespace milkrun::routing
