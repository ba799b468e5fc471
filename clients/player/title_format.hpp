#pragma once

#include <string_view>
#include <vector>

#include "clients/player/status.hpp"

namespace ccb::player {

/// A format like mpc's: %tag% stands for a tag, [...] is left out if a tag in it is missing, and #
/// takes the next character as it is.
class TitleFormat {
public:
    /// Throws std::invalid_argument, which names the mistake.
    explicit TitleFormat(std::string_view format);

    /// %title% falls back to the station's name, and then the file's. So does a result that is
    /// blank.
    [[nodiscard]] std::string apply(const Tags& tags) const;

private:
    struct Token {
        enum class Kind { text, tag, open, close } kind;
        std::string text;
    };

    static Token take_token(std::string_view& format);

    std::vector<Token> tokens_;
};

}  // namespace ccb::player
