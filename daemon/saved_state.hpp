#pragma once

#include "config/reader/config.hpp"

namespace ccb {

/// What clients have asked of a panel, with the configured values that it replaces.
struct SavedState {
    struct Level {
        double percent = 0;
        unsigned port = 0;
        double configured = 0;
    };

    std::string chip;
    std::string startup_text;
    unsigned configured_contrast = 0;
    std::string contrast_range;  ///< Empty in the files of release 1.0.
    std::string bus;             ///< The id of the bus that the owners' names are from, if known.

    unsigned contrast = 0;
    Power power = Power::on;
    bool inverted = false;
    std::vector<std::string> indicators;
    std::vector<unsigned> segments;
    std::map<std::string, Level> levels;
    UserGlyphs glyphs;
    std::vector<std::pair<std::string, Message>> messages;  ///< With their ids, oldest first.
    std::vector<std::string> turns;  ///< The ids of the pages that have their turn.
    bool greeted = false;            ///< A client has shown something.

    /// A new bus gives the same names to other clients, so what was tied to one goes.
    void move_to_bus(const std::string& id);
};

SavedState capture_state(const PanelState& state, const config::Panel& config);

/// Puts saved state back. What the configuration has changed since, or no longer allows, is left
/// out. Returns a line for the log for each message and contrast that was.
std::vector<std::string> restore_state(const SavedState& saved, const config::Panel& config,
                                       PanelState& state);

}  // namespace ccb
