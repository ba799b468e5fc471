#include "daemon/panel.hpp"

#include "daemon/gpio/gpio_link.hpp"
#include "daemon/log.hpp"
#include "daemon/saved_state.hpp"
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

Panel::Panel(config::Panel config, const Context& context, const std::string& handed_over)
    : config_(std::move(config)),
      clock_(context.loop.clock()),
      controller_(config_.make_driver(), config_.options, clock_,
                  [this](const KeyEvent& event) {
                      key_event(config_.key_names.at(event.number - 1), event);
                  }),
      lines_(config_.name, context.loop, controller_,
             context.board.turns.find_or_make(config_.gpio.wires()), hooks(context)),
      service_timer_(context.loop, [this] { service(); }),
      state_file_(config_.name),
      save_timer_(context.loop, [this] { save(); }),
      view_{controller_,
            clock_,
            config_.chip.name,
            config_.key_names,
            {},
            config_.settings,
            [&owners = context.owners](const std::string& owner) { owners.watch(owner); }} {
    if (context.simulate) {
        simulation_ = std::make_shared<Simulation>(config_, clock_);
        std::erase_if(context.board.simulations, [](const auto& other) { return other.expired(); });
        for (const auto& other : context.board.simulations) {
            simulation_->share_with(*other.lock());
        }
        context.board.simulations.push_back(simulation_);
    }
    if (!config_.key_codes.empty()) {
        try {
            input_device_.emplace("ccbd " + config_.name, config_.key_codes);
        } catch (const std::system_error& error) {
            log::error(config_.name, ": keys reach D-Bus only: ", error.what(),
                       "; load the uinput module, and let the user who runs ccbd write to it, and "
                       "restart ccbd");
        }
    }
    for (const auto& [name, knob] : config_.knobs) {
        view_.knobs[name] = knob.keys;
        knobs_.try_emplace(name, concat(config_.name, ": the knob ", name), context.loop, knob,
                           context.simulate ? std::nullopt : std::optional(config_.gpio.chip),
                           [this](const std::string& key, Time time) { knob_event(key, time); });
    }
    restore(handed_over);
    object_.emplace(context.bus, std::string(dbus::panels_path) + config_.name, interfaces());
    lines_.connect();
    log_warnings(config_);
}

LineKeeper::Hooks Panel::hooks(const Context& context) {
    return {.open =
                [this, &board = context.board] {
                    const Levels idle = config_.options.first_levels();
                    return simulation_ ? simulation_->open_link(idle)
                                       : gpio::open_link(config_.gpio, idle, board.outputs);
                },
            .tap =
                [this, trace = context.trace](Link& link) {
                    return trace == nullptr ? nullptr : trace->tap(config_.name, link);
                },
            .changed = [this] { settle(); }};
}

std::vector<dbus::Interface> Panel::interfaces() {
    std::vector<dbus::Interface> all = dbus::panel_interfaces(view_);
    if (simulation_) {
        const auto snapshot = [this] { return snapshot_json(*simulation_, config_); };
        all.push_back(dbus::simulator_interface(simulation_->chip(), simulation_->wiring(), clock_,
                                                snapshot,
                                                std::bind_front(&Panel::turn_knob, this)));
    }
    return all;
}

void Panel::restore(const std::string& handed_over) {
    PanelState& state = controller_.edit();
    if (!config_.startup_text.empty()) {
        state.set_text(config_.startup_text);
    }
    const auto apply = [&](const config::Node& saved) { restore_state(saved, config_, state); };
    if (handed_over.empty()) {
        state_file_.load(apply);
    } else {
        apply(config::Node::parse(handed_over, config_.name));
    }
    for (const auto& [id, message] : state.messages().all()) {
        if (!message.owner.empty()) {
            view_.watch_owner(message.owner);
        }
    }
}

void Panel::key_event(const std::string& name, const KeyEvent& event) {
    using std::chrono::microseconds;
    const std::string action = to_name(event.action, key_action_names);
    const auto time = std::chrono::duration_cast<microseconds>(event.time.time_since_epoch());
    object_->emit(dbus::interface::keys, "Key", name, action, std::uint32_t{event.number},
                  static_cast<std::uint64_t>(time.count()));
    if (input_device_) {
        input_device_->send(name, event.action);
    }
    log::debug(config_.name, ": ", name, ' ', action);
}

void Panel::knob_event(const std::string& key, Time time) {
    controller_.note_use(KeyAction::press);
    for (const KeyAction action : {KeyAction::press, KeyAction::release}) {
        key_event(key, {0, action, time});
    }
    settle();
}

void Panel::turn_knob(const std::string& name, int detents) {
    const auto found = knobs_.find(name);
    if (found == knobs_.end()) {
        refuse_name("knob", name, keys_of(knobs_));
    }
    found->second.turn(detents);
}

void Panel::catch_up() {
    due(controller_.next_service(), clock_.now()) ? service() : settle();
}

// Short steps follow each other at once; after that, other panels and D-Bus get their turn.
void Panel::service() {
    const Time limit = clock_.now() + 500us;
    do {
        controller_.service();
    } while (clock_.now() < limit && due(controller_.next_service(), clock_.now()));
    settle();
}

void Panel::settle() {
    lines_.update();
    service_timer_.set(controller_.next_service());
    object_->announce_changes();
    if (state_file_.enabled() && controller_.revision() != saved_revision_ &&
        !save_timer_.armed()) {
        save_timer_.set(clock_.now() + 500ms);
    }
}

void Panel::save() {
    saved_revision_ = controller_.revision();
    state_file_.store(save_state(controller_.state(), config_));
}

void Panel::hide_owned_by(const std::string& owner) {
    controller_.note_departure(owner);
}

std::string Panel::stop(bool farewell) {
    // Longer than all the waits of an LC450210 that is put to sleep and woken again.
    const Time limit = clock_.now() + 2s;
    controller_.flush(limit);
    std::string state = save_state(controller_.state(), config_);
    if (state_file_.enabled()) {
        state_file_.store(state);
    }
    if (farewell) {
        say_farewell();
        controller_.flush(limit);
    }
    controller_.disconnect("ccbd is stopping");
    return state;
}

void Panel::say_farewell() {
    using config::OnExit;
    PanelState& state = controller_.edit();
    if (config_.on_exit == OnExit::sleep) {
        state.set_power(Power::sleep);
    } else if (config_.on_exit != OnExit::keep) {
        state.clear();
        state.set_lamp_test(false);
        for (const std::string& name : state.capabilities().indicators) {
            state.set_indicator(name, false);
        }
        state.set_text(config_.exit_text);
    }
}

}  // namespace ccb
