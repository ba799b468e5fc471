#include "clients/ccbctl/drawing.hpp"

#include <cmath>
#include <utility>

#include "clients/ccbctl/json.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

void add_row(Drawing& glass, const std::string& dots, bool in_cells) {
    int x = 0;
    for (const char dot : dots) {
        x += in_cells && x % 6 == 5 ? 1 : 0;
        glass.marks.push_back({x, glass.height, x, glass.height, dot == '#'});
        glass.width = std::max(glass.width, ++x);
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
            glass.marks.push_back({shape.x1 + x, shape.y1 + glass.height, shape.x2 + x,
                                   shape.y2 + glass.height, digit[name].get<bool>()});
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
        add_digit(glass, digit, std::exchange(x, x + 10));
    }
    for (const Json& step : group.value("steps", Json::array())) {
        glass.marks.push_back({x, glass.height, x, glass.height + 3, step.get<bool>()});
        x += 2;
    }
    if (x > 0) {
        glass.width = std::max(glass.width, x);
        glass.height += group.contains("steps") ? 4 : 11;
        glass.strokes = true;
    }
}

void add_notes(Drawing& glass, const Json& snapshot) {
    std::vector<std::string> parts{"power " + snapshot["power"].get<std::string>()};
    if (snapshot["fields"].contains("CT")) {
        parts.push_back(concat("contrast CT=", snapshot["fields"]["CT"]));
    }
    unsigned number = 0;
    for (const Json& port : snapshot["ports"]) {
        ++number;
        if (port["mode"] != "unused") {
            const long hz = std::lround(port["hz"].get<double>());
            parts.push_back(concat('P', number, ' ', std::lround(port["duty"].get<double>()), '%',
                                   hz > 0 ? concat(" at ", hz, " Hz") : ""));
        }
    }
    for (const auto& [name, lit] : snapshot["indicators"].items()) {
        if (lit.get<bool>()) {
            parts.push_back(concat('[', printable(name), ']'));
            if (snapshot.contains("segments")) {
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
    const Reply reply = client.call(dbus::interface::simulator, "Snapshot");
    const Json snapshot = Json::parse(reply.text);
    Drawing glass;
    const bool in_cells = snapshot.contains("accessories");
    if (in_cells) {
        add_row(glass, snapshot["accessories"].get<std::string>(), true);
        ++glass.height;
    }
    for (const Json& row : snapshot.value("dots", Json::array())) {
        add_row(glass, row.get<std::string>(), in_cells);
    }
    add_group(glass, "", snapshot);
    const Json areas = snapshot.value("areas", Json::object());
    for (const auto& [name, group] : areas.items()) {
        add_group(glass, name, group);
    }
    add_notes(glass, snapshot);
    return glass;
}

std::vector<std::string> to_text(const Drawing& glass, int columns) {
    const bool braille = glass.width > columns;
    const int across = braille ? 2 : 1;
    const int down = braille ? 4 : 2;
    std::map<std::pair<int, int>, unsigned> cells;
    for (const Drawing::Mark& mark : glass.marks) {
        const int steps = std::max({std::abs(mark.x2 - mark.x1), std::abs(mark.y2 - mark.y1), 1});
        for (int step = 0; mark.dark && step <= steps; ++step) {
            const int x =
                (2 * (mark.x1 * steps + (mark.x2 - mark.x1) * step) + steps) / (2 * steps);
            const int y = mark.y1 + (mark.y2 - mark.y1) * step / steps;
            // Braille numbers its dots down each column, with the fourth row added last.
            const int bit = y % down == 3 ? 6 + x % across : y % down + 3 * (x % across);
            cells[{y / down, x / across}] |= 1U << bit;
        }
    }
    std::vector<std::string> lines;
    for (int y = 0; y * down < glass.height; ++y) {
        std::string& line = lines.emplace_back();
        for (int x = 0; x * across < glass.width; ++x) {
            const unsigned dots = cells[{y, x}];
            line += to_utf8(braille ? 0x2800 + dots : U" ▀▄█"[dots]);
        }
    }
    const auto room = static_cast<std::size_t>((glass.width + across - 1) / across);
    int inserted = 0;
    for (const auto& label : glass.labels) {
        std::u32string text = spell(label.text, [](char32_t /*any*/) { return true; });
        text.resize(room, ' ');
        lines.insert(lines.begin() + (label.y + 2) / down + inserted++, to_utf8(text));
    }
    return lines;
}

}  // namespace ccb::cli
