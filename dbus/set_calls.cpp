#include "dbus/set_calls.hpp"

#include <algorithm>
#include <system_error>

#include "dbus/names.hpp"

namespace ccb::dbus {
namespace {

// sdbus-c++ shows the sd_bus_message inside its messages to derived classes only.
class RawCall : public sdbus::MethodCall {
public:
    explicit RawCall(const sdbus::Message& message) { Message::operator=(message); }

    [[nodiscard]] sd_bus_message* raw() const { return static_cast<sd_bus_message*>(msg_); }

    // It must be of the same connection.
    void replace(sd_bus_message* message) {
        sd_bus_message_unref(raw());
        msg_ = sd_bus_message_ref(message);
    }
};

}  // namespace

SetCalls::SetCalls(sdbus::IObject& object, const std::string& path,
                   const std::vector<Interface>& interfaces)
    : interfaces_(interfaces),
      sample_(create_signal(object, interface::properties, "PropertiesChanged")) {
    const auto callback = [](sd_bus_message* message, void* self, sd_bus_error* error) {
        try {
            return static_cast<const SetCalls*>(self)->handle(message) ? 1 : 0;
        } catch (const sdbus::Error& thrown) {
            return sd_bus_error_set(error, thrown.getName().c_str(), thrown.getMessage().c_str());
        }
    };
    sd_bus* const bus = sd_bus_message_get_bus(RawCall(sample_).raw());
    const int result = sd_bus_add_object(bus, &slot_, path.c_str(), callback, this);
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), path);
    }
}

bool SetCalls::handle(sd_bus_message* message) const {
    if (sd_bus_message_is_method_call(message, interface::properties, "Set") <= 0) {
        return false;
    }
    if (sd_bus_message_has_signature(message, "ssv") <= 0) {  // sd-bus lets a longer one through.
        throw make_error(error::invalid, "Set takes an interface, a property and a variant: ssv");
    }
    RawCall call(sample_);
    call.replace(message);
    const auto interface =
        std::ranges::find(interfaces_, take<std::string>(call), &Interface::name);
    if (interface == interfaces_.end()) {
        return false;
    }
    const auto property =
        std::ranges::find(interface->properties, take<std::string>(call), &Property::name);
    if (property == interface->properties.end() || !property->set) {
        return false;
    }
    property->set(call);
    return true;
}

}  // namespace ccb::dbus
