#include "lib/layout/matrix.hpp"

namespace ccb {

Picture Matrix::to_segments(const Picture& dots) const {
    const auto is_dark = [&](unsigned x, unsigned y) {
        if (cell_width == 0) {
            return ((dots.columns[x] >> y) & 1U) != 0;
        }
        return ((dots.cells[x / cell_width].dots >> (cell_width * y + x % cell_width)) & 1U) != 0;
    };
    Picture picture;
    for (unsigned x = 0; x < width; ++x) {
        for (unsigned y = 0; y < height; ++y) {
            const auto number = static_cast<unsigned>(segment(x, y));
            if (is_dark(x, y)) {
                picture.segments.insert(number);
            } else if (cell_width == 0) {
                picture.ground.insert(number);
            }
        }
    }
    return picture;
}

}  // namespace ccb
