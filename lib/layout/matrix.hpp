#pragma once

#include "lib/layout/glass.hpp"

namespace ccb {

/// Where the dots of a glass are among a segment chip's display bits.
struct Matrix {
    std::int64_t first = 1;  ///< The D number of the top left dot.
    unsigned width = 0;
    unsigned height = 0;
    std::int64_t across = 0;  ///< From a dot to the one on its right.
    std::int64_t down = 0;    ///< From a dot to the one below it.
    unsigned cell_width = 0;  ///< 0 for a glass without gaps.

    [[nodiscard]] std::int64_t segment(unsigned x, unsigned y) const {
        return first + x * across + y * down;
    }

    /// The same picture, with D numbers in place of its cells or columns.
    [[nodiscard]] Picture to_segments(const Picture& dots) const;
};

/// A glass of cells or of dots, on a segment chip.
template <typename Dots>
class MatrixGlass final : public Dots {
public:
    template <typename... Arguments>
    explicit MatrixGlass(const Matrix& matrix, const Arguments&... arguments)
        : Dots(arguments...), matrix_(matrix) {}

    [[nodiscard]] Picture picture(const std::vector<Units>& rows) const override {
        return matrix_.to_segments(Dots::picture(rows));
    }

private:
    Matrix matrix_;
};

}  // namespace ccb
