#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/text/spelling.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

struct GlyphCommand {
    std::string character;
    Words rows;

    void declare(Options& options) {
        options.text("CHARACTER", character, "Itself, or like U+E000").required();
        options.words("ROWS", rows, "From the top, like .###. ; none removes the shape");
    }

    void run(const Common& common) const {
        const std::u32string given = spell(from_locale(character), [](char32_t) { return true; });
        const auto codepoint = character.starts_with("U+") ? parse_integer(character.substr(2), 16)
                               : given.size() == 1         ? std::optional<unsigned>(given[0])
                                                           : std::nullopt;
        if (!codepoint) {
            throw std::invalid_argument(quote(character) +
                                        " is neither one character nor like U+E000");
        }
        std::vector<std::uint8_t> bytes;
        for (std::string row : rows) {
            if (row.empty() || row.size() > 8 ||
                row.find_first_not_of("#.10") != std::string::npos) {
                throw std::invalid_argument(quote(row) +
                                            " is no row of up to eight dots, such as .###.");
            }
            row.resize(std::max<std::size_t>(row.size(), 5), '.');
            unsigned bits = 0;
            for (const char dot : row) {
                bits = bits << 1U | (dot == '#' || dot == '1' ? 1U : 0U);
            }
            bytes.push_back(static_cast<std::uint8_t>(bits));
        }
        Client(common).call(dbus::interface::panel, "DefineGlyph", *codepoint, bytes);
    }
};

}  // namespace

Action glyph_command(Options& options) {
    return set_up<GlyphCommand>(options);
}

}  // namespace ccb::cli
