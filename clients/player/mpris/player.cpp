#include "clients/player/mpris/player.hpp"

#include <cmath>
#include <utility>

#include "clients/player/mpris/properties.hpp"
#include "dbus/names.hpp"

namespace ccb::player {
namespace {

using namespace std::chrono_literals;

constexpr const char* player_interface = "org.mpris.MediaPlayer2.Player";
// Not every player signals a seek, and none signals that it hangs.
constexpr Duration reading_interval = 2s;
constexpr Duration patience = 3s;
// VLC's position moves in steps of a quarter of a second or so.
constexpr Duration jitter = 500ms;

}  // namespace

MprisPlayer::MprisPlayer(client::Bus& bus, std::string name, std::string owner)
    : Player(std::move(name)), bus_(bus), owner_(std::move(owner)) {}

template <typename... Arguments>
void MprisPlayer::call(const char* callee, const char* method, const Arguments&... arguments) {
    command_ = bus_.call_async({owner_, mpris_path, callee, method},
                               std::bind_front(&MprisPlayer::on_command_reply, this), arguments...);
}

void MprisPlayer::set(const char* property, const client::Value& value) {
    call(dbus::interface::properties, "Set", player_interface, property, value);
}

void MprisPlayer::transmit(const Command& command) {
    switch (command.action) {
    case Action::play: call(player_interface, "Play"); break;
    case Action::pause: call(player_interface, "Pause"); break;
    case Action::toggle: call(player_interface, "PlayPause"); break;
    case Action::stop: call(player_interface, "Stop"); break;
    case Action::next: call(player_interface, "Next"); break;
    case Action::previous: call(player_interface, "Previous"); break;
    case Action::seek:
        call(player_interface, "Seek", std::int64_t{command.value} * 1'000'000);
        break;
    case Action::volume: set_volume(command.value); break;
    case Action::shuffle: set("Shuffle", command.value != 0); break;
    case Action::repeat: set("LoopStatus", command.value != 0 ? "Playlist" : "None"); break;
    }
    read_at_ = Time();
}

// shairport-sync's Volume is read-only, and it has a method in its place.
void MprisPlayer::set_volume(int percent) {
    // mpDris2 rounds down, and 100 times the nearest number to 0.57 is less than 57.
    const double volume = percent == 0 ? 0 : std::nextafter(percent / 100.0, 1.0);
    const auto on_reply = [this, volume](const client::Message& reply) {
        if (reply.error() != nullptr) {
            call(player_interface, "SetVolume", volume);
        }
    };
    command_ = bus_.call_async({owner_, mpris_path, dbus::interface::properties, "Set"}, on_reply,
                               player_interface, "Volume", client::Value(volume));
}

void MprisPlayer::on_command_reply(const client::Message& reply) {
    if (reply.error() != nullptr) {
        complaint_.raise(name(), " refuses a key: ", client::Error(*reply.error()).what());
    }
}

void MprisPlayer::on_signal(const client::Message& signal) {
    if (sd_bus_message_is_signal(signal.get(), player_interface, "Seeked") > 0) {
        last_position_.reset();
    }
    read_at_ = Time();
}

void MprisPlayer::advance(Time now) {
    if (!due(next_due(), now)) {
        return;
    }
    if (reading_) {
        hangs_at_.reset();
        log(name(), " does not answer");
        report(std::nullopt);
        return;
    }
    read_at_.reset();
    hangs_at_ = now + patience;
    reading_ =
        bus_.call_async({owner_, mpris_path, dbus::interface::properties, "GetAll"},
                        std::bind_front(&MprisPlayer::on_properties, this), player_interface);
}

void MprisPlayer::on_properties(const client::Message& reply) {
    reading_.reset();
    const Time now = std::chrono::steady_clock::now();
    try {
        if (reply.error() != nullptr) {
            throw client::Error(*reply.error());
        }
        Status status = read_mpris_status(reply, now);
        steady_position(status);
        if (status.state == State::playing) {
            read_at_ = earliest({read_at_, now + reading_interval});
        }
        backoff_.succeeded();
        report(std::move(status));
    } catch (const client::Error& error) {
        complaint_.raise("cannot read ", name(), ": ", error.what());
        read_at_ = earliest({read_at_, backoff_.next_attempt(now)});
        report(std::nullopt);
    }
}

// The count goes on as it was where the player agrees with it, or only repeats itself, as BlueZ's
// mpris-proxy does between the phone's reports.
void MprisPlayer::steady_position(Status& status) {
    const bool repeated = status.position == last_position_;
    last_position_ = status.position;
    const std::optional<Status>& before = this->status();
    if (!before || before->state == State::stopped || before->tags != status.tags) {
        return;
    }
    const std::optional<Duration> counted = before->elapsed(status.taken);
    if (!counted || !status.position) {
        return;
    }
    const bool agrees =
        status.state == State::playing && std::chrono::abs(*counted - *status.position) < jitter;
    if (repeated || agrees) {
        status.position = counted;
    }
}

}  // namespace ccb::player
