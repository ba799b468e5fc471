#include "clients/lcdproc/remote_panel.hpp"

#include <cstring>
#include <utility>

#include "clients/lcdproc/lcdd.hpp"
#include "dbus/names.hpp"

namespace ccb::lcdproc {
namespace {

using namespace std::chrono_literals;
using std::chrono::steady_clock;

constexpr std::size_t most_keys = 64;

// No exception may pass through sd-bus either.
int guarded_callback(const auto& work) noexcept {
    try {
        work();
    } catch (...) {
        report(static_cast<int>(Level::error), "ccbd: a message from the bus was lost");
    }
    return 0;
}

std::string explain(sd_bus_message* reply) {
    if (sd_bus_message_is_method_error(reply, SD_BUS_ERROR_ACCESS_DENIED) > 0) {
        return "the bus does not let LCDd use the panel; LCDd does not take its user's groups, so "
               "start it with the group ccbd, as SupplementaryGroups=ccbd in its unit does";
    }
    const char* text = sd_bus_message_get_error(reply)->message;
    return text == nullptr ? sd_bus_message_get_error(reply)->name : text;
}

}  // namespace

RemotePanel::RemotePanel(const Settings& settings)
    : section_(settings.section),
      wanted_panel_(settings.panel),
      session_bus_(settings.session_bus) {
    // LCDd asks for the size only once. The bus may have to start ccbd first.
    const auto limit = steady_clock::now() + 15s;
    for (turn(); asking_ && steady_clock::now() < limit; turn()) {
        sd_bus_wait(bus_.get(), 100'000);
    }
}

void RemotePanel::connect() {
    sd_bus* bus = nullptr;
    const int result = session_bus_ ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus);
    bus_.reset(bus);
    if (result < 0) {
        complain(concat("cannot reach the bus: ", std::strerror(-result)));
        return wait_a_second();
    }
    const auto on_signal = [](sd_bus_message* signal, void* self, sd_bus_error* /*error*/) {
        return guarded_callback([&] { static_cast<RemotePanel*>(self)->take_signal(signal); });
    };
    for (const char* rule :
         {"type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='io.ccbd1'",
          "type='signal',sender='io.ccbd1',interface='org.freedesktop.DBus.ObjectManager'",
          "type='signal',sender='io.ccbd1',interface='io.ccbd1.Keys'"}) {
        sd_bus_add_match_async(bus, nullptr, rule, on_signal, nullptr, this);
    }
}

void RemotePanel::turn() {
    while (bus_ && sd_bus_process(bus_.get(), nullptr) > 0) {
    }
    if (bus_ && sd_bus_is_open(bus_.get()) <= 0) {
        asking_.reset();
        bus_.reset();
        daemon_.clear();
        resume_at_ = steady_clock::now() + 1s;
    }
    if (steady_clock::now() < resume_at_) {
        return;
    }
    if (!bus_) {
        connect();
    }
    if (bus_ && daemon_.empty() && !asking_) {
        ask_for_description();
    }
    for (auto& [key, wish] : wishes_) {
        if (!daemon_.empty() && !wish.sent && !wish.call) {
            send(key.second, wish);
        }
    }
}

void RemotePanel::ask_for_description() {
    const auto on_reply = [](sd_bus_message* reply, void* self, sd_bus_error* /*error*/) {
        return guarded_callback([&] { static_cast<RemotePanel*>(self)->take_description(reply); });
    };
    sd_bus_slot* slot = nullptr;
    sd_bus_call_method_async(bus_.get(), &slot, dbus::service, dbus::root_path,
                             "org.freedesktop.DBus.ObjectManager", "GetManagedObjects", on_reply,
                             this, "");
    asking_.reset(slot);
}

void RemotePanel::take_description(sd_bus_message* reply) {
    asking_.reset();
    // A signal tells when ccbd or a panel comes. Asking again would start a stopped service.
    resume_at_ = steady_clock::time_point::max();
    if (sd_bus_message_is_method_error(reply, nullptr) > 0) {
        return complain("waiting for ccbd: " + explain(reply));
    }
    const auto panels = read_descriptions(reply);
    const auto found = wanted_panel_.empty() ? panels.begin() : panels.find(wanted_panel_);
    if (found == panels.end()) {
        return complain(panels.empty()
                            ? "waiting for a panel; ccbd has none"
                            : concat("Panel in [", section_, "] is ", quote(wanted_panel_),
                                     ", but ccbd has only ", join(keys_of(panels))));
    }
    if (wanted_panel_.empty() && panels.size() > 1) {
        complain(concat("took the first of ", join(keys_of(panels)), "; Panel in [", section_,
                        "] chooses"));
    }
    description_ = found->second;
    daemon_ = sd_bus_message_get_sender(reply);
    backlight_is_switch_ = false;
    resume_at_ = {};
    for (auto& [key, wish] : wishes_) {
        wish.sent = false;
        wish.call.reset();
    }
}

void RemotePanel::take_signal(sd_bus_message* signal) {
    // The bus checks the sender only of a broadcast. Any user may address a signal to LCDd.
    if (sd_bus_message_get_destination(signal) != nullptr) {
        return;
    }
    const char* name = "";
    const char* detail = "";
    if (sd_bus_message_is_signal(signal, dbus::interface::keys, "Key") <= 0) {
        const char* owner = "here";
        if (sd_bus_message_is_signal(signal, nullptr, "NameOwnerChanged") > 0) {
            sd_bus_message_read(signal, "sss", &name, &detail, &owner);
        }
        daemon_.clear();
        asking_.reset();
        resume_at_ = *owner == '\0' ? steady_clock::time_point::max() : steady_clock::time_point();
        return;
    }
    const bool ours =
        description_ && daemon_ == sd_bus_message_get_sender(signal) &&
        sd_bus_message_get_path(signal) == concat(dbus::panels_path, description_->name);
    if (ours && sd_bus_message_read(signal, "ss", &name, &detail) > 0 && keys_.size() < most_keys &&
        (std::string_view(detail) == "press" || std::string_view(detail) == "repeat")) {
        keys_.emplace_back(name);
    }
}

std::optional<std::string> RemotePanel::take_key() {
    if (keys_.empty()) {
        return std::nullopt;
    }
    std::string key = std::move(keys_.front());
    keys_.pop_front();
    return key;
}

void RemotePanel::wish(Kind kind, const std::string& name,
                       const std::variant<int, std::string>& value) {
    Wish& wish = wishes_.try_emplace({kind, name}, Wish{this, kind, value}).first->second;
    wish.sent = std::exchange(wish.value, value) == value && wish.sent;
}

void RemotePanel::send(const std::string& name, Wish& wish) {
    const std::string path = concat(dbus::panels_path, description_.value_or(Description()).name);
    const sd_bus_message_handler_t on_reply = [](sd_bus_message* reply, void* data,
                                                 sd_bus_error* /*error*/) {
        auto& answered = *static_cast<Wish*>(data);
        return guarded_callback([&] { answered.panel->take_reply(answered, reply); });
    };
    sd_bus_slot* slot = nullptr;
    // To its unique name, which cannot start a service.
    const auto call = [&](const char* interface, const char* method, const char* types,
                          auto... arguments) {
        sd_bus_call_method_async(bus_.get(), &slot, daemon_.c_str(), path.c_str(), interface,
                                 method, on_reply, &wish, types, arguments...);
    };
    const int number = wish.kind == Kind::text ? 0 : std::get<int>(wish.value);
    switch (wish.kind) {
    case Kind::text:
        // Below the usual priority, or its next frame would cover a script's pop-up.
        call(dbus::interface::panel, "Show", "ssa{sv}", "lcdproc",
             std::get<std::string>(wish.value).c_str(), 4, "priority", "i", -1, "while_connected",
             "b", 1, "cells", "b", 1, "scroll", "s", "none");
        break;
    case Kind::contrast:
        call(dbus::interface::properties, "Set", "ssv", dbus::interface::panel, "Contrast", "u",
             number);
        break;
    case Kind::backlight:
        call(dbus::interface::outputs, "SetLevel", "sd", name.c_str(),
             backlight_is_switch_ && number > 0 ? 100.0 : number);
        break;
    case Kind::indicator:
        call(dbus::interface::panel, "SetIndicator", "sb", name.c_str(), number);
        break;
    }
    wish.call.reset(slot);
    wish.sent = true;
}

void RemotePanel::take_reply(Wish& wish, sd_bus_message* reply) {
    wish.call.reset();
    const auto failed_with = [&](const char* error) {
        return sd_bus_message_is_method_error(reply, error) > 0;
    };
    if (!failed_with(nullptr)) {
        if (wish.kind == Kind::text && std::exchange(failing_, false)) {
            last_problem_.clear();
        }
    } else if (!failed_with(dbus::error::invalid)) {
        complain(explain(reply));
        failing_ = true;
        wish.sent = false;
        wait_a_second();
    } else if (wish.kind == Kind::backlight && !std::exchange(backlight_is_switch_, true)) {
        wish.sent = false;
    } else {
        complain(explain(reply));
    }
}

void RemotePanel::complain(const std::string& problem) {
    if (std::exchange(last_problem_, problem) != problem) {
        log(Level::warning, problem);
    }
}

void RemotePanel::wait_a_second() {
    resume_at_ = std::max(resume_at_, steady_clock::now() + 1s);
}

}  // namespace ccb::lcdproc
