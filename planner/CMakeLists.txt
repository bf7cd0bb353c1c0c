find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
pkg_check_modules(formats REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp libzip pugixml xlsxwriter libutf8proc)
find_package(CURL 7.66 REQUIRED)
find_program(GZIP gzip REQUIRED)
find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
find_path(LEAFLET_DIR leaflet.css PATHS /usr/share/javascript/leaflet REQUIRED)
find_file(LEAFLET_SCRIPT NAMES leaflet.min.js leaflet.js PATHS ${LEAFLET_DIR} REQUIRED)

file(GLOB assets CONFIGURE_DEPENDS output/page/markup/* output/page/scripts/*.js)
list(APPEND assets ${LEAFLET_DIR}/leaflet.css ${LEAFLET_SCRIPT})
set(embed ${CMAKE_CURRENT_SOURCE_DIR}/output/page/embed.cmake)
add_custom_command(OUTPUT page_assets.cpp DEPENDS ${assets} ${embed} VERBATIM
                   COMMAND ${CMAKE_COMMAND} "-DFILES=${assets}" -DOUTPUT=page_assets.cpp -P ${embed})
set_source_files_properties(page_assets.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

# Code that runs for every cell read, or for every stop written.
set(hot_sources
    support/text.cpp
    output/csv.cpp output/exports.cpp output/geojson.cpp output/json.cpp output/json_writer.cpp
    output/serving.cpp output/sheets.cpp
    output/schedule/json.cpp)
# The rest gains nothing from more than -O1, and compiles much faster with it.
set(cold_sources
    support/clock.cpp support/diagnostics.cpp support/units.cpp
    roads/http.cpp roads/journal.cpp roads/osrm.cpp roads/road_table.cpp
    cli/run.cpp cli/arguments/arguments.cpp
    cli/commands/bounds.cpp cli/commands/check.cpp cli/commands/compare.cpp cli/commands/init.cpp
    cli/commands/plan.cpp cli/commands/plan_warnings.cpp cli/commands/schedule.cpp cli/commands/session.cpp
    cli/commands/dispatch.cpp cli/commands/roads.cpp cli/commands/schedule_outputs.cpp
    cli/system/console.cpp cli/system/cores.cpp cli/system/output_files.cpp
    compare/case_plans.cpp compare/case_schedules.cpp compare/changes.cpp compare/planning.cpp
    output/figures.cpp output/inputs.cpp output/scratch_file.cpp output/terminal.cpp output/text_table.cpp
    output/xlsx.cpp
    output/schedule/geojson.cpp output/schedule/sheets.cpp output/schedule/terminal.cpp output/schedule/wording.cpp
    output/schedule/dimacs.cpp output/schedule/dispatch_wording.cpp output/schedule/text_tables.cpp
    output/comparison/json.cpp output/comparison/sheets.cpp output/comparison/terminal.cpp
    output/comparison/wording.cpp
    output/page/comparison_page.cpp output/page/frame.cpp output/page/plan_page.cpp output/page/schedule_page.cpp)
include(input/sources.cmake)

milkrun_module(planner ${cold_sources} ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp)
target_compile_options(milkrun_planner PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(milkrun_planner PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")
target_include_directories(milkrun_planner SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})
set(public_libraries milkrun::inventory fmt::fmt nlohmann_json::nlohmann_json)
set(private_libraries Boost::program_options CURL::libcurl Iconv::Iconv PkgConfig::formats)

add_library(milkrun_planner_hot OBJECT ${hot_sources})
target_include_directories(milkrun_planner_hot PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_compile_definitions(milkrun_planner_hot PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")
target_link_libraries(milkrun_planner_hot PRIVATE ${public_libraries} ${private_libraries})
milkrun_unite(milkrun_planner_hot)
target_link_libraries(milkrun_planner PUBLIC ${public_libraries} PRIVATE milkrun_planner_hot ${private_libraries})

add_executable(milkrun cli/main.cpp)
target_link_libraries(milkrun PRIVATE milkrun::planner)
set_target_properties(milkrun PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS milkrun)

# The generator runs during the build, where a sanitizer may be unable to start.
add_executable(milkrun_man_page cli/arguments/man_page.cpp)
target_include_directories(milkrun_man_page PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_compile_features(milkrun_man_page PRIVATE cxx_std_20)
target_compile_options(milkrun_man_page PRIVATE -fno-sanitize=all)
target_link_options(milkrun_man_page PRIVATE -fno-sanitize=all)
target_compile_definitions(milkrun_man_page PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}"
                           MILKRUN_DOC_DIR="${CMAKE_INSTALL_DOCDIR}/docs"
                           MILKRUN_SCENARIO_DIR="${CMAKE_INSTALL_DATADIR}/milkrun/scenarios")
add_custom_command(OUTPUT milkrun.1 milkrun.1.gz DEPENDS milkrun_man_page VERBATIM
                   COMMAND milkrun_man_page milkrun.1
                   COMMAND ${GZIP} -9nfk milkrun.1)
add_custom_target(milkrun_manual DEPENDS milkrun.1.gz)
add_dependencies(milkrun milkrun_manual)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/milkrun.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
if(MILKRUN_TESTS)
    enable_testing()
    add_test(NAME planner/man_page COMMAND bash ${PROJECT_SOURCE_DIR}/tests/planner/man_page_test.sh
             $<TARGET_FILE:milkrun> ${CMAKE_CURRENT_BINARY_DIR}/milkrun.1.gz)
endif()

# Under a sanitizer, optimising the program's own code takes longer than it saves.
if(MILKRUN_SANITIZE OR MILKRUN_SANITIZE_THREADS)
    target_compile_options(milkrun_planner PRIVATE -O0)
    target_compile_options(milkrun_planner_hot PRIVATE -O0)
endif()
