#pragma once

#include <deque>
#include <exception>

#include "lib/panel/change.hpp"

namespace ccb {

/// Called once. Its argument is null if the chip has the change, or a newer one.
using Reply = std::function<void(const std::exception_ptr&)>;

/// The calls that wait for the chip to have their change, oldest first.
class WaitingCalls {
public:
    void add(Change change, Reply reply);
    /// For a change that cannot be refused. What it has set, no earlier call may take back.
    void keep(const Change& change);

    /// The next plan has the changes of all that wait now.
    void note_planned() { planned_ = calls_.size(); }
    /// That plan is on the chip.
    void note_done() { done_ = planned_; }
    [[nodiscard]] bool has_answers() const { return done_ > 0; }
    /// Answers a few of those that are done, so that a crowd holds nothing else up.
    void answer_some();

    /// Undoes the changes that are not on the chip, and returns the replies that are owed for them.
    [[nodiscard]] std::vector<Reply> take_back();
    /// Returns the same replies, but lets the changes stand.
    [[nodiscard]] std::vector<Reply> take_replies();

    [[nodiscard]] std::size_t size() const { return calls_.size(); }
    [[nodiscard]] bool empty() const { return calls_.empty(); }

private:
    struct Call {
        std::vector<Change::Part> parts;
        Reply reply;
    };

    void answer_all();

    std::deque<Call> calls_;
    // So many of the first.
    std::size_t planned_ = 0;
    std::size_t done_ = 0;
};

}  // namespace ccb
