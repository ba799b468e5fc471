#pragma once

#include <string>

namespace ccb::cli {

/// Reads a file descriptor that a program writes to. It throws std::system_error.
class PipedInput {
public:
    explicit PipedInput(int fd) : fd_(fd) {}

    /// Whether there is input, or its end, within the time-out; -1 is for none.
    [[nodiscard]] bool has_input(int timeout_ms) const;
    /// Waits for input, and takes all that has piled up, but at most a pipe's largest size.
    [[nodiscard]] std::string read();
    [[nodiscard]] bool ended() const { return ended_; }

private:
    int fd_;
    bool ended_ = false;
};

}  // namespace ccb::cli
