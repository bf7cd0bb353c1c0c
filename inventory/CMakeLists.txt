find_package(Boost 1.74 REQUIRED CONFIG)

milkrun_module(inventory
    cost/given_routes.cpp solver/solve.cpp support/validation.cpp support/names.cpp support/wording.cpp
    calendar/calendar.cpp calendar/rota.cpp calendar/trucks.cpp
    cost/demand_points.cpp cost/pricing.cpp cost/route_cost.cpp cost/violations.cpp
    solver/feasibility.cpp solver/model.cpp solver/paper.cpp solver/remedies.cpp)
target_link_libraries(milkrun_inventory PUBLIC milkrun::routing PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>)
milkrun_install(inventory errors.hpp plan.hpp scenario.hpp solve.hpp)
