#pragma once

#include "clients/common/bus.hpp"

namespace ccb::client {

/// One of the daemon's panels, with its properties as they were when it was listed.
struct Panel {
    std::string name;
    std::map<std::string, Values> interfaces;

    [[nodiscard]] bool has(const char* interface) const { return interfaces.contains(interface); }

    /// Throws if there is no such property of that type.
    template <typename Type>
    [[nodiscard]] const Type& get(const char* interface, const char* property) const {
        return std::get<Type>(interfaces.at(interface).at(property));
    }
};

/// By name.
using Panels = std::map<std::string, Panel>;

std::string panel_path(const std::string& name);

/// The call that lists the panels. It makes the bus start the service, if that is stopped.
Method list_panels_method();
Panels read_panels(const Message& reply);

/// The panel of that name, or for an empty name the first. Null if there is none.
const Panel* find_panel(const Panels& panels, const std::string& name);

/// In place of a panel's name, for the signals of them all.
inline constexpr const char* all_panels = "";

/// The match rule for one of a panel's signals.
std::string signal_rule(const std::string& panel, const char* interface, const char* member);
/// The match rule for the daemon's leaving the bus.
std::string daemon_departure_rule();

}  // namespace ccb::client
