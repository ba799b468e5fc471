#pragma once

#include "ccb/bus.hpp"

namespace ccb {

/// An SPI controller with SCLK on CL, MOSI on DI and MISO on DO. It must be in mode 0 for
/// ClockIdle::low and in mode 3 for ClockIdle::high, and sends the most significant bit first, as
/// every controller can. Its own chip select is not used.
class SpiPort {
public:
    virtual ~SpiPort() = default;

    /// Clocks `out` at `hz` or slower, and returns after the last rising edge. `in` is empty, or as
    /// long as `out`. May throw LineError.
    virtual void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                          unsigned hz) = 0;

    /// The controller refuses a slower clock; 0 if it takes any. Keys are read at 156 kHz, or at
    /// this where it is more, up to the datasheets' 333 kHz.
    [[nodiscard]] virtual unsigned slowest_hz() const { return 0; }
};

/// The CCB master on an SPI controller. It does what Bus does, with two exchanges and two writes
/// to the lines for a transfer. Without a `half_period` in its options it clocks at 1562 kHz, half
/// of the datasheets' limit.
class SpiBus {
public:
    /// `lines` serve CE, INH or RES and the request on DO; their CL and DI are not looked at. They
    /// must be at Bus::idle_levels(). Throws std::invalid_argument for the three-wire format.
    SpiBus(SpiPort& port, Lines& lines, Clock& clock, const BusOptions& options = {});

    void write(const Transfer& transfer);
    void set_enable(bool level);
    [[nodiscard]] bool key_request();
    [[nodiscard]] KeySet read_keys(unsigned count);
    /// The clocks are rounded up to whole bytes.
    [[nodiscard]] KeySet read_keys_in(unsigned count, unsigned clocks);
    [[nodiscard]] Time last_transfer_end() const { return transfer_end_; }

private:
    void frame(std::uint8_t address, std::span<std::uint8_t> in, Duration half_period);
    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  Duration half_period);
    void edge();

    SpiPort& port_;
    Lines& lines_;
    Clock& clock_;
    BusOptions options_;
    Levels levels_;
    std::vector<std::uint8_t> out_;
    Time last_edge_;
    Time ready_;
    Time transfer_end_;
};

}  // namespace ccb
