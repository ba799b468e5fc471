#pragma once

#include "daemon/log.hpp"
#include "daemon/loop.hpp"

namespace ccb {

/// Tries every second to get something back, and logs its outage once.
class Retry {
public:
    /// `complaint` begins the log line, as in "front is offline".
    Retry(Loop& loop, std::string complaint, Source::Handler attempt)
        : clock_(loop.clock()),
          complaint_(std::move(complaint)),
          timer_(loop, std::move(attempt)) {}

    /// What was in use has failed.
    void lost(const std::string& reason) {
        if (!in_outage_) {
            complain(reason);
        }
        in_outage_ = true;
        timer_.set(clock_.now() + std::chrono::seconds(1));
    }

    /// An attempt has failed. A new obstacle, such as a permission on a chip that has just
    /// appeared, is logged too.
    void failed(const std::string& reason) {
        if (!obstacle_.empty() && reason != obstacle_) {
            complain(reason);
        }
        obstacle_ = reason;
        lost(reason);
    }

    void succeeded() {
        in_outage_ = false;
        obstacle_.clear();
    }

    [[nodiscard]] bool in_outage() const { return in_outage_; }

private:
    void complain(const std::string& reason) const {
        log::error(complaint_, ": ", reason, "; trying again every second");
    }

    Clock& clock_;
    std::string complaint_;
    Timer timer_;
    bool in_outage_ = false;
    std::string obstacle_;
};

}  // namespace ccb
