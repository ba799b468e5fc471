#pragma once

#include <exception>
#include <functional>

#include <poll.h>

#include "clients/common/message.hpp"
#include "lib/util/deadline.hpp"

namespace ccb::client {

enum class BusType { system, session };

/// A call that awaits its reply, or a match. Dropping it cancels that, even from its own handler.
using Slot = std::unique_ptr<sd_bus_slot, Unref<sd_bus_slot_unref>>;
using Handler = std::function<void(const Message&)>;

struct Method {
    std::string destination;
    std::string path;
    const char* interface;
    const char* name;
};

/// What to wait for. It must be fetched anew before every wait.
struct PollData {
    pollfd socket{.fd = -1};
    Deadline timeout;
};

/// A connection with no thread of its own. Only flush() and call() wait. Failures are thrown as
/// Error.
class Bus {
public:
    explicit Bus(BusType type);
    Bus(const Bus&) = delete;
    Bus& operator=(const Bus&) = delete;

    [[nodiscard]] bool is_open() const { return sd_bus_is_open(bus_.get()) > 0; }
    /// Waits until the bus has accepted the connection, and all that was sent is written.
    void flush() { check(sd_bus_flush(bus_.get())); }

    template <typename... Arguments>
    Message call(const Method& method, const Arguments&... arguments) {
        const Message message = new_call(method);
        (message.append(arguments), ...);
        return send(message);
    }

    /// `on_reply` also gets an error reply.
    template <typename... Arguments>
    [[nodiscard]] Slot call_async(const Method& method, Handler on_reply,
                                  const Arguments&... arguments) {
        const Message message = new_call(method);
        (message.append(arguments), ...);
        return send_async(message, std::move(on_reply));
    }

    /// Asks for no reply, so a failure goes unnoticed.
    template <typename... Arguments>
    void call_one_way(const Method& method, const Arguments&... arguments) {
        const Message message = new_call(method);
        (message.append(arguments), ...);
        check(sd_bus_send(bus_.get(), message.get(), nullptr));
    }

    /// Lets calls wait for their replies for ever, in place of 25 s.
    void disable_timeouts() { check(sd_bus_set_method_call_timeout(bus_.get(), UINT64_MAX)); }

    /// Takes only broadcasts: a signal that is addressed to this connection gets past a rule's
    /// sender, whoever sent it.
    [[nodiscard]] Slot add_match(const std::string& rule, Handler on_signal);

    [[nodiscard]] PollData poll_data() const;
    /// Handles one message, and throws what its handler threw. Returns false if there was none.
    bool process_one();

private:
    struct Callback;

    Message new_call(const Method& method);
    Message send(const Message& call);
    Slot send_async(const Message& call, Handler on_reply);
    Slot attach(sd_bus_slot* slot, Handler handler);
    static int dispatch(sd_bus_message* message, void* callback, sd_bus_error* error) noexcept;

    std::unique_ptr<sd_bus, Unref<sd_bus_close_unref>> bus_;
    std::exception_ptr handler_failure_;  ///< Kept here, as it must not pass through sd-bus.
};

}  // namespace ccb::client
