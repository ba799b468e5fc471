#include "daemon/panel.hpp"

#include "daemon/exit_picture.hpp"
#include "daemon/log.hpp"
#include "daemon/snapshot.hpp"
#include "dbus/names.hpp"
#include "dbus/simulator_interface.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {

using namespace std::chrono_literals;

void log_warnings(const config::Panel& panel) {
    for (const std::string& warning : panel.warnings) {
        log::warning(panel.name, ": ", warning);
    }
}

Panel::Panel(config::Panel config, const Context& context, const Inheritance& inheritance)
    : config_(std::move(config)),
      clock_(context.loop.clock()),
      simulation_(context.simulate ? context.board.simulate(config_) : nullptr),
      controller_(
          config_.make_driver(), config_.options, clock_,
          [this](const KeyEvent& event) {
              key_event(config_.key_names.keys.at(event.number - 1), event);
          },
          std::bind_front(&Panel::send_gesture, this)),
      state_keeper_(config_, controller_, context.owners.bus_id(), clock_),
      view_{.controller = controller_,
            .clock = clock_,
            .owners = context.owners,
            .chip = config_.chip.name,
            .key_names = config_.key_names.keys,
            .knobs = config_.key_names.knobs,
            .settings = config_.settings} {
    open_input_device();
    open_knobs(context);
    state_keeper_.restore(inheritance.state);
    watch_owners(context.owners);
    object_.emplace(context.bus, std::string(dbus::panels_path) + config_.name, interfaces());
    open_link(context);
    answer_later(inheritance.replies);
    log_warnings(config_);
}

void Panel::open_input_device() try {
    if (!config_.key_names.codes.empty()) {
        input_device_.emplace("ccbd " + config_.name, config_.key_names.codes);
    }
} catch (const std::system_error& error) {
    log::error(config_.name, ": keys reach D-Bus only: ", error.what(),
               "; load the uinput module, and let the user who runs ccbd write to it, and "
               "restart ccbd");
}

void Panel::open_knobs(const Context& context) {
    const auto gpio_chip = context.simulate ? std::nullopt : std::optional(config_.gpio.chip);
    for (const auto& [name, knob] : config_.knobs) {
        const auto on_detent = std::bind_front(&Panel::knob_event, this, name);
        knobs_.try_emplace(name, concat(config_.name, ": the knob ", name), context.loop, knob,
                           gpio_chip, on_detent);
    }
}

void Panel::open_link(const Context& context) {
    const LinkKeeper::Hooks hooks{
        .open = [this, &board = context.board] { return board.open_link(config_, simulation_); },
        .changed = [this] { settle(); }};
    link_.emplace(config_.name, context.loop, controller_, hooks);
    link_->connect();
}

std::vector<dbus::Interface> Panel::interfaces() {
    std::vector<dbus::Interface> all = dbus::panel_interfaces(view_);
    if (simulation_) {
        all.push_back(dbus::simulator_interface(
            {.chip = simulation_->chip(),
             .link = simulation_->link(),
             .clock = clock_,
             .snapshot = [this] { return snapshot_json(*simulation_, config_); },
             .turn_knob = std::bind_front(&Panel::turn_knob, this)}));
    }
    return all;
}

void Panel::watch_owners(dbus::Owners& owners) const {
    for (const auto& [id, message] : controller_.state().messages().all()) {
        if (!message.owner.empty()) {
            owners.watch(message.owner);
        }
    }
}

void Panel::answer_later(const std::vector<Reply>& replies) {
    for (const Reply& reply : replies) {
        try {
            controller_.request([](PanelState&) { return Change(); }, reply);
        } catch (const Refusal&) {
            reply(std::current_exception());
        }
    }
}

void Panel::key_event(const std::string& name, const KeyEvent& event) {
    using std::chrono::microseconds;
    const std::string action = to_name(event.action, key_action_names);
    const auto time = std::chrono::duration_cast<microseconds>(event.time.time_since_epoch());
    if (object_) {
        object_->emit(dbus::interface::keys, "Key", name, action, std::uint32_t{event.number},
                      static_cast<std::uint64_t>(time.count()));
    }
    if (input_device_) {
        input_device_->send(name, event.action);
    }
    log::debug(config_.name, ": ", name, ' ', action);
}

void Panel::send_gesture(const Gesture& gesture) {
    if (object_) {
        object_->emit(dbus::interface::keys, "Gesture", gesture.name(config_.key_names.keys),
                      to_name(gesture.kind, gesture_names), std::int32_t{gesture.count});
    }
}

void Panel::send_hidden(const std::string& id, Hidden reason) {
    if (object_ && id != greeting_id) {
        object_->emit(dbus::interface::panel, "Hidden", id, to_name(reason, hidden_names));
    }
}

void Panel::knob_event(const std::string& knob, int direction, Time time) {
    const std::string& key = config_.key_names.knobs.at(knob).at(direction > 0 ? 1 : 0);
    for (const KeyAction action : {KeyAction::press, KeyAction::release}) {
        key_event(key, {.action = action, .time = time});
    }
    controller_.take_detent({.knob = knob,
                             .direction = direction,
                             .time = time,
                             .accelerates = config_.knobs.at(knob).accelerates});
    settle();
}

void Panel::turn_knob(const std::string& name, int detents) {
    const auto found = knobs_.find(name);
    if (found == knobs_.end()) {
        refuse_name("knob", name, keys_of(knobs_));
    }
    found->second.turn(detents);
}

Deadline Panel::next_service() const {
    return earliest({controller_.next_service(), state_keeper_.next_service()});
}

// Short steps follow each other at once; after that, other panels and D-Bus get their turn.
void Panel::service() {
    constexpr Duration turn = 500us;
    const Time limit = clock_.now() + turn;
    while (due(controller_.next_service(), clock_.now()) && clock_.now() < limit) {
        controller_.service();
    }
    state_keeper_.service(turn);
}

void Panel::settle() {
    if (link_) {
        link_->update();
    }
    if (object_) {
        object_->announce_changes();
        for (const auto& [id, reason] : controller_.take_hidden()) {
            send_hidden(id, reason);
        }
    }
    state_keeper_.update();
}

void Panel::hide_owned_by(const std::string& owner) {
    controller_.note_departure(owner);
}

void Panel::release_lines() {
    controller_.release_lines();
    link_.reset();
    knobs_.clear();
    settle();
}

Panel::Inheritance Panel::hand_over() {
    object_.reset();
    input_device_.reset();
    return {.state = state_keeper_.capture(), .replies = controller_.take_replies()};
}

void Panel::retire() {
    log::info(config_.name, " is removed; messages dropped with it: ",
              controller_.state().messages().all().size());
    for (const auto& [id, message] : controller_.state().messages().all()) {
        send_hidden(id, Hidden::reload);
    }
    controller_.wind_down();
    knobs_.clear();
    object_.reset();
    state_keeper_.discard();
    set_exit_picture(controller_.edit(), config_.exit);
}

void Panel::stop(const config::Exit& exit) {
    // Longer than all the waits of any chip that is put to sleep and woken again.
    const Time limit = clock_.now() + 2s;
    controller_.wind_down();
    controller_.flush(limit);
    settle();
    state_keeper_.save_now();
    set_exit_picture(controller_.edit(), exit);
    controller_.flush(limit);
    controller_.disconnect("ccbd is stopping");
}

}  // namespace ccb
