#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <sdbus-c++/Message.h>
#include <sdbus-c++/Types.h>

namespace ccb::dbus {

struct Argument {
    std::string name;
    std::string signature;
};

struct Method {
    std::string name;
    std::vector<Argument> in;
    /// Replies, now or later, or throws.
    std::function<void(sdbus::MethodCall&)> call;
    std::vector<Argument> out;
};

struct Signal {
    std::string name;
    std::vector<Argument> arguments;
};

/// Numbers by their names, for each area.
using Areas = std::map<std::string, std::map<std::string, std::uint32_t>>;

using PropertyValue =
    std::variant<bool, std::uint32_t, std::string, std::vector<std::string>,
                 std::vector<std::uint32_t>, std::map<std::string, bool>,
                 std::map<std::string, double>, Areas, std::map<std::string, std::string>,
                 std::map<std::string, std::vector<std::string>>>;

struct Property {
    std::string name;
    std::function<PropertyValue()> get;
    /// Takes the value from a Set call, and replies like a method. Empty for read-only.
    std::function<void(sdbus::MethodCall&)> set;
    bool constant = false;
};

inline Property constant(std::string name, PropertyValue value) {
    return {.name = std::move(name),
            .get = [value = std::move(value)] { return value; },
            .constant = true};
}

struct Interface {
    std::string name;
    std::vector<Method> methods;
    std::vector<Property> properties;
    std::vector<Signal> signals;
};

/// What a variant holds, as a Result. Nothing if its type is none of those listed.
template <typename Result, typename Type, typename... Others>
std::optional<Result> held_as(const sdbus::Variant& value) {
    if (value.containsValueOfType<Type>()) {
        return static_cast<Result>(value.get<Type>());
    }
    if constexpr (sizeof...(Others) > 0) {
        return held_as<Result, Others...>(value);
    }
    return std::nullopt;
}

/// A message's next argument.
template <typename Type>
Type take(sdbus::Message& message) {
    Type value{};
    message >> value;
    return value;
}

}  // namespace ccb::dbus
