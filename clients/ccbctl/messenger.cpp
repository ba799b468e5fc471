#include "clients/ccbctl/messenger.hpp"

#include <iostream>

#include "lib/util/strings.hpp"

namespace ccb::cli {

// Replies and signals are handled in the order in which the daemon sent them. So a signal about an
// earlier message of the same name comes before the reply, and is passed over.
Messenger::Messenger(Client& client, const Presentation& how) : client_(client), how_(how) {
    if (!how.waits()) {
        return;
    }
    const std::string hidden = client::signal_rule(client.name(), dbus::interface::panel, "Hidden");
    matches_.push_back(
        client.bus().add_match(hidden, std::bind_front(&Messenger::take_hidden, this)));
    matches_.push_back(
        client.bus().add_match(client::daemon_departure_rule(),
                               [this](const client::Message& /*signal*/) { daemon_left_ = true; }));
}

void Messenger::take_reply(const std::string& id, const client::Message& reply) {
    --unanswered_;
    if (reply.error() == nullptr) {
        showing_.insert(id);
        daemon_left_ = false;
    } else if (!refusal_) {
        refusal_ = std::make_exception_ptr(client::Error(*reply.error()));
    }
}

void Messenger::take_hidden(const client::Message& signal) {
    const auto id = signal.next<std::string>();
    if (showing_.contains(id)) {
        showing_.erase(id);
        reason_ = signal.next<std::string>();
    }
}

void Messenger::wait_for_replies() {
    while (unanswered_ > 0) {
        client_.wait(-1, -1);
    }
    calls_.clear();
    if (const std::exception_ptr refusal = refusal_) {
        refusal_ = nullptr;
        std::rethrow_exception(refusal);
    }
}

void Messenger::try_to_show(const std::function<void()>& show) {
    try {
        show();
        wait_for_replies();
    } catch (const client::Error& error) {
        ++failures_;
        complain(explain(error));
    } catch (const std::exception& error) {
        if (!client_.bus().is_open()) {
            throw;
        }
        ++failures_;
        complain(error.what());
    }
}

void Messenger::complain(const std::string& problem) {
    if (problem != last_problem_) {
        last_problem_ = problem;
        std::cerr << "ccbctl: " << printable(problem) << '\n';
    }
}

void Messenger::end_stream(std::string_view things) {
    if (failures_ > 0) {
        throw std::runtime_error(concat(things, " that were not shown: ", failures_));
    }
    if (how_.waits()) {
        wait_until_hidden();
    }
}

void Messenger::stay() {
    wait_for_replies();
    if (how_.waits()) {
        wait_until_hidden();
        return;
    }
    while (how_.is_tied()) {  // A signal ends it.
        client_.wait(-1, -1);
    }
}

void Messenger::wait_until_hidden() {
    while (!showing_.empty()) {
        if (daemon_left_) {
            throw std::runtime_error("ccbd has stopped before the message went");
        }
        client_.wait(-1, -1);
    }
    if (!reason_.empty()) {
        std::cout << printable(reason_) << '\n';
    }
}

}  // namespace ccb::cli
