#include "clients/lcdproc/description.hpp"

#include "dbus/names.hpp"

namespace ccb::lcdproc {
namespace {

// Calls `visit` with each key of a dictionary. Whatever it leaves of the value is skipped.
void each_entry(sd_bus_message* message, char key_type, const auto& visit) {
    if (sd_bus_message_enter_container(message, 'a', nullptr) <= 0) {
        return;
    }
    const char* key = nullptr;
    while (sd_bus_message_enter_container(message, 'e', nullptr) > 0 &&
           sd_bus_message_read_basic(message, key_type, &key) > 0) {
        visit(std::string_view(key));
        sd_bus_message_skip(message, nullptr);
        sd_bus_message_exit_container(message);
    }
    sd_bus_message_exit_container(message);
}

void read_property(sd_bus_message* message, std::string_view name, Description& panel) {
    const std::map<std::string_view, int*> numbers{{"Columns", &panel.size.width},
                                                   {"Rows", &panel.size.height},
                                                   {"CellWidth", &panel.cell.width},
                                                   {"CellHeight", &panel.cell.height},
                                                   {"Contrast", &panel.contrast}};
    if (const auto number = numbers.find(name); number != numbers.end()) {
        sd_bus_message_read(message, "v", "u", number->second);
    } else if (const char* chip = ""; name == "Chip") {
        sd_bus_message_read(message, "v", "s", &chip);
        panel.chip = chip;
    } else if ((name == "Indicators" || name == "Levels") &&
               sd_bus_message_enter_container(message, 'v', nullptr) > 0) {
        each_entry(message, 's', [&](std::string_view key) {
            if (name == "Indicators") {
                panel.indicators.emplace_back(key);
            } else if (key == "backlight") {
                sd_bus_message_read_basic(message, 'd', &panel.backlight.emplace());
            }
        });
        sd_bus_message_exit_container(message);
    }
}

}  // namespace

std::map<std::string, Description> read_descriptions(sd_bus_message* reply) {
    std::map<std::string, Description> panels;
    each_entry(reply, 'o', [&](std::string_view path) {
        if (!path.starts_with(dbus::panels_path)) {
            return;
        }
        Description panel{.name = std::string(path.substr(dbus::panels_path.size()))};
        each_entry(reply, 's', [&](std::string_view /*interface*/) {
            each_entry(reply, 's',
                       [&](std::string_view name) { read_property(reply, name, panel); });
        });
        panels.emplace(panel.name, panel);
    });
    return panels;
}

}  // namespace ccb::lcdproc
