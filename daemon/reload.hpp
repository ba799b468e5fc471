#pragma once

#include <deque>

#include "daemon/panel.hpp"

namespace ccb {

/// Where the configuration comes from. Both throw FileError.
struct ConfigSource {
    std::function<config::Reader()> open;
    /// Refuses what is valid, but not for this daemon.
    std::function<void(const config::Config&)> check;
};

/// Brings the running panels in line with the configuration, in short steps. Those whose
/// configuration is the same run on undisturbed. All others let go of their lines before any new
/// one starts, because lines may have moved from one panel to another.
class Reload {
public:
    using Panels = std::map<std::string, Panel>;
    enum class Progress { working, waiting, finished };

    /// `source` and `panels` must outlive it.
    Reload(const ConfigSource& source, Panels& panels, const Panel::Context& context);
    Reload(const Reload&) = delete;
    Reload& operator=(const Reload&) = delete;

    /// Throws FileError, and has then changed nothing.
    Progress step();

private:
    /// Returns false to be tried again later.
    using Step = std::function<bool()>;

    void add(std::function<void()> action);
    void read_on(config::Reader& reader);
    void plan();
    void start(config::Panel&& config);

    const ConfigSource& source_;
    Panels& panels_;
    Panel::Context context_;
    std::optional<config::Reader> reader_;
    config::Config config_;
    Panels::node_type replaced_;  ///< Freeing a full panel is a step of its own.
    std::deque<Step> steps_;
};

}  // namespace ccb
