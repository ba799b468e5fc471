#pragma once

#include "lib/capture/frames.hpp"

namespace ccb {

/// Looks for what makes a capture's bits untrustworthy.
class Quality {
public:
    /// A part of the capture and its transfers, which are marked if it is undersampled.
    void inspect(const Edges& edges, const Channels& channels, std::vector<Frame>& frames);
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct Pulse {
        Duration start;
        Duration width;
    };

    static std::vector<Pulse> pulses_of(const Edges& edges, std::optional<std::size_t> channel);
    void note_spike(const char* line, Pulse pulse);

    std::uint64_t spikes_ = 0;
    const char* spiky_line_ = "";
    Pulse shortest_{{}, Duration::max()};
    std::optional<Duration> coarse_sample_;
    std::uint64_t broken_ = 0;
};

}  // namespace ccb
