#include "clients/common/panels.hpp"

#include <utility>

#include "dbus/names.hpp"
#include "lib/util/strings.hpp"

namespace ccb::client {

std::string panel_path(const std::string& name) {
    return std::string(dbus::panels_path) + name;
}

Method list_panels_method() {
    return {.destination = dbus::service,
            .path = dbus::root_path,
            .interface = "org.freedesktop.DBus.ObjectManager",
            .name = "GetManagedObjects"};
}

Panels read_panels(const Message& reply) {
    auto objects = reply.next<std::map<std::string, decltype(Panel::interfaces)>>();
    Panels panels;
    for (auto& [path, interfaces] : objects) {
        if (path.starts_with(dbus::panels_path)) {
            const std::string name = path.substr(dbus::panels_path.size());
            panels[name] = {name, std::move(interfaces)};
        }
    }
    return panels;
}

const Panel* find_panel(const Panels& panels, const std::string& name) {
    const auto found = name.empty() ? panels.begin() : panels.find(name);
    return found == panels.end() ? nullptr : &found->second;
}

std::string signal_rule(const std::string& panel, const char* interface, const char* member) {
    const std::string path = panel == all_panels ? "" : concat(",path='", panel_path(panel), "'");
    return concat("type='signal',sender='", dbus::service, "',interface='", interface, "',member='",
                  member, "'", path);
}

std::string daemon_departure_rule() {
    return concat(dbus::departures, ",arg0='", dbus::service, "'");
}

}  // namespace ccb::client
