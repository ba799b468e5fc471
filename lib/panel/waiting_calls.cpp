#include "lib/panel/waiting_calls.hpp"

#include <algorithm>

namespace ccb {

void WaitingCalls::add(Change change, Reply reply) {
    calls_.push_back({std::move(change.parts), std::move(reply)});
}

void WaitingCalls::keep(const Change& change) {
    const auto overwritten = [&](const Change::Part& earlier) {
        return std::ranges::any_of(change.parts, [&](const Change::Part& later) {
            return later.subject.covers(earlier.subject);
        });
    };
    for (Call& call : calls_) {
        std::erase_if(call.parts, overwritten);
    }
}

void WaitingCalls::answer_some() {
    constexpr int most_at_once = 64;
    for (int count = 0; count < most_at_once && has_answers(); ++count) {
        const Reply reply = std::move(calls_.front().reply);
        calls_.pop_front();
        --planned_;
        --done_;
        reply(nullptr);
    }
}

void WaitingCalls::answer_all() {
    while (has_answers()) {
        answer_some();
    }
}

std::vector<Reply> WaitingCalls::take_back() {
    answer_all();
    std::for_each(calls_.rbegin(), calls_.rend(), [](const Call& call) {
        for (const Change::Part& part : call.parts) {
            part.undo();
        }
    });
    return take_replies();
}

std::vector<Reply> WaitingCalls::take_replies() {
    answer_all();
    std::vector<Reply> replies;
    for (Call& call : calls_) {
        replies.push_back(std::move(call.reply));
    }
    calls_.clear();
    planned_ = 0;
    return replies;
}

}  // namespace ccb
