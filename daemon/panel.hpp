#pragma once

#include "daemon/board.hpp"
#include "daemon/input_device.hpp"
#include "daemon/knob_keeper.hpp"
#include "daemon/line_keeper.hpp"
#include "daemon/state_file.hpp"
#include "daemon/trace.hpp"
#include "dbus/object.hpp"
#include "dbus/owners.hpp"
#include "dbus/panel_interfaces.hpp"

namespace ccb {

void log_warnings(const config::Panel& panel);

/// One running panel: its controller, tied to the lines, the loop and D-Bus.
class Panel {
public:
    /// What all panels share.
    struct Context {
        Loop& loop;
        sdbus::IConnection& bus;
        dbus::Owners& owners;
        Board& board;
        Trace* trace = nullptr;
        bool simulate = false;
    };

    /// Starts with the state that a predecessor has `handed_over`, or else with the saved one.
    Panel(config::Panel config, const Context& context, const std::string& handed_over);

    [[nodiscard]] const config::Panel& config() const { return config_; }

    /// Acts on what D-Bus calls have changed.
    void catch_up();
    [[nodiscard]] std::size_t waiting() const { return controller_.waiting(); }
    [[nodiscard]] bool in_motion() const {
        return controller_.online() && controller_.state().next_motion().has_value();
    }
    [[nodiscard]] MotionBudget& budget() { return controller_.budget(); }
    void hide_owned_by(const std::string& owner);

    /// Finishes what clients wait for, releases held keys, and saves and returns the state. With
    /// `farewell`, the glass is left as "on_exit" says.
    std::string stop(bool farewell);

private:
    [[nodiscard]] std::vector<dbus::Interface> interfaces();
    [[nodiscard]] LineKeeper::Hooks hooks(const Context& context);
    void restore(const std::string& handed_over);
    void say_farewell();
    void key_event(const std::string& name, const KeyEvent& event);
    void knob_event(const std::string& key, Time time);
    void turn_knob(const std::string& name, int detents);
    void service();
    void settle();
    void save();

    config::Panel config_;
    Clock& clock_;
    std::shared_ptr<Simulation> simulation_;
    std::optional<InputDevice> input_device_;
    Controller controller_;
    LineKeeper lines_;
    std::map<std::string, KnobKeeper> knobs_;
    Timer service_timer_;

    StateFile state_file_;
    Timer save_timer_;
    std::uint64_t saved_revision_ = 0;

    dbus::PanelView view_;
    std::optional<dbus::Object> object_;
};

}  // namespace ccb
