#pragma once

#include <variant>

#include "lib/layout/messages.hpp"

namespace ccb {

/// A message while its options are being set.
struct MessageDraft {
    Content content;
    Message message;
    Time now;
    std::string sender;  ///< The client that asks for it.

    [[nodiscard]] Message finish();
};

/// An option of Show, ShowBar and ShowImage. D-Bus, saved state and ccbctl all go by this.
struct MessageOption {
    enum class Type {
        flag,
        integer,  ///< With a sign.
        count,    ///< Not negative.
        period,   ///< Milliseconds within the limits, or 0.
        cell,     ///< A column or a row, or a number of them. The glass has the last word.
        choice,   ///< A string from `choices`.
        name,     ///< Any string.
    };
    /// A bool for a flag, a string for a choice or a name, and else a number.
    using Value = std::variant<bool, std::int64_t, std::string>;

    /// On D-Bus and in saved state. ccbctl has dashes for its underscores.
    const char* name = "";
    Type type = Type::flag;
    std::vector<std::string_view> choices;
    const char* help = nullptr;  ///< ccbctl offers it if it has one.
    void (*set)(MessageDraft& draft, const Value& value) = nullptr;
    /// What to save, if anything. Null if the state has the option in another form.
    std::optional<Value> (*get)(const Message& message) = nullptr;

    [[nodiscard]] std::optional<Value> saved_value(const Message& message) const {
        return get == nullptr ? std::nullopt : get(message);
    }
    /// The range of a number.
    [[nodiscard]] std::int64_t least() const;
    [[nodiscard]] std::int64_t most() const;
};

const std::vector<MessageOption>& message_options();

}  // namespace ccb
