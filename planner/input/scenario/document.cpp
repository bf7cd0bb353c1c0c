#include "milkrun/planner/input/scenario/document.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "milkrun/planner/input/limits.hpp"
#include "milkrun/planner/input/scenario/yaml_text.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

using Kind = Value::Kind;

/// So many bytes of text count as one more value against the limit.
constexpr std::size_t bytes_per_value = 128;
/// A stray comma gives empty documents without end, so only a few are looked through.
constexpr int max_empty_documents = 9;

/// Builds values from the parser's events. The library's own tree hides repeated keys, does not
/// merge, and lets aliases form cycles.
class Builder final : public YAML::EventHandler {
public:
    Builder(std::string_view document, const std::string& source, bool numbered, Diagnostics& diagnostics)
        : document_(document),
          source_(std::make_shared<const std::string>(source)),
          numbered_(numbered),
          diagnostics_(diagnostics) {}

    Value take() { return std::exchange(root_, {}); }

    void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        finish(fresh(Kind::null, mark), anchor);
    }
    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& text) override {
        Value value = fresh(Kind::scalar, mark);
        value.text = with_whole_characters(text);
        if (is_open_quote(document_, mark.pos)) {
            throw InputError(
                value.place(),
                "a quote opens here and is not closed on its line. Close it. Text that starts with an "
                "apostrophe goes in double quotes, as in \"'s-Hertogenbosch\".");
        }
        finish(std::move(value), anchor);
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const std::string place = fresh(Kind::null, mark).place();
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end())
            throw InputError(place, "this alias refers to a value that contains it. Remove it.");
        charge(found->second, open_.size(), place);
        finish(found->second, YAML::NullAnchor);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open_.push_back({fresh(Kind::list, mark), anchor});
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open_.push_back({fresh(Kind::map, mark), anchor});
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

private:
    struct Open {
        Value value;
        YAML::anchor_t anchor = YAML::NullAnchor;
        std::optional<Value> key;
    };

    Value fresh(Kind kind, const YAML::Mark& mark) {
        Value value{.kind = kind, .source = source_, .line = numbered_ ? mark.line + 1 : 0};
        charge(value, open_.size(), value.place());
        return value;
    }

    /// Counts a value against the limits before it is copied.
    void charge(const Value& value, std::size_t depth, const std::string& place) {
        if (depth > limits::nesting)
            throw InputError(place,
                             fmt::format("values are nested past the limit of {} levels. Check the brackets.",
                                         limits::nesting));
        values_ += 1 + (value.text.size() + value.key.size()) / bytes_per_value;
        if (values_ > limits::scenario_values) {
            throw InputError(place,
                             fmt::format("with its aliases expanded, the scenario is past the limit of {} "
                                         "values. Keep the retailers in a table, and do not nest aliases.",
                                         limits::scenario_values));
        }
        for (const Value& item : value.items) charge(item, depth + 1, place);
    }

    void close() {
        Open done = std::move(open_.back());
        open_.pop_back();
        if (done.value.is_map()) settle_keys(done.value);
        finish(std::move(done.value), done.anchor);
    }

    /// Refuses repeated keys, and takes in those of merged maps that the map lacks.
    void settle_keys(Value& map) {
        std::map<std::string, int> lines;
        std::vector<Value> merged;
        std::vector<Value> written;
        written.swap(map.items);
        for (Value& item : written) {
            if (item.key == "<<") {
                if (item.is_list()) {
                    std::move(item.items.begin(), item.items.end(), std::back_inserter(merged));
                } else {
                    merged.push_back(std::move(item));
                }
                continue;
            }
            const auto [earlier, is_new] = lines.emplace(item.key, item.line);
            if (is_new || plain_number(item.key)) {
                map.items.push_back(std::move(item));
            } else {
                diagnostics_.error(item.place(),
                                   fmt::format("the key {} is repeated; it is also on line {}. Keep one.",
                                               quote(item.key), earlier->second));
            }
        }
        for (Value& source : merged) {
            if (!source.is_map())
                throw InputError(source.place(), "<< merges only maps. Give it an alias of a map.");
            for (Value& item : source.items) {
                const bool is_new = lines.emplace(item.key, item.line).second;
                if (is_new) map.items.push_back(std::move(item));
            }
        }
    }

    void finish(Value value, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor) {
            charge(value, 0, value.place());
            anchors_[anchor] = value;
        }
        if (open_.empty()) {
            root_ = std::move(value);
            return;
        }
        Open& parent = open_.back();
        if (parent.value.is_map() && !parent.key) {
            if (!value.is_scalar())
                throw InputError(value.place(),
                                 "a key is missing here, or is not a word. Check the commas and colons.");
            parent.key = std::move(value);
            return;
        }
        if (parent.key) {
            value.key = parent.key->text;
            value.line = parent.key->line;
            parent.key.reset();
        }
        parent.value.items.push_back(std::move(value));
    }

    std::string_view document_;
    std::shared_ptr<const std::string> source_;
    bool numbered_;
    Diagnostics& diagnostics_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Value> anchors_;
    Value root_;
    std::size_t values_ = 0;
};

Value parse(std::string text, const std::string& source, bool numbered, Diagnostics& diagnostics) {
    screen_yaml(source, text);
    join_escaped_halves(text);
    std::istringstream stream(text);
    Builder builder(text, source, numbered, diagnostics);
    try {
        YAML::Parser parser(stream);
        parser.HandleNextDocument(builder);
        Value root = builder.take();
        for (int extra = 0;; ++extra) {
            const bool has_next = parser.HandleNextDocument(builder);
            if (!has_next) return root;
            const Value next = builder.take();
            if (next.kind != Kind::null)
                throw InputError(next.place(),
                                 "a second YAML document starts here. Keep one scenario to a file, and "
                                 "remove the --- between them.");
            if (extra >= max_empty_documents)
                throw InputError(next.place(), "this is not valid YAML. Check for a stray comma.");
        }
    } catch (const YAML::Exception& failure) {
        throw InputError(
            place_in(source, numbered ? failure.mark.line + 1 : 0),
            fmt::format(
                "this is not valid YAML: {}. Check the indentation, colons, quotes and brackets up to here.",
                printable(std::string_view(failure.msg).substr(0, valid_utf8_length(failure.msg)))));
    }
}

}  // namespace

const Value* Value::find(std::string_view name) const {
    const auto found =
        std::find_if(items.begin(), items.end(), [&](const Value& item) { return item.key == name; });
    return is_map() && found != items.end() && found->kind != Kind::null ? &*found : nullptr;
}

Value& Value::operator[](std::string_view name) {
    kind = Kind::map;
    const auto found =
        std::find_if(items.begin(), items.end(), [&](const Value& item) { return item.key == name; });
    if (found != items.end()) return *found;
    items.push_back({.key = std::string(name), .source = source, .line = line});
    return items.back();
}

std::string Value::flow() const {
    if (kind == Kind::null) return "null";
    if (is_scalar()) return text;
    std::vector<std::string> parts;
    parts.reserve(items.size());
    for (const Value& item : items) parts.push_back(is_map() ? item.key + ": " + item.flow() : item.flow());
    return fmt::format("{}{}{}", is_map() ? '{' : '[', joined(parts, ", "), is_map() ? '}' : ']');
}

Value parse_document(File file, Diagnostics& diagnostics) {
    const std::string name = file.name;
    std::string text = decode(std::move(file), diagnostics);
    replace_all(text, "\u00A0", " ");
    return parse(std::move(text), name, true, diagnostics);
}

Value parse_value(const std::string& text, const std::string& source) {
    if (valid_utf8_length(text) < text.size())
        throw InputError("the command line", "a value is not UTF-8. Type it again.");
    const std::string bare = tidy(text);
    if (bare != "null" && !bare.starts_with('[') && !bare.starts_with('{') && !bare.starts_with('"') &&
        !bare.starts_with('\'')) {
        return {.kind = Kind::scalar, .text = bare, .source = std::make_shared<const std::string>(source)};
    }
    Diagnostics diagnostics;
    Value value = parse(bare, source, false, diagnostics);
    diagnostics.stop_if_failed();
    return value;
}

std::string yaml_scalar(std::string_view text) {
    const auto is_safe = [](unsigned char byte) {
        return std::isalnum(byte) != 0 || byte >= 0x80 ||
               std::string_view(" _./-").find(char(byte)) != std::string_view::npos;
    };
    if (!text.empty() && text[0] != '-' && tidy(text) == text && folded(text) != "null" &&
        std::all_of(text.begin(), text.end(), is_safe))
        return std::string(text);
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += static_cast<unsigned char>(letter) < ' ' ? fmt::format("\\x{:02x}", int{letter})
                                                           : std::string(1, letter);
    }
    return quoted + '"';
}

}  // namespace milkrun::planner
