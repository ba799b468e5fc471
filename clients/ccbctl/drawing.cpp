#include "clients/ccbctl/drawing.hpp"

#include <cmath>

#include "clients/ccbctl/json.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// A column is left free after each cell. A `cell_width` of 0 is a glass without gaps.
void add_row(Drawing& glass, const std::string& dots, int cell_width) {
    int x = 0;
    for (const char dot : dots) {
        if (cell_width > 0 && x % (cell_width + 1) == cell_width) {
            ++x;
        }
        glass.marks.push_back(
            {.x1 = x, .y1 = glass.height, .x2 = x, .y2 = glass.height, .dark = dot == '#'});
        ++x;
        glass.width = std::max(glass.width, x);
    }
    ++glass.height;
}

void add_digit(Drawing& glass, const Json& digit, int x) {
    static const std::multimap<std::string, Drawing::Mark> shapes{
        {"a", {1, 0, 5, 0}},     {"a1", {1, 0, 2, 0}},   {"a2", {4, 0, 5, 0}},
        {"b", {6, 1, 6, 4}},     {"c", {6, 6, 6, 9}},    {"d", {1, 10, 5, 10}},
        {"d1", {1, 10, 2, 10}},  {"d2", {4, 10, 5, 10}}, {"e", {0, 6, 0, 9}},
        {"f", {0, 1, 0, 4}},     {"g", {1, 5, 5, 5}},    {"g1", {1, 5, 2, 5}},
        {"g2", {4, 5, 5, 5}},    {"h", {1, 1, 2, 4}},    {"i", {3, 1, 3, 4}},
        {"j", {5, 1, 4, 4}},     {"k", {2, 6, 1, 9}},    {"l", {3, 6, 3, 9}},
        {"m", {4, 6, 5, 9}},     {"dp", {8, 10, 8, 10}}, {"colon", {8, 3, 8, 3}},
        {"colon", {8, 7, 8, 7}},
    };
    for (const auto& [name, shape] : shapes) {
        if (digit.contains(name)) {
            glass.marks.push_back({.x1 = shape.x1 + x,
                                   .y1 = shape.y1 + glass.height,
                                   .x2 = shape.x2 + x,
                                   .y2 = shape.y2 + glass.height,
                                   .dark = digit[name].get<bool>()});
        }
    }
}

// A row of digits, or of a meter's steps, below what is there.
void add_group(Drawing& glass, const std::string& name, const Json& group) {
    if (!name.empty()) {
        glass.height += glass.height % 2 + (glass.height > 0 ? 2 : 0);
        glass.labels.push_back({glass.height, printable(name)});
        glass.height += 2;
    }
    int x = 0;
    for (const Json& digit : group.value("digits", Json::array())) {
        add_digit(glass, digit, x);
        x += 10;
    }
    for (const Json& step : group.value("steps", Json::array())) {
        glass.marks.push_back({.x1 = x,
                               .y1 = glass.height,
                               .x2 = x,
                               .y2 = glass.height + 3,
                               .dark = step.get<bool>()});
        x += 2;
    }
    if (x > 0) {
        glass.width = std::max(glass.width, x);
        glass.height += group.contains("steps") ? 4 : 11;
        glass.strokes = true;
    }
}

std::string describe_port(unsigned number, const Json& port) {
    const std::string duty = concat('P', number, ' ', std::lround(port["duty"].get<double>()), '%');
    const long hz = std::lround(port["hz"].get<double>());
    return hz > 0 ? concat(duty, " at ", hz, " Hz") : duty;
}

// A VFD's extra anodes may have any shape.
bool draws_accessories(const Json& snapshot) {
    return snapshot.contains("accessories") && !snapshot.contains("brightness");
}

void add_notes(Drawing& glass, const Json& snapshot) {
    std::vector<std::string> parts{"power " + snapshot["power"].get<std::string>()};
    if (snapshot["fields"].contains("CT")) {
        parts.push_back(concat("contrast CT=", snapshot["fields"]["CT"]));
    }
    if (glass.brightness) {
        parts.push_back(concat("brightness ", std::lround(100 * *glass.brightness), '%'));
    }
    unsigned number = 0;
    for (const Json& port : snapshot["ports"]) {
        ++number;
        if (port["mode"] != "unused") {
            parts.push_back(describe_port(number, port));
        }
    }
    for (const auto& [name, lit] : snapshot["indicators"].items()) {
        if (lit.get<bool>()) {
            parts.push_back(concat('[', printable(name), ']'));
            if (!draws_accessories(snapshot)) {
                glass.indicators.push_back(printable(name));
            }
        }
    }
    glass.notes.push_back(join(parts));
    if (snapshot.contains("segments") && glass.marks.empty()) {
        glass.notes.push_back("lit segments: " + join(snapshot["segments"], " "));
    }
    if (!snapshot["violations"].empty()) {
        glass.notes.push_back("broken rule: " +
                              snapshot["violations"][0]["detail"].get<std::string>());
    }
}

}  // namespace

Drawing look_at(Client& client) {
    const std::string snapshot_text = client.call(dbus::interface::simulator, "Snapshot");
    const Json snapshot = Json::parse(snapshot_text);
    Drawing glass;
    if (snapshot.contains("brightness")) {
        glass.brightness = snapshot["brightness"].get<double>() / 100;
    }
    const int cell_width = snapshot.value("cell_width", 0);
    if (draws_accessories(snapshot)) {
        add_row(glass, snapshot["accessories"].get<std::string>(), cell_width);
        ++glass.height;
    }
    for (const Json& row : snapshot.value("dots", Json::array())) {
        add_row(glass, row.get<std::string>(), cell_width);
    }
    add_group(glass, "", snapshot);
    for (const std::string& name : snapshot.value("area_order", std::vector<std::string>())) {
        add_group(glass, name, snapshot["areas"][name]);
    }
    add_notes(glass, snapshot);
    return glass;
}

}  // namespace ccb::cli
