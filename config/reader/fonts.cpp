#include "config/reader/fonts.hpp"

#include "host/font_file.hpp"
#include "lib/text/cell_accents.hpp"
#include "lib/text/cell_dots.hpp"
#include "lib/text/small_glyphs.hpp"

namespace ccb::config {
namespace {

namespace fs = std::filesystem;

// The fingerprint lets a reload take up a font that has changed or been installed.
std::shared_ptr<host::FontFile> font_in(const fs::path& file, unsigned height, Remarks& remarks) {
    std::error_code ignored;
    const auto changed = fs::last_write_time(file, ignored);
    remarks.fingerprint += concat(file, changed.time_since_epoch().count());
    return std::make_shared<host::FontFile>(file, height);
}

fs::path find_listed_font(const Node& name) {
    fs::path beside = fs::path(name.file()).parent_path() / name.string();
    if (std::error_code ignored; fs::exists(beside, ignored)) {
        return beside;
    }
    return host::find_installed_font(name.string()).value_or(beside);
}

// `check_size` says why a font does not suit, or nothing if it does.
Fonts listed_fonts(const Node& node, unsigned height, Remarks& remarks,
                   std::string (*check_size)(const std::shared_ptr<Font>&, unsigned height)) {
    Fonts fonts;
    for (const Node& name : node.items()) {
        if (fonts.size() == 8) {
            name.fail("a panel has at most 8 fonts");
        }
        const auto font = font_in(find_listed_font(name), height, remarks);
        const std::string problem = font->open();
        if (!problem.empty()) {
            name.fail(problem);
        }
        if (const std::string misfit = check_size(font, height); !misfit.empty()) {
            remarks.warn(name.place(), ": ", misfit);
        }
        fonts.push_back(font);
    }
    return fonts;
}

Fonts default_fonts(const Node& listed, const Names& names, unsigned height, Remarks& remarks) {
    Fonts fonts;
    for (const std::string_view name : names) {
        if (const auto file = host::find_default_font(name)) {
            fonts.push_back(font_in(*file, height, remarks));
        } else if (!listed && name != "unifont_upper.otf") {
            remarks.warn("the font ", name,
                         " is missing, so some characters will show as a box; install ",
                         name.starts_with("unifont") ? "fonts-unifont" : "xfonts-base");
        }
    }
    return fonts;
}

unsigned height_of_capital(Font& font) {
    const Glyph capital = font.glyph('H').value_or(Glyph());
    const auto inked = [](std::uint32_t row) { return row != 0; };
    return static_cast<unsigned>(std::ranges::count_if(capital.rows, inked));
}

std::string check_cell_font(const std::shared_ptr<Font>& font, unsigned /*height*/) {
    if (height_of_capital(*font) == 0 || cell_dots('H', {font}, 7)) {
        return "";
    }
    return "this font is too large for a cell of 5 by 7 dots, so the next one is used";
}

std::string check_row_font(const std::shared_ptr<Font>& font, unsigned row_height) {
    const int line_height = font->ascent() + font->descent();
    if (height_of_capital(*font) <= row_height &&
        line_height <= static_cast<int>(row_height * 4 / 3)) {
        return "";
    }
    return concat("this font is ", line_height, " dots tall and a row only ", row_height,
                  R"(, so letters are clipped; lower "text_rows", or take a smaller font)");
}

Names default_row_fonts(unsigned row_height) {
    static const std::map<unsigned, Names> by_least_height{
        {0, {"4x6.pcf.gz"}},   {7, {"5x7.pcf.gz"}},
        {8, {"5x8.pcf.gz"}},   {10, {"6x10.pcf.gz"}},
        {13, {"6x13.pcf.gz"}}, {16, {"unifont.otf", "unifont_upper.otf", "9x15.pcf.gz"}},
    };
    return std::prev(by_least_height.upper_bound(row_height))->second;
}

}  // namespace

Fonts read_cell_fonts(const Node& node, Remarks& remarks) {
    constexpr unsigned height = 8;
    const Names defaults(host::cell_fonts.begin(), host::cell_fonts.end());
    Fonts fonts = listed_fonts(node, height, remarks, check_cell_font);
    for (const auto& font : default_fonts(node, defaults, height, remarks)) {
        fonts.push_back(with_cell_accents(font));
    }
    if (!fonts.empty()) {
        fonts.push_back(small_katakana());
    }
    return fonts;
}

Fonts read_row_fonts(const Node& node, unsigned row_height, Remarks& remarks) {
    const Names defaults = default_row_fonts(row_height);
    Fonts fonts = listed_fonts(node, row_height, remarks, check_row_font);
    for (const auto& font : default_fonts(node, defaults, row_height, remarks)) {
        const bool is_5x8 = defaults.front() == "5x8.pcf.gz";
        fonts.push_back(with_patched_glyphs(is_5x8 ? with_row_accents(font) : font));
    }
    if (fonts.empty()) {
        node.fail("the font ", defaults.back(),
                  " is missing; install xfonts-base, or list a font file here");
    }
    if (row_height >= 7) {
        fonts.push_back(small_katakana());
    }
    return fonts;
}

DotGlass::LargeFonts find_large_fonts(unsigned height, Remarks& remarks) {
    const auto installed = [&](const Names& names) {
        Fonts fonts;
        for (const std::string_view name : names) {
            if (const auto file = host::find_default_font(name)) {
                fonts.push_back(with_patched_glyphs(font_in(*file, height, remarks)));
            }
        }
        return fonts;
    };
    // The figures of 10x20 are 13 dots tall, where those of Unifont are 10.
    return {.letters = installed(default_row_fonts(height)),
            .figures = installed(height >= 14 ? Names{"10x20.pcf.gz"} : Names())};
}

}  // namespace ccb::config
