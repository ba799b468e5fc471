#include "daemon/panel.hpp"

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
      bus_id_(context.owners.bus_id()),
      controller_(config_.make_driver(), config_.options, clock_,
                  [this](const KeyEvent& event) {
                      key_event(config_.key_names.keys.at(event.number - 1), event);
                  }),
      state_file_(config_.name),
      view_{controller_,
            clock_,
            config_.chip.name,
            config_.key_names.keys,
            config_.key_names.knobs,
            config_.settings,
            [&owners = context.owners](const std::string& owner) { owners.watch(owner); }} {
    if (context.simulate) {
        simulation_ = context.board.simulate(config_);
    }
    if (!config_.key_names.codes.empty()) {
        try {
            input_device_.emplace("ccbd " + config_.name, config_.key_names.codes);
        } catch (const std::system_error& error) {
            log::error(config_.name, ": keys reach D-Bus only: ", error.what(),
                       "; load the uinput module, and let the user who runs ccbd write to it, and "
                       "restart ccbd");
        }
    }
    for (const auto& [name, knob] : config_.knobs) {
        const std::vector<std::string>& keys = config_.key_names.knobs.at(name);
        knobs_.try_emplace(name, concat(config_.name, ": the knob ", name), context.loop, knob,
                           context.simulate ? std::nullopt : std::optional(config_.gpio.chip),
                           [this, &keys](int detent, Time time) {
                               knob_event(keys.at(detent > 0 ? 1 : 0), time);
                           });
    }
    restore(inheritance.state);
    object_.emplace(context.bus, std::string(dbus::panels_path) + config_.name, interfaces());
    const auto open = [this, &board = context.board] {
        return board.open_link(config_, simulation_);
    };
    link_.emplace(config_.name, context.loop, controller_,
                  LinkKeeper::Hooks{.open = open, .changed = [this] { settle(); }});
    link_->connect();
    answer_later(inheritance.replies);
    log_warnings(config_);
}

std::vector<dbus::Interface> Panel::interfaces() {
    std::vector<dbus::Interface> all = dbus::panel_interfaces(view_);
    if (simulation_) {
        const auto snapshot = [this] { return snapshot_json(*simulation_, config_); };
        all.push_back(dbus::simulator_interface(simulation_->chip(), simulation_->link(), clock_,
                                                snapshot,
                                                std::bind_front(&Panel::turn_knob, this)));
    }
    return all;
}

void Panel::restore(const std::optional<SavedState>& saved) {
    PanelState& state = controller_.edit();
    if (!config_.startup_text.empty()) {
        state.set_text(config_.startup_text);
    }
    if (saved) {
        for (const std::string& note : restore_state(*saved, config_, state)) {
            log::warning(config_.name, ": ", note);
        }
    }
    for (const auto& [id, message] : state.messages().all()) {
        if (!message.owner.empty()) {
            view_.watch_owner(message.owner);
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

Deadline Panel::next_service() const {
    return state_file_.writing() ? Time() : earliest({controller_.next_service(), save_at_});
}

// Short steps follow each other at once; after that, other panels and D-Bus get their turn.
void Panel::service() {
    constexpr Duration turn = 500us;
    Time limit = clock_.now() + turn;
    while (due(controller_.next_service(), clock_.now()) && clock_.now() < limit) {
        controller_.service();
    }
    if (due(save_at_, clock_.now())) {
        begin_save();
    }
    limit = clock_.now() + turn;
    while (state_file_.writing() && clock_.now() < limit) {
        state_file_.write_piece();
    }
}

void Panel::settle() {
    if (link_) {
        link_->update();
    }
    if (object_) {
        object_->announce_changes();
    }
    const bool unsaved = state_file_.enabled() && controller_.revision() != saved_revision_;
    if (unsaved && !save_at_ && !state_file_.writing()) {
        save_at_ = clock_.now() + 500ms;
    }
}

SavedState Panel::capture() const {
    SavedState saved = capture_state(controller_.state(), config_);
    saved.bus = bus_id_;
    return saved;
}

void Panel::begin_save() {
    save_at_.reset();
    saved_revision_ = controller_.revision();
    state_file_.begin(capture());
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
    return {capture(), controller_.take_replies()};
}

void Panel::retire() {
    log::info(config_.name, " is removed; messages dropped with it: ",
              controller_.state().messages().all().size());
    controller_.wind_down();
    knobs_.clear();
    object_.reset();
    state_file_.remove();
    save_at_.reset();
    set_exit_picture(config_.exit.action);
}

void Panel::stop(config::OnExit on_exit) {
    // Longer than all the waits of any chip that is put to sleep and woken again.
    const Time limit = clock_.now() + 2s;
    controller_.wind_down();
    controller_.flush(limit);
    begin_save();
    while (state_file_.writing()) {
        state_file_.write_piece();
    }
    set_exit_picture(on_exit);
    controller_.flush(limit);
    controller_.disconnect("ccbd is stopping");
}

void Panel::set_exit_picture(config::OnExit on_exit) {
    using config::OnExit;
    PanelState& state = controller_.edit();
    if (on_exit == OnExit::sleep) {
        state.set_power(Power::sleep);
    } else if (on_exit != OnExit::keep) {
        state.clear();
        state.set_lamp_test(false);
        state.set_inverted(false);
        for (const std::string& name : state.capabilities().indicators) {
            state.set_indicator(name, false);
        }
        state.set_text(config_.exit.text);
    }
    state.stand_still();
}

}  // namespace ccb
