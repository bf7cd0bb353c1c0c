list(APPEND hot_sources
    input/files.cpp input/json_file.cpp input/range.cpp
    input/network/matrix.cpp input/network/matrix_cells.cpp input/network/vrplib.cpp
    input/retailers/site_rows.cpp
    input/table/cell_text.cpp input/table/delimited.cpp input/table/grid.cpp input/table/numbers.cpp
    input/table/table.cpp input/table/worksheet.cpp input/time/dates.cpp)
list(APPEND cold_sources
    input/cases/cases.cpp input/cases/levers.cpp
    input/network/dimacs.cpp input/network/matrix_checks.cpp input/network/pair_list.cpp
    input/network/plausibility.cpp input/network/reply_order.cpp input/network/router_reply.cpp
    input/plan/dimacs_solution.cpp
    input/plan/json_fields.cpp input/plan/plan_file.cpp input/plan/plan_json.cpp input/plan/route_table.cpp
    input/plan/row_days.cpp input/plan/schedule_columns.cpp input/plan/schedule_file.cpp
    input/plan/schedule_json.cpp input/plan/schedule_table.cpp
    input/retailers/columns.cpp input/retailers/history.cpp input/retailers/id_index.cpp input/retailers/join.cpp
    input/retailers/listing.cpp input/retailers/retailer_table.cpp input/retailers/source.cpp
    input/retailers/totals_rows.cpp input/retailers/week_columns.cpp
    input/scenario/depot_keys.cpp input/scenario/depot_overrides.cpp
    input/scenario/distance_keys.cpp input/scenario/document.cpp input/scenario/input_files.cpp
    input/scenario/network.cpp input/scenario/overrides.cpp input/scenario/retailer_keys.cpp
    input/scenario/retailer_overrides.cpp input/scenario/scenario_file.cpp input/scenario/section.cpp
    input/scenario/settings.cpp input/scenario/time_values.cpp input/scenario/yaml_text.cpp
    input/survey/draft.cpp input/survey/guesses.cpp input/survey/survey.cpp
    input/table/angles.cpp input/table/date_column.cpp input/table/headings.cpp input/table/number_formats.cpp
    input/table/row_filter.cpp input/table/time_cells.cpp input/table/workbook.cpp input/table/workbook_xml.cpp
    input/time/hours.cpp input/time/weekdays.cpp)
