#include "lib/layout/marquee.hpp"

#include <algorithm>

namespace ccb {

Marquee::Marquee(Measures measures, Align align, Scroll scroll)
    : size_(measures), align_(align), scroll_(scroll) {
    const bool fits = size_.length <= size_.window;
    if (size_.length == 0 || (fits && scroll != Scroll::loop)) {
        scroll_ = Scroll::none;
    }
}

int Marquee::period() const {
    return std::max(size_.length + size_.gap, size_.window);
}

int Marquee::in_round(std::int64_t step) const {
    const auto within = [&](int first, int count) {
        return first + static_cast<int>(((step - first) % count + count) % count);
    };
    const int leg = size_.length - size_.window + size_.hold;
    switch (scroll_) {
    case Scroll::none: break;
    case Scroll::loop: return within(0, period());
    case Scroll::automatic: return within(0, period() + size_.hold);
    case Scroll::bounce: return within(-leg, 2 * leg);
    }
    return 0;
}

int Marquee::offset(std::int64_t step) const {
    const int excess = size_.length - size_.window;
    const int phase = in_round(step);
    if (moves()) {
        const int hold = scroll_ == Scroll::loop ? 0 : size_.hold;
        const int moved = phase < 0 ? std::min(-phase, excess) : std::max(phase - hold, 0);
        return from_right() ? excess - moved : moved;
    }
    switch (align_) {
    case Align::left: break;
    case Align::automatic: return from_right() ? excess : 0;
    case Align::center: return excess / 2;
    case Align::right: return excess;
    }
    return 0;
}

int Marquee::steps_to_move(int step) const {
    int steps = 1;
    while (steps <= size_.hold && offset(step + steps) == offset(step)) {
        ++steps;
    }
    return steps;
}

// What does not rest runs on until its start would come back.
std::int64_t Marquee::last_step(std::uint32_t passes) const {
    const int hold = rests() ? size_.hold : 0;
    const int leg = size_.length - size_.window + hold;
    const std::int64_t earlier = std::int64_t{passes} - 1;
    if (scroll_ == Scroll::bounce) {
        return earlier * 2 * leg + leg;
    }
    const int run_out = size_.length > size_.window ? leg + size_.gap : period();
    return earlier * round() + (rests() ? leg : run_out);
}

int Marquee::reach() const {
    return loops() ? period() + size_.window - 1 : std::max(size_.length, size_.window);
}

std::optional<std::size_t> Marquee::at(int position) const {
    const int place = loops() ? (position % period() + period()) % period() : position;
    if (place < 0 || place >= size_.length) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(place);
}

}  // namespace ccb
