#include "clients/ccbctl/selftest/checkup.hpp"

#include "chips/table.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "host/paths.hpp"
#include "lib/layout/content.hpp"

namespace ccb::cli {
namespace {

using Settings = std::map<std::string, std::string>;

// Each area has a message of its own.
std::string message_id(const std::string& area = "") {
    return area.empty() ? "ccbctl-selftest" : "ccbctl-selftest " + area;
}

std::vector<std::string> separate_areas(const Client& client) {
    std::vector<std::string> names;
    for (const char* kind : {"digits", "steps"}) {
        for (const auto& [name, count] : client.areas_with(kind)) {
            names.push_back(name);
        }
    }
    return names;
}

std::vector<std::string> lit_indicators(const Client& client) {
    std::vector<std::string> names;
    for (const auto& [name, lit] :
         client.get<std::map<std::string, bool>>(dbus::interface::panel, "Indicators")) {
        if (lit) {
            names.push_back(name);
        }
    }
    return names;
}

Values pattern_options(const std::string& scroll) {
    Values options = on_top();
    options["scroll"] = scroll;
    return options;
}

}  // namespace

bool set_contrast(Client& client, std::uint32_t percent) try {
    client.set(dbus::interface::panel, "Contrast", percent);
    return true;
} catch (const client::Error& error) {
    if (error.name != dbus::error::invalid) {
        throw;
    }
    return false;
}

Checkup::Checkup(Client& client)
    : client(client),
      prompt(client),
      chip(self_test_facts(client.get<std::string>(dbus::interface::panel, "Chip"))) {}

std::string Checkup::ask(const std::string& question) {
    std::string answer = prompt.ask(printable(question) + ' ');
    if (prompt.stopped()) {
        throw Stopped();
    }
    answers_.push_back(Json::array({question, answer}));
    return answer;
}

bool Checkup::confirm(const std::string& question) {
    for (;;) {
        const std::string answer = ascii_lower(ask(question + " [y/n]"));
        answers_.erase(answers_.size() - 1);
        const bool yes = answer == "y" || answer == "yes";
        if (yes || answer == "n" || answer == "no") {
            answers_.push_back(Json::array({question, yes ? "yes" : "no"}));
            return yes;
        }
    }
}

void Checkup::note(const std::string& what, const std::string& result) {
    std::cerr << printable(what + ' ' + result) << '\n';
    answers_.push_back(Json::array({what, result}));
}

void Checkup::suspect(const std::string& cause) {
    std::cerr << "  " << printable(cause) << '\n';
    causes_.push_back(cause);
}

void Checkup::suggest(const std::vector<std::string>& path, const Json& value) {
    Json* entry = &additions_;
    for (const std::string& key : path) {
        entry = &(*entry)[key];
    }
    *entry = value;
}

void Checkup::reverse(const std::string& key) {
    suggest({"settings", key}, setting(key) != "true");
}

std::string Checkup::setting(const std::string& key) const {
    return client.get<Settings>(dbus::interface::panel, "Settings")[key];
}

void Checkup::clear_glass() {
    using namespace dbus::interface;
    if (client.has(graphics)) {
        client.set(graphics, "Inverted", false);
        client.set(graphics, "LampTest", false);
    }
    if (client.has(segments)) {
        client.call(segments, "SetSegments", std::vector<std::uint32_t>());
    }
    for (const std::string& name : lit_indicators(client)) {
        client.call(panel, "SetIndicator", name, /*on=*/false);
    }
    for (const std::string& area : separate_areas(client)) {
        show_on_digits("", area);
    }
}

// The client still has the properties as they were when it connected.
void Checkup::put_back() {
    using namespace dbus::interface;
    client.call(panel, "Hide", message_id());
    for (const std::string& area : separate_areas(client)) {
        client.call(panel, "Hide", message_id(area));
    }
    for (const std::string& name : lit_indicators(client)) {
        client.call(panel, "SetIndicator", name, /*on=*/true);
    }
    if (client.has(segments)) {
        client.call(segments, "SetSegments",
                    client.get<std::vector<std::uint32_t>>(segments, "Lit"));
    }
    for (const char* interface : {graphics, segments}) {
        if (client.has(interface)) {
            client.set(interface, "LampTest", client.get<bool>(interface, "LampTest"));
        }
    }
    if (client.has(graphics)) {
        client.set(graphics, "Inverted", client.get<bool>(graphics, "Inverted"));
    }
    for (std::uint32_t glyph = 0; glyph < glyphs && !client.has(segments); ++glyph) {
        client.call(panel, "DefineGlyph", first_glyph + glyph, std::vector<std::uint8_t>());
    }
    if (client.has(outputs)) {
        for (const auto& [name, level] :
             client.get<std::map<std::string, double>>(outputs, "Levels")) {
            client.call(outputs, "SetLevel", name, level);
        }
    }
    set_contrast(client, client.get<std::uint32_t>(panel, "Contrast"));
    client.set(panel, "Power", client.get<std::string>(panel, "Power"));
}

void Checkup::show_on_digits(const std::string& text, const std::string& area) {
    Values options = pattern_options("none");
    options["cells"] = true;
    if (!area.empty()) {
        options["area"] = area;
    }
    client.call(dbus::interface::panel, "Show", message_id(area), text, options);
}

void Checkup::show(const std::string& text, const char* scroll) {
    client.call(dbus::interface::panel, "Show", message_id(), text, pattern_options(scroll));
}

void Checkup::show(unsigned width, unsigned height,
                   const std::function<bool(unsigned, unsigned)>& dark) {
    Image image{width, height};
    image.rows.resize(image.stride() * height);
    for (unsigned dot = 0; dot < width * height; ++dot) {
        if (dark(dot % width, dot / width)) {
            image.darken(dot % width, dot / width);
        }
    }
    client.call(dbus::interface::graphics, "ShowImage", message_id(), width, height, image.rows,
                pattern_options("none"));
}

void Checkup::print_report(bool json) const {
    const auto chip_name = client.get<std::string>(dbus::interface::panel, "Chip");
    const Json in_force = client.get<Settings>(dbus::interface::panel, "Settings");
    if (json) {
        print_json({{"version", host::version},
                    {"chip", chip_name},
                    {"in_force", in_force},
                    {"answers", answers_},
                    {"causes", causes_},
                    {"add", additions_}});
        return;
    }
    std::cout << "\nReport, for ccbd's developers too:\n  ccbd " << host::version << ", "
              << printable(chip_name)
              << (client.has(dbus::interface::simulator) ? ", simulated" : "") << "\n  "
              << in_force.dump(-1, ' ', /*ensure_ascii=*/true) << '\n';
    for (const Json& entry : answers_) {
        std::cout << "  " << scalar_text(entry[0]) << ' ' << scalar_text(entry[1]) << '\n';
    }
    std::cout << (causes_.empty() ? "\nNo fault was found.\n" : "\nLook into this:\n");
    for (const std::string& cause : causes_) {
        std::cout << "  - " << printable(cause) << '\n';
    }
    if (const std::string key = setting("assumed"); !key.empty()) {
        std::cout << "\nMeasure the supply, and state it as " << quote(key)
                  << " in \"settings\".\n";
    }
    if (!additions_.empty()) {
        std::cout << "\nAdd this to the panel " << quote(client.name())
                  << ", reload ccbd, and run the test again:\n"
                  << additions_.dump(2, ' ', /*ensure_ascii=*/true) << '\n';
    }
}

}  // namespace ccb::cli
