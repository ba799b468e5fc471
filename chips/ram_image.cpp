#include "chips/ram_image.hpp"

#include <algorithm>

namespace ccb {

RamImage cells_to_come(const Picture& picture, unsigned dcram_size) {
    RamImage codes(dcram_size);
    if (!picture.track || picture.track->length > dcram_size) {
        return codes;
    }
    const Picture::Track& track = *picture.track;
    const int size = static_cast<int>(dcram_size);
    const int end = std::min(track.first + static_cast<int>(track.cells.size()), size);
    for (int position = track.first; position < end; ++position) {
        const Cell& cell = track.cells[static_cast<std::size_t>(position - track.first)];
        codes[static_cast<std::size_t>((position - track.offset + size) % size)] = cell.rom;
    }
    return codes;
}

}  // namespace ccb
