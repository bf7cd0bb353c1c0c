list(APPEND hot_sources
    input/files.cpp input/json_file.cpp input/range.cpp
    input/network/matrix.cpp input/network/retailer_table.cpp input/network/vrplib.cpp
    input/table/delimited.cpp input/table/grid.cpp input/table/numbers.cpp input/table/table.cpp
    input/table/workbook.cpp)
list(APPEND cold_sources
    input/cases/cases.cpp input/cases/levers.cpp
    input/network/columns.cpp input/network/dimacs.cpp input/network/osrm.cpp input/network/plausibility.cpp
    input/network/week_columns.cpp
    input/plan/dimacs_solution.cpp
    input/plan/json_fields.cpp input/plan/plan_file.cpp input/plan/plan_json.cpp input/plan/route_table.cpp
    input/plan/row_days.cpp input/plan/schedule_columns.cpp input/plan/schedule_file.cpp
    input/plan/schedule_json.cpp input/plan/schedule_table.cpp
    input/scenario/document.cpp input/scenario/network.cpp input/scenario/overrides.cpp
    input/scenario/retailer_overrides.cpp input/scenario/scenario_file.cpp input/scenario/section.cpp
    input/scenario/settings.cpp input/scenario/time_values.cpp
    input/table/number_formats.cpp input/table/time_cells.cpp
    input/time/dates.cpp input/time/hours.cpp input/time/weekdays.cpp)
