// The lines, the outputs and the keys.

#include <set>

#include "clients/ccbctl/selftest/checkup.hpp"

namespace ccb::cli {
namespace {

std::string key_line(Checkup& test) {
    return test.client.call(dbus::interface::keys, "CheckLine");
}

// Calls `on_press` with the name of each key that is pressed while it lives.
class Listening {
public:
    Listening(Client& client, std::function<void(const std::string&)> on_press) : client_(client) {
        client.listen([on_press = std::move(on_press)](const Key& key) {
            if (key.action == "press") {
                on_press(key.name);
            }
        });
    }
    Listening(const Listening&) = delete;
    Listening& operator=(const Listening&) = delete;
    ~Listening() { client_.stop_listening(); }

private:
    Client& client_;
};

void explain_low_line(Checkup& test) {
    test.suspect("DO stays low: it is shorted, on the wrong line, or lacks its 4.7 kΩ to 3.3 V.");
    if (test.chip.longer_key_read > 0) {
        test.suspect("If DO falls only once a key is pressed, this chip wants a longer key read.");
        test.suggest({"settings", "key_read_clocks"}, test.chip.longer_key_read);
    }
}

void check_first_key(Checkup& test) {
    const std::string level = key_line(test);
    test.note("DO rests", level);
    if (level == "low") {
        explain_low_line(test);
        return;
    }
    if (level != "high") {
        test.suspect("DO floats: check its wire, and its 4.7 kΩ to 3.3 V.");
        return;
    }
    bool pressed = false;
    const Listening listening(test.client, [&](const std::string& /*name*/) { pressed = true; });
    std::cerr << "Press any key on the panel. If nothing happens, press Enter here.\n";
    test.prompt.wait_for([&] { return pressed; });
    if (test.prompt.stopped()) {
        throw Checkup::Stopped();
    }
    test.note("A key press", pressed ? "arrived" : "did not arrive");
    if (!pressed && key_line(test) == "low") {
        explain_low_line(test);
    } else if (!pressed) {
        test.suspect("If the glass works, DO is not connected, or the key's row is not scanned.");
    }
}

}  // namespace

bool check_lines(Checkup& test) {
    const bool online = test.client.get<bool>(dbus::interface::panel, "Online");
    test.note("The lines are", online ? "held" : "not held");
    if (!online) {
        test.suspect(test.client.get<std::string>(dbus::interface::panel, "Fault"));
        return false;
    }
    test.client.set(dbus::interface::panel, "Power", std::string("on"));
    if (test.client.scans_keys()) {
        check_first_key(test);
    }
    return true;
}

void check_outputs(Checkup& test) {
    if (!test.client.has(dbus::interface::outputs)) {
        return;
    }
    for (const auto& entry :
         test.client.get<std::map<std::string, double>>(dbus::interface::outputs, "Levels")) {
        const std::string& name = entry.first;
        if (!test.confirm(concat("May the output ", quote(name), " be switched on and off?"))) {
            continue;
        }
        const auto on_at = [&](double level, const char* meant) {
            test.client.call(dbus::interface::outputs, "SetLevel", name, level);
            return test.confirm(
                concat(quote(name), " should now be ", meant, ". Is it ", meant, '?'));
        };
        const bool comes_on = on_at(100, "on");
        const bool goes_off = on_at(0, "off");
        test.client.call(dbus::interface::outputs, "SetLevel", name, entry.second);
        if (!comes_on && !goes_off) {
            test.suspect(quote(name) + " works the other way round.");
            test.suggest({"outputs", name, "active_low"},
                         test.setting("outputs." + name + ".active_low") != "true");
        } else if (!comes_on || !goes_off) {
            test.suspect(quote(name) +
                         " is on another port, or needs a transistor: a port gives 1 mA.");
        }
    }
}

void check_keys(Checkup& test) {
    if (!test.client.has(dbus::interface::keys)) {
        return;
    }
    std::vector<std::string> names;
    {
        const Listening listening(test.client, [&](const std::string& name) {
            names.push_back(name);
            std::cerr << "  " << printable(name) << '\n';
        });
        std::cerr << "Press each key once, turn each knob a click each way, and then Enter here.\n";
        test.prompt.wait_for([] { return false; });
    }
    if (test.prompt.stopped()) {
        throw Checkup::Stopped();
    }
    test.note("Keys that arrived:", names.empty() ? "none" : join(names, " "));
    if (names.empty()) {
        test.suspect(
            "No key was seen, so none is proven. If you pressed them, check DO and the key matrix, "
            "or a knob's two lines and its ground.");
        return;
    }
    if (test.confirm("Did each key give one line, with the right name?")) {
        return;
    }
    if (std::set(names.begin(), names.end()).size() < names.size()) {
        test.suspect(
            R"(A key that comes twice means a slower oscillator than "oscillator_khz" says.)");
    }
    test.suspect(
        R"(Five dead keys are a row: a port has its pin, or it is not in "rows". Other dead keys are a broken KI wire. ccbctl map puts names right.)");
}

}  // namespace ccb::cli
