#include "daemon/loop.hpp"

#include <csignal>
#include <system_error>
#include <utility>

namespace ccb {
namespace {

void check_event(int result) {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), "the event loop");
    }
}

}  // namespace

Loop::Loop() {
    sd_event* event = nullptr;
    check_event(sd_event_new(&event));
    event_.reset(event);
    check_event(sd_event_set_watchdog(event, 1));
}

void Loop::run(const std::function<void()>& before_wait) {
    // Not sd_event_loop(): a loop that has exited refuses the timers that the way out still sets.
    running_ = true;
    while (running_ && !failure_) {
        before_wait();
        check_event(sd_event_run(event_.get(), UINT64_MAX));
    }
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

void Source::make_urgent() {
    check_event(sd_event_source_set_priority(source_, SD_EVENT_PRIORITY_IMPORTANT));
}

int Source::dispatch() {
    Loop& loop = loop_;
    const Handler handler = handler_;
    try {
        handler();
    } catch (...) {
        loop.failure_ = std::current_exception();
    }
    return 0;
}

Timer::Timer(Loop& loop, Handler handler) : Source(loop, std::move(handler)) {
    const auto fire = [](sd_event_source* /*source*/, std::uint64_t /*time*/, void* self) {
        static_cast<Timer*>(self)->deadline_.reset();
        return static_cast<Timer*>(self)->dispatch();
    };
    constexpr std::uint64_t accuracy_us = 1;  // 0 would mean 250 ms.
    check_event(sd_event_add_time(event(), &source_, CLOCK_MONOTONIC, 0, accuracy_us, fire, this));
    check_event(sd_event_source_set_enabled(source_, SD_EVENT_OFF));
}

void Timer::set(Deadline deadline) {
    // Setting a pending timer anew would send it to the back of the queue, perhaps for ever.
    if (deadline == deadline_ || (deadline && due(deadline_, now()) && *deadline <= now())) {
        return;
    }
    deadline_ = deadline;
    if (deadline) {
        const auto us = std::chrono::ceil<std::chrono::microseconds>(deadline->time_since_epoch());
        check_event(sd_event_source_set_time(source_, static_cast<std::uint64_t>(us.count())));
    }
    check_event(sd_event_source_set_enabled(source_, deadline ? SD_EVENT_ONESHOT : SD_EVENT_OFF));
}

Watch::Watch(Loop& loop, int fd, Handler handler) : Source(loop, std::move(handler)) {
    const auto fire = [](sd_event_source* /*source*/, int /*fd*/, std::uint32_t /*events*/,
                         void* self) { return static_cast<Watch*>(self)->dispatch(); };
    check_event(sd_event_add_io(event(), &source_, fd, EPOLLIN, fire, this));
}

void Watch::set_events(unsigned events) {
    check_event(sd_event_source_set_io_events(source_, events));
}

void Watch::enable(bool enabled) {
    check_event(sd_event_source_set_enabled(source_, enabled ? SD_EVENT_ON : SD_EVENT_OFF));
}

SignalWatch::SignalWatch(Loop& loop, int signal, Handler handler)
    : Source(loop, std::move(handler)) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, signal);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    const auto fire = [](sd_event_source* /*source*/, const signalfd_siginfo* /*info*/,
                         void* self) { return static_cast<SignalWatch*>(self)->dispatch(); };
    check_event(sd_event_add_signal(event(), &source_, signal, fire, this));
    make_urgent();
}

}  // namespace ccb
