find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
pkg_check_modules(formats REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp libzip pugixml xlsxwriter)
find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
find_path(LEAFLET_DIR leaflet.css PATHS /usr/share/javascript/leaflet REQUIRED)
find_file(LEAFLET_SCRIPT NAMES leaflet.min.js leaflet.js PATHS ${LEAFLET_DIR} REQUIRED)

file(GLOB assets CONFIGURE_DEPENDS output/page/markup/* output/page/scripts/*.js)
list(APPEND assets ${LEAFLET_DIR}/leaflet.css ${LEAFLET_SCRIPT})
set(embed ${CMAKE_CURRENT_SOURCE_DIR}/output/page/embed.cmake)
add_custom_command(OUTPUT page_assets.cpp DEPENDS ${assets} ${embed} VERBATIM
                   COMMAND ${CMAKE_COMMAND} "-DFILES=${assets}" -DOUTPUT=page_assets.cpp -P ${embed})
set_source_files_properties(page_assets.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

milkrun_module(planner
    diagnostics.cpp text.cpp ${CMAKE_CURRENT_BINARY_DIR}/page_assets.cpp
    cli/arguments.cpp cli/commands.cpp cli/console.cpp cli/cores.cpp cli/output_files.cpp cli/starter.cpp
    compare/cases.cpp compare/changes.cpp compare/planning.cpp
    input/files.cpp input/json_file.cpp input/plan_file.cpp input/range.cpp
    input/network/columns.cpp input/network/matrix.cpp input/network/plausibility.cpp
    input/network/retailer_table.cpp input/network/vrplib.cpp
    input/scenario/document.cpp input/scenario/network.cpp input/scenario/overrides.cpp
    input/scenario/scenario_file.cpp input/scenario/section.cpp input/scenario/settings.cpp
    input/table/delimited.cpp input/table/grid.cpp input/table/numbers.cpp input/table/table.cpp
    input/table/workbook.cpp
    output/exports.cpp output/figures.cpp output/json.cpp output/json_writer.cpp output/page/page.cpp
    output/scratch_file.cpp output/sheets.cpp output/spreadsheets.cpp output/terminal.cpp output/text_table.cpp)
target_compile_definitions(milkrun_planner PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")
target_include_directories(milkrun_planner SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})
target_link_libraries(milkrun_planner
    PUBLIC milkrun::inventory fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE Boost::program_options Iconv::Iconv PkgConfig::formats)

add_executable(milkrun cli/main.cpp)
target_link_libraries(milkrun PRIVATE milkrun::planner)
set_target_properties(milkrun PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS milkrun)
