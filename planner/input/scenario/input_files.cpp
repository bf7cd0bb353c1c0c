#include "milkrun/planner/input/scenario/input_files.hpp"

#include <algorithm>

#include "milkrun/planner/input/table/date_column.hpp"

namespace milkrun::planner {

std::string InputFiles::path_of(const Value& name) const {
    std::string path = (folder_ / tidy(name.text)).string();
    std::error_code unknown;
    if (!std::filesystem::exists(path, unknown))
        std::replace(path.begin(), path.end(), '\\', '/');  // As typed on Windows.
    return path;
}

File InputFiles::open(const Value& name, std::size_t max_bytes) {
    add(path_of(name));
    try {
        return read_file(paths_.back(), max_bytes);
    } catch (const InputError& failure) {
        diagnostics_.error(name.place(),
                           failure.what() + std::string(" Paths start from the scenario's folder."));
        diagnostics_.stop_if_failed();
        throw;
    }
}

TableOptions read_table_options(const Section& section, std::string name, const TableOptions& usual) {
    const auto order =
        section.choice<DateOrder>("date_order", {{date_order_names[0], DateOrder::day_first},
                                                 {date_order_names[1], DateOrder::month_first},
                                                 {date_order_names[2], DateOrder::year_first}});
    return {
        .section = std::move(name),
        .sheet = section.text("sheet").value_or(usual.sheet),
        .encoding = section.text("encoding").value_or(usual.encoding),
        .decimal = section.choice<char>("decimal", {{"point", '.'}, {"comma", ','}}).value_or(usual.decimal),
        .date_order = order ? order : usual.date_order};
}

}  // namespace milkrun::planner
