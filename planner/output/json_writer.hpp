#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun::planner {

/// Whether each member or entry gets a line of its own.
enum class Layout { lines, compact };

/// Writes JSON as it goes, since a tree of a million stops would take many times their memory.
/// Numbers keep full precision. "<" is escaped, so that the text is safe inside a page.
class JsonWriter {
public:
    explicit JsonWriter(std::size_t likely_size = 0) { text_.reserve(likely_size); }

    /// `fill` writes the members, or the entries.
    template <typename Fill>
    void object(Layout layout, Fill fill) {
        open('{', layout);
        fill();
        close('}');
    }
    template <typename Fill>
    void array(Layout layout, Fill fill) {
        open('[', layout);
        fill();
        close(']');
    }
    /// `fill` is given the value, if there is one.
    template <typename Kind, typename Fill>
    void object_or_null(Layout layout, const std::optional<Kind>& maybe, Fill fill) {
        if (maybe) {
            object(layout, [&] { fill(*maybe); });
        } else {
            null();
        }
    }

    JsonWriter& key(std::string_view name);
    void value(std::string_view text);
    void value(double number);  ///< Null if it is not finite.
    void flag(bool truth) { raw(truth ? "true" : "false"); }
    void null() { raw("null"); }
    template <typename Kind>
    void value(const std::optional<Kind>& maybe) {
        if (maybe) {
            value(*maybe);
        } else {
            null();
        }
    }
    template <std::integral Whole>
    void value(Whole number) {
        raw(std::to_string(number));
    }
    /// Null if the text is empty.
    void text_or_null(std::string_view text);
    void texts(const std::vector<std::string>& all);
    template <typename Number>
    void numbers(const std::vector<Number>& all) {
        array(Layout::compact, [&] {
            for (const Number number : all) value(number);
        });
    }

    template <typename Kind>
    void member(std::string_view name, const Kind& content) {
        key(name).value(content);
    }

    [[nodiscard]] std::string finish() {
        text_ += '\n';
        return std::move(text_);
    }

private:
    void open(char bracket, Layout layout);
    void close(char bracket);
    void raw(std::string_view token);

    std::string text_;
    std::vector<Layout> open_;
    bool first_ = true;
    bool after_key_ = false;
};

}  // namespace milkrun::planner
