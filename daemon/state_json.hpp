#pragma once

#include "daemon/saved_state.hpp"

namespace ccb {

/// Writes saved state as JSON, a message at a time: all of it may be megabytes.
class StateWriter {
public:
    explicit StateWriter(SavedState saved) : saved_(std::move(saved)) {}

    [[nodiscard]] bool finished() const { return pieces_ > saved_.messages.size() + 1; }
    [[nodiscard]] std::string next_piece();

private:
    SavedState saved_;
    std::size_t pieces_ = 0;  ///< That have been given out.
    std::string ending_;
};

/// Throws FileError for a damaged text.
SavedState read_state(const Node& root);

}  // namespace ccb
