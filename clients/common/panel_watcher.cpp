#include "clients/common/panel_watcher.hpp"

#include <chrono>
#include <utility>

#include "dbus/names.hpp"
#include "lib/util/strings.hpp"

namespace ccb::client {
namespace {

constexpr std::chrono::seconds reconnect_delay{1};

}  // namespace

PanelWatcher::PanelWatcher(BusType bus_type, std::string wanted_panel, Handlers handlers)
    : bus_type_(bus_type), wanted_panel_(std::move(wanted_panel)), handlers_(std::move(handlers)) {}

PollData PanelWatcher::poll_data() const {
    if (!bus_) {
        return {.timeout = connect_at_};
    }
    if (!bus_->is_open()) {
        return {.timeout = Time()};  // A call has found it closed, and process() has to clean up.
    }
    return bus_->poll_data();
}

void PanelWatcher::process() {
    if (!bus_ && connect_at_ <= std::chrono::steady_clock::now()) {
        connect();
    }
    if (!bus_) {
        return;
    }
    try {
        bool handled = true;
        while (handled) {
            handled = bus_->process_one();
        }
        if (!list_from_.empty()) {
            ask_for_list();
        }
    } catch (const Error&) {
        if (bus_->is_open()) {
            throw;
        }
    }
    if (!bus_->is_open()) {
        disconnect();
    }
}

void PanelWatcher::connect() {
    const std::string owner =
        concat("type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='",
               dbus::service, "'");
    const std::string objects = concat("type='signal',sender='", dbus::service,
                                       "',interface='org.freedesktop.DBus.ObjectManager'");
    try {
        bus_ = std::make_unique<Bus>(bus_type_);
        owner_match_ =
            bus_->add_match(owner, [this](const Message& signal) { on_owner_changed(signal); });
        objects_match_ = bus_->add_match(objects, [this](const Message& signal) {
            forget_daemon();
            list_from_ = sd_bus_message_get_sender(signal.get());
        });
        list_from_ = dbus::service;
    } catch (const Error& error) {
        disconnect();
        handlers_.on_no_bus(error);
    }
}

void PanelWatcher::disconnect() {
    forget_daemon();
    stop_keys();
    owner_match_.reset();
    objects_match_.reset();
    bus_.reset();
    connect_at_ = std::chrono::steady_clock::now() + reconnect_delay;
}

void PanelWatcher::forget_daemon() {
    daemon_.clear();
    list_call_.reset();
}

void PanelWatcher::on_owner_changed(const Message& signal) {
    check(sd_bus_message_skip(signal.get(), "ss"));  // The name, and its old owner.
    forget_daemon();
    list_from_ = signal.next<std::string>();
}

void PanelWatcher::ask_for_list() {
    Method list = list_panels_method();
    list.destination = list_from_;
    list_from_.clear();
    list_call_ = bus_->call_async(list, [this](const Message& reply) { on_list(reply); });
}

// After a failure, a signal tells when to list again. Retrying would start a stopped service.
void PanelWatcher::on_list(const Message& reply) {
    list_call_.reset();
    if (reply.error() != nullptr) {
        handlers_.on_no_daemon(Error(*reply.error()));
        return;
    }
    const Panels panels = read_panels(reply);
    const Panel* wanted = find_panel(panels, wanted_panel_);
    if (wanted != nullptr) {
        if (!keys_ || wanted->name != panel_) {
            stop_keys();
            keys_.emplace(*bus_, wanted->name, handlers_.on_key);
        }
        panel_ = wanted->name;
        daemon_ = sd_bus_message_get_sender(reply.get());
    }
    handlers_.on_panels(panels, wanted);
}

void PanelWatcher::stop_keys() {
    if (keys_) {
        keys_->release_held_keys();
    }
    keys_.reset();
}

}  // namespace ccb::client
