#include "chips/glyph_slots.hpp"

#include <algorithm>

namespace ccb {

void GlyphSlots::forget() {
    for (Slot& slot : slots_) {
        slot.written = false;
    }
}

GlyphSlots::Assignment GlyphSlots::assign(const std::vector<Cell>& window) {
    // First claim the slots that are still needed, so that none of them is given away.
    ++windows_;
    for (Slot& slot : slots_) {
        if (std::ranges::any_of(
                window, [&](const Cell& cell) { return !cell.rom && slot.dots == cell.dots; })) {
            slot.last_used = windows_;
        }
    }
    Assignment assignment;
    for (const Cell& cell : window) {
        if (cell.rom) {
            assignment.codes.push_back(*cell.rom);
            continue;
        }
        auto slot = std::ranges::find(slots_, std::optional(cell.dots), &Slot::dots);
        if (slot == slots_.end()) {
            slot = std::ranges::min_element(slots_, {}, &Slot::last_used);
            *slot = {.dots = cell.dots, .last_used = windows_};
        }
        const auto code = static_cast<std::uint8_t>(slot - slots_.begin());
        assignment.codes.push_back(code);
        if (!slot->written) {
            assignment.writes.push_back({code, cell.dots});
            slot->written = true;
        }
    }
    return assignment;
}

}  // namespace ccb
