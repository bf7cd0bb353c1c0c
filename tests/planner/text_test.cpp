#include "milkrun/planner/support/text.hpp"

#include "milkrun/planner/output/text_table.hpp"
#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

// Ą, Ś and Ć as a letter and a mark, as macOS writes them. Ł has no such form.
const std::string decomposed_heading = "ŁA\u0328CZNA ILOS\u0301C\u0301";

TEST_CASE("names fold to one form, whatever their case and composition") {
    CHECK(folded("Store No.") == "storeno");
    CHECK(folded("ŁĄCZNA ILOŚĆ") == "łącznailość");
    CHECK(folded(decomposed_heading) == "łącznailość");
    CHECK(folded("Straße") == "strasse");
    CHECK(folded("ilość") != folded("ilosc"));
}

TEST_CASE("bytes that are not UTF-8 are kept, and take a column each") {
    CHECK(folded("Ó\xFFŁ\xC5") == "ó\xFFł\xC5");
    CHECK(width("\x80\xFF東") == 4);
    CHECK(shortened("\xFF\xFF\xFF\xFF\xFF\xFF", 5) == "\xFF\xFF...");
    CHECK(valid_utf8_length("ł\xE6\x9D") == 2);         // Cut short.
    CHECK(valid_utf8_length("x\xED\xA0\x80") == 1);     // A surrogate.
    CHECK(valid_utf8_length("\xC0\xAF") == 0);          // Overlong.
    CHECK(valid_utf8_length("\xF4\x90\x80\x80") == 0);  // Past U+10FFFF.
}

TEST_CASE("wide characters take two columns, and marks none") {
    CHECK(width("東京 1") == 6);
    CHECK(width("Zoe\u0308") == 3);
    TextTable table("lr");
    table.add({"東京店", "1"});
    table.add({"Zoe\u0308", "20"});
    CHECK(table.text() == "東京店   1\nZoe\u0308     20\n");
}

TEST_CASE("shortening cuts no character in two") {
    CHECK(shortened("abcdefgh", 7) == "abcd...");
    CHECK(shortened("東京都港区", 10) == "東京都港区");
    CHECK(shortened("東京都港区", 8) == "東京...");  // A third would need 6 + 3 columns.
    CHECK(shortened("Zoe\u0308 and Co", 6) == "Zoe\u0308...");
    std::string endless = "ab";
    for (int mark = 0; mark < 1000; ++mark) endless += "\u0301";
    CHECK(shortened(endless, 10) == "a...");
}

TEST_CASE_FIXTURE(Workspace, "a Polish heading matches in any case and form") {
    for (const std::string& heading : {std::string("ŁĄCZNA ILOŚĆ"), decomposed_heading}) {
        write("t.csv", "id,x,y," + heading + "\nA,9,0,4\n");
        const std::string sites =
            "depot: {x: 0, y: 0}\nretailers: {file: t.csv, columns: {demand: łączna ilość}}\n";
        CHECK(plan(sites + settings).total() == near(12));  // As one_shop.
    }
}

}  // namespace
}  // namespace milkrun::planner
