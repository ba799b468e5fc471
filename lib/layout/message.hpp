#pragma once

#include <memory>

#include "lib/layout/content.hpp"
#include "lib/util/deadline.hpp"
#include "lib/util/stopwatch.hpp"

namespace ccb {

struct Message {
    std::shared_ptr<const Content> content;
    int priority = 0;
    Duration step{};   ///< Zero for the panel's own pace.
    Duration blink{};  ///< The length of each half. Zero for none.
    Deadline expires;
    std::string owner;  ///< The client that it leaves with, if any.

    std::uint32_t passes = 0;   ///< A notice goes once it has been seen whole so many times.
    Duration turn{};            ///< A page shows for so long at a time.
    bool steady_marks = false;  ///< Points and colons on segment digits do not blink.
    bool wakes = false;         ///< Showing it counts as use.

    // Filled in by Messages::put().
    Region region;
    std::uint64_t order = 0;  ///< Higher is newer.
    /// These run only while the message, or that row of it, can be seen.
    Stopwatch blinking;
    std::vector<Stopwatch> scrolling;
    Stopwatch in_turn;     ///< Of a page: in its present turn.
    Stopwatch seen_whole;  ///< Of a notice: it runs only while none of it is covered.
    /// Of a notice that has been laid out: how long its passes take.
    std::optional<Duration> reading_time;
    /// Of a notice that scrolls past a cover: for how long it has, and how long until each letter
    /// has come by.
    Stopwatch seen_in_part;
    Duration rounds_time{};
    /// Content of the same shape that this has replaced, and that had more points and colons.
    std::shared_ptr<const Content> model;

    [[nodiscard]] bool is_page() const { return turn > Duration::zero(); }
    /// When a notice's passes are over, if it stays in view.
    [[nodiscard]] Deadline read_at() const {
        if (!reading_time) {
            return std::nullopt;
        }
        return earliest({seen_whole.reaches(*reading_time), seen_in_part.reaches(rounds_time)});
    }
};

}  // namespace ccb
