#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/json.hpp"

namespace ccb::cli {
namespace {

Json value_json(const client::Value& value) {
    const auto convert = []<typename Type>(const Type& contents) {
        if constexpr (std::is_same_v<Type, std::monostate>) {
            return Json();
        } else {
            return Json(contents);
        }
    };
    return std::visit(convert, value);
}

// "LampTest" becomes "lamp_test".
std::string snake_case(const std::string& name) {
    std::string snake;
    for (const char c : name) {
        if (c >= 'A' && c <= 'Z' && !snake.empty()) {
            snake += '_';
        }
        snake += c;
    }
    return ascii_lower(snake);
}

Json describe(const client::Panel& source) {
    Json panel{{"simulated", source.has(dbus::interface::simulator)}};
    for (const auto& [interface, values] : source.interfaces) {
        for (const auto& [name, value] : values) {
            panel[snake_case(name)] = value_json(value);
        }
    }
    return panel;
}

std::string headline(const Json& panel) {
    std::vector<std::string> parts{scalar_text(panel["chip"])};
    if (panel.contains("width")) {
        parts.push_back(concat(panel["width"], 'x', panel["height"], " dots"));
    }
    parts.push_back(concat(panel["columns"], 'x', panel["rows"], " characters"));
    if (panel["simulated"].get<bool>()) {
        parts.emplace_back("simulated");
    }
    const bool online = panel["online"].get<bool>();
    parts.push_back(online ? "online" : "offline: " + scalar_text(panel["fault"]));
    return join(parts);
}

void print_status(const std::string& name, const Json& panel) {
    std::cout << name << ": " << headline(panel) << '\n';
    for (const std::string key : {"text", "power", "contrast", "levels", "indicators", "pressed"}) {
        const Json value = panel.value(key, Json());
        std::vector<std::string> parts;
        for (const auto& [part, entry] : value.items()) {
            parts.push_back((value.is_object() ? part + ' ' : "") + scalar_text(entry));
        }
        if (!parts.empty()) {
            std::cout << "  " << key << std::string(12 - key.size(), ' ') << join(parts) << '\n';
        }
    }
    const Json areas = panel.value("areas", Json::object());
    for (const auto& [area, numbers] : areas.items()) {
        std::vector<std::string> parts;
        for (const char* key : {"column", "row", "width", "height", "digits", "steps"}) {
            if (numbers.contains(key)) {
                parts.push_back(concat(key, ' ', numbers[key]));
            }
        }
        std::cout << "  area        " << printable(area) << ": " << join(parts) << '\n';
    }
}

void print_panels(const Common& common) {
    const client::Panels panels = list_panels(common);
    const bool empty_is_fine = common.json && common.panel.empty();
    if (client::find_panel(panels, common.panel) == nullptr && !empty_is_fine) {
        no_such_panel(common.panel, panels);
    }
    Json all = Json::object();
    for (const auto& [name, panel] : panels) {
        if (common.panel.empty() || common.panel == name) {
            all[name] = describe(panel);
        }
    }
    if (common.json) {
        print_json(all);
        return;
    }
    for (const auto& [name, panel] : all.items()) {
        print_status(name, panel);
    }
}

}  // namespace

Action status_command(Options& /*options*/) {
    return print_panels;
}

}  // namespace ccb::cli
