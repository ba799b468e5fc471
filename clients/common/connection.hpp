#pragma once

#include "clients/common/backoff.hpp"
#include "clients/common/bus.hpp"

namespace ccb::client {

/// Keeps a Bus open through restarts of the bus. It never waits.
class Connection {
public:
    /// All are needed, and are called from process().
    struct Handlers {
        std::function<void(Bus&)> on_open;
        /// The Bus is about to go, and its slots are of no more use.
        std::function<void()> on_close;
        /// An attempt to connect has failed.
        std::function<void(const Error&)> on_failure;
        /// All that had come has been handled.
        std::function<void(Bus&)> on_drained;
    };

    /// The first process() connects.
    Connection(BusType type, Backoff backoff, Handlers handlers);

    [[nodiscard]] PollData poll_data() const;
    /// Connects if that is due, and takes all replies and signals that have come.
    void process();

    /// Only between on_open and on_close.
    [[nodiscard]] Bus& bus() const { return *bus_; }

private:
    void open();
    void close();

    BusType type_;
    Backoff backoff_;
    Handlers handlers_;
    std::unique_ptr<Bus> bus_;
    Time open_at_;
};

}  // namespace ccb::client
