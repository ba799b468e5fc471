#include "clients/ccbctl/presentation.hpp"

#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {

namespace {

bool is_priority(const MessageOption& option) {
    return std::string_view(option.name) == "priority";
}

}  // namespace

void Presentation::declare(Options& options, const MessageOption& option) {
    using Type = MessageOption::Type;
    std::string flag = concat("--", option.name);
    std::ranges::replace(flag, '_', '-');
    Given& given = given_[option.name];
    switch (option.type) {
    case Type::flag: options.flag(flag, given.flag, option.help); break;
    case Type::integer: options.number(flag, given.integer, option.help); break;
    case Type::name: options.text(flag, given.name, option.help).called("NAME"); break;
    case Type::choice:
        options.choice(flag, given.choice, {option.choices.begin(), option.choices.end()},
                       option.help);
        break;
    default:
        options.number(flag, given.number, option.help).called(flag.ends_with("-ms") ? "MS" : "N");
    }
}

void Presentation::declare(Options& options) {
    for (const MessageOption& option : message_options()) {
        if (option.help != nullptr && !is_priority(option)) {
            declare(options, option);
        }
    }
    options.flag("--wait", waits_, "Stay until the message has gone, and print why it did");
}

void Presentation::declare_priority(Options& options) {
    declare(options, *std::ranges::find_if(message_options(), is_priority));
}

std::optional<MessageOption::Value> Presentation::Given::value() const {
    if (integer) {
        return std::int64_t{*integer};
    }
    if (number) {
        return std::int64_t{*number};
    }
    if (name) {
        return from_locale(*name);
    }
    if (!choice.empty()) {
        return choice;
    }
    return flag ? std::optional(true) : std::nullopt;
}

Values Presentation::options() const {
    Values values;
    for (const auto& [name, given] : given_) {
        if (const auto value = given.value()) {
            values[name] = std::visit([](const auto& held) { return client::Value(held); }, *value);
        }
    }
    return values;
}

Place Presentation::place() const {
    MessageDraft draft;
    for (const MessageOption& option : message_options()) {
        if (!given_.contains(option.name)) {
            continue;
        }
        if (const auto value = given_.at(option.name).value()) {
            option.set(draft, *value);
        }
    }
    return draft.content.place;
}

void Presentation::require_digits(const Client& client) const {
    if (place().area || client.geometry().columns > 0) {
        return;
    }
    const auto areas = client.areas_with("digits");
    throw std::runtime_error(
        areas.empty()
            ? R"(this panel has no "digits" to show text on; ccbctl map finds them. A glass of dots needs a "matrix" instead)"
            : "this panel's digits are all in areas; choose one with --area: " +
                  printable(join(keys_of(areas))));
}

Values on_top() {
    return {{"priority", client::Value(INT32_MAX)}, {"while_connected", client::Value(true)}};
}

}  // namespace ccb::cli
