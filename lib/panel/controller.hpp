#pragma once

#include "lib/keys/gestures.hpp"
#include "lib/panel/plan_runner.hpp"
#include "lib/panel/planner.hpp"
#include "lib/panel/waiting_calls.hpp"

namespace ccb {

struct PanelOptions {
    std::shared_ptr<Glass> glass;
    BusOptions bus;
    KeyOptions keys;
    GestureOptions gestures;
    bool wake_on_key = false;
    unsigned contrast = 50;
    std::map<std::string, OutputOptions> outputs;
    Animations animations;
    Duration refresh = std::chrono::seconds(10);  ///< Zero for none.
    Duration longest_instruction{};               ///< Its execution time at 300 kHz.

    /// INH or RES is low from the instant that the lines are taken, until the chip is set up.
    [[nodiscard]] Levels first_levels() const {
        Levels levels = Bus::idle_levels(bus);
        levels.enable = false;
        return levels;
    }
};

/// Gives a panel's calls, plans and keys their turns on its bus, and takes the panel offline when
/// that fails. It never blocks for longer than one step of a plan: its owner calls service() when
/// next_service() says, and service_keys() at an edge on DO.
class Controller {
public:
    Controller(std::unique_ptr<Driver> driver, const PanelOptions& options, Clock& clock,
               KeyTracker::Listener on_key, Gestures::Listener on_gesture);

    /// The link must be at first_levels(), and live until the panel is no longer online().
    void connect(Link& link);
    /// Releases held keys, and takes back and refuses the changes that were waiting.
    void disconnect(std::string reason);
    /// Lets go of the lines, with no fault. Calls are still taken, and wait for a successor.
    void release_lines();
    /// For the successor that gets the state: the replies that are still owed.
    [[nodiscard]] std::vector<Reply> take_replies() { return calls_.take_replies(); }

    /// Applies a client's change, or throws Refusal.
    void request(const std::function<Change(PanelState&)>& change, Reply reply = {});
    /// For changes that nobody waits for and that hold even while the panel is offline.
    PanelState& edit();
    /// A client has left the bus: hides the messages that were tied to it.
    void note_departure(const std::string& client);

    /// By id: the messages that have gone for good since the last call.
    [[nodiscard]] std::map<std::string, Hidden> take_hidden();

    void take_detent(const Detent& detent);

    /// Releases held keys, and ends reading them and refreshing, so that a last picture stays.
    void wind_down();

    /// Reads the keys, and takes one step of a plan.
    void service();
    void service_keys();
    /// How DO behaves with no key request waiting. Throws Refusal while the panel is offline.
    [[nodiscard]] KeyReader::Line check_key_line();
    /// Services the panel until it is up to date and the chip has settled, but starts no wait
    /// for the chip that would end after `limit`.
    void flush(Time limit);
    [[nodiscard]] Deadline next_service() const;

    [[nodiscard]] const PanelState& state() const { return state_; }
    [[nodiscard]] MotionBudget& budget() { return budget_; }
    [[nodiscard]] KeyReader& keys() { return keys_; }
    [[nodiscard]] const KeyReader& keys() const { return keys_; }
    [[nodiscard]] bool online() const { return fault_.empty(); }
    /// Whether the chip has had its first picture since the lines were taken.
    [[nodiscard]] bool set_up() const { return set_up_; }
    /// Whether the chip has all that it can be given, and its last wait is over.
    [[nodiscard]] bool settled() const;
    /// Calls that have not been answered yet.
    [[nodiscard]] std::size_t waiting() const { return calls_.size(); }
    /// Why the panel is offline.
    [[nodiscard]] const std::string& fault() const { return fault_; }
    /// Counts the changes to the state, for those who save it.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

private:
    void note_change();
    void take_key(const KeyEvent& event);
    /// A key, a knob or a message counts as use: ends idle dimming.
    void note_use();
    [[nodiscard]] bool use_would_wake() const;
    void update_chip(AnyBus& bus);
    [[nodiscard]] bool busy() const;
    [[nodiscard]] std::exception_ptr offline_error() const;

    BusOptions bus_options_;
    Duration longest_instruction_;
    bool wake_on_key_;
    Clock& clock_;
    PanelState state_;
    Gestures gestures_;
    KeyReader keys_;
    MotionBudget budget_;
    Planner planner_;
    PlanRunner runner_;
    WaitingCalls calls_;

    std::optional<AnyBus> bus_;
    std::string fault_ = "not connected yet";
    bool set_up_ = false;
    std::uint64_t revision_ = 0;
};

}  // namespace ccb
