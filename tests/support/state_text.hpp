#pragma once

#include "daemon/state_json.hpp"

namespace ccb {

inline std::string to_json(SavedState saved) {
    std::string text;
    for (StateWriter writer(std::move(saved)); !writer.finished();) {
        text += writer.next_piece();
    }
    return text;
}

/// With the keys of release 1.0, which did not name the contrast's range.
inline std::string save_state(const PanelState& state, const config::Panel& config) {
    SavedState saved = capture_state(state, config);
    saved.contrast_range.clear();
    return to_json(std::move(saved));
}

inline void restore_state(const Node& saved, const config::Panel& config, PanelState& state) {
    restore_state(read_state(saved), config, state);
}

}  // namespace ccb
