#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "lib/util/file_error.hpp"
#include "lib/util/strings.hpp"

namespace ccb {

using Names = std::vector<std::string_view>;

inline constexpr std::size_t most_json_values = 100'000;

/// A JSON value with the line that it stands on.
struct JsonValue {
    enum class Type { null, boolean, number, string, array, object };

    Type type = Type::null;
    std::string key;
    std::string text;  ///< Of a scalar.
    double number = 0;
    unsigned line = 0;
    std::vector<JsonValue> children;
};

/// A place in a JSON file, which may be absent. Asking it for what it is not throws a FileError
/// that names the file, the line and the path. An absent place gives the fallback, if there is one.
class Node {
public:
    /// Throws FileError for wrong syntax, a doubled key or too deep a nesting or more than `most`
    /// values.
    static Node parse(std::string_view bytes, std::string file,
                      std::size_t most = most_json_values);

    explicit operator bool() const { return value_ != nullptr; }
    [[nodiscard]] bool is(JsonValue::Type type) const { return *this && value_->type == type; }
    [[nodiscard]] const std::string& key() const { return value_->key; }
    [[nodiscard]] const std::string& file() const { return document_->file; }
    [[nodiscard]] unsigned line() const { return line_; }
    /// "file:line: path".
    [[nodiscard]] std::string place() const;
    /// A text that is equal for two values that differ only in layout and comments.
    [[nodiscard]] std::string canonical() const;

    [[nodiscard]] Node operator[](std::string_view key) const;
    /// An absent place has no members and no items.
    [[nodiscard]] std::vector<Node> members() const;
    [[nodiscard]] std::vector<Node> items() const;
    /// Refuses any other key, and names the nearest valid one.
    void only(const Names& keys) const;

    [[nodiscard]] bool boolean(std::optional<bool> fallback = {}) const;
    [[nodiscard]] std::string string(std::optional<std::string_view> fallback = {}) const;
    [[nodiscard]] double number(double least, double most,
                                std::optional<double> fallback = {}) const;
    [[nodiscard]] std::int64_t wide_integer(std::int64_t least, std::int64_t most) const;
    [[nodiscard]] unsigned integer(unsigned least, unsigned most,
                                   std::optional<unsigned> fallback = {}) const;
    [[nodiscard]] std::vector<unsigned> integers(unsigned least, unsigned most) const;
    /// The index of the string among `names`.
    [[nodiscard]] unsigned choice(const Names& names, std::optional<unsigned> fallback = {}) const;
    /// A number, or hexadecimal as datasheets and C write it: "42H", "0x42".
    [[nodiscard]] std::uint8_t byte() const;
    /// Checks the "version" of a whole file.
    void check_version(unsigned newest) const;

    template <typename... Parts>
    [[noreturn]] void fail(const Parts&... parts) const {
        throw FileError(concat(place(), ": ", parts...));
    }

private:
    struct Document {
        std::string file;
        JsonValue root;
    };

    [[nodiscard]] Node child(const JsonValue* value, std::string path) const;
    const JsonValue& expect(JsonValue::Type type) const;  // NOLINT(modernize-use-nodiscard)

    std::shared_ptr<const Document> document_;
    const JsonValue* value_ = nullptr;
    std::string path_;
    unsigned line_ = 1;
};

/// The name that takes the fewest edits to become `word`. `names` must not be empty.
std::string_view nearest(std::string_view word, const Names& names);

}  // namespace ccb
