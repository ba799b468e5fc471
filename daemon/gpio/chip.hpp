#pragma once

#include <array>
#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <system_error>

#include <poll.h>

/// The part of libgpiod that ccbd uses, the same for both generations. Every function throws
/// std::system_error.
namespace ccb::gpio {

enum class Mode {
    output,
    open_drain,    ///< With a pull-up.
    input,         ///< With a pull-up.
    falling_edge,  ///< An input that interrupts.
    both_edges,
};

struct Edge {
    bool rising = false;
    std::chrono::nanoseconds time{};  ///< On CLOCK_MONOTONIC.
};
/// As many as the kernel's queue for a line holds by default.
using Edges = std::array<Edge, 16>;

/// Lines that are held together, until it is destroyed.
class Request {
public:
    virtual ~Request() = default;

    /// A value, 0 or 1, for every line. Allocates nothing.
    virtual void set(std::span<const int> values) = 0;
    /// The level of the first line.
    virtual bool get() = 0;
    /// For the modes with edges.
    [[nodiscard]] virtual int edge_fd() const = 0;
    /// Blocks unless edge_fd() is readable.
    /// Returns how many it has taken from the queue, oldest first.
    virtual std::size_t read_edges(Edges& edges) = 0;

    /// Like read_edges(), but never blocks. A chip that is gone polls as an error, and the read
    /// then says why.
    std::size_t take_edges(Edges& edges) {
        pollfd ready{.fd = edge_fd(), .events = POLLIN};
        return poll(&ready, 1, 0) == 1 ? read_edges(edges) : 0;
    }
};

struct LineInfo {
    std::string name;
    bool used = false;
    std::string consumer;
};

/// Must outlive its requests.
class Chip {
public:
    virtual ~Chip() = default;

    [[nodiscard]] virtual std::string label() const = 0;
    [[nodiscard]] virtual unsigned line_count() const = 0;
    [[nodiscard]] virtual LineInfo line(unsigned offset) const = 0;
    /// At most `most_lines`. Outputs start at `values`.
    [[nodiscard]] virtual std::unique_ptr<Request> request(std::span<const unsigned> offsets,
                                                           Mode mode,
                                                           std::span<const int> values) = 0;
};

inline constexpr std::size_t most_lines = 2;
inline constexpr const char* consumer = "ccbd";

std::unique_ptr<Chip> open_chip(const std::string& path);

/// libgpiod fails with a negative number or a null pointer, and errno.
inline int checked(int result) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category());
    }
    return result;
}
template <typename Object>
Object* checked(Object* result) {
    if (result == nullptr) {
        throw std::system_error(errno, std::generic_category());
    }
    return result;
}

inline std::string or_empty(const char* text) {
    return text == nullptr ? "" : text;
}

}  // namespace ccb::gpio
