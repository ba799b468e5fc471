#include "lib/text/cell_accents.hpp"

#include <array>
#include <map>

#include "lib/text/letters.hpp"
#include "lib/text/sketch.hpp"

namespace ccb {
namespace {

struct Accent {
    char32_t mark;
    std::string_view picture;
    std::u32string_view letters;  ///< Those that stay legible with it.
    bool below = false;
};

constexpr auto accents = std::to_array<Accent>({
    {U'\u0300', ".#... ..#..", U"AEIOUYaeiouy"},
    {U'\u0301', "...#. ..#..", U"ACEINORSUYZaceinorsuyz"},
    {U'\u0302', "..#.. .#.#.", U"AEIOUaeiou"},
    {U'\u0303', ".##.# #..#.", U"ANOano"},
    {U'\u0304', ".###. .....", U"AEIOUaeiou"},
    {U'\u0306', ".#.#. ..#..", U"Aag"},  // A round breve would merge with the letter's top.
    {U'\u0307', "..#.. .....", U"CEIZcez"},
    {U'\u0308', ".#.#. .....", U"AEIOUYaeiouy"},
    {U'\u030A', ".###. .#.#.", U"Aa"},
    {U'\u030B', "..#.# .#.#.", U"OUou"},
    {U'\u030C', ".#.#. ..#..", U"CENRSZcenrsz"},
    {.mark = U'\u0326', .picture = "..#.. .#...", .letters = U"Sst", .below = true},
    {.mark = U'\u0327', .picture = "..#.. .##..", .letters = U"CScst", .below = true},
});

// Five rows each, which leaves two for the accent.
std::string_view body_of(char32_t letter) {
    static const std::map<char32_t, std::string_view> bodies{
        {'A', ".###. #...# ##### #...# #...#"}, {'a', ".###. ....# .#### #...# .####"},
        {'C', ".#### #.... #.... #.... .####"}, {'c', ".###. #.... #.... #.... .###."},
        {'E', "##### #.... ####. #.... #####"}, {'e', ".###. #...# ##### #.... .###."},
        {'I', ".###. ..#.. ..#.. ..#.. .###."}, {'i', "..... .##.. ..#.. ..#.. .###."},
        {'N', "#...# ##..# #.#.# #..## #...#"}, {'n', "#.##. ##..# #...# #...# #...#"},
        {'O', ".###. #...# #...# #...# .###."}, {'o', "..... .###. #...# #...# .###."},
        {'R', "####. #...# ####. #..#. #...#"}, {'r', "#.##. ##..# #.... #.... #...."},
        {'S', ".#### #.... .###. ....# ####."}, {'s', ".###. #.... .###. ....# ####."},
        {'U', "#...# #...# #...# #...# .###."}, {'u', "..... #...# #...# #..## .##.#"},
        {'Y', "#...# .#.#. ..#.. ..#.. ..#.."}, {'y', "#...# #...# .#### ....# .###."},
        {'Z', "##### ...#. ..#.. .#... #####"}, {'z', "####. ...#. ..#.. .#... ####."},
        {'g', ".#### #...# .#### ....# .###."}, {'t', ".#... ###.. .#... .#..# ..##."},
    };
    return bodies.at(letter);
}

std::optional<Glyph> compose(char32_t letter, char32_t mark) {
    const auto* accent = std::ranges::find(accents, mark, &Accent::mark);
    if (accent == accents.end() || accent->letters.find(letter) == std::u32string_view::npos) {
        return std::nullopt;
    }
    if (accent->below) {
        return to_glyph(concat(body_of(letter), ' ', accent->picture),
                        {.advance = 6, .descent = 2});
    }
    return to_glyph(concat(accent->picture, ' ', body_of(letter)), {.advance = 6});
}

// The font's æ is an œ, and with a tail of two rows an e is a 9.
std::optional<Glyph> drawn_whole(char32_t letter) {
    constexpr Metrics with_tail{.advance = 6, .descent = 1};
    switch (letter) {
    case U'æ': return to_glyph("##.#. ..#.# .#### #.#.. .#.##", {.advance = 6});
    case U'ů': return to_glyph("..#.. .#.#. ..#.. #...# #...# #..## .##.#", {.advance = 6});
    case U'ą': return to_glyph(".###. ....# .#### #...# .#### ...#.", with_tail);
    case U'ę': return to_glyph(".###. #...# ##### #.... .###. ...##", with_tail);
    default: return std::nullopt;
    }
}

class CellAccents final : public Font {
public:
    /// `keeps` tells which of the font's own are good as they are.
    CellAccents(std::shared_ptr<Font> font, bool (*keeps)(char32_t))
        : font_(std::move(font)), keeps_(keeps) {}

    std::optional<Glyph> glyph(char32_t codepoint) override {
        if (keeps_(codepoint)) {
            return font_->glyph(codepoint);
        }
        if (is_mark(codepoint)) {  // It would be drawn over the base letter.
            return std::nullopt;
        }
        if (std::optional<Glyph> drawn = drawn_whole(codepoint)) {
            return drawn;
        }
        const std::u32string parts = canonical_parts(codepoint);
        const char32_t letter = parts.front();
        const bool is_latin = letter < 0x80 && is_letter(letter);
        const bool is_greek_capital = letter >= U'Α' && letter <= U'Ω';
        const bool has_only_a_horn = parts.substr(1) == U"\u031B";  // It stands beside the letter.
        if (parts.size() == 1 || has_only_a_horn || (!is_latin && !is_greek_capital)) {
            return font_->glyph(codepoint);
        }
        return parts.size() == 2 ? compose(letter, parts.back()) : std::nullopt;
    }
    int ascent() override { return font_->ascent(); }
    int descent() override { return font_->descent(); }

private:
    std::shared_ptr<Font> font_;
    bool (*keeps_)(char32_t);
};

// The font 5x8 has room for one mark on a small letter, but a capital's fuses with it.
bool is_legible_in_5x8(char32_t codepoint) {
    const std::u32string parts = canonical_parts(codepoint);
    const bool is_capital = parts.front() >= 'A' && parts.front() <= 'Z';
    const bool is_known_good = codepoint < 0x100 || std::u32string_view(U"ĄĘŞȘ").find(codepoint) !=
                                                        std::u32string_view::npos;
    const bool is_latin_mark = codepoint >= 0x300 && codepoint < 0x370;
    return is_known_good ||
           (parts.size() <= 2 && !is_capital && !is_latin_mark && codepoint != U'ģ');
}

}  // namespace

std::shared_ptr<Font> with_cell_accents(std::shared_ptr<Font> font) {
    return std::make_shared<CellAccents>(std::move(font),
                                         [](char32_t c) { return c < 0x80 || is_mark(c); });
}

std::shared_ptr<Font> with_row_accents(std::shared_ptr<Font> font) {
    return std::make_shared<CellAccents>(std::move(font), is_legible_in_5x8);
}

}  // namespace ccb
