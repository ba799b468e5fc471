#pragma once

#include <algorithm>
#include <array>
#include <cerrno>
#include <span>
#include <system_error>

#include <poll.h>
#include <unistd.h>

#include "lib/util/deadline.hpp"

namespace ccb::player {

/// Owns an eventfd, a timerfd or a signalfd that does not block.
class Descriptor {
public:
    /// Takes the result of the call that made it, and throws if that has failed.
    Descriptor(int fd, const char* call) : fd_(fd) {
        if (fd < 0) {
            throw std::system_error(errno, std::generic_category(), call);
        }
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(fd_); }

    [[nodiscard]] int get() const { return fd_; }
    [[nodiscard]] pollfd for_input() const { return {.fd = fd_, .events = POLLIN}; }

    /// Takes the event that is waiting. Returns whether there was one.
    [[nodiscard]] bool take_event() const {
        std::array<char, 128> event{};  // A signal's is the largest.
        return read(fd_, event.data(), event.size()) >= 0 || errno != EAGAIN;
    }

private:
    int fd_;
};

/// Waits for one of the descriptors, or until the deadline.
inline void wait_for(std::span<pollfd> descriptors, Deadline deadline) {
    using namespace std::chrono;
    int timeout_ms = -1;
    if (deadline) {
        const Duration left = std::clamp<Duration>(*deadline - steady_clock::now(), 0s, 24h);
        timeout_ms = static_cast<int>(ceil<milliseconds>(left).count());
    }
    poll(descriptors.data(), descriptors.size(), timeout_ms);
}

}  // namespace ccb::player
