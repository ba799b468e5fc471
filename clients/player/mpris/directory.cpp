#include "clients/player/mpris/directory.hpp"

namespace ccb::player {
namespace {

constexpr std::string_view mpris_namespace = "org.mpris.MediaPlayer2";

client::Method bus_method(const char* name) {
    return {"org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus", name};
}

}  // namespace

MprisDirectory::MprisDirectory(client::BusType type)
    : connection_(type, client::Backoff(std::chrono::minutes(1)),
                  {.on_open = [this](client::Bus& bus) { on_open(bus); },
                   .on_close = [this] { on_close(); },
                   .on_failure =
                       [this, type](const client::Error& error) {
                           const bool system = type == client::BusType::system;
                           complaint_.raise("cannot look for players on the ",
                                            system ? "system" : "session", " bus: ", error.what());
                       },
                   .on_drained = [this](client::Bus& /*bus*/) { advance(); }}) {}

client::PollData MprisDirectory::poll_data() const {
    client::PollData data = connection_.poll_data();
    for (const auto& [name, player] : players_) {
        data.timeout = earliest({data.timeout, player.next_due()});
    }
    return data;
}

std::vector<Player*> MprisDirectory::players() {
    std::vector<Player*> all;
    all.reserve(players_.size());
    for (auto& [name, player] : players_) {
        all.push_back(&player);
    }
    return all;
}

void MprisDirectory::on_open(client::Bus& bus) {
    complaint_.clear();
    bus.disable_timeouts();
    const std::string owners = concat(
        "type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0namespace='",
        mpris_namespace, "'");
    const std::string signals = concat("type='signal',path='", mpris_path, "'");
    slots_.push_back(
        bus.add_match(owners, std::bind_front(&MprisDirectory::on_owner_changed, this)));
    slots_.push_back(
        bus.add_match(signals, std::bind_front(&MprisDirectory::on_player_signal, this)));
    slots_.push_back(
        bus.call_async(bus_method("ListNames"), std::bind_front(&MprisDirectory::on_names, this)));
}

void MprisDirectory::on_close() {
    players_.clear();
    slots_.clear();
}

void MprisDirectory::on_names(const client::Message& reply) {
    if (reply.error() != nullptr) {
        complaint_.raise("cannot list the players: ", client::Error(*reply.error()).what());
        return;
    }
    client::Bus& bus = connection_.bus();
    for (const std::string& name : reply.next<std::vector<std::string>>()) {
        const auto on_owner = [this, &bus, name](const client::Message& owner) {
            if (owner.error() == nullptr) {
                players_.try_emplace(name, bus, name, owner.next<std::string>());
            }
        };
        if (name.starts_with(concat(mpris_namespace, '.'))) {
            slots_.push_back(bus.call_async(bus_method("GetNameOwner"), on_owner, name));
        }
    }
}

void MprisDirectory::on_owner_changed(const client::Message& signal) {
    const auto name = signal.next<std::string>();
    client::check(sd_bus_message_skip(signal.get(), "s"));  // Its old owner.
    const auto owner = signal.next<std::string>();
    players_.erase(name);
    if (!owner.empty()) {
        players_.try_emplace(name, connection_.bus(), name, owner);
    }
}

void MprisDirectory::on_player_signal(const client::Message& signal) {
    for (auto& [name, player] : players_) {
        if (player.owner() == signal.sender()) {
            player.on_signal(signal);
        }
    }
}

void MprisDirectory::advance() {
    for (auto& [name, player] : players_) {
        player.advance(std::chrono::steady_clock::now());
    }
}

}  // namespace ccb::player
