#include "clients/ccbctl/raster.hpp"

#include <algorithm>
#include <cmath>

#include "host/font_file.hpp"
#include "lib/text/spelling.hpp"

namespace ccb::cli {
namespace {

using Colour = Raster::Colour;

constexpr int margin = 3;

struct Palette {
    Colour ground;
    Colour resting;
    Colour driven;
};

Colour mixed(Colour under, Colour over, double share) {
    const auto mix = [&](double from, double to) {
        return static_cast<std::uint8_t>(std::lerp(from, to, share));
    };
    std::ranges::transform(under, over, under.begin(), mix);
    return under;
}

// An eye takes a quarter of the light for half as bright.
Palette palette_of(const Drawing& glass) {
    if (!glass.brightness) {
        return {.ground = {176, 204, 92}, .resting = {164, 192, 86}, .driven = {24, 36, 28}};
    }
    constexpr Colour phosphor{26, 34, 36};
    constexpr Colour brightest{150, 255, 230};
    return {.ground = {8, 12, 14},
            .resting = phosphor,
            .driven = mixed(phosphor, brightest, 0.2 + 0.8 * std::sqrt(*glass.brightness))};
}

Colour& pixel_at(Raster& raster, int x, int y) {
    const int index = y * raster.width + x;
    return raster.pixels[static_cast<std::size_t>(index)];
}

// How far a point lies inside a mark, in dots.
double depth(const Drawing::Mark& mark, bool stroke, double x, double y) {
    x -= mark.x1;
    y -= mark.y1;
    if (!stroke) {
        return 0.44 - std::max(std::abs(x), std::abs(y));
    }
    const double dx = mark.x2 - mark.x1;
    const double dy = mark.y2 - mark.y1;
    const double along = std::clamp((x * dx + y * dy) / std::max(dx * dx + dy * dy, 1.0), 0.0, 1.0);
    return 0.48 - std::hypot(x - along * dx, y - along * dy);
}

// The light that each lit dot sheds around it.
void paint_halos(const Drawing& glass, int scale, Raster& raster) {
    const Colour light = palette_of(glass).driven;
    const int reach = 3 * scale / 2;
    for (const Drawing::Mark& mark : glass.marks) {
        const int centre_x = (mark.x1 + margin) * scale + scale / 2;
        const int centre_y = (mark.y1 + margin) * scale + scale / 2;
        for (int dy = -reach; mark.dark && dy <= reach; ++dy) {
            for (int dx = -reach; dx <= reach; ++dx) {
                const double nearness = std::max(1 - std::hypot(dx, dy) / reach, 0.0);
                Colour& pixel = pixel_at(raster, centre_x + dx, centre_y + dy);
                pixel = mixed(pixel, light, 0.3 * nearness * nearness);
            }
        }
    }
}

void paint_marks(const Drawing& glass, int scale, Raster& raster) {
    const Palette palette = palette_of(glass);
    const auto to_dots = [&](int pixel) { return (pixel + 0.5) / scale - margin - 0.5; };
    for (const Drawing::Mark& mark : glass.marks) {
        const auto [left, right] = std::minmax(mark.x1, mark.x2);
        const Colour& ink = mark.dark ? palette.driven : palette.resting;
        for (int y = (mark.y1 + margin) * scale; y < (mark.y2 + margin + 1) * scale; ++y) {
            for (int x = (left + margin) * scale; x < (right + margin + 1) * scale; ++x) {
                const double inside = depth(mark, glass.strokes, to_dots(x), to_dots(y));
                const double cover = std::clamp(inside * scale + 0.5, 0.0, 1.0);
                Colour& pixel = pixel_at(raster, x, y);
                pixel = mixed(pixel, ink, cover);
            }
        }
    }
}

// A label's letters are 6 by 10 pixels of this size.
int label_scale(int scale) {
    return std::max(scale / 5, 1);
}

void list_indicators(Drawing& glass, int scale) {
    const auto room = static_cast<std::size_t>(glass.width * scale / (6 * label_scale(scale)));
    for (std::size_t i = 0; i < glass.indicators.size(); ++i) {
        const std::string& name = glass.indicators[i];
        if (i > 0 && glass.labels.back().text.size() + 2 + name.size() <= room) {
            glass.labels.back().text += "  " + name;
        } else {
            glass.labels.push_back({glass.height + (i == 0 ? 2 : 1), name});
            glass.height = glass.labels.back().y + 2;
        }
    }
}

struct Pen {
    int x = 0;
    int y = 0;
    int size = 1;  ///< Pixels for each dot of a glyph.
    Colour ink{};
};

void paint_glyph(const Glyph& glyph, const Pen& pen, Raster& raster) {
    for (int y = 0; y < std::ssize(glyph.rows) * pen.size; ++y) {
        const unsigned row = glyph.rows[static_cast<std::size_t>(y / pen.size)];
        const int to_y = pen.y + (6 - glyph.top) * pen.size + y;
        for (int x = 0; x < 8 * pen.size; ++x) {
            const int to_x = pen.x + glyph.left * pen.size + x;
            const bool inside =
                to_x >= 0 && to_x < raster.width && to_y >= 0 && to_y < raster.height;
            if (inside && ((row >> (x / pen.size)) & 1U) != 0) {
                pixel_at(raster, to_x, to_y) = pen.ink;
            }
        }
    }
}

// Without the font there are no labels.
void paint_labels(const Drawing& glass, int scale, Raster& raster) {
    host::FontFile font(host::find_default_font(host::cell_fonts.front()).value_or(""), 10);
    const auto in_font = [&](char32_t c) { return font.glyph(c).has_value(); };
    for (const auto& [top, text] : glass.labels) {
        Pen pen{.x = margin * scale,
                .y = (top + margin) * scale,
                .size = label_scale(scale),
                .ink = palette_of(glass).driven};
        for (const char32_t c : spell(text, in_font)) {
            const Glyph glyph = font.glyph(c).value_or(Glyph());
            paint_glyph(glyph, pen, raster);
            pen.x += glyph.advance * pen.size;
        }
    }
}

}  // namespace

Raster rasterize(Drawing glass, std::optional<std::uint32_t> pixels_per_dot) {
    const int dots_across = glass.width + 2 * margin;
    const int scale =
        pixels_per_dot ? static_cast<int>(*pixels_per_dot) : std::clamp(900 / dots_across, 4, 10);
    list_indicators(glass, scale);
    Raster raster{.width = dots_across * scale, .height = (glass.height + 2 * margin) * scale};
    const int count = raster.width * raster.height;
    raster.pixels.assign(static_cast<std::size_t>(count), palette_of(glass).ground);
    paint_marks(glass, scale, raster);
    if (glass.brightness) {
        paint_halos(glass, scale, raster);
    }
    paint_labels(glass, scale, raster);
    return raster;
}

}  // namespace ccb::cli
