#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <unordered_map>

#include "lib/text/font.hpp"

struct FT_FaceRec_;

namespace ccb::host {

/// The default fonts of a character glass.
inline constexpr std::array<std::string_view, 2> cell_fonts{"6x10.pcf.gz", "5x7.pcf.gz"};

/// Looks for a file name, such as "6x10.pcf.gz", where distributions put bitmap fonts.
std::optional<std::filesystem::path> find_default_font(std::string_view name);
/// Looks through all of the system's fonts, for a name in any case, with or without its ending.
std::optional<std::filesystem::path> find_installed_font(std::string_view name);

/// A font through FreeType. The file is opened when a glyph is first needed, and read piecemeal.
class FontFile final : public Font {
public:
    /// `pixel_height` picks the size of a font that has several.
    FontFile(std::filesystem::path path, unsigned pixel_height)
        : path_(std::move(path)), pixel_height_(pixel_height) {}

    /// Returns why the font cannot be used, or nothing. A font that cannot has no glyphs.
    std::string open();

    [[nodiscard]] std::optional<Glyph> glyph(char32_t codepoint) override;
    [[nodiscard]] int ascent() override;
    [[nodiscard]] int descent() override;

private:
    struct Reader;

    [[nodiscard]] std::string load();
    [[nodiscard]] std::optional<Glyph> render(char32_t codepoint) const;

    std::filesystem::path path_;
    unsigned pixel_height_;
    bool only_ascii_ = false;
    std::optional<std::string> problem_;
    std::shared_ptr<Reader> reader_;
    FT_FaceRec_* face_ = nullptr;  ///< Belongs to the reader.
    // Two generations, so that what was read for a line is still there when the line is set.
    std::unordered_map<char32_t, std::optional<Glyph>> cache_;
    std::unordered_map<char32_t, std::optional<Glyph>> older_cache_;
};

}  // namespace ccb::host
