#pragma once

#include <set>

#include "clients/ccbctl/presentation.hpp"

namespace ccb::cli {

/// Shows a command's messages with its options, and stays for as long as those ask.
class Messenger {
public:
    /// Both must outlive it.
    Messenger(Client& client, const Presentation& how);
    Messenger(const Messenger&) = delete;
    Messenger& operator=(const Messenger&) = delete;

    /// Calls Show or its like, and does not wait for the reply. `content` goes between the id and
    /// the options.
    template <typename... Content>
    void send(const client::Method& method, const std::string& id, const Values& options,
              const Content&... content) {
        calls_.push_back(client_.bus().call_async(
            method, std::bind_front(&Messenger::take_reply, this, id), id, content..., options));
        ++unanswered_;
    }
    /// Returns once the chip has all that was sent. Throws the first client::Error among the
    /// replies.
    void wait_for_replies();

    /// For one text or picture of a stream, which `show` sends. A failure, as during a restart of
    /// the daemon, is told and does not stop the stream.
    void try_to_show(const std::function<void()>& show);
    /// Unless the last complaint was the same.
    void complain(const std::string& problem);

    /// After the last of a stream. Throws if any failed, which it calls `things`.
    void end_stream(std::string_view things);
    /// After a lone message: waits for the replies, and then as the options say.
    void stay();

private:
    void take_reply(const std::string& id, const client::Message& reply);
    void take_hidden(const client::Message& signal);
    void wait_until_hidden();

    Client& client_;
    const Presentation& how_;
    std::vector<client::Slot> calls_;
    std::size_t unanswered_ = 0;
    std::exception_ptr refusal_;
    std::string last_problem_;
    unsigned failures_ = 0;

    // For --wait.
    std::vector<client::Slot> matches_;
    std::set<std::string> showing_;  ///< Ids.
    std::string reason_;
    bool daemon_left_ = false;
};

}  // namespace ccb::cli
