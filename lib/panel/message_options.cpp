#include "lib/panel/message_options.hpp"

#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using Type = MessageOption::Type;
using Value = MessageOption::Value;
using Saved = std::optional<Value>;

Duration to_duration(const Value& ms) {
    return std::chrono::milliseconds(std::get<std::int64_t>(ms));
}

std::int64_t to_ms(Duration time) {
    return std::chrono::ceil<std::chrono::milliseconds>(time).count();
}

template <Duration Message::*field>
MessageOption period_option(const char* name, const char* help) {
    return {
        .name = name,
        .type = Type::period,
        .help = help,
        .set = [](MessageDraft& draft, const Value& ms) { draft.message.*field = to_duration(ms); },
        .get = [](const Message& message) -> Saved { return to_ms(message.*field); }};
}

template <typename Enum, Enum Content::*field, const auto& names>
MessageOption choice_option(const char* name, const char* help) {
    return {.name = name,
            .type = Type::choice,
            .choices = {names.begin(), names.end()},
            .help = help,
            .set =
                [](MessageDraft& draft, const Value& choice) {
                    draft.content.*field =
                        from_name<Enum>("the choice", std::get<std::string>(choice), names);
                },
            .get = [](const Message& message) -> Saved {
                return to_name((*message.content).*field, names);
            }};
}

// For a choice that earlier saved state lacks: the first is the default, and is not saved.
template <typename Enum, Enum Content::*field, const auto& names>
MessageOption later_choice_option(const char* name, const char* help) {
    MessageOption option = choice_option<Enum, field, names>(name, help);
    option.get = [](const Message& message) {
        const Enum choice = (*message.content).*field;
        return choice == Enum() ? Saved() : Saved(to_name(choice, names));
    };
    return option;
}

template <typename Held, std::optional<Held> Place::*field>
MessageOption place_option(const char* name, const char* help) {
    return {.name = name,
            .type = std::is_same_v<Held, std::string> ? Type::name : Type::cell,
            .help = help,
            .set = [](MessageDraft& draft,
                      const Value& value) { draft.content.place.*field = std::get<Held>(value); },
            .get = [](const Message& message) -> Saved { return message.content->place.*field; }};
}

MessageOption priority_option() {
    return {.name = "priority",
            .type = Type::integer,
            .help = "The highest is on top; 0 if not given",
            .set =
                [](MessageDraft& draft, const Value& priority) {
                    draft.message.priority = static_cast<int>(std::get<std::int64_t>(priority));
                },
            .get = [](const Message& message) -> Saved { return std::int64_t{message.priority}; }};
}

MessageOption timeout_option() {
    return {.name = "timeout_ms",
            .type = Type::count,
            .help = "Hide it after this time",
            .set = [](MessageDraft& draft, const Value& ms) {
                const Duration time = to_duration(ms);
                draft.message.expires = time.count() == 0 ? Deadline() : draft.now + time;
            }};
}

MessageOption while_connected_option() {
    return {.name = "while_connected",
            .help = "Take it away on exit, and stay until killed or until the input ends",
            .set = [](MessageDraft& draft, const Value& tied) {
                draft.message.owner = std::get<bool>(tied) ? draft.sender : "";
            }};
}

MessageOption passes_option() {
    return {.name = "passes",
            .type = Type::count,
            .help = "Hide it once it has been seen whole so many times",
            .set =
                [](MessageDraft& draft, const Value& count) {
                    draft.message.passes =
                        static_cast<std::uint32_t>(std::get<std::int64_t>(count));
                },
            .get =
                [](const Message& message) {
                    return message.passes > 0 ? Saved(std::int64_t{message.passes}) : Saved();
                }};
}

MessageOption turn_option() {
    MessageOption option = period_option<&Message::turn>(
        "turn_ms",
        "Make it a page: those of one place and priority take turns, this one for so long");
    option.get = [](const Message& message) {
        return message.is_page() ? Saved(to_ms(message.turn)) : Saved();
    };
    return option;
}

MessageOption steady_marks_option() {
    return {
        .name = "steady_marks",
        .help = "On segment digits, keep its points and colons lit while it blinks",
        .set = [](MessageDraft& draft,
                  const Value& on) { draft.message.steady_marks = std::get<bool>(on); },
        .get = [](const Message& message) { return message.steady_marks ? Saved(true) : Saved(); }};
}

// It acts once, so it is not saved.
MessageOption wake_option() {
    return {
        .name = "wake",
        .help =
            "Count it as use, like a key: that ends idle dimming, and with wake_on_key also sleep",
        .set = [](MessageDraft& draft, const Value& on) {
            draft.message.wakes = std::get<bool>(on);
        }};
}

MessageOption cells_option() {
    return {
        .name = "cells",
        .set = [](MessageDraft& draft,
                  const Value& on) { draft.content.cells = std::get<bool>(on); },
        .get =
            [](const Message& message) { return message.content->cells ? Saved(true) : Saved(); }};
}

}  // namespace

const std::vector<MessageOption>& message_options() {
    using std::int64_t;
    static const std::vector<MessageOption> table{
        priority_option(),
        timeout_option(),
        choice_option<Align, &Content::align, align_names>("align", "Where it stands"),
        choice_option<Scroll, &Content::scroll, scroll_names>("scroll", "How it moves"),
        period_option<&Message::step>("step_ms", "The time for each step of a scroll"),
        period_option<&Message::blink>("blink_ms", "Blink, this long on and this long off"),
        steady_marks_option(),
        passes_option(),
        turn_option(),
        later_choice_option<Size, &Content::size, size_names>(
            "size",
            "On a graphic panel, large is one line as tall as its place; auto is that if the small "
            "fonts lack a letter"),
        later_choice_option<BarStyle, &Content::bar_style, bar_style_names>(
            "bar_style", "On dots, slim is a thin bar on a track"),
        wake_option(),
        while_connected_option(),
        cells_option(),
        place_option<std::string, &Place::area>("area",
                                                "Its place, by a name from the configuration"),
        place_option<int64_t, &Place::column>("column", "Or its first column, from 1"),
        place_option<int64_t, &Place::row>("row", "Its first row, from 1"),
        place_option<int64_t, &Place::width>("width",
                                             "Its columns; up to the right edge if not given"),
        place_option<int64_t, &Place::height>("height",
                                              "Its rows; if not given, one with --row, else all"),
    };
    return table;
}

std::int64_t MessageOption::least() const {
    return type == Type::count || type == Type::period ? 0 : INT32_MIN;
}

std::int64_t MessageOption::most() const {
    switch (type) {
    case Type::count: return UINT32_MAX;
    case Type::period: return limits::longest_period_ms;
    default: return INT32_MAX;
    }
}

Message MessageDraft::finish() {
    message.content = std::make_shared<const Content>(std::move(content));
    return std::move(message);
}

}  // namespace ccb
