#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

namespace ccb {

/// What one digit of a character glass shows: a code of the ROM, or dots that need a slot in CGRAM.
struct Cell {
    static constexpr std::uint8_t space = 0x20;

    std::optional<std::uint8_t> rom = space;
    std::uint64_t dots = 0;  ///< Five bits a row, bit 0 at the top left.
};

/// A word for each column of dots from the left, with the top dot in bit 0.
using Columns = std::vector<std::uint16_t>;

/// What a glass is to show at one instant. This is all that a driver learns of the messages.
struct Picture {
    /// A line that scrolls as a whole, for a chip that can shift by itself.
    struct Track {
        std::size_t length = 0;  ///< Of the text.
        int offset = 0;          ///< The position that the first digit shows now.
        int first = 0;           ///< The position of the first of `cells`.
        std::vector<Cell> cells;
    };

    // Each family of glass fills in its own.
    std::vector<Cell> cells;
    Columns columns;
    std::set<unsigned> segments;  ///< D numbers.
    std::set<unsigned> ground;    ///< The other D numbers of a graphic matrix.

    bool dark = false;   ///< All of it has blinked off, and will come back.
    bool moves = false;  ///< Some of it scrolls.
    std::optional<Track> track;
};

}  // namespace ccb
