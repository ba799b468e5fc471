#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

namespace ccb {

/// The characters that a chip draws by itself, and their codes. No character has the code 0.
class Rom {
public:
    /// Characters at consecutive codes. A space stands for a code that is not known.
    void add_row(unsigned first_code, std::u32string_view characters) {
        unsigned code = first_code;
        for (const char32_t character : characters) {
            if (character != ' ') {
                add(code, character);
            }
            ++code;
        }
    }

    /// Consecutive characters at consecutive codes.
    void add_range(unsigned first_code, char32_t first, char32_t last) {
        for (char32_t character = first; character <= last; ++character) {
            add(first_code + character - first, character);
        }
    }

    [[nodiscard]] std::optional<std::uint8_t> code(char32_t character) const {
        if (character < ascii_.size()) {
            return ascii_[character];
        }
        const auto found = others_.find(character);
        return found == others_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    void add(unsigned code, char32_t character) {
        if (character < ascii_.size()) {
            ascii_[character] = static_cast<std::uint8_t>(code);
        } else {
            others_[character] = static_cast<std::uint8_t>(code);
        }
    }

    std::array<std::optional<std::uint8_t>, 128> ascii_;  ///< Most text, so it is quick to find.
    std::map<char32_t, std::uint8_t> others_;
};

}  // namespace ccb
