#include "lib/layout/cell_glass.hpp"

#include <algorithm>

#include "lib/text/letters.hpp"
#include "lib/text/spelling.hpp"

namespace ccb {
namespace {

constexpr int cell_width = 5;

// A unit is a code of the ROM in its top byte, or a cell's dots. With dots, the next byte may have
// the code of the letter's plain form.
constexpr unsigned rom_shift = 56;
constexpr unsigned plain_shift = 48;

std::uint64_t dots_of(Unit unit) {
    return unit & ((Unit{1} << plain_shift) - 1);
}

std::uint8_t plain_code(Unit unit) {
    return static_cast<std::uint8_t>(unit >> plain_shift);
}

Cell to_cell(Unit unit) {
    if (const auto code = static_cast<std::uint8_t>(unit >> rom_shift); code != 0) {
        return {code};
    }
    return dots_of(unit) == 0 ? Cell() : Cell{std::nullopt, dots_of(unit)};
}

// Adds to `patterns` those that it lacks, from the left, of the units with or without a plain form.
enum class PlainForm { without, with };
void add_patterns(const Units& units, PlainForm kind, std::vector<std::uint64_t>& patterns) {
    for (const Unit unit : units) {
        const bool is_of_kind = (plain_code(unit) != 0) == (kind == PlainForm::with);
        if (is_of_kind && dots_of(unit) != 0 && std::ranges::count(patterns, dots_of(unit)) == 0) {
            patterns.push_back(dots_of(unit));
        }
    }
}

// The slots go first to what has no plain form. If even that is too much, the last holds the box.
Units within_slots(Units units, std::size_t slots, std::uint64_t box) {
    std::vector<std::uint64_t> kept;
    add_patterns(units, PlainForm::without, kept);
    if (kept.size() > slots) {
        std::erase(kept, box);
        kept.insert(kept.begin(), box);
    }
    add_patterns(units, PlainForm::with, kept);
    kept.resize(std::min(kept.size(), slots));
    for (Unit& unit : units) {
        if (dots_of(unit) != 0 && std::ranges::count(kept, dots_of(unit)) == 0) {
            unit = plain_code(unit) == 0 ? box : Unit{plain_code(unit)} << rom_shift;
        }
    }
    return units;
}

// So many columns of the bar, and the track across the whole cell.
std::uint64_t slim_bar_cell(std::size_t columns, unsigned height) {
    const std::uint64_t thick = (std::uint64_t{1} << columns) - 1;
    const std::uint64_t three_rows = thick | 0x1FU << cell_width | thick << (2 * cell_width);
    return three_rows << (cell_width * (slim_track_row(height) - 1));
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
      glyph_slots_(options.glyph_slots < options.digits ? options.glyph_slots : 0),
      fonts_(std::move(options.fonts)),
      legend_(std::move(options.legend)) {}

std::optional<Unit> CellGlass::unit(char32_t c, const UserGlyphs& glyphs) const {
    if (const auto own = glyphs.find(c); own != glyphs.end()) {
        return user_dots(own->second);
    }
    if (const auto code = rom_.code(c)) {
        return c == ' ' ? 0 : Unit{*code} << rom_shift;
    }
    const auto dots = cell_dots(c, fonts_, geometry().cell_height);
    return dots ? std::optional(with_plain_form(*dots, c)) : std::nullopt;
}

Unit CellGlass::with_plain_form(Unit dots, char32_t c) const {
    if (glyph_slots_ == 0 || dots == 0) {
        return dots;
    }
    const auto plain = plain_form(c, [&](char32_t form) { return rom_.code(form).has_value(); });
    const std::uint8_t code = plain ? rom_.code(*plain).value_or(0) : 0;
    return dots | Unit{code} << plain_shift;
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
            legend_->note(dots_of(unit), c);
        }
    }
    return units;
}

// Apart, so that a bar grows from the left beside any label.
Units CellGlass::bar(std::string_view line, std::string_view label, const Job& job) const {
    Units units = text(label, job);
    if (job.content.bar_style == BarStyle::solid) {
        std::ranges::copy(text(line.substr(label.size()), job), std::back_inserter(units));
        return units;
    }
    const std::size_t cells =
        job.region.width - std::min<std::size_t>(units.size(), job.region.width);
    std::size_t columns_left = job.content.bar.value_or(Bar()).share_of(cells * cell_width);
    for (std::size_t cell = 0; cell < cells; ++cell) {
        const std::size_t columns = std::min<std::size_t>(columns_left, cell_width);
        units.push_back(slim_bar_cell(columns, geometry().cell_height));
        legend_->note(units.back(), U"─╸╸╸╸━"[columns]);
        columns_left -= columns;
    }
    return units;
}

Picture CellGlass::picture(const std::vector<Units>& rows) const {
    Units units = rows.front();
    if (glyph_slots_ > 0) {
        const auto box = cell_dots(U'\uFFFD', {}, geometry().cell_height);
        units = within_slots(std::move(units), glyph_slots_, box.value_or(0));
    }
    Picture picture{.cells = std::vector<Cell>(units.size())};
    std::ranges::transform(units, picture.cells.begin(), to_cell);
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
