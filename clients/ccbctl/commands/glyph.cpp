#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

std::uint32_t parse_codepoint(const std::string& character) {
    const std::u32string given =
        spell(from_locale(character), [](char32_t /*any*/) { return true; });
    std::optional<std::uint32_t> codepoint;
    if (character.starts_with("U+")) {
        codepoint = parse_integer(character.substr(2), 16);
    } else if (given.size() == 1) {
        codepoint = given[0];
    }
    if (!codepoint) {
        throw std::invalid_argument(quote(character) + " is neither one character nor like U+E000");
    }
    return *codepoint;
}

std::uint8_t parse_row(std::string row, std::size_t width) {
    if (row.empty() || row.size() > 8 || row.find_first_not_of("#.10") != std::string::npos) {
        throw std::invalid_argument(quote(row) + " is no row of up to eight dots, such as .###.");
    }
    row.resize(width, '.');
    unsigned bits = 0;
    for (const char dot : row) {
        const bool dark = dot == '#' || dot == '1';
        bits = bits << 1U | (dark ? 1U : 0U);
    }
    return static_cast<std::uint8_t>(bits);
}

struct GlyphCommand {
    std::string character;
    Words rows;

    void declare(Options& options) {
        options.text("CHARACTER", character, "Itself, or like U+E000").required();
        options.words("ROWS", rows, "From the top, like .###. ; none removes the shape");
    }

    void run(const Common& common) const {
        const std::uint32_t codepoint = parse_codepoint(character);
        std::size_t width = 5;
        for (const std::string& row : rows) {
            width = std::max(width, row.size());
        }
        std::vector<std::uint8_t> bytes(rows.size());
        std::ranges::transform(rows, bytes.begin(),
                               [&](const std::string& row) { return parse_row(row, width); });
        Client(common).call(dbus::interface::panel, "DefineGlyph", codepoint, bytes);
    }
};

}  // namespace

Action glyph_command(Options& options) {
    return set_up<GlyphCommand>(options);
}

}  // namespace ccb::cli
