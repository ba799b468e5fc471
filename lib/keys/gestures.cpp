#include "lib/keys/gestures.hpp"

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

using namespace std::chrono_literals;

// A script that starts a process for each turn keeps up with this.
constexpr Duration time_between_turns = 100ms;
// A flick of the fingers gives all its detents within this.
constexpr Duration length_of_spin = 300ms;

KeySet only(unsigned key) {
    return KeySet().set(key);
}

int weight_of(const Detent& detent, const Detent& before) {
    const Duration gap = detent.time - before.time;
    if (!detent.accelerates || detent.direction != before.direction || gap >= 80ms) {
        return 1;
    }
    return gap >= 30ms ? 2 : 4;
}

}  // namespace

std::string Gesture::name(const std::vector<std::string>& key_names) const {
    std::vector<std::string> parts;
    for (std::size_t key = 1; key <= key_names.size(); ++key) {
        if (keys[key]) {
            parts.push_back(key_names[key - 1]);
        }
    }
    if (!knob.empty()) {
        parts.push_back(knob);
    }
    return join(parts, "+");
}

void Gestures::take(const KeyEvent& event) {
    advance(event.time);
    if (continues_wake(event)) {
        if (event.action == KeyAction::press) {
            waking_key_ = 0;  // It has become a chord or a double click.
        }
        waking_keys_[event.number] = event.action != KeyAction::release;
        waking_key_released_ = event.time;
        return;
    }
    if (event.action == KeyAction::press) {
        send_all_turns(event.time);
        waking_key_ = 0;
        press(event.number);
    } else if (event.action == KeyAction::release && down_[event.number]) {
        send_all_turns(event.time);
        release(event.number, event.time);
    } else if (event.action == KeyAction::long_press && event.number == unanswered_) {
        answer_press(Gesture::Kind::hold);
    }
}

bool Gestures::continues_wake(const KeyEvent& event) const {
    if (event.action != KeyAction::press) {
        return waking_keys_[event.number];
    }
    const bool soon = event.time - waking_key_released_ < options_.double_within;
    return waking_keys_.any() || (event.number == waking_key_ && soon);
}

void Gestures::press(unsigned key) {
    if (key != clicked_) {
        send_waiting_click();
    }
    click_at_.reset();
    down_.set(key);
    unanswered_ = key;
}

void Gestures::release(unsigned key, Time now) {
    const bool alone = unanswered_ == key && down_ == only(key);
    if (alone && clicked_ == key) {
        clicked_ = 0;
        answer_press(Gesture::Kind::double_click);
    } else if (alone && options_.double_keys[key]) {
        unanswered_ = 0;
        clicked_ = key;
        click_at_ = now + options_.double_within;
    } else if (unanswered_ != 0) {
        answer_press(Gesture::Kind::click);
    }
    down_.reset(key);
}

void Gestures::answer_press(Gesture::Kind of_one_key) {
    send_waiting_click();
    unanswered_ = 0;
    listener_({.kind = down_.count() > 1 ? Gesture::Kind::chord : of_one_key, .keys = down_});
}

void Gestures::send_waiting_click() {
    if (clicked_ != 0) {
        listener_({.kind = Gesture::Kind::click, .keys = only(clicked_)});
    }
    clicked_ = 0;
    click_at_.reset();
}

void Gestures::take(const Detent& detent, Time now) {
    if (waking_keys_.any() || detent.time < waking_spin_ends_) {
        return;
    }
    send_waiting_click();
    unanswered_ = 0;
    Knob& knob = knobs_[detent.knob];
    knob.unsent += detent.direction * weight_of(detent, knob.last);
    knob.last = detent;
    advance(now);
}

void Gestures::take_waking(const KeyEvent& press) {
    send_waiting_click();
    send_all_turns(press.time);
    waking_keys_.set(press.number);
    waking_key_ = options_.double_keys[press.number] ? press.number : 0;
    listener_({.kind = Gesture::Kind::wake, .keys = only(press.number)});
}

void Gestures::take_waking(const Detent& detent) {
    send_waiting_click();
    send_all_turns(detent.time);
    unanswered_ = 0;
    waking_spin_ends_ = detent.time + length_of_spin;
    listener_({.kind = Gesture::Kind::wake, .knob = detent.knob});
}

void Gestures::abandon_keys(Time now) {
    send_waiting_click();
    send_all_turns(now);
    unanswered_ = 0;
    down_.reset();
}

void Gestures::advance(Time now) {
    if (due(click_at_, now)) {
        send_waiting_click();
    }
    for (auto& [name, knob] : knobs_) {
        if (now >= knob.quiet_until) {
            send_turn(name, knob, now);
        }
    }
}

void Gestures::send_turn(const std::string& name, Knob& knob, Time now) {
    if (knob.unsent != 0) {
        listener_({.kind = Gesture::Kind::turn, .keys = down_, .knob = name, .count = knob.unsent});
        knob.unsent = 0;
        knob.quiet_until = now + time_between_turns;
    }
}

// In a menu, the turn to an entry must come before the click on it.
void Gestures::send_all_turns(Time now) {
    for (auto& [name, knob] : knobs_) {
        send_turn(name, knob, now);
    }
}

Deadline Gestures::next_event() const {
    Deadline first = click_at_;
    for (const auto& [name, knob] : knobs_) {
        if (knob.unsent != 0) {
            first = earliest({first, knob.quiet_until});
        }
    }
    return first;
}

}  // namespace ccb
