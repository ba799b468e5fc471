#include "clients/player/screen/wall_clock.hpp"

#include <iomanip>

#include <langinfo.h>
#include <sys/timerfd.h>

#include "lib/util/strings.hpp"

namespace ccb::player {

WallClock::WallClock()
    : timer_(timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC), "timerfd_create") {
    read_and_arm();
}

void WallClock::process() {
    if (timer_.take_event()) {
        read_and_arm();
    }
}

void WallClock::read_and_arm() {
    // Not time(), which is coarse, and may still be in the minute before.
    const std::time_t now = std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    tzset();  // The zone may have changed.
    localtime_r(&now, &time_);
    itimerspec next{};
    next.it_value.tv_sec = now - now % 60 + 60;
    timerfd_settime(timer_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, nullptr);
}

WallClock::Hours WallClock::usual_hours() {
    const std::string_view format = nl_langinfo(T_FMT);
    const auto is_used = [&](const char* field) {
        return format.find(field) != std::string_view::npos;
    };
    return is_used("%r") || is_used("%I") || is_used("%l") ? Hours::twelve : Hours::twenty_four;
}

std::string WallClock::text(Hours hours) const {
    if (hours == Hours::twenty_four) {
        return concat(std::put_time(&time_, "%H:%M"));
    }
    return concat((time_.tm_hour + 11) % 12 + 1, std::put_time(&time_, ":%M"));
}

}  // namespace ccb::player
