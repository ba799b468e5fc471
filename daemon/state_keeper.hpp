#pragma once

#include "daemon/state_file.hpp"

namespace ccb {

/// Gives a panel the state that it starts with, and saves it soon after each change.
class StateKeeper {
public:
    /// The configuration and the controller must outlive it.
    StateKeeper(const config::Panel& config, Controller& controller, std::string bus_id,
                Clock& clock);

    /// Shows the start-up text, and what is saved or the greeting above it. What no longer applies
    /// is logged.
    void restore(const std::optional<SavedState>& saved);
    [[nodiscard]] SavedState capture() const;

    /// To be called after anything that may have changed the state.
    void update();
    [[nodiscard]] Deadline next_service() const { return file_.writing() ? Time() : save_at_; }
    /// Writes pieces of the file for so long, if a save is due.
    void service(Duration turn);
    /// Blocks until the file is written.
    void save_now();
    /// Removes the file, and writes none again.
    void discard();

private:
    void begin_save();

    const config::Panel& config_;
    Controller& controller_;
    std::string bus_id_;
    Clock& clock_;
    StateFile file_;
    Deadline save_at_;
    std::uint64_t saved_revision_ = 0;
};

}  // namespace ccb
