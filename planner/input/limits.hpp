#pragma once

#include <cstddef>
#include <cstdint>

/// Limits on input, set well above real use and within 2 GB of memory. docs/files.md lists them.
namespace milkrun::planner::limits {

inline constexpr std::size_t megabyte = std::size_t{1} << 20U;
inline constexpr std::size_t chunk_bytes = 65'536;  ///< Read, converted or unpacked at a time.
inline constexpr std::size_t scenario_bytes = 8 * megabyte;
inline constexpr std::size_t file_bytes = 256 * megabyte;
inline constexpr std::size_t history_bytes = 768 * megabyte;  ///< Only the columns in use are kept of it.
inline constexpr std::size_t unpacked_workbook_bytes = 128 * megabyte;
inline constexpr std::ptrdiff_t workbook_tags = 16'000'000;  ///< With attributes; each takes about 64 bytes.
inline constexpr std::size_t nesting = 32;
inline constexpr std::size_t scenario_values = 2'000'000;  ///< With aliases expanded.
inline constexpr std::size_t json_values = 30'000'000;
inline constexpr std::size_t json_containers = 3'000'000;
inline constexpr std::size_t table_cells = 60'000'000;
inline constexpr std::size_t table_rows = 10'000'000;
inline constexpr std::size_t table_columns = 16'384;
inline constexpr std::size_t retailers = 2'000'000;
inline constexpr std::size_t matrix_sites = 6'000;
inline constexpr std::size_t depots = 50;
inline constexpr std::size_t vehicle_types = 32;
inline constexpr std::size_t tariff_bands = 100;
inline constexpr int calendar_days = 3'660;
inline constexpr int trips_in_a_day = 10'000;             ///< Of one truck.
inline constexpr std::size_t schedule_stops = 4'000'000;  ///< With a row counted for each of its days.
inline constexpr int threads = 1'024;
inline constexpr std::int64_t iterations = 1'000'000'000'000'000;
inline constexpr std::size_t cases = 1'000;
inline constexpr std::size_t case_retailers = 5'000'000;  ///< Over all cases together.
inline constexpr double largest_number = 1e18;
inline constexpr double smallest_number = 1e-18;  ///< Other than 0, for all but coordinates.

}  // namespace milkrun::planner::limits
