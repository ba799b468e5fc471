#pragma once

#include <memory>

#include "ccb/spi_bus.hpp"

namespace ccb {

/// Who last used a CL and DI that several chips share.
struct Turns {
    const void* last = nullptr;
};

/// One chip's turn on such wires. Its master takes them to be as it left them, and quiet since. So
/// after another chip's transfer they are put back first, with a pause before and after.
class TakingTurns final : public Lines, public SpiPort {
public:
    /// `spi` may be null. `levels` are those that the master starts from.
    TakingTurns(std::shared_ptr<Turns> turns, Lines& lines, SpiPort* spi, Clock& clock,
                Levels levels, Duration half_period);

    void write(Levels levels) override;
    bool read_do() override;
    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override;
    [[nodiscard]] unsigned slowest_hz() const override { return spi_->slowest_hz(); }

private:
    void take_turn();

    std::shared_ptr<Turns> turns_;
    Lines& lines_;
    SpiPort* spi_;
    Clock& clock_;
    Levels levels_;
    Duration pause_;
};

}  // namespace ccb
