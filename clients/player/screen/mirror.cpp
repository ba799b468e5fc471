#include "clients/player/screen/mirror.hpp"

#include "dbus/names.hpp"

namespace ccb::player {
namespace {

const Item* find_item(const Screen& screen, const std::string& id) {
    const auto found = std::ranges::find(screen.items, id, &Item::id);
    return found == screen.items.end() ? nullptr : &*found;
}

}  // namespace

template <typename... Arguments>
void Mirror::call(const char* method, const Arguments&... arguments) {
    const auto slot = calls_.emplace(calls_.end());
    const auto answered = [this, slot](const client::Message& reply) {
        calls_.erase(slot);
        on_reply(reply);
    };
    *slot = watcher_.call_async(dbus::interface::panel, method, answered, arguments...);
}

void Mirror::start_over() {
    calls_.clear();
    retry_at_.reset();
    complaint_.clear();
    doubt();
}

void Mirror::show(const Screen& screen, Time now) {
    if (due(retry_at_, now)) {
        retry_at_.reset();
    }
    if (awaits_replies() || retry_at_) {
        return;
    }
    if (!in_doubt_) {
        backoff_.succeeded();
    }
    // What comes goes first, so that nothing shows through between the two.
    for (const Item& item : screen.items) {
        const Item* before = find_item(sent_, item.id);
        if (in_doubt_ || before == nullptr || *before != item) {
            send(item, in_doubt_ ? nullptr : before);
        }
    }
    for (const std::string& id : ids_) {
        const bool may_show = in_doubt_ || find_item(sent_, id) != nullptr;
        if (may_show && find_item(screen, id) == nullptr) {
            call("Hide", id);
        }
    }
    for (const auto& [name, on] : screen.indicators) {
        if (in_doubt_ || sent_.indicators[name] != on) {
            call("SetIndicator", name, on);
        }
    }
    sent_ = screen;
    in_doubt_ = false;
}

void Mirror::send(const Item& item, const Item* before) {
    ids_.insert(item.id);
    client::Values options = item.options;
    if (wakes_) {
        options["wake"] = true;
        wakes_ = false;
    }
    // The reply to a tick would be a second wake-up.
    const bool is_tick = before != nullptr && item.ticks && before->options == options;
    const auto transmit = [&](const char* method, const auto&... content) {
        if (is_tick) {
            watcher_.call_one_way(dbus::interface::panel, method, item.id, content..., options);
        } else {
            call(method, item.id, content..., options);
        }
    };
    if (item.percent) {
        transmit("ShowBar", item.text, *item.percent);
    } else {
        transmit("Show", item.text);
    }
}

void Mirror::on_reply(const client::Message& reply) {
    if (reply.error() == nullptr) {
        return;
    }
    const client::Error error(*reply.error());
    if (error.name == SD_BUS_ERROR_ACCESS_DENIED) {
        complaint_.raise("the bus does not let this user use the panel; that takes the group ccbd");
    } else {
        complaint_.raise("the panel refuses: ", error.what());
    }
    if (error.name != dbus::error::invalid) {
        doubt();
        retry_at_ = backoff_.next_attempt(std::chrono::steady_clock::now());
    }
}

}  // namespace ccb::player
