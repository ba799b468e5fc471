#pragma once

#include <string>
#include <vector>

namespace ccb::cli {

/// What a user has said that a display bit lights: "3a", "1i 1l", "@clock 2b", "@volume 7" or "FM".
struct MapAnswer {
    enum class Kind { strokes, step, indicator };

    explicit MapAnswer(const std::string& text);

    /// As a user would type it.
    [[nodiscard]] std::string text() const;
    /// In a user's words.
    [[nodiscard]] std::string describe() const;

    Kind kind = Kind::indicator;
    std::string name;     ///< Of the indicator or the area. Empty for the panel's own digits.
    unsigned number = 0;  ///< Of the digit or the step, from 1.
    std::vector<std::string> strokes;
    bool further = false;  ///< "+3a": another bit for what already has one.
    /// Why it is no digit or step, though it begins like one.
    std::string doubt;
};

/// Like "digit 2", or `step 7 of "volume"`.
std::string part_name(std::string_view noun, std::size_t number, const std::string& area);

}  // namespace ccb::cli
