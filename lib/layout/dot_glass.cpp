#include "lib/layout/dot_glass.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>

#include "lib/text/letters.hpp"
#include "lib/text/shapes.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb {
namespace {

constexpr int widest_glyph = 32;

// Dots that fall outside the cell are dropped.
Columns to_columns(const Glyph& glyph, int baseline, int height) {
    Columns columns(static_cast<std::size_t>(std::clamp(glyph.advance, 0, widest_glyph)));
    int y = baseline - glyph.top;
    for (const std::uint32_t row : glyph.rows) {
        const auto dots = static_cast<int>(std::bit_width(row));
        for (int dot = 0; dot < dots && y >= 0 && y < height; ++dot) {
            const int x = glyph.left + dot;
            if (((row >> dot) & 1U) != 0 && x >= 0 && x < std::ssize(columns)) {
                columns[static_cast<std::size_t>(x)] |= static_cast<std::uint16_t>(1U << y);
            }
        }
        ++y;
    }
    return columns;
}

// Five dots wide, as on a character panel, unless it uses more.
Glyph user_glyph(const std::vector<std::uint8_t>& rows) {
    const unsigned used = std::accumulate(rows.begin(), rows.end(), 0x1FU, std::bit_or());
    const int width = static_cast<int>(std::bit_width(used));
    Glyph glyph{.advance = width + 1};
    for (const unsigned row : rows) {
        std::uint32_t& mirrored = glyph.rows.emplace_back();
        for (int x = 0; x < width; ++x) {
            mirrored |= ((row >> (width - 1 - x)) & 1U) << x;
        }
    }
    return glyph;
}

// The scripts from Hebrew on, and lines and blocks, may be meant to touch their neighbours.
bool needs_spacing(char32_t c) {
    return (c < U'\u0590' && c != '_') || (c >= U'■' && c <= U'➿');
}

// `mark` begins `overlap` columns before the end of the line.
void overlay(const Columns& mark, int overlap, Columns& line) {
    auto x = std::ssize(line) - overlap;
    for (const std::uint16_t column : mark) {
        if (x >= 0 && column != 0) {
            line.resize(std::max(line.size(), static_cast<std::size_t>(x) + 1));
            line[static_cast<std::size_t>(x)] |= column;
        }
        ++x;
    }
}

// The first and the end of a character's columns that are not blank, where it starts at `left`.
std::pair<int, int> ink_of(const Columns& character, int left) {
    const auto inked = [](std::uint16_t column) { return column != 0; };
    const auto end = std::find_if(character.rbegin(), character.rend(), inked).base();
    const auto first = std::find_if(character.begin(), end, inked);
    return {left + (first - character.begin()), left + (end - character.begin())};
}

int cell_width_of(Font& font) {
    return std::clamp(font.glyph('0').value_or(Glyph()).advance, 5, widest_glyph - 1);
}

Geometry measure(unsigned width, unsigned height, unsigned rows, Font& font) {
    const auto cell_width = static_cast<unsigned>(cell_width_of(font));
    return {.columns = std::max(width / cell_width, 1U),
            .rows = rows,
            .cell_width = cell_width,
            .cell_height = height / rows,
            .width = width,
            .height = height};
}

}  // namespace

DotGlass::DotGlass(unsigned width, unsigned height, unsigned rows, const Fonts& fonts,
                   std::map<unsigned, LargeFonts> large)
    : Glass(measure(width, height, rows, *fonts.at(0))), fonts_(fonts), large_(std::move(large)) {}

DotGlass::Face DotGlass::face_for(std::string_view line, const Region& region) const {
    const auto height = static_cast<int>(region.height * geometry().cell_height);
    if (region.height == 1) {
        return {.fonts = fonts_,
                .cell_width = static_cast<int>(geometry().cell_width),
                .height = height};
    }
    const LargeFonts& large = large_.at(region.height);
    const bool only_figures =
        to_utf32(line).find_first_not_of(U"0123456789 :.+-%°") == std::u32string::npos;
    const Fonts& fonts = only_figures && !large.figures.empty() ? large.figures : large.letters;
    return {
        .fonts = fonts,
        .cell_width = cell_width_of(*fonts.front()),
        .height = region.height == geometry().rows ? static_cast<int>(geometry().height) : height};
}

bool DotGlass::needs_large_size(std::u32string_view characters, const Job& job) const {
    const auto is_box = [&](char32_t letter, const Region& region) {
        const Face face = face_for("A", region);
        const auto has = [&](char32_t c) { return character(c, face, job.glyphs).has_value(); };
        return spell(to_utf8(letter), has).find(U'\uFFFD') != std::u32string::npos;
    };
    return std::ranges::any_of(characters, [&](char32_t c) {
        return is_box(c, job.region.line(0)) && !is_box(c, job.region);
    });
}

std::optional<DotGlass::Drawn> DotGlass::character(char32_t codepoint, const Face& face,
                                                   const UserGlyphs& glyphs) {
    const int cell_width = face.cell_width;
    const int row_height = face.height;
    if (const auto own = glyphs.find(codepoint); own != glyphs.end()) {
        const int top = (row_height - static_cast<int>(own->second.size())) / 2;
        return Drawn{to_columns(user_glyph(own->second), top, row_height)};
    }
    if (const auto rows = shape(codepoint, cell_width, row_height)) {
        const bool joins = (codepoint >= U'▀' && codepoint <= U'▟') || codepoint >= filled::columns;
        const Glyph glyph{.rows = *rows, .advance = joins ? cell_width : cell_width + 1};
        return Drawn{.columns = to_columns(glyph, 0, row_height), .needs_spacing = !joins};
    }
    for (const auto& font : face.fonts) {
        if (std::optional<Drawn> drawn = from_font(codepoint, *font, row_height)) {
            return drawn;
        }
    }
    return std::nullopt;
}

std::optional<DotGlass::Drawn> DotGlass::from_font(char32_t codepoint, Font& font, int row_height) {
    std::optional<Glyph> glyph = font.glyph(codepoint);
    if (!glyph || (glyph->advance <= 0 && codepoint < U'\u0300')) {
        return std::nullopt;
    }
    Drawn drawn{.needs_spacing = needs_spacing(codepoint)};
    if (glyph->advance <= 0) {
        // A mark with no advance is drawn from where the pen is after its letter, which in Hebrew
        // and Arabic is on the left.
        drawn.overlap = widest_glyph / 2;
        drawn.from_left = glyph->left >= 0 && codepoint >= U'\u0590' && codepoint < U'\u0900';
        glyph->left += drawn.overlap;
        glyph->advance = widest_glyph;
    } else if (is_mark(codepoint)) {
        drawn.overlap = glyph->advance;  // In a fixed-width font it covers its letter's cell.
    }
    const int spare = row_height - font.ascent() - font.descent();
    drawn.columns = to_columns(*glyph, font.ascent() + spare / 2, row_height);
    return drawn;
}

/// Sets characters side by side.
class DotGlass::Typesetter {
public:
    struct Line {
        Columns columns;
        std::vector<std::pair<int, int>> inks;  ///< The columns of each character: first and end.
    };

    Typesetter(const DotGlass& glass, const Job& job, const Face& face)
        : glass_(glass), job_(job), face_(face) {}

    const std::optional<Drawn>& find(char32_t c) {
        const auto [entry, added] = known_.try_emplace(c);
        if (added) {
            entry->second = character(c, face_, job_.glyphs);
        }
        return entry->second;
    }

    // Letters that fill their cells get a column between them, unless the line fits only without.
    Line set(std::u32string_view text) {
        const std::size_t room = glass_.geometry().units_across(job_.region);
        Line spaced = set(text, Spacing::open);
        if (spaced.columns.size() > room && spaced.columns.size() <= room + text.size()) {
            if (Line tight = set(text, Spacing::tight); tight.columns.size() <= room) {
                return tight;
            }
        }
        return spaced;
    }

    Visibilities visibilities(std::u32string_view text) {
        const Line line = set(text);
        const Window window = glass_.window(line.columns.size(), job_);
        Visibilities all;
        for (const auto& [first, end] : line.inks) {
            all.push_back(window.visibility(first, end));
        }
        return all;
    }

private:
    enum class Spacing { open, tight };

    Line set(std::u32string_view text, Spacing spacing) {
        Line line;
        Columns& columns = line.columns;
        bool after_letter = false;
        int letter_width = 0;
        for (const char32_t c : text) {
            const std::optional<Drawn>& drawn = find(c);
            line.inks.emplace_back(std::ssize(columns), std::ssize(columns));
            if (!drawn) {
                continue;
            }
            if (drawn->overlap > 0) {
                const int overlap = drawn->overlap + (drawn->from_left ? letter_width : 0);
                overlay(drawn->columns, overlap, columns);
                continue;
            }
            if (spacing == Spacing::open && after_letter && drawn->needs_spacing &&
                columns.back() != 0 && drawn->columns.front() != 0) {
                columns.push_back(0);
            }
            line.inks.back() = ink_of(drawn->columns, static_cast<int>(columns.size()));
            columns.insert(columns.end(), drawn->columns.begin(), drawn->columns.end());
            after_letter = drawn->needs_spacing;
            letter_width = static_cast<int>(drawn->columns.size());
        }
        return line;
    }

    const DotGlass& glass_;
    const Job& job_;
    Face face_;
    std::unordered_map<char32_t, std::optional<Drawn>> known_;
};

// A unit is a column of dots, at its height on the glass.
Units DotGlass::text(std::string_view line, const Job& job) const {
    Typesetter typesetter(*this, job, face_for(line, job.region));
    const std::u32string spelt =
        spell(line, [&](char32_t c) { return typesetter.find(c).has_value(); },
              {.reorders = true, .overlays = true});
    Columns columns = typesetter.set(spelt).columns;
    if (cuts(columns.size(), job)) {
        const Trial trial = [&](std::u32string_view text) { return typesetter.visibilities(text); };
        if (const std::u32string reworded = with_true_numbers(spelt, trial); reworded != spelt) {
            columns = typesetter.set(reworded).columns;
        }
    }
    Units units(columns.size());
    std::ranges::transform(
        columns, units.begin(),
        [top = geometry().top(job.region.row)](Unit column) { return column << top; });
    return units;
}

Units DotGlass::bar(std::string_view /*line*/, std::string_view label, const Job& job) const {
    Units units = text(label, job);
    const std::size_t room =
        std::max<std::size_t>(geometry().units_across(job.region), units.size()) - units.size();
    const std::size_t length = job.content.bar.value_or(Bar()).share_of(room);
    const unsigned height = geometry().cell_height;
    const unsigned top = geometry().top(job.region.row);
    if (job.content.bar_style == BarStyle::solid) {
        units.insert(units.end(), length, ((Unit{1} << height) - 1) << top);
    } else {
        const unsigned track = top + slim_track_row(height);
        units.insert(units.end(), length, Unit{0b111} << (track - 1));
        units.insert(units.end(), room - length, Unit{1} << track);
    }
    return units;
}

Units DotGlass::image(const Image& image, const Job& job) const {
    const unsigned top = geometry().top(job.region.row);
    Units units(image.width);
    for (unsigned y = 0; y < image.height; ++y) {
        for (unsigned x = 0; x < image.width; ++x) {
            units[x] |= (image.dark(x, y) ? 1U : 0U) << (top + y);
        }
    }
    return units;
}

Picture DotGlass::picture(const std::vector<Units>& rows) const {
    Picture picture{.columns = Columns(geometry().width)};
    for (unsigned row = 0; row < rows.size(); ++row) {
        const unsigned lines = (1U << geometry().top(row + 1)) - (1U << geometry().top(row));
        for (std::size_t x = 0; x < picture.columns.size(); ++x) {
            picture.columns[x] |= static_cast<std::uint16_t>(rows[row][x] & lines);
        }
    }
    return picture;
}

}  // namespace ccb
