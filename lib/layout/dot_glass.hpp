#pragma once

#include "lib/layout/glass.hpp"
#include "lib/text/font.hpp"

namespace ccb {

/// A matrix of dots, up to 16 high. A cell is as wide as a digit of the first font.
class DotGlass : public Glass {
public:
    /// `fonts` must not be empty.
    DotGlass(unsigned width, unsigned height, unsigned rows, const Fonts& fonts);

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

    class Typesetter;

    [[nodiscard]] std::optional<Drawn> character(char32_t codepoint,
                                                 const UserGlyphs& glyphs) const;
    [[nodiscard]] std::optional<Drawn> from_font(char32_t codepoint, Font& font) const;

    Fonts fonts_;
};

}  // namespace ccb
