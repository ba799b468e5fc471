#pragma once

#include "daemon/gpio/knob_lines.hpp"
#include "daemon/retry.hpp"
#include "lib/sim/encoder.hpp"

namespace ccb {

/// One knob: holds its lines, tries again while they are missing, and reports its detents. It goes
/// on whether or not the display's lines work.
class KnobKeeper {
public:
    /// `detent` is 1 for clockwise, or -1.
    using Listener = std::function<void(int detent, Time time)>;

    /// Without a GPIO chip it is simulated.
    KnobKeeper(std::string name, Loop& loop, config::Knob config,
               std::optional<std::string> gpio_chip, Listener listener);

    /// For a simulated one. Positive is clockwise.
    void turn(int detents);

private:
    void connect();
    void read();
    void take(const std::vector<KnobEdge>& edges);
    void lost(const std::exception& error);

    std::string name_;
    Loop& loop_;
    config::Knob config_;
    std::optional<std::string> gpio_chip_;
    Listener listener_;
    Knob knob_;
    sim::Encoder encoder_;
    std::optional<gpio::KnobLines> lines_;
    std::array<std::optional<Watch>, 2> watches_;
    Timer settle_timer_;
    Retry retry_;
};

}  // namespace ccb
