#include "daemon/state_file.hpp"

#include <cstring>

#include "daemon/log.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view ending = ".state.json";

// A bar has its label twice, and JSON takes six bytes for a control character. An outage can put
// back as many messages as have come since.
constexpr std::size_t largest_message = 6 * (2 * limits::text_bytes + limits::id_bytes) + 4096;
constexpr std::size_t largest_messages = 2 * (limits::messages + 1) * largest_message;
// Indicators and outputs come from a configuration, and may be as many as that holds.
constexpr std::size_t largest_state = largest_messages + 4 * host::largest_file;
constexpr std::size_t most_state_values = 3 * most_json_values;

fs::path runtime_directory() {
    const char* list = std::getenv("RUNTIME_DIRECTORY");
    return list == nullptr ? "" : std::string(list, std::strcspn(list, ":"));
}

}  // namespace

StateFile::StateFile(const std::string& panel) {
    if (const fs::path directory = runtime_directory(); !directory.empty()) {
        path_ = directory / concat(panel, ending);
    }
}

void StateFile::remove_others(const config::Config& config) {
    std::error_code error;
    std::vector<std::string> panels;
    for (fs::directory_iterator entry(runtime_directory(), error), end; !error && entry != end;
         entry.increment(error)) {
        if (const std::string file = entry->path().filename(); file.ends_with(ending)) {
            panels.push_back(file.substr(0, file.size() - ending.size()));
        }
    }
    for (const std::string& name : panels) {
        if (std::ranges::count(config, name, &config::Panel::name) == 0) {
            log::info(name, " is no longer configured, so its saved state is dropped");
            StateFile(name).remove();
        }
    }
}

std::optional<SavedState> StateFile::load() const {
    std::error_code ignored;
    if (!enabled() || !fs::exists(path_, ignored)) {
        return std::nullopt;
    }
    try {
        return read_state(
            Node::parse(host::read_file(path_, largest_state), path_, most_state_values));
    } catch (const FileError& error) {
        const std::string aside = path_.string() + ".damaged";
        fs::rename(path_, aside, ignored);
        log::warning("the saved state is unusable, and was set aside as ", aside, ": ",
                     error.what());
        return std::nullopt;
    }
}

void StateFile::begin(SavedState saved) {
    if (enabled()) {
        writer_.emplace(std::move(saved));
        draft_.emplace(path_);
    }
}

void StateFile::write_piece() {
    if (!writer_ || !draft_) {
        return;
    }
    draft_->write(writer_->next_piece());
    if (!writer_->finished()) {
        return;
    }
    const bool stored = draft_->commit();
    if (!stored && !failing_) {
        log::warning("cannot save ", path_.string(), ": ", std::strerror(errno));
    }
    failing_ = !stored;
    writer_.reset();
    draft_.reset();
}

void StateFile::remove() {
    writer_.reset();
    draft_.reset();
    std::error_code ignored;
    fs::remove(path_, ignored);
    path_.clear();
}

}  // namespace ccb
