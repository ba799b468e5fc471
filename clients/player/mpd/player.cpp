#include "clients/player/mpd/player.hpp"

#include <mutex>
#include <thread>
#include <utility>

#include <sys/eventfd.h>

#include "clients/common/backoff.hpp"
#include "clients/player/descriptor.hpp"
#include "clients/player/log.hpp"
#include "clients/player/mpd/connection.hpp"

namespace ccb::player {
namespace {

// An MPD that is silent beyond the end of its track is asked, in case it hangs.
Deadline overdue_at(const Status& status) {
    if (status.state != State::playing || !status.length || !status.position) {
        return std::nullopt;
    }
    const Duration left = std::max(*status.length - *status.position, Duration::zero());
    return status.taken + left + std::chrono::seconds(2);
}

}  // namespace

/// All that the two threads share.
class MpdPlayer::Mailbox {
public:
    void post_status(std::optional<Status> status) {
        const std::scoped_lock lock(mutex_);
        status_ = std::move(status);
        eventfd_write(has_status.get(), 1);
    }

    std::optional<Status> newest_status() {
        const std::scoped_lock lock(mutex_);
        return status_;
    }

    void post_commands(std::initializer_list<Command> commands) {
        const std::scoped_lock lock(mutex_);
        commands_.insert(commands_.end(), commands);
        eventfd_write(has_commands.get(), 1);
    }

    std::vector<Command> take_commands() {
        const std::scoped_lock lock(mutex_);
        static_cast<void>(has_commands.take_event());
        return std::exchange(commands_, {});
    }

    const Descriptor has_status{eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC), "eventfd"};
    const Descriptor has_commands{eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC), "eventfd"};

private:
    std::mutex mutex_;
    std::optional<Status> status_;
    std::vector<Command> commands_;
};

MpdPlayer::MpdPlayer(const std::string& host)
    : Player("MPD"), mailbox_(std::make_shared<Mailbox>()) {
    std::thread(serve, mailbox_, host).detach();
}

void MpdPlayer::transmit(const Command& command) {
    mailbox_->post_commands({command});
}

void MpdPlayer::connect_now() {
    if (!status()) {
        mailbox_->post_commands({});
    }
}

client::PollData MpdPlayer::poll_data() const {
    return {.socket = mailbox_->has_status.for_input()};
}

void MpdPlayer::process() {
    if (mailbox_->has_status.take_event()) {
        report(mailbox_->newest_status());
    }
}

void MpdPlayer::serve(const std::shared_ptr<Mailbox>& mailbox, const std::string& host) {
    client::Backoff backoff(std::chrono::minutes(1));
    Complaint complaint;
    while (true) {
        try {
            MpdConnection mpd(host);
            Status status = mpd.status();
            log("connected to MPD at ", mpd.address());
            backoff.succeeded();
            complaint.clear();
            while (true) {
                mailbox->post_status(status);
                mpd.idle(mailbox->has_commands.for_input(), overdue_at(status));
                for (const Command& command : mailbox->take_commands()) {
                    mpd.run(command);
                }
                status = mpd.status();
            }
        } catch (const std::runtime_error& error) {
            complaint.raise("waiting for ", error.what());
        }
        mailbox->post_status(std::nullopt);
        std::array descriptors{mailbox->has_commands.for_input()};
        wait_for(descriptors, backoff.next_attempt(std::chrono::steady_clock::now()));
        mailbox->take_commands();  // Keys must not act long after they were pressed.
    }
}

}  // namespace ccb::player
