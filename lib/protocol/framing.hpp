#pragma once

#include <algorithm>

#include "ccb/bus.hpp"

/// What holds for CCB however the bits get out.
namespace ccb::framing {

using namespace std::chrono_literals;

// tds, tdh, tcp, tcs, tch, tφH and tφL of the Sanyo chips. The BU97530 asks for less.
inline constexpr Duration min_edge_gap = 160ns;
// An open-drain line needs 1.5 µs (tdc, tdr); the BU97530's tCLWR is 1.6 µs.
inline constexpr Duration open_drain_delay = 1600ns;

// An SPI controller keeps to its clock exactly, where a GPIO call adds time of its own. So its
// usual pulses are twice the least.
constexpr Duration spi_half_period(const BusOptions& options) {
    return options.half_period.count() == 0 ? 2 * min_edge_gap
                                            : std::max(options.half_period, min_edge_gap);
}
inline constexpr Duration spi_read_half_period = 2 * open_drain_delay;
// tdc and tdr of the Sanyo chips, for a controller that has no slower clock.
inline constexpr Duration least_read_half_period = 1500ns;

constexpr unsigned to_hz(Duration half_period) {
    return static_cast<unsigned>(std::max<std::int64_t>(1s / (2 * half_period), 1));
}

inline constexpr std::uint8_t key_address = 0x43;

inline void check_oscillator(const BusOptions& options) {
    if (options.slowest_oscillator_hz == 0) {
        throw std::invalid_argument("slowest_oscillator_hz must not be 0");
    }
}

inline void check_read(unsigned count, unsigned clocks) {
    if (count >= KeySet().size() || clocks <= count || clocks > 128) {
        throw std::invalid_argument(
            "a key read has at most 63 keys, and more clocks than keys, up to 128");
    }
}

inline Duration execution_time(const Transfer& transfer, const BusOptions& options) {
    constexpr std::int64_t datasheet_hz = 300'000;
    const std::int64_t hz = options.slowest_oscillator_hz;
    return (transfer.execution * datasheet_hz + Duration(hz - 1)) / hz;
}

}  // namespace ccb::framing
