#include <array>
#include <cmath>

#include <png.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/drawing.hpp"
#include "host/font_file.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

using Colour = std::array<std::uint8_t, 3>;

constexpr Colour backlight{176, 204, 92};
constexpr Colour resting{164, 192, 86};
constexpr Colour driven{24, 36, 28};
constexpr int margin = 3;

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

std::vector<Colour> paint(const Drawing& glass, int scale, const png_image& image) {
    std::vector<Colour> pixels(std::size_t{image.width} * image.height, backlight);
    for (const Drawing::Mark& mark : glass.marks) {
        const auto [left, right] = std::minmax(mark.x1, mark.x2);
        for (int y = (mark.y1 + margin) * scale; y < (mark.y2 + margin + 1) * scale; ++y) {
            for (int x = (left + margin) * scale; x < (right + margin + 1) * scale; ++x) {
                const double inside = depth(mark, glass.strokes, (x + 0.5) / scale - margin - 0.5,
                                            (y + 0.5) / scale - margin - 0.5);
                const double cover = std::clamp(inside * scale + 0.5, 0.0, 1.0);
                Colour& pixel =
                    pixels[static_cast<std::size_t>(y) * image.width + static_cast<std::size_t>(x)];
                std::ranges::transform(
                    pixel, mark.dark ? driven : resting, pixel.begin(),
                    [&](double under, double over) {
                        return static_cast<std::uint8_t>(std::lerp(under, over, cover));
                    });
            }
        }
    }
    return pixels;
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

// Without the font there are no labels.
void write_labels(const Drawing& glass, int scale, const png_image& image,
                  std::vector<Colour>& pixels) {
    host::FontFile font(host::find_default_font(host::cell_fonts.front()).value_or(""), 10);
    const int size = label_scale(scale);
    for (const auto& [top, text] : glass.labels) {
        int pen = margin * scale;
        for (const char32_t c :
             spell(text, [&](char32_t c) { return font.glyph(c).has_value(); })) {
            const Glyph glyph = font.glyph(c).value_or(Glyph());
            for (int dot = 0; dot < std::ssize(glyph.rows) * size * 8 * size; ++dot) {
                const int x = dot % (8 * size);
                const int y = dot / (8 * size);
                const auto to_x = static_cast<unsigned>(pen + glyph.left * size + x);
                const auto to_y =
                    static_cast<unsigned>((top + margin) * scale + (6 - glyph.top) * size + y);
                if (((glyph.rows[static_cast<std::size_t>(y / size)] >> (x / size)) & 1U) != 0 &&
                    to_x < image.width && to_y < image.height) {
                    pixels[std::size_t{to_y} * image.width + to_x] = driven;
                }
            }
            pen += glyph.advance * size;
        }
    }
}

struct ScreenshotCommand {
    std::string file;
    std::optional<std::uint32_t> pixels_per_dot;

    void declare(Options& options) {
        options.text("FILE.png", file, "Or - for standard output").required();
        options.number("--scale", pixels_per_dot, "Pixels for each dot", 1, 32);
    }

    void run(const Common& common) const {
        Client client(common);
        Drawing glass = look_at(client);
        if (glass.marks.empty()) {
            throw std::runtime_error("this panel has no \"digits\" in its configuration to draw");
        }
        const unsigned scale =
            pixels_per_dot.value_or(std::clamp(900 / (glass.width + 2 * margin), 4, 10));
        list_indicators(glass, static_cast<int>(scale));
        png_image image{.version = PNG_IMAGE_VERSION,
                        .width = static_cast<unsigned>(glass.width + 2 * margin) * scale,
                        .height = static_cast<unsigned>(glass.height + 2 * margin) * scale,
                        .format = PNG_FORMAT_RGB};
        std::vector<Colour> pixels = paint(glass, static_cast<int>(scale), image);
        write_labels(glass, static_cast<int>(scale), image, pixels);
        if ((file == "-" ? png_image_write_to_stdio(&image, stdout, 0, pixels.data(), 0, nullptr)
                         : png_image_write_to_file(&image, file.c_str(), 0, pixels.data(), 0,
                                                   nullptr)) == 0) {
            throw std::runtime_error(concat("cannot write ", file, ": ", image.message));
        }
    }
};

}  // namespace

Action screenshot_command(Options& options) {
    return set_up<ScreenshotCommand>(options);
}

}  // namespace ccb::cli
