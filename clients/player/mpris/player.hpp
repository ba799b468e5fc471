#pragma once

#include "clients/common/backoff.hpp"
#include "clients/common/bus.hpp"
#include "clients/player/log.hpp"
#include "clients/player/player.hpp"

namespace ccb::player {

inline constexpr const char* mpris_path = "/org/mpris/MediaPlayer2";

/// One player on a bus. Its signals leave the position out, and some players leave out more, so a
/// signal only prompts a fresh reading of all properties.
class MprisPlayer final : public Player {
public:
    /// `owner` is its unique name, to which no call can start a service. The bus must outlive it.
    MprisPlayer(client::Bus& bus, std::string name, std::string owner);

    [[nodiscard]] const std::string& owner() const { return owner_; }
    void on_signal(const client::Message& signal);
    /// When advance() next has work.
    [[nodiscard]] Deadline next_due() const { return reading_ ? hangs_at_ : read_at_; }
    /// Reads the properties if that is due, or gives up on a reading.
    void advance(Time now);

private:
    void transmit(const Command& command) override;
    /// A receiver that stops by itself has lost its phone.
    [[nodiscard]] bool restarts() const override { return false; }
    template <typename... Arguments>
    void call(const char* callee, const char* method, const Arguments&... arguments);
    void set(const char* property, const client::Value& value);
    void set_volume(int percent);
    void on_command_reply(const client::Message& reply);
    void on_properties(const client::Message& reply);
    void steady_position(Status& status);

    client::Bus& bus_;
    std::string owner_;
    /// There is one at a time, and it never times out: the bus counts the unanswered calls of a
    /// connection, and refuses all beyond a limit.
    client::Slot reading_;
    client::Slot command_;
    Deadline read_at_ = Time();
    Deadline hangs_at_;
    std::optional<Duration> last_position_;  ///< As the player gave it.
    client::Backoff backoff_{std::chrono::minutes(1)};
    Complaint complaint_;
};

}  // namespace ccb::player
