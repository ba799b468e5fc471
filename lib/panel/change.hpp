#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ccb {

/// A part of a panel's state that a call can set.
struct Subject {
    enum class Kind {
        message,
        greeting,
        turns,
        glyph,
        indicator,
        level,
        segments,
        contrast,
        power,
        inverted,
        lamp_test
    };

    Kind kind;
    std::optional<std::string> name;  ///< Without one, it is everything of its kind.

    [[nodiscard]] bool covers(const Subject& other) const {
        return kind == other.kind && (!name || name == other.name);
    }
};

/// What a call has done to a panel's state.
struct Change {
    struct Part {
        Subject subject;
        /// Takes it back. Changes are undone newest first.
        std::function<void()> undo = [] {};
    };

    /// Whether the chip can take it on now. If not, there is nothing to wait for.
    bool shows = true;
    std::vector<Part> parts;
    bool counts_as_use = false;  ///< As a key does.
};

}  // namespace ccb
