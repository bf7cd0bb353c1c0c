find_package(doctest REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           MILKRUN_SANITIZED=$<IF:$<BOOL:${MILKRUN_SANITIZE}>,true,false>)
target_compile_options(test_main PRIVATE -O0)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

# One program for each module, and one CTest test for each of its files.
function(milkrun_tests module)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${module}/*_test.cpp)
    add_executable(${module}_tests ${sources} ${ARGN})
    target_link_libraries(${module}_tests PRIVATE test_main milkrun::${module})
    target_compile_options(${module}_tests PRIVATE -O0 -fopenmp-simd)
    milkrun_precompile(${module}_tests <doctest/doctest.h>)
    milkrun_unite(${module}_tests)
    foreach(source ${sources})
        string(REPLACE "_test.cpp" "" name ${source})
        add_test(NAME ${name} COMMAND ${module}_tests --source-file=*/${source})
        set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
    endforeach()
endfunction()

milkrun_tests(routing)
milkrun_tests(inventory inventory/oracle.cpp inventory/any_shares_oracle.cpp inventory/week_oracle.cpp
              inventory/dispatch_oracle.cpp)
target_compile_options(inventory_tests PRIVATE $<$<CONFIG:Release>:-O1>)  # Its oracles enumerate.
target_link_libraries(inventory_tests PRIVATE PkgConfig::milkrun_clp)
milkrun_tests(planner planner/workspace.cpp planner/archive.cpp planner/mock_osrm.cpp planner/fuzz/readers.cpp)
target_link_libraries(planner_tests PRIVATE PkgConfig::formats)
target_compile_definitions(planner_tests PRIVATE PROJECT_DIR="${PROJECT_SOURCE_DIR}")

add_test(NAME planner/process COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/planner/process_test.sh
         $<TARGET_FILE:milkrun> ${PROJECT_SOURCE_DIR}/scenarios $<BOOL:${MILKRUN_SANITIZE}>)

add_test(NAME planner/walk COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/planner/walk_test.sh $<TARGET_FILE:milkrun>
         ${PROJECT_SOURCE_DIR})

# The rest runs no test, so a sanitized build leaves it out.
if(MILKRUN_SANITIZE AND NOT MILKRUN_FUZZ)
    return()
endif()

add_executable(asymptotics bench/asymptotics.cpp)
target_link_libraries(asymptotics PRIVATE milkrun::routing fmt::fmt)

# CI builds these two against the installed package as well.
add_executable(plan_example package/plan_example.cpp)
target_link_libraries(plan_example PRIVATE milkrun::inventory)
add_executable(routing_example ${PROJECT_SOURCE_DIR}/docs/routing_example.cpp)
target_link_libraries(routing_example PRIVATE milkrun::routing)

add_library(fuzz_entry OBJECT planner/fuzz/entry.cpp)
target_link_libraries(fuzz_entry PUBLIC milkrun::planner)
target_include_directories(fuzz_entry PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
if(MILKRUN_FUZZ)
    add_executable(fuzz_readers planner/archive.cpp planner/fuzz/readers.cpp)
    target_link_libraries(fuzz_readers PRIVATE fuzz_entry PkgConfig::formats -fsanitize=fuzzer)
    foreach(reader table history matrix survey workbook vrplib scenario plan schedule dimacs)
        file(CREATE_LINK fuzz_readers ${CMAKE_CURRENT_BINARY_DIR}/fuzz_${reader} SYMBOLIC)
    endforeach()
endif()
