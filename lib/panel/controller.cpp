#include "lib/panel/controller.hpp"

#include <utility>

#include "lib/util/refusal.hpp"

namespace ccb {

Controller::Controller(std::unique_ptr<Driver> driver, const PanelOptions& options, Clock& clock,
                       KeyTracker::Listener on_key)
    : driver_(std::move(driver)),
      options_(options),
      clock_(clock),
      state_(driver_->capabilities(), options.glass, options.contrast, options.outputs, clock),
      keys_(options.keys, clock, [this, on_key = std::move(on_key)](const KeyEvent& event) {
          note_use(event.action);
          on_key(event);
      }) {}

void Controller::connect(Link& link) {
    bus_.emplace(link, clock_, options_.bus);
    keys_.set_polling(!link.interrupts());
    fault_.clear();
    inhibited_ = false;
    dirty_ = true;
    doubt_ = Doubt::start;
    // The last owner's final instruction may still be running: 189 µs at 300 kHz at the most.
    const Duration longest_instruction(189'000LL * 300'000 / options_.bus.slowest_oscillator_hz);
    clock_.wait_until(clock_.now() + longest_instruction);
}

void Controller::release_lines() {
    bus_.reset();
    set_up_ = false;
    preparing_ = false;
    plan_.clear();
    keys_.release_all();
}

void Controller::disconnect(std::string reason) {
    fault_ = std::move(reason);
    release_lines();
    const std::vector<Reply> refused = calls_.take_back();
    if (refused.empty()) {
        return;
    }
    // The undoing may have brought their messages back.
    for (const std::string& client : departed_) {
        state_.hide_owned_by(client);
    }
    edit();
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
    if (reply && calls_.size() >= limits::waiting_replies) {
        throw Refusal(Refusal::Kind::limit, limits::waiting_replies,
                      " calls are already waiting for this panel");
    }
    Change made = change(state_);
    edit();
    if (!reply) {
        calls_.keep(made);
    } else if (made.shows || !calls_.empty()) {
        // Even a change that does not show waits behind others, so that replies keep their order.
        calls_.add(std::move(made), std::move(reply));
    } else {
        reply(nullptr);
    }
}

PanelState& Controller::edit() {
    dirty_ = true;
    ++revision_;
    return state_;
}

void Controller::note_departure(const std::string& client) {
    edit().hide_owned_by(client);
    if (!calls_.empty()) {
        departed_.insert(client);
    }
}

void Controller::note_use(KeyAction action) {
    dirty_ = true;
    state_.wake_outputs();
    if (action == KeyAction::press && options_.wake_on_key && state_.wanted().power != Power::on) {
        calls_.keep(edit().set_power(Power::on));
    }
}

void Controller::wind_down() {
    keys_.stop();
    options_.refresh = {};
    refresh_at_.reset();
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
    if (plan_.empty() || due(keys_.next_service(), clock_.now())) {
        service_keys();
    }
    if (!bus_) {
        state_.expire();
        return;
    }
    if (!calls_.has_answers() && clock_.now() >= resume_at_) {
        update_chip();
    }
    calls_.answer_some();
    if (calls_.empty()) {
        departed_.clear();
    }
}

void Controller::update_chip() try {
    if (plan_.empty()) {
        make_plan();
    }
    if (!plan_.empty()) {
        take_step(*bus_);
    }
    if (plan_.empty() && !preparing_) {
        calls_.note_done();
        set_up_ = true;
    }
} catch (const LineError& error) {
    disconnect(error.what());
}

void Controller::make_plan() {
    const Time now = clock_.now();
    if (doubt_ == Doubt::none && due(refresh_at_, now)) {
        doubt_ = Doubt::refresh;
    }
    if (doubt_ != Doubt::none && options_.refresh.count() > 0) {
        refresh_at_ = now + options_.refresh;
    }
    const bool moves = due(next_motion(), now);
    if (!dirty_ && doubt_ == Doubt::none && !moves && !due(state_.next_change(), now)) {
        return;
    }
    if (!prepare()) {
        return;
    }
    const Time began = clock_.now();
    budget_.begin_plan(began, moves && doubt_ == Doubt::none);
    const Motion motion = began < budget_.free_at() ? Motion::held : Motion::free;
    plan_ = driver_->plan(state_.advance(motion), doubt_);
    doubt_ = Doubt::none;
    budget_.spend(clock_.now() - began, 0);
}

// Returns whether the picture is ready. It has at least the changes from before its round began.
bool Controller::prepare() {
    Layout& layout = state_.layout();
    state_.expire();
    if (!preparing_) {
        layout.begin_round();
        calls_.note_planned();
    }
    preparing_ = !layout.prepare();
    dirty_ = preparing_ || layout.behind();
    if (!dirty_) {
        calls_.note_planned();
    }
    return !preparing_;
}

void Controller::take_step(AnyBus& bus) {
    const Step step = std::move(plan_.front());
    plan_.pop_front();
    if (step.enable) {
        bus.set_enable(*step.enable);
    }
    const Time began = clock_.now();
    unsigned clocks = 0;
    for (const Transfer& transfer : step.transfers) {
        bus.write(transfer);
        clocks += transfer.clocks();
    }
    budget_.spend(clock_.now() - began, clocks);
    if (plan_.empty()) {
        budget_.end_plan();
    }
    if (std::exchange(inhibited_, !step.enable.value_or(!inhibited_))) {
        keys_.postpone_release();
    }
    keys_.note_traffic();
    resume_at_ = clock_.now() + step.pause;
}

void Controller::flush(Time limit) {
    while (bus_ && resume_at_ <= std::max(limit, clock_.now())) {
        clock_.wait_until(resume_at_);
        if (!busy()) {
            return;
        }
        service();
    }
}

Deadline Controller::next_motion() const {
    const Deadline wanted = state_.next_motion();
    return wanted ? std::max(*wanted, budget_.free_at()) : wanted;
}

Deadline Controller::next_service() const {
    if (!bus_) {
        return state_.next_change();
    }
    if (calls_.has_answers()) {
        return Time();
    }
    const Deadline work =
        busy() ? resume_at_ : earliest({state_.next_change(), next_motion(), refresh_at_});
    return earliest({work ? std::max(*work, resume_at_) : work, keys_.next_service()});
}

}  // namespace ccb
