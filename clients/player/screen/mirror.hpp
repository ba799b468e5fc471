#pragma once

#include <list>
#include <set>

#include "clients/common/panel_watcher.hpp"
#include "clients/player/log.hpp"
#include "clients/player/screen/screen.hpp"

namespace ccb::player {

/// Keeps a panel equal to a Screen, with as few calls as it takes. While calls await their replies
/// it sends nothing, so screens that come faster than the glass are skipped.
class Mirror {
public:
    explicit Mirror(client::PanelWatcher& watcher) : watcher_(watcher) {}

    /// Only while the watcher has found the panel.
    void show(const Screen& screen, Time now);
    /// Makes the next message that is sent count as use.
    void wake() { wakes_ = true; }
    /// The panel may have lost any of what it was sent.
    void doubt() { in_doubt_ = true; }
    /// The same, and the replies that are awaited may never come.
    void start_over();

    [[nodiscard]] bool awaits_replies() const { return !calls_.empty(); }
    /// When show() should be called again after a failure.
    [[nodiscard]] Deadline retry_at() const { return retry_at_; }

private:
    template <typename... Arguments>
    void call(const char* method, const Arguments&... arguments);
    void on_reply(const client::Message& reply);
    void send(const Item& item, const Item* before);

    client::PanelWatcher& watcher_;
    Screen sent_;
    std::set<std::string> ids_;  ///< Of all messages ever sent.
    bool in_doubt_ = true;
    bool wakes_ = false;
    std::list<client::Slot> calls_;
    client::Backoff backoff_{std::chrono::seconds(5)};
    Deadline retry_at_;
    Complaint complaint_;
};

}  // namespace ccb::player
