#pragma once

#include "lib/layout/glass.hpp"
#include "lib/text/font.hpp"

namespace ccb {

/// A matrix of dots, up to 16 high. A cell is as wide as a digit of the first font.
class DotGlass final : public Glass {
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
        int back = 0;            ///< Of a mark: how far before the end of its letter it begins.
        bool from_left = false;  ///< Or before its start.
        bool stands_apart = false;
    };

    class Typesetter;

    [[nodiscard]] std::optional<Drawn> character(char32_t codepoint,
                                                 const UserGlyphs& glyphs) const;

    Fonts fonts_;
};

}  // namespace ccb
