#include "lib/json/node.hpp"

#include <array>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace ccb {
namespace {

using Type = JsonValue::Type;

std::string_view type_name(Type type) {
    constexpr std::array<std::string_view, 6> names{"null",     "true or false", "a number",
                                                    "a string", "a list [...]",  "an object {...}"};
    return names.at(static_cast<std::size_t>(type));
}

std::size_t edit_distance(std::string_view one, std::string_view other) {
    std::vector<std::size_t> row(other.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char c : one) {
        std::size_t diagonal = row[0];
        ++row[0];
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replace = diagonal + (c == other[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replace, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

// Each text has its length in front, so none can pass for anything else.
// NOLINTNEXTLINE(misc-no-recursion): the parser limits the depth
void write_canonical(std::string& out, const JsonValue& value) {
    for (const std::string* text : {&value.key, &value.text}) {
        out.append(std::to_string(text->size())).append(":").append(*text);
    }
    out.append(std::to_string(static_cast<int>(value.type))).append("(");
    for (const JsonValue& child : value.children) {
        write_canonical(out, child);
    }
    out += ')';
}

}  // namespace

std::string_view nearest(std::string_view word, const Names& names) {
    const std::string lower = ascii_lower(word.substr(0, 64));
    // A key without its unit, such as "refresh", is nearer than its length says.
    return *std::ranges::min_element(names, {}, [&](std::string_view name) {
        const std::string other = ascii_lower(name);
        return lower.size() > 2 && other.starts_with(lower) ? 0 : edit_distance(lower, other);
    });
}

std::string Node::place() const {
    return concat(printable(file()), ':', line_, path_.empty() ? "" : ": ", path_);
}

std::string Node::canonical() const {
    std::string out;
    if (*this) {
        write_canonical(out, *value_);
    }
    return out;
}

Node Node::child(const JsonValue* value, std::string path) const {
    Node node;
    node.document_ = document_;
    node.value_ = value;
    node.path_ = std::move(path);
    node.line_ = value == nullptr ? line_ : value->line;
    return node;
}

const JsonValue& Node::expect(Type type) const {
    if (!*this) {
        fail("is missing");
    }
    if (is(Type::string) && (type == Type::number || type == Type::boolean)) {
        fail("must be ", type_name(type), ", without quotes, not ", quote(value_->text));
    }
    if (!is(type)) {
        const bool is_literal = is(Type::number) || is(Type::boolean);
        fail("must be ", type_name(type), ", not ",
             is_literal ? value_->text : type_name(value_->type));
    }
    return *value_;
}

Node Node::operator[](std::string_view key) const {
    const JsonValue* value = nullptr;
    if (*this) {
        const auto& children = expect(Type::object).children;
        const auto found = std::ranges::find(children, key, &JsonValue::key);
        value = found == children.end() ? nullptr : &*found;
    }
    return child(value, (path_.empty() ? "" : path_ + '.').append(key));
}

std::vector<Node> Node::members() const {
    std::vector<Node> nodes;
    if (*this) {
        for (const JsonValue& value : expect(Type::object).children) {
            nodes.push_back(child(
                &value, path_ + (path_.empty() ? "" : ".") + printable(value.key.substr(0, 80))));
        }
    }
    return nodes;
}

std::vector<Node> Node::items() const {
    std::vector<Node> nodes;
    if (*this) {
        for (const JsonValue& value : expect(Type::array).children) {
            nodes.push_back(child(&value, path_ + '[' + std::to_string(nodes.size()) + ']'));
        }
    }
    return nodes;
}

void Node::only(const Names& keys) const {
    for (const Node& member : members()) {
        if (keys.empty()) {
            member.fail("unknown key; there are none here");
        }
        if (std::ranges::count(keys, member.key()) == 0) {
            member.fail("unknown key; the nearest is ", quote(nearest(member.key(), keys)),
                        " (valid here: ", printable(join(keys)), ")");
        }
    }
}

bool Node::boolean(std::optional<bool> fallback) const {
    return !*this && fallback ? *fallback : expect(Type::boolean).text == "true";
}

std::string Node::string(std::optional<std::string_view> fallback) const {
    if (!*this && fallback) {
        return std::string(*fallback);
    }
    const std::string& text = expect(Type::string).text;
    if (text != valid_utf8(text)) {
        fail("must not contain NUL or a noncharacter");
    }
    return text;
}

double Node::number(double least, double most, std::optional<double> fallback) const {
    if (!*this && fallback) {
        return *fallback;
    }
    const JsonValue& value = expect(Type::number);
    if (value.number < least || value.number > most) {
        fail(std::setprecision(12), "must be ", least, " to ", most, ", not ",
             value.text.substr(0, 40));
    }
    return value.number;
}

std::int64_t Node::wide_integer(std::int64_t least, std::int64_t most) const {
    const double value = number(static_cast<double>(least), static_cast<double>(most));
    if (value != std::floor(value)) {
        fail("must be a whole number, not ", exact(value));
    }
    return static_cast<std::int64_t>(value);
}

unsigned Node::integer(unsigned least, unsigned most, std::optional<unsigned> fallback) const {
    return !*this && fallback ? *fallback : static_cast<unsigned>(wide_integer(least, most));
}

std::vector<unsigned> Node::integers(unsigned least, unsigned most) const {
    std::vector<unsigned> numbers;
    for (const Node& item : items()) {
        numbers.push_back(item.integer(least, most));
    }
    return numbers;
}

unsigned Node::choice(const Names& names, std::optional<unsigned> fallback) const {
    if (!*this && fallback) {
        return *fallback;
    }
    const auto found = std::ranges::find(names, string());
    if (found == names.end()) {
        fail("must be one of ", printable(join(names)), ", not ", quote(string()));
    }
    return static_cast<unsigned>(found - names.begin());
}

std::uint8_t Node::byte() const {
    if (!is(Type::string)) {
        return static_cast<std::uint8_t>(integer(0, 255));
    }
    const std::string text = ascii_lower(string());
    std::string digits;
    if (text.starts_with("0x")) {
        digits = text.substr(2);
    } else if (text.ends_with('h')) {
        digits = text.substr(0, text.size() - 1);
    }
    const auto value = parse_integer<std::uint8_t>(digits, 16);
    if (!value) {
        fail(R"(must be a byte such as "42H", "0x42" or 66, not )", quote(string()));
    }
    return *value;
}

void Node::check_version(unsigned newest) const {
    const Node version = (*this)["version"];
    if (!version) {
        version.fail("is missing; add \"version\": ", newest);
    }
    if (version.integer(1, 1'000'000) > newest) {
        version.fail("is from a newer release; this one reads up to version ", newest);
    }
}

}  // namespace ccb
