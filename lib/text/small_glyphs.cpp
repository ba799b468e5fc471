#include "lib/text/small_glyphs.hpp"

#include <array>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

// From U+FF61 on. Each word is a row.
constexpr auto katakana = std::to_array<std::string_view>({
    "..... ..... ..... ..... .##.. #..#. .##..",  // ｡
    "###.. #.... #.... #.... #.... ..... .....",  // ｢
    "..... ..... ....# ....# ....# ....# ..###",  // ｣
    "..... ..... ..... ..... ..... #.... .#...",  // ､
    "..... ..... ..##. ..##. ..... ..... .....",  // ･
    "##### ....# ##### ....# ...#. ..#.. .#...",  // ｦ
    "..... ..... ####. ...#. .##.. .#... #....",  // ｧ
    "..... ..... ...#. .##.. #.#.. ..#.. ..#..",  // ｨ
    "..... ..... .#... ####. #..#. ...#. .##..",  // ｩ
    "..... ..... ..... .###. ..#.. ..#.. #####",  // ｪ
    "..... ..... ..#.. ####. .##.. #.#.. ..#..",  // ｫ
    "..... ..... .#... ####. .#.#. .#... .#...",  // ｬ
    "..... ..... ..... ###.. ..#.. ..#.. ####.",  // ｭ
    "..... ..... ###.. ..#.. ###.. ..#.. ###..",  // ｮ
    "..... ..... #.#.# #.#.# ....# ...#. .##..",  // ｯ
    "..... ..... #.... .#### ..... ..... .....",  // ｰ
    "##### ....# ..#.# ..##. ..#.. .#... #....",  // ｱ
    "....# ...#. .##.. #.#.. ..#.. ..#.. ..#..",  // ｲ
    "..#.. ##### #...# ....# ....# ...#. .##..",  // ｳ
    "##### ..#.. ..#.. ..#.. ..#.. ##### .....",  // ｴ
    "...#. ##### ..##. .#.#. #..#. ...#. ..##.",  // ｵ
    "..#.. ##### ..#.# ..#.# .#..# .#..# #..##",  // ｶ
    ".#... ##### ..#.. ##### ..#.. ..#.. ..#..",  // ｷ
    ".#... .#### .#..# #...# ...#. ..#.. ##...",  // ｸ
    ".#... .#### .#.#. #..#. ...#. ..#.. .#...",  // ｹ
    "##### ....# ....# ....# ....# ##### .....",  // ｺ
    ".#.#. ##### .#.#. ...#. ...#. ..#.. .#...",  // ｻ
    "##... ..... ##..# ....# ...#. ..#.. ##...",  // ｼ
    "##### ....# ...#. ..#.. .#.#. #...# .....",  // ｽ
    ".#... .#... ##### .#..# .#... .#... ..###",  // ｾ
    "#...# .#..# ....# ....# ...#. ..#.. .#...",  // ｿ
    ".#... .#### .#..# #.#.# ...#. ..#.. ##...",  // ﾀ
    "...## ###.. ..#.. ##### ..#.. ..#.. ##...",  // ﾁ
    "#.#.# #.#.# ....# ....# ...#. ..#.. ##...",  // ﾂ
    ".###. ..... ##### ..#.. ..#.. .#... #....",  // ﾃ
    ".#... .#... .##.. .#.## .#... .#... .#...",  // ﾄ
    "..#.. ##### ..#.. ..#.. ..#.. .#... #....",  // ﾅ
    ".###. ..... ..... ..... ..... ##### .....",  // ﾆ
    "##### ....# .#..# ..##. ..##. .#..# #....",  // ﾇ
    "..#.. ##### ....# ..##. .##.# #.#.. ..#..",  // ﾈ
    "....# ....# ....# ...#. ...#. ..#.. ##...",  // ﾉ
    ".#.#. .#.#. .#.#. .#..# #...# #...# .....",  // ﾊ
    "#.... #..## ###.. #.... #.... #.... .####",  // ﾋ
    "##### ....# ....# ....# ...#. ..#.. ##...",  // ﾌ
    "..... .#... #.#.. #..#. ....# ....# .....",  // ﾍ
    "..#.. ##### ..#.. #.#.# #.#.# #.#.# ..#..",  // ﾎ
    "##### ....# ...#. #.#.. .#... ..#.. ...#.",  // ﾏ
    "###.. ...## .##.. ...#. ..... ###.. ...##",  // ﾐ
    "..#.. ..#.. .#... .#.#. #...# ##### ....#",  // ﾑ
    "....# .#..# ..#.# ...#. ..#.# .#... #....",  // ﾒ
    ".###. ..#.. ##### ..#.. ..#.. ..#.. ...##",  // ﾓ
    ".#... ##### .#..# .#.#. ..#.. ..#.. ..#..",  // ﾔ
    ".###. ...#. ...#. ...#. ...#. ##### .....",  // ﾕ
    "##### ....# ....# .#### ....# ....# #####",  // ﾖ
    ".###. ..... ##### ....# ...#. ..#.. ##...",  // ﾗ
    "#...# #...# #...# ....# ....# ...#. .##..",  // ﾘ
    ".#.#. .#.#. .#.#. .#.#. .#.#. .#.## #..#.",  // ﾙ
    "#.... #.... #.... #...# #..#. #.#.. ##...",  // ﾚ
    "##### #...# #...# #...# #...# ##### .....",  // ﾛ
    "##### #...# #...# ....# ....# ...#. .##..",  // ﾜ
    "##... ..#.. ....# ....# ...#. ..#.. ##...",  // ﾝ
    "#.#.. #.#.. ..... ..... ..... ..... .....",  // ﾞ
    ".#... #.#.. .#... ..... ..... ..... .....",  // ﾟ
});

struct Metrics {
    int advance = 0;
    int left = 0;
    int descent = 0;
};

Glyph to_glyph(std::string_view picture, Metrics metrics) {
    Glyph glyph{.left = metrics.left, .advance = metrics.advance};
    for (const std::string& row : split_words(picture)) {
        std::uint32_t& dots = glyph.rows.emplace_back();
        for (std::size_t x = 0; x < row.size(); ++x) {
            dots |= (row[x] == '#' ? 1U : 0U) << x;
        }
    }
    glyph.top = static_cast<int>(glyph.rows.size()) - metrics.descent;
    return glyph;
}

class Katakana final : public Font {
public:
    std::optional<Glyph> glyph(char32_t c) override {
        const std::size_t index = c - U'｡';
        if (index >= katakana.size()) {
            return std::nullopt;
        }
        return to_glyph(katakana.at(index), {.advance = 6});
    }
    int ascent() override { return 7; }
    int descent() override { return 1; }
};

// The Latin letter that looks like a Cyrillic one which the fonts draw badly.
char32_t latin_lookalike(char32_t c) {
    switch (c) {
    case U'Ё': return U'Ë';
    case U'Ї': return U'Ï';
    case U'М': return U'M';
    default: return c;
    }
}

class PatchedFont final : public Font {
public:
    explicit PatchedFont(std::shared_ptr<Font> font) : font_(std::move(font)) {}

    std::optional<Glyph> glyph(char32_t codepoint) override {
        const char32_t c = latin_lookalike(codepoint);
        std::optional<Glyph> own = font_->glyph(c);
        const int advance = own ? own->advance : 0;
        if (advance == 5 || advance == 6) {
            switch (c) {
            case '.': return to_glyph("## ##", {.advance = advance, .left = 1});
            case ':': return to_glyph("## ## .. ## ##", {.advance = advance, .left = 1});
            case ';':
                return to_glyph("## ## .. ## .# #.", {.advance = advance, .left = 1, .descent = 1});
            default: break;
            }
        }
        if (advance == 5) {
            switch (c) {
            case 'M': return to_glyph("#...# ##.## #.#.# #.#.# #...# #...#", {.advance = advance});
            case 'W': return to_glyph("#...# #...# #.#.# #.#.# #.#.# .#.#.", {.advance = advance});
            case 'm': return to_glyph("##.#. #.#.# #.#.# #.#.#", {.advance = advance});
            case 'w': return to_glyph("#...# #.#.# #.#.# .#.#.", {.advance = advance});
            default: break;
            }
        }
        return own;
    }
    int ascent() override { return font_->ascent(); }
    int descent() override { return font_->descent(); }

private:
    std::shared_ptr<Font> font_;
};

}  // namespace

std::shared_ptr<Font> small_katakana() {
    return std::make_shared<Katakana>();
}

std::shared_ptr<Font> with_patched_glyphs(std::shared_ptr<Font> font) {
    return std::make_shared<PatchedFont>(std::move(font));
}

}  // namespace ccb
