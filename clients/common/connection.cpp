#include "clients/common/connection.hpp"

#include <chrono>
#include <utility>

namespace ccb::client {

Connection::Connection(BusType type, Backoff backoff, Handlers handlers)
    : type_(type), backoff_(backoff), handlers_(std::move(handlers)) {}

PollData Connection::poll_data() const {
    if (!bus_) {
        return {.timeout = open_at_};
    }
    if (!bus_->is_open()) {
        return {.timeout = Time()};  // A call has found it closed, and process() has to clean up.
    }
    return bus_->poll_data();
}

void Connection::process() {
    if (!bus_ && open_at_ <= std::chrono::steady_clock::now()) {
        open();
    }
    if (!bus_) {
        return;
    }
    try {
        bool handled = true;
        while (handled) {
            handled = bus_->process_one();
        }
        handlers_.on_drained(*bus_);
    } catch (const Error&) {
        if (bus_->is_open()) {
            throw;
        }
    }
    if (!bus_->is_open()) {
        close();
    }
}

void Connection::open() {
    try {
        bus_ = std::make_unique<Bus>(type_);
        handlers_.on_open(*bus_);
        backoff_.succeeded();
    } catch (const Error& error) {
        close();
        handlers_.on_failure(error);
    }
}

void Connection::close() {
    handlers_.on_close();
    bus_.reset();
    open_at_ = backoff_.next_attempt(std::chrono::steady_clock::now());
}

}  // namespace ccb::client
