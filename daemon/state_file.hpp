#pragma once

#include <filesystem>

#include "daemon/state_json.hpp"
#include "host/files.hpp"

namespace ccb {

/// A panel's file in $RUNTIME_DIRECTORY, which is in memory. Without that variable it does
/// nothing. Trouble is logged, and never stops the panel.
class StateFile {
public:
    explicit StateFile(const std::string& panel);

    /// Removes the files of the panels that `config` does not have.
    static void remove_others(const config::Config& config);

    [[nodiscard]] bool enabled() const { return !path_.empty(); }
    /// Empty if there is no file. A damaged one is set aside.
    [[nodiscard]] std::optional<SavedState> load() const;

    /// Starts a new file, which takes the old one's place in one step once it is whole.
    void begin(SavedState saved);
    [[nodiscard]] bool writing() const { return writer_.has_value(); }
    void write_piece();
    /// Removes the file, and writes none again.
    void remove();

private:
    std::filesystem::path path_;
    std::optional<StateWriter> writer_;
    std::optional<host::NewFile> draft_;
    bool failing_ = false;
};

}  // namespace ccb
