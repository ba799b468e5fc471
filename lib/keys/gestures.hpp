#pragma once

#include <string>
#include <vector>

#include "lib/keys/key_tracker.hpp"

namespace ccb {

/// One act of a user's hand.
struct Gesture {
    enum class Kind { click, double_click, hold, chord, turn, wake };

    Kind kind = Kind::click;
    KeySet keys;       ///< In a turn: those that are held.
    std::string knob;  ///< Empty for a gesture of keys alone.
    int count = 1;     ///< In a turn: detents, clockwise up.

    /// Like "A+B" or "A+knob". `key_names` go by KD number, from 1.
    [[nodiscard]] std::string name(const std::vector<std::string>& key_names) const;
};
inline constexpr std::array<std::string_view, 6> gesture_names{"click", "double", "hold",
                                                               "chord", "turn",   "wake"};

struct GestureOptions {
    KeySet double_keys;  ///< Their clicks wait for a second.
    /// From a release to the next press.
    Duration double_within = std::chrono::milliseconds(300);
};

/// A step of a knob.
struct Detent {
    std::string knob;
    int direction = 1;  ///< 1 for clockwise, or -1.
    Time time;
    bool accelerates = false;  ///< It counts for more in a quick turn.
};

/// Gives each act exactly one gesture, in the order of the acts.
class Gestures {
public:
    using Listener = std::function<void(const Gesture&)>;

    Gestures(const GestureOptions& options, Listener listener)
        : options_(options), listener_(std::move(listener)) {}

    void take(const KeyEvent& event);
    void take(const Detent& detent, Time now);
    /// In place of take(), for a press or a detent that has woken the panel. The rest of that act
    /// does nothing.
    void take_waking(const KeyEvent& press);
    void take_waking(const Detent& detent);
    /// The keys can no longer be read, so the releases that follow are no acts.
    void abandon_keys(Time now);

    /// Sends what has waited long enough.
    void advance(Time now);
    [[nodiscard]] Deadline next_event() const;

private:
    struct Knob {
        int unsent = 0;
        Time quiet_until;  ///< No turn is sent before.
        Detent last;
    };

    [[nodiscard]] bool continues_wake(const KeyEvent& event) const;
    void press(unsigned key);
    void release(unsigned key, Time now);
    void answer_press(Gesture::Kind of_one_key);
    void send_waiting_click();
    void send_turn(const std::string& name, Knob& knob, Time now);
    void send_all_turns(Time now);

    GestureOptions options_;
    Listener listener_;

    KeySet down_;              ///< Without those of an act that woke the panel.
    unsigned unanswered_ = 0;  ///< The last key that was pressed, until a gesture has it; or 0.
    unsigned clicked_ = 0;     ///< A key whose click may become a double; or 0.
    Deadline click_at_;        ///< Empty during its second press.
    std::map<std::string, Knob> knobs_;

    // The act that woke the panel.
    KeySet waking_keys_;       ///< Those that are still down.
    unsigned waking_key_ = 0;  ///< The first, while its second click may come; or 0.
    Time waking_key_released_;
    Time waking_spin_ends_;
};

}  // namespace ccb
