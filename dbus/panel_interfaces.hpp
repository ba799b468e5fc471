#pragma once

#include "dbus/owners.hpp"
#include "lib/panel/controller.hpp"

namespace ccb::dbus {

/// What the interfaces act on. It must outlive them.
struct PanelView {
    Controller& controller;
    Clock& clock;
    Owners& owners;  ///< Is told of each client that ties a message to its connection.
    std::string chip;
    std::vector<std::string> key_names;                     ///< From KD1 on. Empty without keys.
    std::map<std::string, std::vector<std::string>> knobs;  ///< The two keys of each.
    std::map<std::string, std::string> settings;
};

/// Those of Panel, Keys, Outputs, Graphics and Segments that the chip and its wiring support.
std::vector<Interface> panel_interfaces(const PanelView& panel);

}  // namespace ccb::dbus
