#include "dbus/arguments.hpp"

#include <cmath>

#include "lib/panel/message_options.hpp"

namespace ccb::dbus {
namespace {

const MessageOption& find_option(const std::string& name) {
    const std::vector<MessageOption>& options = message_options();
    const auto found = std::ranges::find(options, name, &MessageOption::name);
    if (found != options.end()) {
        return *found;
    }
    std::vector<std::string> names(options.size() - 1);
    std::transform(options.begin(), options.end() - 1, names.begin(),
                   std::mem_fn(&MessageOption::name));
    refuse("there is no option ", quote(name), "; there are ", join(names), " and ",
           options.back().name);
}

MessageOption::Value value_for(const MessageOption& option, const NamedValue& given) {
    using Type = MessageOption::Type;
    switch (option.type) {
    case Type::flag: return given.boolean();
    case Type::name: return given.string();
    case Type::choice:
        return std::string(option.choices[given.choice<std::size_t>(option.choices)]);
    default: break;
    }
    const std::int64_t number = given.integer(option.least(), option.most());
    if (option.type == Type::period && number > 0 && number < limits::shortest_period_ms) {
        refuse(option.name, " must be 0, or ", limits::shortest_period_ms, " to ", option.most(),
               ", not ", number);
    }
    return number;
}

}  // namespace

std::int64_t NamedValue::integer(std::int64_t least, std::int64_t most) const {
    const auto number = held_as<double, std::uint32_t, std::int32_t, std::int64_t, std::uint64_t,
                                std::uint8_t, std::int16_t, std::uint16_t, double>(value_);
    if (!number) {
        wrong_type("an integer");
    }
    if (*number != std::floor(*number) || *number < static_cast<double>(least) ||
        *number > static_cast<double>(most)) {
        refuse(name_, " must be a whole number from ", least, " to ", most, ", not ", *number);
    }
    return static_cast<std::int64_t>(*number);
}

void NamedValue::wrong_type(const char* description) const {
    refuse(name_, " must be ", description, ", not of type ", quote(value_.peekValueType()));
}

Message take_message(sdbus::MethodCall& call, Content content, Time now) {
    constexpr int most_options = 32;
    MessageDraft draft{.content = std::move(content), .now = now, .sender = call.getSender()};
    call.enterContainer("{sv}");
    for (int count = 1; call.enterDictEntry("sv"); ++count) {
        if (count > most_options) {
            throw Refusal(Refusal::Kind::limit, "a call has at most ", most_options, " options");
        }
        const NamedValue given(take<std::string>(call), call);
        const MessageOption& option = find_option(given.name());
        option.set(draft, value_for(option, given));
        call.exitDictEntry();
    }
    return draft.finish();
}

}  // namespace ccb::dbus
