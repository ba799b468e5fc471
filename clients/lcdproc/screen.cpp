#include "clients/lcdproc/screen.hpp"

#include <array>

#include "lib/text/bar_cells.hpp"
#include "lib/text/numerals.hpp"
#include "lib/text/shapes.hpp"
#include "lib/util/strings.hpp"

namespace ccb::lcdproc {
namespace {

// Cells beyond the right edge, for the rest of a number.
constexpr int margin = 16;

constexpr int big_colon = 10;  // It follows the big numerals 0 to 9.

constexpr int block_icon = 0x100;
constexpr int open_heart_icon = 0x108;
constexpr int full_heart_icon = 0x109;
constexpr int selector_icon = 0x128;

// The icons from 200H on are two cells wide.
constexpr auto icons = std::to_array<std::pair<int, std::u32string_view>>({
    {block_icon, U"█"}, {open_heart_icon, U"♡"}, {full_heart_icon, U"♥"}, {0x110, U"↑"},
    {0x111, U"↓"},      {0x112, U"←"},           {0x113, U"→"},           {0x120, U"☐"},
    {0x121, U"☒"},      {0x122, U"▣"},           {selector_icon, U"▶"},   {0x129, U"◀"},
    {0x130, U"…"},      {0x200, U"⏹ "},        {0x201, U"⏸ "},        {0x202, U"▶ "},
    {0x203, U"◀ "},     {0x204, U"⏩ "},          {0x205, U"⏪ "},          {0x206, U"⏭ "},
    {0x207, U"⏮ "},     {0x208, U"⏺ "},
});

// For a cell of so many dots: the characters of a `filled` range, and at last the full block.
std::u32string filled_levels(char32_t range, int dots_in_cell) {
    std::u32string levels;
    for (int dots = 1; dots <= dots_in_cell; ++dots) {
        levels += dots < dots_in_cell ? range + static_cast<char32_t>(dots) : U'█';
    }
    return levels;
}

// LCDd has rounded a client's dots down to thousandths, so rounding up gives them back.
std::u32string bar_of(int cells, int thousandths, std::u32string_view levels) {
    constexpr int longest = 10'000;
    const std::int64_t whole = std::int64_t{std::clamp(cells, 0, longest)} * std::ssize(levels);
    const std::int64_t steps = (whole * std::clamp(thousandths, 0, 1000) + 999) / 1000;
    return bar_cells(static_cast<std::size_t>(steps), levels);
}

// In a grid five wide and `height` high, by the segments a to g of a digit.
bool numeral_has(int number, int x, int y, int height) {
    const std::string_view segments = numeral_segments.at(static_cast<std::size_t>(number));
    const auto lit = [&](char segment) { return segments.find(segment) != std::string_view::npos; };
    const int middle = (height - 1) / 2;
    const bool across =
        (y == 0 && lit('a')) || (y == middle && lit('g')) || (y == height - 1 && lit('d'));
    const bool upper = y <= middle && ((x == 0 && lit('f')) || (x == 4 && lit('b')));
    const bool lower = y >= middle && ((x == 0 && lit('e')) || (x == 4 && lit('c')));
    return x < 5 && y < height && (across || upper || lower);
}

bool colon_has(int x, int y, int height) {
    return x == 0 && (y == height / 3 || y == height - 1 - height / 3);
}

// One cell of a big number that is so many rows tall, as a mosaic of two by four. The number's last
// column and last row of tiles stay clear.
char32_t big_number_cell(int number, int column, int row, int rows) {
    const int height = 4 * rows - 1;
    char32_t tiles = 0;
    for (int tile = 0; tile < 8; ++tile) {
        const int x = 2 * column + tile % 2;
        const int y = 4 * row + tile / 2;
        const bool dark =
            number == big_colon ? colon_has(x, y, height) : numeral_has(number, x, y, height);
        if (dark) {
            tiles |= 1U << tile;
        }
    }
    return filled::mosaic + tiles;
}

// Where `edge` cuts a number, its end; else `edge`. ccbd needs the whole, to round or dash it.
std::size_t end_of_number(std::u32string_view line, std::size_t edge) {
    constexpr std::u32string_view figures = U"0123456789";
    constexpr std::u32string_view in_number = U"0123456789.,:";
    const std::size_t first = line.substr(0, edge).find_last_not_of(in_number) + 1;
    const std::size_t end = line.find_first_not_of(in_number, edge);
    const std::size_t after_figures = line.substr(0, end).find_last_of(figures) + 1;
    const bool cut = line.find_first_of(figures, first) < edge && after_figures > edge;
    return cut ? after_figures : edge;
}

}  // namespace

void Screen::clear() {
    focus_ = 1;
    rows_.assign(static_cast<std::size_t>(size_.height),
                 std::u32string(static_cast<std::size_t>(size_.width + margin), ' '));
}

void Screen::put(std::int64_t x, std::int64_t y, char32_t character) {
    if (x >= 1 && x <= size_.width + margin && y >= 1 && y <= size_.height) {
        const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
        rows_[static_cast<std::size_t>(y - 1)][static_cast<std::size_t>(x - 1)] =
            control ? ' ' : character;
    }
}

void Screen::write(int x, int y, std::u32string_view text) {
    std::int64_t column = x;
    for (const char32_t character : text) {
        put(column, y, character);
        ++column;
    }
}

void Screen::horizontal_bar(int x, int y, int cells, int thousandths) {
    const std::u32string levels =
        has_dots() ? filled_levels(filled::columns, cell_.width) : std::u32string(upright_levels);
    write(x, y, bar_of(cells, thousandths, levels));
}

void Screen::vertical_bar(int x, int y, int cells, int thousandths) {
    const std::u32string levels = has_dots() ? filled_levels(filled::rows, cell_.height) : U"_o8";
    std::int64_t row = y;
    for (const char32_t character : bar_of(cells, thousandths, levels)) {
        put(x, row, character);
        --row;
    }
}

bool Screen::icon(int x, int y, int number) {
    const auto* const found =
        std::ranges::find(icons, number, [](const auto& icon) { return icon.first; });
    if (number == selector_icon) {
        focus_ = y;
    }
    if (!has_dots()) {
        // For a title's blocks and the heartbeat LCDd has "#" and "-", which digits garble.
        return number == block_icon || number == open_heart_icon || number == full_heart_icon;
    }
    if (found == icons.end()) {
        return false;
    }
    write(x, y, found->second);
    return true;
}

void Screen::cursor(int x, int y, int kind) {
    constexpr int underline = 5;
    if (kind == 0) {
        return;
    }
    focus_ = y;
    ++cursor_frames_;
    if (cursor_frames_ % 8 >= 4) {
        put(x, y, kind == underline || !has_dots() ? U'_' : U'█');
    }
}

void Screen::big_number(int x, int number) {
    if (number < 0 || number > big_colon) {
        return;
    }
    const bool colon = number == big_colon;
    const int width = colon ? 1 : 3;
    const std::int64_t left = x;
    if (rows_shown() == 1 || !has_dots()) {
        const char32_t character = colon ? U':' : U'0' + static_cast<char32_t>(number);
        put(left + width / 2, 1, character);
        return;
    }
    for (int row = 0; row < rows_shown(); ++row) {
        for (int column = 0; column < width; ++column) {
            put(left + column, row + 1, big_number_cell(number, column, row, rows_shown()));
        }
    }
}

std::string Screen::text() const {
    std::vector<std::string> lines;
    const int rows = rows_shown();
    const int top = std::clamp(focus_, rows, size_.height) - rows;
    for (int row = top; row < top + rows; ++row) {
        const std::u32string_view line = rows_[static_cast<std::size_t>(row)];
        const auto width = static_cast<std::size_t>(std::min(panel_.width, size_.width));
        lines.push_back(to_utf8(line.substr(0, end_of_number(line, width))));
    }
    return join(lines, "\n");
}

}  // namespace ccb::lcdproc
