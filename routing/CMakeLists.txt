find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nanoflann REQUIRED)
pkg_check_modules(milkrun_clp REQUIRED IMPORTED_TARGET GLOBAL clp)

milkrun_module(routing
    annealing/race.cpp
    certificate/certify.cpp certificate/column_generation.cpp certificate/grids.cpp certificate/stage.cpp
    certificate/master/cuts.cpp certificate/master/master.cpp
    certificate/pricing/arcs.cpp certificate/pricing/batches.cpp certificate/pricing/excess.cpp
    certificate/pricing/labelling.cpp certificate/pricing/load_lanes.cpp certificate/pricing/neighbourhoods.cpp
    certificate/pricing/rounds.cpp certificate/pricing/tracing.cpp certificate/pricing/walks.cpp
    construction/division.cpp construction/packing.cpp construction/shares.cpp construction/unsplit.cpp
    days/annealer.cpp days/construction.cpp days/fleet_trials.cpp days/levelling.cpp
    days/quantities.cpp days/search.cpp days/model/fleet_limits.cpp days/model/working_timetable.cpp
    days/moves/fleet_fitting.cpp days/moves/inserter.cpp days/moves/rebalancer.cpp days/moves/ruin.cpp
    days/moves/trip_moves.cpp
    exact/set_partitioning.cpp exact/subsets.cpp
    geometry/distances.cpp geometry/nearest.cpp geometry/subset_tours.cpp geometry/tour.cpp
    model/depots.cpp model/problem.cpp model/vehicle_assignment.cpp
    search/annealer.cpp search/areas.cpp search/epoch.cpp search/repair.cpp search/savings.cpp search/search.cpp
    search/moves/offers.cpp search/moves/reconnect.cpp search/moves/recreate.cpp search/moves/ruin.cpp
    search/moves/working_plan.cpp
    support/pages.cpp support/parallel.cpp
    theory/partition.cpp theory/radial_points.cpp theory/regional.cpp theory/rings.cpp
    theory/shortest_path.cpp theory/upper_bounds.cpp)
target_link_libraries(milkrun_routing PRIVATE Threads::Threads fmt::fmt PkgConfig::milkrun_clp
                      $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nanoflann::nanoflann>)
milkrun_install(routing control.hpp route.hpp geometry/distances.hpp theory/partition.hpp
                theory/radial_points.hpp theory/regional.hpp)
target_compile_options(milkrun_routing PRIVATE -fopenmp-simd)
set_source_files_properties(certificate/pricing/excess.cpp certificate/pricing/labelling.cpp PROPERTIES COMPILE_OPTIONS
    "-fno-trapping-math;$<$<CXX_COMPILER_ID:GNU>:-fno-thread-jumps>;$<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>")
milkrun_hot(certificate/pricing/excess.cpp certificate/pricing/labelling.cpp certificate/pricing/walks.cpp
            geometry/distances.cpp geometry/nearest.cpp geometry/subset_tours.cpp geometry/tour.cpp)
