#include "clients/common/panel_watcher.hpp"

#include <utility>

#include "dbus/names.hpp"
#include "lib/util/strings.hpp"

namespace ccb::client {

PanelWatcher::PanelWatcher(BusType bus_type, std::string wanted_panel, Handlers handlers)
    : wanted_panel_(std::move(wanted_panel)),
      handlers_(std::move(handlers)),
      connection_(bus_type, Backoff(Backoff::shortest),
                  {.on_open = [this](Bus& bus) { on_open(bus); },
                   .on_close = [this] { on_close(); },
                   .on_failure = handlers_.on_no_bus,
                   .on_drained = [this](Bus& bus) { ask_for_list(bus); }}) {}

void PanelWatcher::on_open(Bus& bus) {
    const std::string owner =
        concat("type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='",
               dbus::service, "'");
    const std::string objects = concat("type='signal',sender='", dbus::service,
                                       "',interface='org.freedesktop.DBus.ObjectManager'");
    owner_match_ =
        bus.add_match(owner, [this](const Message& signal) { on_owner_changed(signal); });
    objects_match_ = bus.add_match(objects, [this](const Message& signal) {
        forget_daemon();
        list_from_ = signal.sender();
    });
    list_from_ = dbus::service;
    if (handlers_.on_bus) {
        handlers_.on_bus(bus);
    }
}

void PanelWatcher::on_close() {
    forget_daemon();
    stop_keys();
    owner_match_.reset();
    objects_match_.reset();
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

void PanelWatcher::ask_for_list(Bus& bus) {
    if (list_from_.empty()) {
        return;
    }
    Method list = list_panels_method();
    list.destination = list_from_;
    list_from_.clear();
    list_call_ = bus.call_async(list, [this](const Message& reply) { on_list(reply); });
}

// After a failure, a signal tells when to list again. Retrying would start a stopped service.
void PanelWatcher::on_list(const Message& reply) {
    list_call_.reset();
    if (reply.error() != nullptr) {
        handlers_.on_no_daemon(Error(*reply.error()));
        return;
    }
    const Panels panels = read_panels(reply);
    // A new first panel would leave the client's messages standing on the old one.
    const Panel* wanted = find_panel(panels, panels.contains(panel_) ? panel_ : wanted_panel_);
    if (wanted != nullptr) {
        if (handlers_.on_key && (!keys_ || wanted->name != panel_)) {
            stop_keys();
            keys_.emplace(connection_.bus(), wanted->name, handlers_.on_key);
        }
        panel_ = wanted->name;
        daemon_ = reply.sender();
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
