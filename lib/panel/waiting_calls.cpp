#include "lib/panel/waiting_calls.hpp"

#include <algorithm>

#include "lib/util/refusal.hpp"

namespace ccb {

void WaitingCalls::check_room() const {
    if (calls_.size() >= limits::waiting_replies) {
        throw Refusal(Refusal::Kind::limit, limits::waiting_replies,
                      " calls are already waiting for this panel");
    }
}

// Even a change that does not show waits behind others, so that replies keep their order.
void WaitingCalls::add(Change change, Reply reply) {
    if (change.shows || !calls_.empty()) {
        calls_.push_back({.parts = std::move(change.parts), .reply = std::move(reply)});
    } else {
        reply(nullptr);
    }
}

void WaitingCalls::note_departure(const std::string& client) {
    if (!calls_.empty()) {
        departed_.insert(client);
    }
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

bool WaitingCalls::have_changed(const Subject& subject) const {
    const auto covers = [&](const Change::Part& part) { return part.subject.covers(subject); };
    return std::ranges::any_of(
        calls_, [&](const Call& call) { return std::ranges::any_of(call.parts, covers); });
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
    if (calls_.empty()) {
        departed_.clear();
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
    for (const std::string& client : departed_) {
        state_.hide_owned_by(client);
    }
    return take_replies();
}

std::vector<Reply> WaitingCalls::take_replies() {
    answer_all();
    std::vector<Reply> replies;
    replies.reserve(calls_.size());
    for (Call& call : calls_) {
        replies.push_back(std::move(call.reply));
    }
    calls_.clear();
    departed_.clear();
    planned_ = 0;
    return replies;
}

}  // namespace ccb
