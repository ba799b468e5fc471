#pragma once

#include <cstdint>
#include <optional>

namespace ccb {

/// `automatic` is the side that the text is read from.
enum class Align { left, center, right, automatic };
enum class Scroll { automatic, none, loop, bounce };

/// Which part of a strip a window shows at each step. The unit is a cell or a pixel.
class Marquee {
public:
    struct Measures {
        int length = 0;
        int window = 0;
        int gap = 3;              ///< Between the end of a loop and its next start.
        int hold = 3;             ///< Steps of rest at the start, and at the far end of a bounce.
        bool from_right = false;  ///< It starts on its right end, and moves the other way.
    };

    Marquee() = default;
    Marquee(Measures measures, Align align, Scroll scroll);

    [[nodiscard]] bool moves() const { return scroll_ != Scroll::none; }
    [[nodiscard]] bool from_right() const { return size_.from_right; }
    [[nodiscard]] bool loops() const { return moves() && scroll_ != Scroll::bounce; }
    /// The position at the window's left edge. Negative for text that is centred or on the right.
    [[nodiscard]] int offset(std::int64_t step) const;
    /// The step of the first round that is like this one. The way back of a bounce counts up from
    /// below 0, so that a step keeps its offset when the strip's length changes.
    [[nodiscard]] int in_round(std::int64_t step) const;
    /// How many steps from this one the offset next changes. It must move.
    [[nodiscard]] int steps_to_move(int step) const;
    /// The step at which the end has come into view for the last of so many times. It must move.
    [[nodiscard]] std::int64_t last_step(std::uint32_t passes) const;
    /// The steps after which a strip that loops stands as it did.
    [[nodiscard]] int round() const { return period() + (rests() ? size_.hold : 0); }
    /// Whether it ever stands still.
    [[nodiscard]] bool rests() const { return scroll_ != Scroll::loop && size_.hold > 0; }
    /// One past the last position that the window ever shows, of a strip that starts on the left.
    [[nodiscard]] int reach() const;
    /// The place in the strip that a position stands for, or nothing for a blank.
    [[nodiscard]] std::optional<std::size_t> at(int position) const;

private:
    [[nodiscard]] int period() const;

    Measures size_;
    Align align_ = Align::left;
    Scroll scroll_ = Scroll::none;
};

}  // namespace ccb
