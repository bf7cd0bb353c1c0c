#pragma once

#include <pugixml.hpp>

#include "milkrun/planner/support/diagnostics.hpp"

/// The XML that a workbook's parts are made of.
namespace milkrun::planner::xlsx {

[[nodiscard]] InputError damaged(const std::string& file);

/// A name without its namespace prefix, in which writers differ.
[[nodiscard]] inline std::string_view local(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

[[nodiscard]] std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name);
[[nodiscard]] pugi::xml_node child(pugi::xml_node parent, std::string_view name);

class Xml {
public:
    /// Throws InputError. Empty text gives an empty root.
    Xml(std::string text, const std::string& file);
    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

private:
    std::string text_;
    pugi::xml_document document_;
};

/// With the format's _xHHHH_ escapes undone. Throws InputError if it is not UTF-8.
[[nodiscard]] std::string unescaped(std::string_view raw, const std::string& file);
/// The plain or rich text of a string item.
[[nodiscard]] std::string text_of(pugi::xml_node item, const std::string& file);

}  // namespace milkrun::planner::xlsx
