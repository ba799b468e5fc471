#include "lib/layout/pace.hpp"

#include <algorithm>

namespace ccb {
namespace {

using namespace std::chrono_literals;

constexpr Duration rest_at_end = 1500ms;
constexpr Duration time_to_notice = 2s;
constexpr Duration time_for_letter = 60ms;

// A product that would overflow is as good as for ever.
Duration times(std::int64_t count, Duration each) {
    constexpr Duration for_ever = std::chrono::years(10);
    return std::min(count, for_ever / each) * each;
}

// The cells from the first that has ink to the last.
int letters_in(const Strip& strip, const Region& region, const Geometry& geometry) {
    const auto inked = [](Unit unit) { return unit != 0; };
    const auto end = std::find_if(strip.units.rbegin(), strip.units.rend(), inked).base();
    const auto units = static_cast<unsigned>(end - std::find_if(strip.units.begin(), end, inked));
    const unsigned per_cell = geometry.units_in_cell();
    return static_cast<int>((std::min(units, geometry.units_across(region)) + per_cell - 1) /
                            per_cell);
}

}  // namespace

Duration step_time(const Message& message, const Geometry& geometry) {
    const Duration usual = geometry.graphic() ? 30ms : 300ms;
    return message.step.count() > 0 ? message.step : usual;
}

Duration reading_time(const Message& notice, const Draft& draft, const Geometry& geometry) {
    Duration longest_scroll{};
    int still_letters = 0;
    for (const Strip& strip : draft.strips()) {
        if (strip.marquee.moves()) {
            const Duration moving =
                times(strip.marquee.last_step(notice.passes), step_time(notice, geometry));
            longest_scroll =
                std::max(longest_scroll, moving + (strip.marquee.rests() ? rest_at_end : 0s));
        } else {
            still_letters += letters_in(strip, notice.region, geometry);
        }
    }
    if (still_letters == 0 && longest_scroll > 0s) {
        return longest_scroll;
    }
    return std::max(longest_scroll,
                    times(notice.passes, time_to_notice + still_letters * time_for_letter));
}

Duration rounds_time(const Message& notice, const Draft& draft, const Geometry& geometry) {
    Duration longest = reading_time(notice, draft, geometry);
    for (const Strip& strip : draft.strips()) {
        if (strip.marquee.loops()) {
            const std::int64_t steps = std::int64_t{notice.passes} * strip.marquee.round();
            longest = std::max(longest, times(steps, step_time(notice, geometry)));
        }
    }
    return longest;
}

}  // namespace ccb
