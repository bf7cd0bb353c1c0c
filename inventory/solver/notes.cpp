#include "milkrun/inventory/solver/notes.hpp"

#include <fmt/core.h>

#include "milkrun/inventory/support/wording.hpp"

namespace milkrun::inventory {
namespace {

const char* without_certificate(const Bounds& bounds) {
    if (bounds.v2) return "the bound stays V2";
    return bounds.v1 ? "the bound stays V1" : "there is no bound";
}

}  // namespace

void note_idle_retailers(const Scenario& scenario, Notes& notes) {
    std::vector<std::string> idle;
    for (const Retailer& retailer : scenario.retailers) {
        if (retailer.demand <= 0) idle.push_back(retailer.id);
    }
    if (idle.empty()) return;
    notes.push_back(fmt::format("Left out {} with zero demand: {}.", counted(std::ssize(idle), "retailer"),
                                some_of(idle)));
}

void note_broken_start(const std::vector<Violation>& violations, bool mended, Notes& notes) {
    notes.push_back(fmt::format("The starting plan breaks {} here (first: {}), {}.",
                                counted(std::ssize(violations), "rule"), violations.front().message,
                                mended ? "so the saving is over a mended copy" : "and could not be mended"));
}

void note_certificate(const Bounds& bounds, bool was_possible, const routing::Control& control,
                      Notes& notes) {
    if (!was_possible) {
        notes.push_back(
            fmt::format("The scenario is too large to certify, so {}.", without_certificate(bounds)));
    } else if (bounds.certificate < std::max(bounds.v1, bounds.v2)) {
        const bool cut_short = control.deadline || control.interrupted();
        notes.push_back(fmt::format("Column generation proved no more{}, so {}.",
                                    cut_short ? " in the time it had" : "", without_certificate(bounds)));
    }
}

void note_token_routes(const Model& model, const std::vector<PlannedRoute>& routes, Notes& notes) {
    const routing::Sharing& sharing = model.problem.sharing;
    if (!model.problem.routes || sharing.least == 1) return;
    const double token_rate = 2 * double(sharing.least) * model.grid.point;
    std::vector<std::string> tokens;
    for (const PlannedRoute& route : routes) {
        const Delivery& stop = route.stops.front();
        const double demand = model.scenario.retailers[stop.retailer].demand;
        if (route.stops.size() == 1 && stop.rate < std::min(demand, token_rate)) tokens.push_back(route.id);
    }
    if (tokens.empty()) return;
    notes.push_back(fmt::format(
        "policy.routes asks for more routes than pay, which leaves next to nothing on {}. Lower it, or set "
        "policy.base_rate to the least share that is worth a trip.",
        some_of(tokens)));
}

}  // namespace milkrun::inventory
