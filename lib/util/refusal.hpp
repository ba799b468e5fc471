#pragma once

#include <algorithm>
#include <stdexcept>

#include "lib/util/strings.hpp"

namespace ccb {

/// A request that was turned down, and changed nothing.
class Refusal : public std::runtime_error {
public:
    enum class Kind { invalid, limit, offline };

    template <typename... Parts>
    explicit Refusal(Kind kind, const Parts&... parts)
        : std::runtime_error(concat(parts...)), kind_(kind) {}

    [[nodiscard]] Kind kind() const { return kind_; }

private:
    Kind kind_;
};

template <typename... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    throw Refusal(Refusal::Kind::invalid, parts...);
}

template <typename Names>
[[noreturn]] void refuse_name(std::string_view kind, const std::string& name, const Names& names) {
    refuse("there is no ", kind, " ", quote(name), "; this panel has ",
           names.empty() ? "none" : printable(join(names)));
}

/// The enumerator with this name.
template <typename Enum, typename Names>
Enum from_name(std::string_view what, std::string_view name, const Names& names) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        refuse(what, " must be one of ", join(names), ", not ", quote(name));
    }
    return static_cast<Enum>(found - names.begin());
}

template <typename Enum, typename Names>
std::string to_name(Enum value, const Names& names) {
    return std::string(names.at(static_cast<std::size_t>(value)));
}

/// What one panel takes from its clients.
namespace limits {
inline constexpr std::size_t text_bytes = 4096;
inline constexpr std::size_t measured_bytes = 512;  ///< Such a text is laid out in one piece.
inline constexpr std::size_t id_bytes = 128;
inline constexpr std::size_t messages = 256;
inline constexpr std::size_t glyphs = 1024;
inline constexpr std::size_t waiting_replies = 1024;
inline constexpr unsigned shortest_period_ms = 10;
inline constexpr unsigned longest_period_ms = 3'600'000;
}  // namespace limits

}  // namespace ccb
