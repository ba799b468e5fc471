#include "clients/player/controls.hpp"

#include <algorithm>

#include "dbus/names.hpp"

namespace ccb::player {

enum class Controls::Function {
    none,
    toggle,
    play,
    pause,
    stop,
    next,
    previous,
    forward,
    rewind,
    shuffle,
    repeat,
    louder,
    quieter,
    mute
};

namespace {

using Function = Controls::Function;

constexpr int volume_step = 2;
// For a player that was already silent when it was first seen.
constexpr int quiet_volume = 10;
constexpr Duration time_to_report = std::chrono::milliseconds(500);
// A click, a hold or a detent seeks by so many seconds. A key repeats ten times a second.
constexpr int seek_step = 5;
constexpr int seek_step_of_repeat = 2;

Function function_of(const std::string& key) {
    static const std::map<std::string, Function> functions{
        {"KEY_PLAYPAUSE", Function::toggle},    {"KEY_PLAY", Function::play},
        {"KEY_PLAYCD", Function::play},         {"KEY_PAUSE", Function::pause},
        {"KEY_PAUSECD", Function::pause},       {"KEY_STOP", Function::stop},
        {"KEY_STOPCD", Function::stop},         {"KEY_NEXTSONG", Function::next},
        {"KEY_NEXT", Function::next},           {"KEY_PREVIOUSSONG", Function::previous},
        {"KEY_PREVIOUS", Function::previous},   {"KEY_FASTFORWARD", Function::forward},
        {"KEY_REWIND", Function::rewind},       {"KEY_SHUFFLE", Function::shuffle},
        {"KEY_MEDIA_REPEAT", Function::repeat}, {"KEY_VOLUMEUP", Function::louder},
        {"KEY_VOLUMEDOWN", Function::quieter},  {"KEY_MUTE", Function::mute},
    };
    return functions.contains(key) ? functions.at(key) : Function::none;
}

// The holds of the other keys are left to scripts.
Function function_when_held(const std::string& key) {
    switch (const Function function = function_of(key)) {
    case Function::next:
    case Function::forward: return Function::forward;
    case Function::previous:
    case Function::rewind: return Function::rewind;
    case Function::louder:
    case Function::quieter: return function;
    default: return Function::none;
    }
}

bool seeks(Function function) {
    return function == Function::forward || function == Function::rewind;
}

std::optional<Command> command_for(Function function, const Status& status) {
    // MPD refuses to skip while it is stopped.
    if (status.state == State::stopped &&
        (function == Function::next || function == Function::previous)) {
        return Command{Action::play};
    }
    switch (function) {
    case Function::toggle: return Command{Action::toggle};
    case Function::play: return Command{Action::play};
    case Function::pause: return Command{Action::pause};
    case Function::stop: return Command{Action::stop};
    case Function::next: return Command{Action::next};
    case Function::previous: return Command{Action::previous};
    case Function::shuffle: return Command{Action::shuffle, status.shuffle ? 0 : 1};
    case Function::repeat: return Command{Action::repeat, status.repeat ? 0 : 1};
    default: return std::nullopt;
    }
}

// It stops short of the end, where some players go on to the next track and others do nothing.
void seek(int seconds, Player& player, const Status& status) {
    const std::optional<Duration> elapsed = status.elapsed(std::chrono::steady_clock::now());
    if (!status.length || !elapsed || status.state == State::stopped) {
        return;
    }
    const auto left = std::chrono::duration_cast<std::chrono::seconds>(*status.length - *elapsed);
    const auto most = static_cast<int>(std::max<std::int64_t>(left.count() - seek_step, 0));
    // spotifyd refuses to seek to before the start.
    const auto played =
        static_cast<int>(std::chrono::floor<std::chrono::seconds>(*elapsed).count());
    const int offset = std::clamp(seconds, -played, most);
    if (offset != 0) {
        player.send({Action::seek, offset});
    }
}

}  // namespace

void Controls::learn_knobs(const client::Panels& panels) {
    using Knobs = std::map<std::string, std::vector<std::string>>;
    knobs_.clear();
    for (const auto& [panel_name, panel] : panels) {
        if (!panel.has(dbus::interface::keys)) {
            continue;
        }
        for (const auto& [name, keys] : panel.get<Knobs>(dbus::interface::keys, "Knobs")) {
            knobs_[{client::panel_path(panel_name), name}] = keys;
        }
    }
}

bool Controls::on_gesture(const client::Gesture& gesture, Player* player) {
    const auto knob = knobs_.find({gesture.path, gesture.name});
    Function function = Function::none;
    if (gesture.kind == "click") {
        function = press_.has_acted ? Function::none : function_of(gesture.name);
    } else if (gesture.kind == "hold") {
        function = function_when_held(gesture.name);
        press_.is_held = true;
    } else {
        press_ = {};  // It wakes the panel, or belongs to a chord or a turn.
    }
    if (gesture.kind == "turn" && knob != knobs_.end()) {
        function = function_of(knob->second.at(gesture.count > 0 ? 1 : 0));
    }
    const int steps = std::abs(gesture.count) * (seeks(function) ? seek_step : 1);
    return player != nullptr && act(function, steps, *player);
}

bool Controls::on_key(const client::Key& key, Player* player) {
    if (key.action == "press") {
        press_ = {.key = press_.key.empty() ? key.name : ""};
    } else if (key.action == "release") {
        press_.key.clear();
    }
    // Until its hold, a key that seeks may still become a click.
    const Function function = function_when_held(key.name);
    const bool is_due = seeks(function) ? press_.is_held : function != Function::none;
    if (key.action != "repeat" || key.name != press_.key || !is_due) {
        return false;
    }
    press_.has_acted = true;
    return player != nullptr && act(function, seeks(function) ? seek_step_of_repeat : 1, *player);
}

// The steps of a seek are seconds.
bool Controls::act(Function function, int steps, Player& player) {
    const Status status = player.status().value_or(Status());
    if (const std::optional<Command> command = command_for(function, status)) {
        for (int step = 0; step < steps; ++step) {
            player.send(*command);
        }
    } else if (seeks(function)) {
        seek(function == Function::forward ? steps : -steps, player, status);
    } else if (function != Function::none) {
        if (status.volume) {
            change_volume(function, steps, player, *status.volume);
        }
        return true;
    }
    return false;
}

// A knob may be quicker than the player's reports.
int Controls::volume_of(const Player& player, int reported) const {
    const bool recent = std::chrono::steady_clock::now() < request_.sent + time_to_report;
    return recent && request_.player == player.name() ? request_.volume : reported;
}

// Neither MPD nor MPRIS can mute, so that is a volume of 0.
void Controls::change_volume(Function function, int steps, Player& player, int reported) {
    const int now = volume_of(player, reported);
    const auto muted_at = before_mute_.extract(player.name());
    const bool muted = now == 0 && !muted_at.empty();
    const int audible = muted ? muted_at.mapped() : now;
    int wanted = 0;
    if (function == Function::louder) {
        wanted = std::min(audible + steps * volume_step, std::max(audible, 100));
    } else if (function == Function::quieter && muted) {
        before_mute_[player.name()] = std::max(audible - steps * volume_step, volume_step);
    } else if (function == Function::quieter) {
        wanted = std::max(audible - steps * volume_step, 0);
    } else if (now == 0) {
        wanted = muted ? audible : quiet_volume;
    } else {
        before_mute_[player.name()] = now;
    }
    request_ = {player.name(), wanted, std::chrono::steady_clock::now()};
    player.send({Action::volume, wanted});
}

}  // namespace ccb::player
