#include "clients/ccbctl/text_view.hpp"

#include <cstdlib>

#include <unistd.h>

#include "clients/ccbctl/terminal.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// A bit for each dark dot of a character, by its row and column.
using DotPatterns = std::map<std::pair<int, int>, unsigned>;

DotPatterns dot_patterns(const Drawing& glass, int across, int down) {
    DotPatterns patterns;
    for (const Drawing::Mark& mark : glass.marks) {
        const int steps = std::max({std::abs(mark.x2 - mark.x1), std::abs(mark.y2 - mark.y1), 1});
        for (int step = 0; mark.dark && step <= steps; ++step) {
            const int x =
                (2 * (mark.x1 * steps + (mark.x2 - mark.x1) * step) + steps) / (2 * steps);
            const int y = mark.y1 + (mark.y2 - mark.y1) * step / steps;
            // Braille numbers its dots down each column, with the fourth row added last.
            const int bit = y % down == 3 ? 6 + x % across : y % down + 3 * (x % across);
            patterns[{y / down, x / across}] |= 1U << bit;
        }
    }
    return patterns;
}

std::vector<std::string> to_text(const Drawing& glass, int columns) {
    const bool braille = glass.width > columns;
    const int across = braille ? 2 : 1;
    const int down = braille ? 4 : 2;
    DotPatterns patterns = dot_patterns(glass, across, down);
    std::vector<std::string> lines;
    for (int y = 0; y * down < glass.height; ++y) {
        std::string line;
        for (int x = 0; x * across < glass.width; ++x) {
            const unsigned dots = patterns[{y, x}];
            line += to_utf8(braille ? 0x2800 + dots : U" ▀▄█"[dots]);
        }
        lines.push_back(line);
    }
    const auto room = static_cast<std::size_t>((glass.width + across - 1) / across);
    int inserted = 0;
    for (const auto& label : glass.labels) {
        std::u32string text = spell(label.text, [](char32_t /*any*/) { return true; });
        text.resize(room, ' ');
        lines.insert(lines.begin() + (label.y + 2) / down + inserted, to_utf8(text));
        ++inserted;
    }
    return lines;
}

}  // namespace

std::vector<std::string> framed(const Drawing& glass) {
    const bool colour = isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
    const std::string ink = glass.brightness ? "\033[38;5;86;48;5;233m" : "\033[38;5;234;48;5;149m";
    const int room = terminal_columns() - 2;
    const int width = glass.width > room ? (glass.width + 1) / 2 : glass.width;
    std::string bar;
    for (int x = 0; x < width; ++x) {
        bar += "─";
    }
    std::vector<std::string> lines{concat("┌", bar, "┐")};
    for (const std::string& line : to_text(glass, room)) {
        lines.push_back(concat("│", colour ? ink + line + "\033[m" : line, "│"));
    }
    lines.push_back(concat("└", bar, "┘"));
    lines.insert(lines.end(), glass.notes.begin(), glass.notes.end());
    return lines;
}

}  // namespace ccb::cli
