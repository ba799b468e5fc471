// The commands that set a value, or print it where they are given none.

#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/json.hpp"
#include "clients/ccbctl/user_text.hpp"

namespace ccb::cli {
namespace {

// An object is a line for each name.
void print_value(const Common& common, const Json& value) {
    if (common.json) {
        print_json(value);
        return;
    }
    for (const auto& [name, entry] : value.items()) {
        std::cout << (value.is_object() ? name + ' ' : "") << scalar_text(entry) << '\n';
    }
}

void print_named(const Common& common, const Json& all, const std::string& typed,
                 const char* kind) {
    const std::string name = from_locale(typed);
    if (!name.empty() && !all.contains(name)) {
        throw std::runtime_error(concat("there is no ", kind, ' ', quote(name)));
    }
    print_value(common, name.empty() ? all : all[name]);
}

struct ContrastCommand {
    std::optional<std::uint32_t> percent;

    void declare(Options& options) {
        options.percent("PERCENT", percent, "Higher is darker, and on a VFD brighter");
    }

    void run(const Common& common) const {
        Client client(common);
        if (percent) {
            client.set(dbus::interface::panel, "Contrast", *percent);
        } else {
            print_value(common, client.get<std::uint32_t>(dbus::interface::panel, "Contrast"));
        }
    }
};

struct PowerCommand {
    std::string state;

    void declare(Options& options) {
        options.choice("STATE", state, {"on", "off", "sleep"}, "The new state");
    }

    void run(const Common& common) const {
        Client client(common);
        if (state.empty()) {
            print_value(common, client.get<std::string>(dbus::interface::panel, "Power"));
            return;
        }
        client.set(dbus::interface::panel, "Power", state);
        client.call(dbus::interface::panel, "Sync");  // The chip may still be discharging.
    }
};

struct OutputCommand {
    std::string name;
    std::optional<double> percent;
    std::optional<std::uint32_t> fade_ms;

    void declare(Options& options) {
        options.text("NAME", name, "The output");
        options.level("LEVEL", percent, "A percentage, on or off");
        options.number("--fade-ms", fade_ms, "Get there over this time").called("MS");
    }

    void run(const Common& common) const {
        Client client(common);
        if (percent) {
            client.call(dbus::interface::outputs, "Fade", from_locale(name), *percent,
                        fade_ms.value_or(0));
        } else {
            const auto levels =
                client.get<std::map<std::string, double>>(dbus::interface::outputs, "Levels");
            print_named(common, levels, name, "output");
        }
    }
};

struct IndicatorCommand {
    std::string name;
    std::string state;

    void declare(Options& options) {
        options.text("NAME", name, "The indicator");
        options.choice("STATE", state, {"on", "off"}, "The new state");
    }

    void run(const Common& common) const {
        Client client(common);
        if (state.empty()) {
            const auto indicators =
                client.get<std::map<std::string, bool>>(dbus::interface::panel, "Indicators");
            print_named(common, indicators, name, "indicator");
        } else {
            client.call(dbus::interface::panel, "SetIndicator", from_locale(name), state == "on");
        }
    }
};

}  // namespace

Action contrast_command(Options& options) {
    return set_up<ContrastCommand>(options);
}

Action power_command(Options& options) {
    return set_up<PowerCommand>(options);
}

Action output_command(Options& options) {
    return set_up<OutputCommand>(options);
}

Action indicator_command(Options& options) {
    return set_up<IndicatorCommand>(options);
}

}  // namespace ccb::cli
