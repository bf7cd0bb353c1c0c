find_package(Boost 1.74 REQUIRED CONFIG)

milkrun_module(inventory
    calendar/calendar.cpp calendar/rota.cpp calendar/trucks.cpp
    cost/demand_points.cpp cost/given_routes.cpp cost/pricing.cpp cost/route_cost.cpp cost/violations.cpp
    days/cycle.cpp days/day_model.cpp days/dispatch_model.cpp days/dispatch_pricing.cpp days/horizon.cpp
    days/obstacles.cpp days/patterns.cpp days/schedule_pricing.cpp days/schedule_violations.cpp
    days/stock_chooser.cpp days/trip_drafts.cpp days/trip_model.cpp days/trip_pricing.cpp
    days/trip_violations.cpp days/working_days.cpp
    dispatch/dispatch.cpp dispatch/dispatch_notes.cpp dispatch/following.cpp dispatch/shortage.cpp
    serving/cost_to_serve.cpp
    solver/bounds.cpp solver/feasibility.cpp solver/model.cpp solver/notes.cpp solver/paper.cpp solver/proof.cpp
    solver/remedies.cpp solver/schedule.cpp solver/schedule_starts.cpp solver/solve.cpp solver/stages.cpp
    solver/truck_shortage.cpp
    support/depots.cpp support/names.cpp support/validation.cpp support/wording.cpp)
target_link_libraries(milkrun_inventory PUBLIC milkrun::routing PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>)
milkrun_install(inventory errors.hpp plan.hpp scenario.hpp solve.hpp)
