#include "ccb/spi_bus.hpp"

#include <algorithm>
#include <array>

#include "lib/protocol/framing.hpp"
#include "lib/protocol/unconfirmed.hpp"

namespace ccb {
namespace {

// CCB has the least significant bit first, which a Raspberry Pi's controllers cannot send.
std::uint8_t mirrored(std::uint8_t byte) {
    unsigned bits = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        bits = bits << 1U | ((byte >> bit) & 1U);
    }
    return static_cast<std::uint8_t>(bits);
}

// The margin goes where the controller has no clock that slow.
Duration read_half_period(const SpiPort& port, const BusOptions& options) {
    Duration half_period = framing::spi_read_half_period;
    if (const unsigned hz = port.slowest_hz(); hz > 0) {
        const Duration longest = Duration(std::chrono::seconds(1)) / hz / 2;
        half_period = std::clamp(longest, framing::least_read_half_period, half_period);
    }
    return std::max(half_period, options.half_period);
}

}  // namespace

SpiBus::SpiBus(SpiPort& port, Lines& lines, Clock& clock, const BusOptions& options)
    : port_(port),
      lines_(lines),
      clock_(clock),
      options_(options),
      levels_(Bus::idle_levels(options)),
      last_edge_(clock.now()),
      ready_(last_edge_) {
    framing::check_oscillator(options);
    if (options.three_wire) {
        throw std::invalid_argument("an SPI controller cannot drive the three-wire format");
    }
    options_.half_period = framing::spi_half_period(options);
}

void SpiBus::write(const Transfer& transfer) {
    out_.resize(transfer.data.size());
    std::ranges::transform(transfer.data, out_.begin(), mirrored);
    frame(transfer.address, {}, options_.half_period);
    ready_ = last_edge_ + framing::execution_time(transfer, options_);
}

void SpiBus::set_enable(bool level) {
    levels_.enable = level;
    edge();
}

bool SpiBus::key_request() {
    clock_.wait_until(last_edge_ + std::max(options_.half_period, framing::open_drain_delay));
    return !lines_.read_do();
}

KeySet SpiBus::read_keys(unsigned count) {
    return read_keys_in(count, unconfirmed::key_read_clocks(count));
}

// The controller samples at rising edges, so with CL idling low its first bit is the dummy.
KeySet SpiBus::read_keys_in(unsigned count, unsigned clocks) {
    framing::check_read(count, clocks);
    std::array<std::uint8_t, 16> in{};
    out_.assign((clocks + 7) / 8, 0);
    frame(framing::key_address, std::span(in).first(out_.size()),
          read_half_period(port_, options_));
    KeySet keys;
    for (unsigned kd = 1; kd <= count; ++kd) {
        const unsigned clock = options_.idle == ClockIdle::low ? kd : kd - 1;
        keys[kd] = ((in.at(clock / 8) << (clock % 8)) & 0x80) != 0;
    }
    return keys;
}

void SpiBus::frame(std::uint8_t address, std::span<std::uint8_t> in, Duration half_period) {
    clock_.wait_until(ready_);
    exchange(std::array{mirrored(address)}, {}, options_.half_period);
    levels_.ce = true;
    edge();
    exchange(out_, in, half_period);
    transfer_end_ = last_edge_;
    levels_.ce = false;
    edge();
}

void SpiBus::exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                      Duration half_period) {
    clock_.wait_until(last_edge_ + half_period);
    port_.exchange(out, in, framing::to_hz(half_period));
    // A bcm2835 reports the end at the last rising edge, and the falling one is still to come.
    last_edge_ = clock_.now() + half_period;
}

void SpiBus::edge() {
    clock_.wait_until(last_edge_ + options_.half_period);
    lines_.write(levels_);
    last_edge_ = clock_.now();
}

}  // namespace ccb
