#pragma once

#include <fstream>

#include "config/reader/config.hpp"
#include "lib/wires/link.hpp"

namespace ccb {

/// Writes what happens on the lines as a Value Change Dump. DO is recorded when it is sampled,
/// and an SPI controller's edges at the speed that was asked of it.
class Trace {
public:
    /// Throws std::system_error if the file cannot be made.
    Trace(const std::string& file, const config::Config& config, Clock& clock);
    Trace(const Trace&) = delete;
    Trace& operator=(const Trace&) = delete;
    ~Trace() { flush(); }

    /// The same link, but recorded, unless the panel came after the header was written.
    [[nodiscard]] std::shared_ptr<Link> record(const std::string& panel,
                                               std::shared_ptr<Link> link);
    /// Makes the file complete as far as it goes.
    void flush();

private:
    class RecordedLink;
    struct Channel {
        std::string code;  ///< Empty for a line that is not wired.
        bool level = false;
    };
    struct Channels {
        Channel ce;
        Channel cl;
        Channel di;
        Channel enable;
        Channel data_out;
    };
    struct Sample {
        Channel& channel;
        bool level;
    };

    [[nodiscard]] Channel declare(const std::string& name, bool level);
    [[nodiscard]] Channels declare_panel(const config::Panel& panel, const std::string& prefix);
    void write_changes(std::initializer_list<Sample> samples, Time time);

    std::string file_;
    std::ofstream out_;
    Clock& clock_;
    Time start_;
    std::vector<Channel> declared_;
    std::int64_t tick_ = 0;
    bool open_ended_ = true;
    bool failed_ = false;
    std::map<std::string, Channels> panels_;
};

}  // namespace ccb
