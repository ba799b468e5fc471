// Builds JsonValues from nlohmann_json's events, because its own tree keeps neither line numbers
// nor doubled keys.

#include <map>
#include <sstream>
#include <utility>

#include <nlohmann/json.hpp>

#include "lib/json/node.hpp"
#include "lib/json/source.hpp"

namespace ccb {
namespace {

constexpr std::size_t deepest_nesting = 16;

class TreeBuilder final : public nlohmann::json::json_sax_t {
public:
    TreeBuilder(std::string text, const std::string& file, std::size_t most)
        : text_(std::move(text)), in_(text_), file_(file), most_values_(most) {}

    JsonValue build() {
        nlohmann::json::sax_parse(in_, this);
        return std::move(root_);
    }

    bool null() override { return add({.type = JsonValue::Type::null}); }
    bool boolean(bool value) override {
        return add({.type = JsonValue::Type::boolean, .text = value ? "true" : "false"});
    }
    bool number_integer(std::int64_t value) override {
        return number_float(static_cast<double>(value), std::to_string(value));
    }
    bool number_unsigned(std::uint64_t value) override {
        return number_float(static_cast<double>(value), std::to_string(value));
    }
    bool number_float(double value, const std::string& text) override {
        return add({.type = JsonValue::Type::number, .text = text, .number = value});
    }
    bool string(std::string& text) override {
        return add({.type = JsonValue::Type::string, .text = text});
    }
    bool binary(binary_t& /*bytes*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(JsonValue::Type::object); }
    bool start_array(std::size_t /*size*/) override { return open(JsonValue::Type::array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(std::string& name) override {
        key_ = name;
        const unsigned here = line();
        const auto [first, added] = open_.back().keys.try_emplace(name, here);
        if (!added) {
            fail(concat("the key ", quote(name), " is already on line ", first->second));
        }
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        // Drops the library's error number and its own idea of the place.
        const std::string_view what = error.what();
        // Which code page it is cannot be told, and a wrong guess would show other letters.
        if (what.find("ill-formed UTF-8") != std::string_view::npos) {
            fail(
                "this text is in an older code page, such as Windows-1252; save the file as UTF-8");
        }
        const std::size_t dash = what.find(" - ");
        const std::size_t cause = dash == std::string_view::npos ? what.find("] ") + 2 : dash + 3;
        fail("not valid JSON: " + printable(what.substr(cause, 200)));
    }

private:
    struct Open {
        JsonValue* value;
        std::map<std::string, unsigned> keys;
    };

    // The last character that was read may be one beyond the token.
    unsigned line() {
        const auto unread = std::max<std::streamsize>(in_.rdbuf()->in_avail(), 0);
        for (; counted_ + 1 + static_cast<std::size_t>(unread) < text_.size(); ++counted_) {
            if (text_[counted_] == '\n') {
                ++line_;
            }
        }
        return line_;
    }

    [[noreturn]] void fail(const std::string& cause) {
        throw FileError(concat(printable(file_), ':', line(), ": ", cause));
    }

    JsonValue& insert(JsonValue value) {
        ++values_;
        if (values_ > most_values_) {
            fail(concat("there are more than ", most_values_, " values"));
        }
        value.key = std::exchange(key_, {});
        value.line = line();
        if (open_.empty()) {
            root_ = std::move(value);
            return root_;
        }
        std::vector<JsonValue>& siblings = open_.back().value->children;
        siblings.push_back(std::move(value));
        return siblings.back();
    }

    bool add(JsonValue value) {
        insert(std::move(value));
        return true;
    }

    bool open(JsonValue::Type type) {
        if (open_.size() >= deepest_nesting) {
            fail(concat("the nesting is deeper than ", deepest_nesting, " levels"));
        }
        JsonValue& container = insert({.type = type});
        open_.push_back({&container});
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    std::string text_;
    std::istringstream in_;
    const std::string& file_;
    std::size_t most_values_;
    std::size_t counted_ = 0;
    unsigned line_ = 1;
    std::size_t values_ = 0;
    std::string key_;
    JsonValue root_;
    std::vector<Open> open_;
};

}  // namespace

Node Node::parse(std::string_view bytes, std::string file, std::size_t most) {
    JsonValue root = TreeBuilder(to_strict_json(bytes, file), file, most).build();
    Node node;
    node.document_ = std::make_shared<const Document>(Document{std::move(file), std::move(root)});
    node.value_ = &node.document_->root;
    node.line_ = node.value_->line;
    return node;
}

}  // namespace ccb
