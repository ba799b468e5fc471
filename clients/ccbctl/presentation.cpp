#include "clients/ccbctl/presentation.hpp"

#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {

void Presentation::declare(Options& options) {
    options.number("--timeout-ms", numbers["timeout_ms"], "Hide it after this time").called("MS");
    options.number("--step-ms", numbers["step_ms"], "The time for each step of a scroll")
        .called("MS");
    options.number("--blink-ms", numbers["blink_ms"], "Blink, this long on and this long off")
        .called("MS");
    options.choice("--align", styles["align"], {"auto", "left", "center", "right"},
                   "Where it stands");
    options.choice("--scroll", styles["scroll"], {"auto", "none", "loop", "bounce"},
                   "How it moves");
    options.text("--area", area, "Its place, by a name from the configuration").called("NAME");
    options.number("--column", numbers["column"], "Or its first column, from 1");
    options.number("--row", numbers["row"], "Its first row, from 1");
    options.number("--width", numbers["width"], "Its columns; up to the right edge if not given");
    options.number("--height", numbers["height"],
                   "Its rows; if not given, one with --row, else all");
    options.flag("--while-connected", while_connected,
                 "Take it away on exit, and stay until killed or until the input ends");
}

void Presentation::declare_priority(Options& options) {
    options.number("--priority", priority, "The highest is on top; 0 if not given");
}

Values Presentation::options() const {
    Values values;
    for (const auto& [name, number] : numbers) {
        if (number) {
            values[name] = sdbus::Variant(*number);
        }
    }
    for (const auto& [name, style] : styles) {
        if (!style.empty()) {
            values[name] = sdbus::Variant(style);
        }
    }
    if (area) {
        values["area"] = sdbus::Variant(from_locale(*area));
    }
    if (priority) {
        values["priority"] = sdbus::Variant(*priority);
    }
    if (while_connected) {
        values["while_connected"] = sdbus::Variant(true);
    }
    return values;
}

Place Presentation::place() const {
    Place place{.area = area};
    for (const auto& [name, field] : place_numbers) {
        place.*field = numbers.at(name);
    }
    return place;
}

void Presentation::require_digits(const Client& client) const {
    if (area || client.geometry().columns > 0) {
        return;
    }
    const auto areas = client.areas_with("digits");
    throw std::runtime_error(
        areas.empty() ? R"(this panel has no "digits" to show text on; ccbctl map finds them)"
                      : "this panel's digits are all in areas; choose one with --area: " +
                            printable(join(keys_of(areas))));
}

void Presentation::hold(Client& client) const {
    while (while_connected) {  // NOLINT(bugprone-infinite-loop): a signal ends it
        client.wait(-1, -1);
    }
}

}  // namespace ccb::cli
