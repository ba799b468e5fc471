#pragma once

#include <exception>
#include <functional>
#include <memory>

#include <systemd/sd-event.h>

#include "daemon/system_clock.hpp"
#include "lib/util/deadline.hpp"

namespace ccb {

/// The sd-event loop. It feeds systemd's watchdog, where there is one.
class Loop {
public:
    Loop();

    /// Calls `before_wait` ahead of each round. Returns after stop(). What a handler throws ends
    /// the loop, and is thrown from here.
    void run(const std::function<void()>& before_wait);
    void stop() { running_ = false; }

    [[nodiscard]] Clock& clock() { return clock_; }

private:
    friend class Source;

    std::unique_ptr<sd_event, decltype(&sd_event_unref)> event_{nullptr, sd_event_unref};
    SystemClock clock_;
    bool running_ = false;
    std::exception_ptr failure_;
};

/// Calls a handler from the loop for as long as it lives. A handler may destroy its own Source.
class Source {
public:
    using Handler = std::function<void()>;

    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    /// Goes before the sources that are not.
    void make_urgent();

protected:
    Source(Loop& loop, Handler handler) : loop_(loop), handler_(std::move(handler)) {}
    ~Source() { sd_event_source_disable_unref(source_); }

    int dispatch();
    [[nodiscard]] Time now() const { return loop_.clock().now(); }
    [[nodiscard]] sd_event* event() const { return loop_.event_.get(); }

    sd_event_source* source_ = nullptr;

private:
    Loop& loop_;
    Handler handler_;
};

class Timer final : public Source {
public:
    Timer(Loop& loop, Handler handler);

    /// Fires once. A deadline that has passed fires in turn with other pending sources.
    void set(Deadline deadline);

private:
    Deadline deadline_;
};

/// Watches a file descriptor, at first for input.
class Watch final : public Source {
public:
    Watch(Loop& loop, int fd, Handler handler);

    void set_events(unsigned events);
    void enable(bool enabled);
};

/// Takes a signal out of its default action, so it can never land in the middle of a transfer.
class SignalWatch final : public Source {
public:
    SignalWatch(Loop& loop, int signal, Handler handler);
};

}  // namespace ccb
