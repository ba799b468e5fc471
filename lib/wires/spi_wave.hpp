#pragma once

#include <cstdint>
#include <span>

#include "ccb/bus.hpp"

namespace ccb {

/// SCLK and MOSI after a change of either.
struct SpiEdge {
    Time time;
    bool sclk = false;
    bool mosi = false;
    std::size_t bit = 0;  ///< The number of the bit that it belongs to.
};

/// An SPI controller sends the most significant bit of each byte first.
inline bool spi_bit(std::span<const std::uint8_t> bytes, std::size_t bit) {
    return ((bytes[bit / 8] << (bit % 8)) & 0x80) != 0;
}

/// What an SPI controller does in mode 0, or in mode 3 if its clock idles high. Calls `on_edge`
/// for each change, and returns the time of the last.
template <typename OnEdge>
Time spi_wave(std::span<const std::uint8_t> out, unsigned hz, ClockIdle idle, Time start,
              OnEdge on_edge) {
    const Duration half = (Duration(std::chrono::seconds(1)) + Duration(2 * hz - 1)) / (2 * hz);
    SpiEdge edge{.time = start};
    const auto toggle_clock = [&] {
        edge.time += half;
        edge.sclk = !edge.sclk;
    };
    for (std::size_t bit = 0; bit < 8 * out.size(); ++bit) {
        if (bit > 0) {
            toggle_clock();
        }
        edge.bit = bit;
        edge.mosi = spi_bit(out, bit);
        on_edge(edge);
        toggle_clock();
        on_edge(edge);
    }
    if (idle == ClockIdle::low && !out.empty()) {
        toggle_clock();
        on_edge(edge);
    }
    return edge.time;
}

}  // namespace ccb
