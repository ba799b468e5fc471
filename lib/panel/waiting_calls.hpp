#pragma once

#include <deque>
#include <exception>

#include "lib/panel/panel_state.hpp"

namespace ccb {

/// Called once. Its argument is null if the chip has the change, or a newer one.
using Reply = std::function<void(const std::exception_ptr&)>;

/// The calls that wait for the chip to have their change, oldest first.
class WaitingCalls {
public:
    /// The state must outlive it.
    explicit WaitingCalls(PanelState& state) : state_(state) {}

    /// Throws Refusal if no further call may wait.
    void check_room() const;
    /// For a change that has been made. The reply comes at once if there is nothing to wait for.
    void add(Change change, Reply reply);
    /// For a change that cannot be refused. What it has set, no earlier call may take back.
    void keep(const Change& change);
    /// No undoing may bring this client's messages back.
    void note_departure(const std::string& client);

    /// The next plan has the changes of all that wait now.
    void note_planned() { planned_ = calls_.size(); }
    /// The plan of the last note_planned() is on the chip.
    void note_done() { done_ = planned_; }
    [[nodiscard]] bool has_answers() const { return done_ > 0; }
    /// Answers a few of those that are done, so that a crowd holds nothing else up.
    void answer_some();

    /// Undoes the changes that are not on the chip, and returns the replies that are owed for them.
    [[nodiscard]] std::vector<Reply> take_back();
    /// Returns the replies that are owed, and lets their changes stand.
    [[nodiscard]] std::vector<Reply> take_replies();

    /// Whether a call that waits has changed this, and so might be taken back.
    [[nodiscard]] bool have_changed(const Subject& subject) const;
    [[nodiscard]] std::size_t size() const { return calls_.size(); }
    [[nodiscard]] bool empty() const { return calls_.empty(); }

private:
    struct Call {
        std::vector<Change::Part> parts;
        Reply reply;
    };

    void answer_all();

    PanelState& state_;
    std::deque<Call> calls_;
    std::size_t planned_ = 0;         ///< How many of the oldest have their change in a plan.
    std::size_t done_ = 0;            ///< How many of those have it on the chip.
    std::set<std::string> departed_;  ///< Clients that left while calls were waiting.
};

}  // namespace ccb
