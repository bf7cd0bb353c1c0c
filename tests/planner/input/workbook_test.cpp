#include <nlohmann/json.hpp>

#include "planner/archive.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

const std::string from_workbook = "depot: {x: 0, y: 0}\nretailers: {file: t.xlsx}\n" + settings;

/// A cell that starts with < is XML, and any other is text.
std::string sheet_row(std::string_view cells, const std::string& attributes = {}) {
    std::string xml = "<row" + attributes + '>';
    for (const std::string_view cell : split(cells, ',')) {
        if (cell.starts_with('<')) {
            xml += cell;
        } else {
            xml += cell.empty() ? "<c/>" : "<c t=\"inlineStr\"><is><t>" + std::string(cell) + "</t></is></c>";
        }
    }
    return xml + "</row>";
}

/// Style 1 is a date, and style 2 shows 7 as S0007.
void write_stores(const std::string& rows, const WorkbookLayout& layout = {},
                  std::string_view header = "id,x,y,demand,storage") {
    const std::string styles = R"(<numFmts><numFmt numFmtId="164" formatCode="&quot;S&quot;0000"/></numFmts>)"
                               R"(<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>)";
    write("t.xlsx", workbook_of(sheet_row(header) + rows, "", styles, layout));
}

TEST_CASE_FIXTURE(Workspace, "ids are read as they are shown, wherever the workbook keeps its parts") {
    for (const char* folder : {"xl/", "", "a/b/"}) {
        write_stores(sheet_row(R"(<c s="2"><v>7</v></c>,1,1,<c s="2"><v>3</v></c>)") +
                         sheet_row("<c><v>4.006381333931E15</v></c>,1,2,1") +
                         sheet_row("_x0141_od_x017A__xD83E__xDD5B__x005F_x0041_,2,1,1"),
                     {.folder = folder});
        const auto sites = load(from_workbook).scenario.retailers;
        CHECK(sites[0].id == "S0007");
        CHECK(sites[0].demand == 3);
        CHECK(sites[1].id == "4006381333931000");
        CHECK(sites[2].id == "Łodź\U0001F95B_x0041_");
    }
}

TEST_CASE_FIXTURE(Workspace, "errors, dates and formulas without a true value are no figures") {
    const auto refuses = [](std::string_view row, const Words& words, const WorkbookLayout& layout = {}) {
        write_stores(sheet_row(row), layout);
        plan(from_workbook).says(2, words);
    };
    refuses(R"(A,1,1,1,<c t="e"><v>#N/A</v></c>)", {"t.xlsx:2", "storage \"#N/A\"", "error"});
    refuses(R"(<c t="e"><v>#REF!</v></c>,1,1,1)", {"the id \"#REF!\""});
    refuses(R"(A,1,1,<c s="1"><v>46149</v></c>)", {"demand", "is a date"});
    refuses(R"(A,1,1,1,<c t="str"><f>2+3</f></c>)", {"formula"});
    const char* zero = "A,<c><f>2+3</f><v>0</v></c>,1,1";
    refuses(zero, {"formula"}, {.in_workbook = R"(<calcPr fullCalcOnLoad="1"/>)"});
    write_stores(sheet_row(zero) + sheet_row(R"(B,1,1,1,<c t="str"><f>""</f><v></v></c>)"));
    CHECK(load(from_workbook).scenario.retailers.size() == 2);
}

TEST_CASE_FIXTURE(Workspace, "merged cells reach all their rows, and hidden rows are read with a note") {
    write_stores(sheet_row("A,1,1,1,9") + sheet_row("B,1,2,1,", " hidden=\"1\"") + sheet_row("C,2,1,1"),
                 {.in_sheet = R"(<mergeCells><mergeCell ref="E2:E3"/></mergeCells>)"});
    const LoadedScenario loaded = load(from_workbook);
    CHECK(loaded.scenario.retailers[1].storage == 9);
    CHECK(!loaded.scenario.retailers[2].storage);
    check_remarks(loaded, {"merged cell got its whole value: E2:E3",
                           "hidden or filtered rows were read like the others: 3."});
}

TEST_CASE_FIXTURE(Workspace, "a workbook's dates may count from 1900 or from 1904") {
    const std::string lines = sheet_row(R"(A,1,1,<c s="1"><v>44929.5</v></c>,4)");
    const std::string scenario = replaced(from_workbook, "t.xlsx", "t.xlsx, history: {}");
    write_stores(lines, {}, "id,x,y,date,qty");
    check_remarks(load(scenario), {"from 2023-01-03"});
    write_stores(lines, {.in_workbook = R"(<workbookPr date1904="1"/>)"}, "id,x,y,date,qty");
    check_remarks(load(scenario), {"from 2027-01-04"});
}

TEST_CASE_FIXTURE(Workspace, "any id comes back from a written workbook") {
    for (const char* id : {R"("_x0141_")", R"("a\x01b\uFFFF")", "\"<r>a&b</r>\"", R"("_x005F_x0041_")"}) {
        plan(replaced(one_shop, "id: A", std::string("id: ") + id), "-o p.xlsx").says(0, {});
        CHECK(milkrun("check s.yaml p.xlsx --format json").total() == near(12));
    }
}

}  // namespace
}  // namespace milkrun::planner
