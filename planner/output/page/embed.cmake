# Writes OUTPUT, a C++ file whose page_asset() gives the bytes of each of FILES by its name.
set(entries "")
foreach(path IN LISTS FILES)
    get_filename_component(name ${path} NAME)
    string(REPLACE ".min." "." name ${name})
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
    string(APPEND entries "    if (name == \"${name}\") return \"${bytes}\"sv;\n")
endforeach()
file(WRITE ${OUTPUT} "#include <stdexcept>
#include <string_view>
using namespace std::string_view_literals;
namespace milkrun::planner {
std::string_view page_asset(std::string_view name) {
${entries}    throw std::logic_error(\"no such page asset\");
}
}
")
