#include "lib/layout/cell_glass.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "lib/text/letters.hpp"
#include "lib/text/shapes.hpp"
#include "lib/text/spelling.hpp"

namespace ccb {
namespace {

constexpr int cell_width = 5;
constexpr int capital_height = 7;
constexpr std::size_t most_remembered = 8192;  // Only ever new glyphs of a user's get this far.

// A unit is a cell's dots, or a code of the ROM in its top byte.
constexpr unsigned rom_shift = 56;

Cell to_cell(Unit unit) {
    if (const auto code = static_cast<std::uint8_t>(unit >> rom_shift); code != 0) {
        return {code};
    }
    return unit == 0 ? Cell() : Cell{std::nullopt, unit};
}

// Takes a row out of the longest stretch of equal rows, which shortens only a straight stroke.
bool squeeze(DotRows& rows) {
    for (const int stretch : {3, 2}) {
        for (auto row = rows.begin(); rows.end() - row >= stretch; ++row) {
            if (std::count(row, row + stretch, *row) == stretch) {
                rows.erase(row);
                return true;
            }
        }
    }
    return false;
}

// Stands the glyph on the ROM's baseline and squeezes what sticks out. What still does is moved
// inside. In seven rows a descender raises its letter by one, as in the ROMs of such chips.
std::optional<std::uint64_t> fit(const Glyph& glyph, int height) {
    const std::uint32_t columns =
        std::accumulate(glyph.rows.begin(), glyph.rows.end(), 0U, std::bit_or());
    if (columns == 0) {
        return 0;
    }
    const auto inked = [](std::uint32_t row) { return row != 0; };
    const auto first = std::find_if(glyph.rows.begin(), glyph.rows.end(), inked);
    DotRows ink(first, std::find_if(glyph.rows.rbegin(), glyph.rows.rend(), inked).base());
    const auto ink_height = [&] { return static_cast<int>(ink.size()); };
    int y = capital_height - glyph.top + static_cast<int>(first - glyph.rows.begin());
    while (y < 0 && squeeze(ink)) {
        ++y;
    }
    const int lowest = std::max(height, capital_height + 1);
    while ((y + ink_height() > lowest || ink_height() > height) && squeeze(ink)) {
    }
    const int ink_left = std::countr_zero(columns);
    const int ink_width = static_cast<int>(std::bit_width(columns)) - ink_left;
    if (ink_width > cell_width || ink_height() > height) {
        return std::nullopt;
    }
    const int x = std::clamp(glyph.left + ink_left, 0, cell_width - ink_width);
    y = std::clamp(y, 0, height - ink_height());
    std::uint64_t dots = 0;
    for (const std::uint32_t row : ink) {
        dots |= std::uint64_t{row >> ink_left} << (cell_width * y++ + x);
    }
    return dots;
}

std::uint64_t user_dots(const std::vector<std::uint8_t>& rows) {
    std::uint64_t dots = 0;
    for (std::size_t dot = 0; dot < rows.size() * cell_width; ++dot) {
        dots |=
            ((std::uint64_t{rows[dot / cell_width]} >> (cell_width - 1 - dot % cell_width)) & 1U)
            << dot;
    }
    return dots;
}

}  // namespace

std::optional<std::uint64_t> cell_dots(char32_t codepoint, const Fonts& fonts, unsigned height) {
    const int rows = static_cast<int>(height);
    if (const auto drawn = shape(codepoint, cell_width, rows)) {
        return fit({.rows = *drawn, .top = capital_height}, rows);
    }
    for (const auto& font : fonts) {
        const auto glyph = font->glyph(codepoint);
        if (const auto dots = glyph ? fit(*glyph, rows) : std::nullopt) {
            return dots;
        }
    }
    return std::nullopt;
}

CellGlass::CellGlass(unsigned digits, unsigned cell_height, RomRange rom, Fonts fonts)
    : Glass({.columns = digits, .cell_width = cell_width, .cell_height = cell_height}),
      rom_(rom),
      fonts_(std::move(fonts)) {}

// The -8565 and -8560 masks, as far as the datasheets can be read. 5CH is a yen sign, and 60H and
// 7EH are in doubt. A space marks a code that is not known.
std::optional<std::uint8_t> CellGlass::rom_code(char32_t c) const {
    struct Row {
        unsigned first;
        std::u32string_view characters;
        RomRange needs;
    };
    static constexpr std::array<Row, 4> rows{{
        {0x10, U"αβ±÷π¿  ÆæŒœ→←↑↓", RomRange::common},
        {0x5C, U"¥", RomRange::common},
        {0x80, U"áàéèíìóòúù", RomRange::lc75812},
        {0x90, U"âäêëîïôöûüñçşğ", RomRange::lc75812},
    }};
    if (c >= ' ' && c <= '}' && c != '\\' && c != '`') {
        return static_cast<std::uint8_t>(c);
    }
    for (const Row& row : rows) {
        if (const auto place = row.characters.find(c);
            place != std::u32string_view::npos && rom_ >= row.needs) {
            return static_cast<std::uint8_t>(row.first + place);
        }
    }
    if (rom_ >= RomRange::common && c >= U'｡' && c <= U'ﾟ') {
        return static_cast<std::uint8_t>(0xA1 + c - U'｡');
    }
    // In a taller cell the ROM's block might not be as tall as the partial blocks beside it.
    if (rom_ >= RomRange::common && c == U'█' && geometry().cell_height == capital_height) {
        return 0x7F;
    }
    return std::nullopt;
}

std::optional<Unit> CellGlass::unit(char32_t c, const UserGlyphs& glyphs) const {
    if (const auto own = glyphs.find(c); own != glyphs.end()) {
        return user_dots(own->second);
    }
    if (const auto code = rom_code(c)) {
        return c == ' ' ? 0 : Unit{*code} << rom_shift;
    }
    return cell_dots(c, fonts_, geometry().cell_height);
}

Units CellGlass::text(std::string_view line, const Job& job) const {
    std::map<char32_t, std::optional<Unit>> known;
    const auto find = [&](char32_t c) {
        if (job.glyphs.empty() && c > ' ' && c <= '}' && c != '\\' && c != '`') {
            return std::optional(Unit{c} << rom_shift);  // Most text, and quicker than any lookup.
        }
        const auto found = known.find(c);
        return found != known.end() ? found->second : (known[c] = unit(c, job.glyphs));
    };
    std::u32string spelt = spell(
        line, [&](char32_t c) { return !is_mark(c) && find(c).has_value(); }, {.reorders = true});
    if (cuts(spelt.size(), job)) {
        spelt = with_true_numbers(std::move(spelt), [&](std::u32string_view text) {
            return window(text.size(), job).fates(text.size(), 1);
        });
    }
    if (drawn_.size() > most_remembered) {
        drawn_.clear();
    }
    Units units;
    units.reserve(spelt.size());
    for (const char32_t c : spelt) {
        if (const Unit unit = units.emplace_back(find(c).value_or(0));
            unit != 0 && unit >> rom_shift == 0) {
            drawn_[unit] = c;
        }
    }
    return units;
}

// Apart, so that a bar grows from the left beside any label.
Units CellGlass::bar(std::string_view line, std::string_view label, const Job& job) const {
    Units units = text(label, job);
    std::ranges::copy(text(line.substr(label.size()), job), std::back_inserter(units));
    return units;
}

char32_t CellGlass::character_of(std::uint64_t dots) const {
    const auto found = drawn_.find(dots);
    return found == drawn_.end() ? U'\uFFFD' : found->second;
}

Picture CellGlass::picture(const std::vector<Units>& rows) const {
    Picture picture{.cells = std::vector<Cell>(rows.front().size())};
    std::ranges::transform(rows.front(), picture.cells.begin(), to_cell);
    return picture;
}

std::optional<Picture::Track> CellGlass::track(const Strip& strip, int offset) const {
    constexpr std::size_t largest_ram = 64;
    if (strip.units.size() > largest_ram || strip.marquee.from_right()) {
        return std::nullopt;
    }
    Picture::Track track{.length = strip.units.size(),
                         .offset = offset,
                         .first = strip.marquee.loops() ? offset : 0};
    for (int position = track.first; position < strip.marquee.reach(); ++position) {
        track.cells.push_back(to_cell(strip.at(position)));
    }
    return track;
}

}  // namespace ccb
