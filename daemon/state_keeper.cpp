#include "daemon/state_keeper.hpp"

#include "daemon/log.hpp"

namespace ccb {

StateKeeper::StateKeeper(const config::Panel& config, Controller& controller, std::string bus_id,
                         Clock& clock)
    : config_(config),
      controller_(controller),
      bus_id_(std::move(bus_id)),
      clock_(clock),
      file_(config.name) {}

void StateKeeper::restore(const std::optional<SavedState>& saved) {
    PanelState& state = controller_.edit();
    if (!config_.startup_text.empty()) {
        state.set_text(config_.startup_text);
    }
    if (saved) {
        for (const std::string& note : restore_state(*saved, config_, state)) {
            log::warning(config_.name, ": ", note);
        }
    }
    if (!saved || !saved->greeted) {
        state.greet(config_.greeting);
    }
}

SavedState StateKeeper::capture() const {
    SavedState saved = capture_state(controller_.state(), config_);
    saved.bus = bus_id_;
    return saved;
}

void StateKeeper::update() {
    const bool unsaved = file_.enabled() && controller_.revision() != saved_revision_;
    if (unsaved && !save_at_ && !file_.writing()) {
        save_at_ = clock_.now() + std::chrono::milliseconds(500);
    }
}

void StateKeeper::service(Duration turn) {
    if (due(save_at_, clock_.now())) {
        begin_save();
    }
    const Time limit = clock_.now() + turn;
    while (file_.writing() && clock_.now() < limit) {
        file_.write_piece();
    }
}

void StateKeeper::save_now() {
    begin_save();
    while (file_.writing()) {
        file_.write_piece();
    }
}

void StateKeeper::discard() {
    file_.remove();
    save_at_.reset();
}

void StateKeeper::begin_save() {
    save_at_.reset();
    saved_revision_ = controller_.revision();
    file_.begin(capture());
}

}  // namespace ccb
