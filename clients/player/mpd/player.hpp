#pragma once

#include <memory>

#include "clients/common/bus.hpp"
#include "clients/player/player.hpp"

namespace ccb::player {

/// MPD, whenever it can be reached. libmpdclient waits for names, connections and answers, so it
/// has a thread of its own, which ends only with the process.
class MpdPlayer final : public Player {
public:
    explicit MpdPlayer(const std::string& host);

    /// Cuts the wait for the next attempt to connect short.
    void connect_now();

    [[nodiscard]] client::PollData poll_data() const;
    /// Takes the thread's newest status.
    void process();

private:
    class Mailbox;

    void transmit(const Command& command) override;
    static void serve(const std::shared_ptr<Mailbox>& mailbox, const std::string& host);

    std::shared_ptr<Mailbox> mailbox_;
};

}  // namespace ccb::player
