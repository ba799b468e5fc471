#include "lib/layout/cell_glass.hpp"

#include <algorithm>

#include "lib/text/letters.hpp"
#include "lib/text/spelling.hpp"

namespace ccb {
namespace {

constexpr int cell_width = 5;

// A unit is a cell's dots, or a code of the ROM in its top byte.
constexpr unsigned rom_shift = 56;

Cell to_cell(Unit unit) {
    if (const auto code = static_cast<std::uint8_t>(unit >> rom_shift); code != 0) {
        return {code};
    }
    return unit == 0 ? Cell() : Cell{std::nullopt, unit};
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

CellGlass::CellGlass(Options options)
    : Glass({.columns = options.digits,
             .cell_width = cell_width,
             .cell_height = options.cell_height}),
      rom_(std::move(options.rom)),
      fonts_(std::move(options.fonts)),
      legend_(std::move(options.legend)) {}

std::optional<Unit> CellGlass::unit(char32_t c, const UserGlyphs& glyphs) const {
    if (const auto own = glyphs.find(c); own != glyphs.end()) {
        return user_dots(own->second);
    }
    if (const auto code = rom_.code(c)) {
        return c == ' ' ? 0 : Unit{*code} << rom_shift;
    }
    return cell_dots(c, fonts_, geometry().cell_height);
}

Units CellGlass::text(std::string_view line, const Job& job) const {
    std::map<char32_t, std::optional<Unit>> known;
    const auto find = [&](char32_t c) {
        if (job.glyphs.empty() && c <= '~' && rom_.code(c)) {
            return unit(c, job.glyphs);  // Most text, and quicker than to remember it.
        }
        if (!known.contains(c)) {
            known[c] = unit(c, job.glyphs);
        }
        return known[c];
    };
    std::u32string spelt = spell(
        line, [&](char32_t c) { return !is_mark(c) && find(c).has_value(); }, {.reorders = true});
    if (cuts(spelt.size(), job)) {
        spelt = with_true_numbers(std::move(spelt), [&](std::u32string_view text) {
            return window(text.size(), job).visibilities(text.size(), 1);
        });
    }
    legend_->forget_if_full();
    Units units;
    units.reserve(spelt.size());
    for (const char32_t c : spelt) {
        const Unit unit = find(c).value_or(0);
        units.push_back(unit);
        if (!to_cell(unit).rom) {
            legend_->note(unit, c);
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
