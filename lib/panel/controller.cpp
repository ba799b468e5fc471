#include "lib/panel/controller.hpp"

#include <utility>

#include "lib/protocol/framing.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {

Controller::Controller(std::unique_ptr<Driver> driver, const PanelOptions& options, Clock& clock,
                       KeyTracker::Listener on_key, Gestures::Listener on_gesture)
    : bus_options_(options.bus),
      longest_instruction_(options.longest_instruction),
      wake_on_key_(options.wake_on_key),
      clock_(clock),
      state_(driver->capabilities(), options.glass, options.contrast, options.outputs,
             options.animations, clock),
      gestures_(options.gestures, std::move(on_gesture)),
      keys_(options.keys, clock,
            [this, on_key = std::move(on_key)](const KeyEvent& event) {
                on_key(event);
                take_key(event);
            }),
      planner_(std::move(driver), state_, budget_, options.refresh, clock),
      runner_(budget_, keys_, clock),
      calls_(state_) {}

void Controller::connect(Link& link) {
    bus_.emplace(link, clock_, bus_options_);
    keys_.set_polling(!link.interrupts());
    fault_.clear();
    planner_.start_over();
    // The last owner's final instruction may still be running.
    const Transfer slowest{.execution = longest_instruction_};
    clock_.wait_until(clock_.now() + framing::execution_time(slowest, bus_options_));
}

void Controller::release_lines() {
    bus_.reset();
    set_up_ = false;
    runner_.abandon();
    state_.layout().pause(clock_.now());
    gestures_.abandon_keys(clock_.now());
    keys_.release_all();
}

void Controller::disconnect(std::string reason) {
    fault_ = std::move(reason);
    release_lines();
    const std::vector<Reply> refused = calls_.take_back();
    if (refused.empty()) {
        return;
    }
    note_change();
    const std::exception_ptr error = offline_error();
    for (const Reply& reply : refused) {
        reply(error);
    }
}

std::exception_ptr Controller::offline_error() const {
    return std::make_exception_ptr(Refusal(
        Refusal::Kind::offline,
        "the panel is offline: ", online() ? "its configuration is being reloaded" : fault_));
}

void Controller::request(const std::function<Change(PanelState&)>& change, Reply reply) {
    if (!online()) {
        std::rethrow_exception(offline_error());
    }
    if (reply) {
        calls_.check_room();
    }
    Change made = change(state_);
    if (made.counts_as_use) {
        note_use();
        made.shows = true;
        if (use_would_wake()) {
            made.parts.push_back(state_.set_power(Power::on).parts.front());
        }
    }
    note_change();
    if (reply) {
        calls_.add(std::move(made), std::move(reply));
    } else {
        calls_.keep(made);
    }
}

PanelState& Controller::edit() {
    note_change();
    return state_;
}

void Controller::note_change() {
    planner_.note_change();
    ++revision_;
}

void Controller::note_departure(const std::string& client) {
    edit().hide_owned_by(client);
    calls_.note_departure(client);
}

std::map<std::string, Hidden> Controller::take_hidden() {
    auto gone = state_.take_hidden([&](const std::string& id) {
        return !calls_.have_changed({Subject::Kind::message, id});
    });
    revision_ += gone.size();  // A notice that has been seen must not come back after a crash.
    return gone;
}

void Controller::note_use() {
    planner_.note_change();
    state_.wake_outputs();
}

bool Controller::use_would_wake() const {
    return wake_on_key_ && state_.wanted().power != Power::on;
}

void Controller::take_key(const KeyEvent& event) {
    note_use();
    if (event.action == KeyAction::press && use_would_wake()) {
        calls_.keep(edit().set_power(Power::on));
        gestures_.take_waking(event);
    } else {
        gestures_.take(event);
    }
}

void Controller::take_detent(const Detent& detent) {
    note_use();
    if (use_would_wake()) {
        calls_.keep(edit().set_power(Power::on));
        gestures_.take_waking(detent);
    } else {
        gestures_.take(detent, clock_.now());
    }
}

void Controller::wind_down() {
    gestures_.abandon_keys(clock_.now());
    keys_.stop();
    planner_.stop_refreshing();
}

void Controller::service_keys() {
    try {
        if (bus_) {
            keys_.service(*bus_);
        }
    } catch (const LineError& error) {
        disconnect(error.what());
    }
}

KeyReader::Line Controller::check_key_line() {
    service_keys();
    try {
        if (bus_) {
            return KeyReader::look_at(*bus_);
        }
    } catch (const LineError& error) {
        disconnect(error.what());
    }
    std::rethrow_exception(offline_error());
}

void Controller::service() {
    // Between the steps of a plan, an edge or the next poll will tell of a key.
    if (runner_.finished() || due(keys_.next_service(), clock_.now())) {
        service_keys();
    }
    gestures_.advance(clock_.now());
    if (!bus_) {
        state_.expire();
        return;
    }
    if (!calls_.has_answers() && clock_.now() >= runner_.resume_at()) {
        update_chip(*bus_);
    }
    calls_.answer_some();
}

void Controller::update_chip(AnyBus& bus) try {
    if (runner_.finished()) {
        runner_.start(planner_.plan(calls_));
    }
    if (!runner_.finished()) {
        runner_.take_step(bus);
    }
    if (runner_.finished() && !planner_.laying_out()) {
        calls_.note_done();
        set_up_ = true;
    }
} catch (const LineError& error) {
    disconnect(error.what());
}

void Controller::flush(Time limit) {
    while (bus_ && runner_.resume_at() <= std::max(limit, clock_.now())) {
        clock_.wait_until(runner_.resume_at());
        if (!busy()) {
            return;
        }
        service();
    }
}

bool Controller::busy() const {
    return planner_.has_changes() || !runner_.finished() || calls_.has_answers();
}

bool Controller::settled() const {
    return !bus_ || (!busy() && runner_.resume_at() <= clock_.now());
}

Deadline Controller::next_service() const {
    if (!bus_) {
        return earliest({state_.next_change(), gestures_.next_event()});
    }
    if (calls_.has_answers()) {
        return Time();
    }
    Deadline work = busy() ? runner_.resume_at() : planner_.next_due();
    if (work) {
        work = std::max(*work, runner_.resume_at());
    }
    return earliest({work, keys_.next_service(), gestures_.next_event()});
}

}  // namespace ccb
