#pragma once

#include "lib/capture/channels.hpp"
#include "lib/capture/quality.hpp"

namespace ccb {

/// A capture's transfers, a part at a time, in memory that does not grow with its length.
class Transfers {
public:
    /// `asked` holds the channels that the user has chosen.
    Transfers(Capture& capture, Channels asked, Addresses addresses,
              std::size_t edges_in_part = 200'000)
        : capture_(capture),
          channels_(asked),
          addresses_(std::move(addresses)),
          edges_in_part_(edges_in_part),
          levels_(capture.channels().size()) {}

    /// Nothing at the end. Throws std::runtime_error if no channels are CE, CL and DI.
    std::optional<std::vector<Frame>> next();
    /// As far as they are found. DO may show only at a late key read.
    [[nodiscard]] const Channels& channels() const { return channels_; }
    [[nodiscard]] std::vector<std::string> warnings() const { return quality_.warnings(); }

private:
    void find_lines();
    void drop_before(std::size_t count);

    Capture& capture_;
    Channels channels_;
    Addresses addresses_;
    std::size_t edges_in_part_;
    Edges edges_;
    std::vector<std::optional<bool>> levels_;
    Quality quality_;
    bool ended_ = false;
};

}  // namespace ccb
