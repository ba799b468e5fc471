#include "dbus/compat.hpp"

#include <array>
#include <limits>

#include "dbus/names.hpp"

namespace ccb::dbus {
namespace {

// Version 2 has a type for each kind of name.
#if CCB_SDBUS_MAJOR >= 2
using BusName = sdbus::ServiceName;
using ErrorName = sdbus::Error::Name;
using InterfaceName = sdbus::InterfaceName;
using MemberName = sdbus::MemberName;
#else
using BusName = std::string;
using ErrorName = std::string;
using InterfaceName = std::string;
using MemberName = std::string;
#endif

// NOLINTBEGIN(modernize-return-braced-init-list): version 2 makes the constructor explicit
sdbus::Signature signature(const std::vector<Argument>& arguments) {
    std::string all;
    for (const Argument& argument : arguments) {
        all += argument.signature;
    }
    return sdbus::Signature(all);
}

sdbus::Signature signature(const Property& property) {
    constexpr std::array signatures{"b",     "u",     "s",         "as",    "au",
                                    "a{sb}", "a{sd}", "a{sa{su}}", "a{ss}", "a{sas}"};
    static_assert(signatures.size() == std::variant_size_v<PropertyValue>);
    return sdbus::Signature(signatures.at(property.get().index()));
}
// NOLINTEND(modernize-return-braced-init-list)

std::vector<std::string> names(const std::vector<Argument>& arguments) {
    std::vector<std::string> all;
    all.reserve(arguments.size());
    for (const Argument& argument : arguments) {
        all.push_back(argument.name);
    }
    return all;
}

bool is_broadcast(const sdbus::Message& signal) {
#if CCB_SDBUS_MAJOR >= 2
    return signal.getDestination() == nullptr;
#else
    return signal.getDestination().empty();
#endif
}

void add_interface(sdbus::IObject& object, const Interface& interface) {
#if CCB_SDBUS_MAJOR >= 2
    std::vector<sdbus::VTableItem> items;
    const auto add_method = [&](auto... parts) {
        items.emplace_back(sdbus::MethodVTableItem{std::move(parts)..., {}});
    };
    const auto add_signal = [&](auto... parts) {
        items.emplace_back(sdbus::SignalVTableItem{std::move(parts)..., {}});
    };
    const auto add_property = [&](auto... parts) {
        items.emplace_back(sdbus::PropertyVTableItem{std::move(parts)...});
    };
#else
    const auto add_method = [&](const auto&... parts) {
        object.registerMethod(interface.name, parts...);
    };
    const auto add_signal = [&](const auto&... parts) {
        object.registerSignal(interface.name, parts...);
    };
    const auto add_property = [&](const auto&... parts) {
        object.registerProperty(interface.name, parts...);
    };
#endif
    for (const Method& method : interface.methods) {
        add_method(MemberName(method.name), signature(method.in), names(method.in),
                   signature(method.out), names(method.out),
                   [call = method.call](sdbus::MethodCall message) { call(message); });
    }
    for (const Signal& signal : interface.signals) {
        add_signal(MemberName(signal.name), signature(signal.arguments), names(signal.arguments));
    }
    for (const Property& property : interface.properties) {
        sdbus::Flags flags;
        flags.set(property.constant ? sdbus::Flags::CONST_PROPERTY_VALUE
                                    : sdbus::Flags::EMITS_CHANGE_SIGNAL);
        sdbus::property_set_callback setter;
        if (property.set) {
            // This only marks it as writable.
            setter = [](auto&& /*call*/) {
                throw make_error(error::failed, "SetCalls missed a Set");
            };
        }
        add_property(
            MemberName(property.name), signature(property),
            [get = property.get](sdbus::PropertyGetReply& reply) {
                std::visit([&](const auto& value) { reply << value; }, get());
            },
            setter, flags);
    }
#if CCB_SDBUS_MAJOR >= 2
    object.addVTable(InterfaceName(interface.name), std::move(items));
#endif
}

}  // namespace

std::unique_ptr<sdbus::IConnection> connect(BusType type) {
    return type == BusType::session ? sdbus::createSessionBusConnection()
                                    : sdbus::createSystemBusConnection();
}

void request_name(sdbus::IConnection& bus, const std::string& name) {
    bus.requestName(BusName(name));
}

void add_object_manager(sdbus::IConnection& bus, const std::string& path) {
#if CCB_SDBUS_MAJOR >= 2
    bus.addObjectManager(sdbus::ObjectPath(path));
#else
    bus.addObjectManager(path, sdbus::floating_slot);
#endif
}

sdbus::Slot add_match(sdbus::IConnection& bus, const std::string& rule,
                      std::function<void(sdbus::Message&)> handler) {
    const auto callback = [handler = std::move(handler)](auto&& message) {
        if (is_broadcast(message)) {
            handler(message);
        }
    };
#if CCB_SDBUS_MAJOR >= 2
    return bus.addMatch(rule, callback, sdbus::return_slot);
#else
    return bus.addMatch(rule, callback);
#endif
}

PollData poll_data(const sdbus::IConnection& bus) {
    const auto data = bus.getEventLoopPollData();
    PollData result{.fd = data.fd, .events = data.events};
#if CCB_SDBUS_MAJOR >= 2
    result.wake_fd = data.eventFd;
    const auto microseconds = static_cast<std::uint64_t>(data.timeout.count());
#else
    const std::uint64_t microseconds = data.timeout_usec;
#endif
    if (microseconds < std::numeric_limits<std::int64_t>::max() / 1000) {
        result.timeout = Time(std::chrono::microseconds(microseconds));
    }
    return result;
}

bool dispatch_one(sdbus::IConnection& bus) {
#if CCB_SDBUS_MAJOR >= 2
    return bus.processPendingEvent();
#else
    return bus.processPendingRequest();
#endif
}

sdbus::Error make_error(const std::string& name, const std::string& message) {
    return {ErrorName(name), message};
}

std::unique_ptr<sdbus::IObject> create_object(sdbus::IConnection& bus, const std::string& path,
                                              const std::vector<Interface>& interfaces) {
    auto object = sdbus::createObject(bus, sdbus::ObjectPath(path));
    for (const Interface& interface : interfaces) {
        add_interface(*object, interface);
    }
#if CCB_SDBUS_MAJOR < 2
    object->finishRegistration();
#endif
    return object;
}

sdbus::Signal create_signal(sdbus::IObject& object, const std::string& interface,
                            const std::string& name) {
    return object.createSignal(InterfaceName(interface), MemberName(name));
}

void emit_changed(sdbus::IObject& object, const std::string& interface,
                  const std::vector<std::string>& properties) {
    object.emitPropertiesChangedSignal(
        InterfaceName(interface), std::vector<MemberName>(properties.begin(), properties.end()));
}

std::unique_ptr<sdbus::IProxy> create_proxy(sdbus::IConnection& bus, const std::string& destination,
                                            const std::string& path) {
    return sdbus::createProxy(bus, BusName(destination), sdbus::ObjectPath(path));
}

sdbus::MethodCall create_call(sdbus::IProxy& proxy, const std::string& interface,
                              const std::string& method) {
    return proxy.createMethodCall(InterfaceName(interface), MemberName(method));
}

}  // namespace ccb::dbus
