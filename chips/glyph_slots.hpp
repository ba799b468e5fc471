#pragma once

#include "lib/layout/picture.hpp"

namespace ccb {

/// CGRAM as a cache, in which a slot's number is its character code.
class GlyphSlots {
public:
    struct Write {
        std::uint8_t slot = 0;
        std::uint64_t dots = 0;
    };
    struct Assignment {
        std::vector<std::uint8_t> codes;  ///< For each cell.
        std::vector<Write> writes;        ///< That must come before the codes show.
    };

    explicit GlyphSlots(unsigned count) : slots_(count) {}

    /// Glyphs keep their slots, so that rewriting them changes nothing on a healthy glass.
    void forget();

    /// The window must not have more glyphs than there are slots.
    [[nodiscard]] Assignment assign(const std::vector<Cell>& window);

private:
    struct Slot {
        std::optional<std::uint64_t> dots;
        bool written = false;
        std::uint64_t last_used = 0;
    };

    std::vector<Slot> slots_;
    std::uint64_t windows_ = 0;
};

}  // namespace ccb
