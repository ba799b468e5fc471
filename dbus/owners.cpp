#include "dbus/owners.hpp"

#include <utility>

#include "dbus/names.hpp"

namespace ccb::dbus {

namespace {

template <typename Result>
Result ask_bus(sdbus::IConnection& bus, const char* method,
               const std::vector<std::string>& arguments) {
    const auto proxy = create_proxy(bus, "org.freedesktop.DBus", "/org/freedesktop/DBus");
    sdbus::MethodCall call = create_call(*proxy, "org.freedesktop.DBus", method);
    for (const std::string& argument : arguments) {
        call << argument;
    }
    sdbus::MethodReply reply = proxy->callMethod(call);
    return take<Result>(reply);
}

bool is_on_bus(sdbus::IConnection& bus, const std::string& name) try {
    return ask_bus<bool>(bus, "NameHasOwner", {name});
} catch (const sdbus::Error&) {
    return false;  // A name from damaged state may be no name at all.
}

}  // namespace

Owners::Owners(sdbus::IConnection& bus)
    : bus_(bus), bus_id_(ask_bus<std::string>(bus, "GetId", {})) {}

void Owners::watch(const std::string& name) {
    if (watched_.contains(name)) {
        return;
    }
    if (!match_) {
        match_ = add_match(bus_, departures, [this](sdbus::Message& signal) {
            const auto gone = take<std::string>(signal);
            if (watched_.contains(gone)) {
                watched_.erase(gone);
                departed_.push_back(gone);
            }
        });
    }
    // It may have left before the match began.
    if (is_on_bus(bus_, name)) {
        watched_.insert(name);
    } else {
        departed_.push_back(name);
    }
}

std::vector<std::string> Owners::take_departed() {
    if (watched_.empty()) {
        match_.reset();
    }
    return std::exchange(departed_, {});
}

}  // namespace ccb::dbus
