#pragma once

#include <array>
#include <string_view>

namespace ccb {

/// The segments that show 0 to 9 on a seven-segment digit.
inline constexpr std::array<std::string_view, 10> numeral_segments{
    "a b c d e f", "b c",         "a b d e g", "a b c d g",     "b c f g",
    "a c d f g",   "a c d e f g", "a b c",     "a b c d e f g", "a b c d f g"};

}  // namespace ccb
