#pragma once

#include "milkrun/planner/input/retailers/columns.hpp"

namespace milkrun::planner {

/// One of the user's tables, and what its columns seem to hold.
struct SurveyedTable {
    std::string path;
    std::string sheet;  ///< If its workbook has several.
    Table table;
    Columns usual;    ///< Those that are found without being named.
    Columns columns;  ///< Those and the guesses.
    std::optional<std::size_t> date;
    std::optional<std::size_t> quantity;  ///< Of a dated line.
};

/// A file of distances or times.
struct SurveyedMatrix {
    std::string path;
    std::string sheet;
    std::vector<std::string> labels;  ///< Empty for a router's reply.
};

/// How some files make up a scenario's retailers and distances.
struct Survey {
    SurveyedTable list;  ///< With a quantity, it is its own history.
    std::vector<SurveyedTable> joins;
    std::optional<SurveyedTable> history;
    std::optional<SurveyedMatrix> distances;
    std::optional<SurveyedMatrix> times;
};

/// Finds the store list among the files, and ties the others to it by their ids. Warns of those that it has
/// no use for. Throws InputError for a file that is no table, or if none lists the retailers.
[[nodiscard]] Survey survey_files(std::vector<File> files, Diagnostics& diagnostics);

}  // namespace milkrun::planner
