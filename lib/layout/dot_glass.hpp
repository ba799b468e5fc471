#pragma once

#include "lib/layout/glass.hpp"
#include "lib/text/font.hpp"

namespace ccb {

/// A matrix of dots, up to 16 high. A cell is as wide as a digit of the first font.
class DotGlass : public Glass {
public:
    /// The fonts of a line that is several rows tall.
    struct LargeFonts {
        Fonts letters;
        Fonts figures;  ///< For a line that has only figures and their marks. Taller, if any.
    };

    /// `fonts` must not be empty. `large` goes by the number of rows.
    DotGlass(unsigned width, unsigned height, unsigned rows, const Fonts& fonts,
             std::map<unsigned, LargeFonts> large = {});

    [[nodiscard]] bool has_large_size(unsigned rows) const override {
        return large_.contains(rows);
    }
    [[nodiscard]] bool needs_large_size(std::u32string_view characters,
                                        const Job& job) const override;
    [[nodiscard]] Units text(std::string_view line, const Job& job) const override;
    [[nodiscard]] Units bar(std::string_view line, std::string_view label,
                            const Job& job) const override;
    [[nodiscard]] Units image(const Image& image, const Job& job) const override;
    [[nodiscard]] Picture picture(const std::vector<Units>& rows) const override;

private:
    struct Drawn {
        Columns columns;
        int overlap = 0;         ///< How many columns before the end of its letter a mark begins.
        bool from_left = false;  ///< The overlap counts from the letter's start instead.
        bool needs_spacing = false;  ///< It must not touch a neighbour that needs spacing too.
    };

    /// What a line is set in.
    struct Face {
        const Fonts& fonts;
        int cell_width;
        int height;
    };

    class Typesetter;

    [[nodiscard]] Face face_for(std::string_view line, const Region& region) const;
    [[nodiscard]] static std::optional<Drawn> character(char32_t codepoint, const Face& face,
                                                        const UserGlyphs& glyphs);
    [[nodiscard]] static std::optional<Drawn> from_font(char32_t codepoint, Font& font,
                                                        int row_height);

    Fonts fonts_;
    std::map<unsigned, LargeFonts> large_;
};

}  // namespace ccb
