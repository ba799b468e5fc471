#pragma once

#include "daemon/board.hpp"
#include "daemon/input_device.hpp"
#include "daemon/knob_keeper.hpp"
#include "daemon/link_keeper.hpp"
#include "daemon/state_keeper.hpp"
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
        bool simulate = false;
    };

    /// What a panel starts with.
    struct Inheritance {
        std::optional<SavedState> state;
        std::vector<Reply> replies;  ///< To calls whose changes are in that state.
    };

    Panel(config::Panel config, const Context& context, const Inheritance& inheritance);

    [[nodiscard]] const config::Panel& config() const { return config_; }

    /// When there is next work for service().
    [[nodiscard]] Deadline next_service() const;
    /// Works for a moment on the chip and on the saved state.
    void service();
    /// To be called after anything that may have changed the panel: tells clients of it.
    void settle();
    [[nodiscard]] std::size_t waiting() const { return controller_.waiting(); }
    [[nodiscard]] bool in_motion() const {
        return controller_.online() && controller_.state().next_motion().has_value();
    }
    [[nodiscard]] MotionBudget& budget() { return controller_.budget(); }
    void hide_owned_by(const std::string& owner);

    /// For a panel that gets a successor. Calls are still taken.
    void release_lines();
    /// Leaves the bus, for the successor to take its place.
    [[nodiscard]] Inheritance hand_over();

    /// For a panel that is removed: leaves the bus, drops the state, and begins "on_exit".
    void retire();
    [[nodiscard]] bool settled() const { return controller_.settled(); }

    /// Finishes what clients wait for, saves the state, leaves the glass as `exit` says, and
    /// releases held keys. It blocks.
    void stop(const config::Exit& exit);

private:
    [[nodiscard]] std::vector<dbus::Interface> interfaces();
    void open_input_device();
    void open_knobs(const Context& context);
    void open_link(const Context& context);
    void watch_owners(dbus::Owners& owners) const;
    void answer_later(const std::vector<Reply>& replies);
    void key_event(const std::string& name, const KeyEvent& event);
    void send_gesture(const Gesture& gesture);
    void send_hidden(const std::string& id, Hidden reason);
    void knob_event(const std::string& knob, int direction, Time time);
    void turn_knob(const std::string& name, int detents);

    config::Panel config_;
    Clock& clock_;
    std::shared_ptr<Simulation> simulation_;
    std::optional<InputDevice> input_device_;
    Controller controller_;
    std::optional<LinkKeeper> link_;
    std::map<std::string, KnobKeeper> knobs_;
    StateKeeper state_keeper_;
    dbus::PanelView view_;
    std::optional<dbus::Object> object_;
};

}  // namespace ccb
