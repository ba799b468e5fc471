#pragma once

#include "clients/common/panel_watcher.hpp"
#include "dbus/names.hpp"

namespace ccb::player {

/// One finding of Panel.Measure, which is asked again only for another text or other options.
class Measurement {
public:
    Measurement(client::PanelWatcher& watcher, const char* finding, bool if_unknown)
        : watcher_(watcher), finding_(finding), if_unknown_(if_unknown) {}

    /// Empty until the reply has come. Only while the watcher has found the panel.
    std::optional<bool> of(const std::string& text, const client::Values& options) {
        if (question_ != Question(text, options)) {
            question_.emplace(text, options);
            answer_.reset();
            call_ =
                watcher_.call_async(dbus::interface::panel, "Measure",
                                    std::bind_front(&Measurement::on_reply, this), text, options);
        }
        return answer_;
    }

    /// The glass may have changed.
    void forget() { question_.reset(); }

private:
    using Question = std::pair<std::string, client::Values>;

    void on_reply(const client::Message& reply) {
        answer_ = reply.error() != nullptr ? if_unknown_
                                           : reply.next<std::map<std::string, bool>>()[finding_];
    }

    client::PanelWatcher& watcher_;
    const char* finding_;
    bool if_unknown_;
    std::optional<Question> question_;
    std::optional<bool> answer_;
    client::Slot call_;
};

}  // namespace ccb::player
