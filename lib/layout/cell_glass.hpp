#pragma once

#include "lib/layout/glass.hpp"
#include "lib/text/cell_dots.hpp"
#include "lib/text/rom.hpp"

namespace ccb {

/// A row of cells, five dots wide, that show characters from a ROM or dots of their own.
class CellGlass : public Glass {
public:
    struct Options {
        unsigned digits = 0;
        unsigned cell_height = 7;
        Rom rom;
        /// How many different patterns of dots can show at once. 0 for any number.
        unsigned glyph_slots = 0;
        Fonts fonts;
        /// Is told of each character that is drawn as dots.
        std::shared_ptr<GlyphLegend> legend = std::make_shared<GlyphLegend>();
    };

    explicit CellGlass(Options options);

    [[nodiscard]] Units text(std::string_view line, const Job& job) const override;
    [[nodiscard]] Units bar(std::string_view line, std::string_view label,
                            const Job& job) const override;
    [[nodiscard]] Picture picture(const std::vector<Units>& rows) const override;
    [[nodiscard]] std::optional<Picture::Track> track(const Strip& strip,
                                                      int offset) const override;

private:
    [[nodiscard]] std::optional<Unit> unit(char32_t c, const UserGlyphs& glyphs) const;
    [[nodiscard]] Unit with_plain_form(Unit dots, char32_t c) const;

    Rom rom_;
    unsigned glyph_slots_;  ///< 0 where they cannot run out.
    Fonts fonts_;
    std::shared_ptr<GlyphLegend> legend_;
};

}  // namespace ccb
