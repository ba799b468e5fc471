#pragma once

#include "lib/layout/marquee.hpp"
#include "lib/layout/numbers.hpp"

namespace ccb {

/// The part of a line at rest that its place shows, in units.
class Window {
public:
    Window(Marquee::Measures measures, Align align)
        : first_(Marquee(measures, align, Scroll::none).offset(0)),
          end_(first_ + measures.window) {}

    /// Negative where blanks stand before the line.
    [[nodiscard]] int first() const { return first_; }

    /// What becomes of a character that has the units from `first` up to `end`.
    [[nodiscard]] Visibility visibility(int first, int end) const {
        if (first >= first_ && end <= end_) {
            return Visibility::shown;
        }
        return end <= first_ || first >= end_ ? Visibility::outside : Visibility::spoilt;
    }

    /// What becomes of each of so many characters of one width.
    [[nodiscard]] Visibilities visibilities(std::size_t count, int width) const {
        Visibilities all;
        for (int first = 0; all.size() < count; first += width) {
            all.push_back(visibility(first, first + width));
        }
        return all;
    }

private:
    int first_;
    int end_;
};

}  // namespace ccb
