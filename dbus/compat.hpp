#pragma once

// Everything that sdbus-c++ 1.2 and 2 spell differently.

#include <sdbus-c++/Error.h>
#include <sdbus-c++/IConnection.h>
#include <sdbus-c++/IObject.h>
#include <sdbus-c++/IProxy.h>

#include "dbus/interface.hpp"
#include "lib/util/deadline.hpp"

namespace ccb::dbus {

enum class BusType { system, session };

std::unique_ptr<sdbus::IConnection> connect(BusType type);
void request_name(sdbus::IConnection& bus, const std::string& name);
void add_object_manager(sdbus::IConnection& bus, const std::string& path);
/// The match lasts as long as the slot. It takes only broadcasts: a signal that is addressed to
/// this connection gets past a rule's sender, whoever sent it.
[[nodiscard]] sdbus::Slot add_match(sdbus::IConnection& bus, const std::string& rule,
                                    std::function<void(sdbus::Message&)> handler);

/// What to wait for. It must be fetched anew before every wait.
struct PollData {
    int fd = -1;
    short events = 0;
    int wake_fd = -1;  ///< Also to be polled for input, unless it is -1.
    Deadline timeout;
};
PollData poll_data(const sdbus::IConnection& bus);
/// Handles one message. Returns false if there was none.
bool dispatch_one(sdbus::IConnection& bus);

sdbus::Error make_error(const std::string& name, const std::string& message);

/// The handlers must throw nothing but sdbus::Error.
std::unique_ptr<sdbus::IObject> create_object(sdbus::IConnection& bus, const std::string& path,
                                              const std::vector<Interface>& interfaces);
sdbus::Signal create_signal(sdbus::IObject& object, const std::string& interface,
                            const std::string& name);
void emit_changed(sdbus::IObject& object, const std::string& interface,
                  const std::vector<std::string>& properties);

std::unique_ptr<sdbus::IProxy> create_proxy(sdbus::IConnection& bus, const std::string& destination,
                                            const std::string& path);
sdbus::MethodCall create_call(sdbus::IProxy& proxy, const std::string& interface,
                              const std::string& method);

}  // namespace ccb::dbus
