#include "clients/common/bus.hpp"

#include <chrono>
#include <limits>
#include <utility>

namespace ccb::client {

struct Bus::Callback {
    Bus* bus;
    Handler handler;
};

Bus::Bus(BusType type) {
    sd_bus* bus = nullptr;
    const auto open = type == BusType::session ? sd_bus_open_user : sd_bus_open_system;
    check(open(&bus));
    bus_.reset(bus);
}

Message Bus::new_call(const Method& method) {
    sd_bus_message* call = nullptr;
    check(sd_bus_message_new_method_call(bus_.get(), &call, method.destination.c_str(),
                                         method.path.c_str(), method.interface, method.name));
    return Message(call);
}

Message Bus::send(const Message& call) {
    sd_bus_error error{};
    const std::unique_ptr<sd_bus_error, Unref<sd_bus_error_free>> cleanup(&error);
    sd_bus_message* reply = nullptr;
    const int result = sd_bus_call(bus_.get(), call.get(), 0, &error, &reply);
    if (sd_bus_error_is_set(&error) != 0) {
        throw Error(error);
    }
    check(result);
    return Message(reply);
}

Slot Bus::send_async(const Message& call, Handler on_reply) {
    sd_bus_slot* slot = nullptr;
    check(sd_bus_call_async(bus_.get(), &slot, call.get(), dispatch, nullptr, 0));
    return attach(slot, std::move(on_reply));
}

Slot Bus::add_match(const std::string& rule, Handler on_signal) {
    sd_bus_slot* slot = nullptr;
    check(sd_bus_add_match_async(bus_.get(), &slot, rule.c_str(), dispatch, nullptr, nullptr));
    return attach(slot, [on_signal = std::move(on_signal)](const Message& signal) {
        if (sd_bus_message_get_destination(signal.get()) == nullptr) {
            on_signal(signal);
        }
    });
}

// The slot owns the handler, and sd-bus keeps a slot alive while its handler runs.
Slot Bus::attach(sd_bus_slot* slot, Handler handler) {
    Slot owner(slot);
    sd_bus_slot_set_userdata(slot, new Callback{this, std::move(handler)});
    sd_bus_slot_set_destroy_callback(slot, [](void* data) { delete static_cast<Callback*>(data); });
    return owner;
}

int Bus::dispatch(sd_bus_message* message, void* callback, sd_bus_error* /*error*/) noexcept {
    const auto& [bus, handler] = *static_cast<Callback*>(callback);
    try {
        handler(Message(sd_bus_message_ref(message)));
    } catch (...) {
        bus->handler_failure_ = std::current_exception();
    }
    return 0;
}

PollData Bus::poll_data() const {
    PollData data;
    data.socket.fd = check(sd_bus_get_fd(bus_.get()));
    data.socket.events = static_cast<short>(check(sd_bus_get_events(bus_.get())));
    std::uint64_t monotonic_us = 0;
    check(sd_bus_get_timeout(bus_.get(), &monotonic_us));
    if (monotonic_us != std::numeric_limits<std::uint64_t>::max()) {
        data.timeout = Time(std::chrono::microseconds(monotonic_us));
    }
    return data;
}

bool Bus::process_one() {
    handler_failure_ = nullptr;
    const int result = sd_bus_process(bus_.get(), nullptr);
    if (handler_failure_) {
        std::rethrow_exception(handler_failure_);
    }
    return check(result) > 0;
}

}  // namespace ccb::client
