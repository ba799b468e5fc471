#include "ccb/bus.hpp"

#include <algorithm>
#include <array>

#include "lib/protocol/framing.hpp"
#include "lib/protocol/unconfirmed.hpp"

namespace ccb {
namespace {

using namespace framing;

constexpr std::uint8_t three_wire_address = 0x00;

}  // namespace

Bus::Bus(Lines& lines, Clock& clock, const BusOptions& options)
    : lines_(lines),
      clock_(clock),
      options_(options),
      levels_(idle_levels(options)),
      last_edge_(clock.now()),
      ready_(last_edge_) {
    check_oscillator(options);
    // On three wires DI rises through the pull-up resistor, as slowly as DO.
    const Duration least = options.three_wire ? open_drain_delay + min_edge_gap : min_edge_gap;
    options_.half_period = std::max(options.half_period, least);
}

Levels Bus::idle_levels(const BusOptions& options) {
    return {.cl = options.idle == ClockIdle::high, .di = options.three_wire.has_value()};
}

void Bus::write(const Transfer& transfer) {
    command(&ThreeWire::start);
    frame(transfer.address, transfer.data);
    ready_ = last_edge_ + execution_time(transfer, options_);
    command(&ThreeWire::stop);
}

void Bus::set_enable(bool level) {
    levels_.enable = level;
    edge(options_.half_period);
}

bool Bus::key_request() {
    return !sample_do();
}

KeySet Bus::read_keys(unsigned count) {
    return read_keys_in(count, unconfirmed::key_read_clocks(count));
}

KeySet Bus::read_keys_in(unsigned count, unsigned clocks) {
    check_read(count, clocks);
    command(&ThreeWire::start);  // The read itself stands for the stop command.
    const bool di_level = levels_.di || options_.three_wire;
    select(key_address, di_level);

    // DO moves on at each falling edge. With CL idling low, the first clock has none before it
    // and sees the dummy bit.
    KeySet keys;
    const unsigned first = options_.idle == ClockIdle::low ? 0 : 1;
    for (unsigned kd = first; kd < first + clocks; ++kd) {
        if (levels_.cl) {
            levels_.cl = false;
            edge(options_.half_period);
        }
        if (kd >= 1 && kd <= count) {
            keys[kd] = sample_do();
        }
        levels_.cl = true;
        edge(std::max(options_.half_period, open_drain_delay));
    }
    deselect();
    return keys;
}

// Time is taken after the call, because the edge may have come at its very end.
void Bus::edge(Duration after) {
    clock_.wait_until(last_edge_ + after);
    lines_.write(levels_);
    last_edge_ = clock_.now();
}

// DI changes together with the falling edge of CL, never with the rising one.
void Bus::clock_out(std::uint8_t byte) {
    for (unsigned bit = 0; bit < 8; ++bit) {
        const bool di = ((byte >> bit) & 1U) != 0;
        if (levels_.cl || levels_.di != di) {
            levels_.cl = false;
            levels_.di = di;
            edge(options_.half_period);
        }
        levels_.cl = true;
        edge(options_.half_period);
    }
}

// CE only ever changes in a call that leaves CL alone.
void Bus::select(std::uint8_t address, bool first_bit) {
    clock_.wait_until(ready_);
    clock_out(address);
    levels_.di = first_bit;
    if (options_.idle == ClockIdle::low) {
        levels_.cl = false;
        edge(options_.half_period);
    }
    levels_.ce = true;
    edge(options_.half_period);
}

void Bus::deselect() {
    if (options_.idle == ClockIdle::low) {
        levels_.cl = false;
        edge(options_.half_period);
    }
    transfer_end_ = last_edge_;
    levels_.ce = false;
    if (options_.three_wire) {
        levels_.di = true;  // Leave the shared wire to DO.
    }
    edge(options_.half_period);
}

void Bus::frame(std::uint8_t address, std::span<const std::uint8_t> data) {
    const bool first_bit = !data.empty() && (data.front() & 1U) != 0;
    select(address, first_bit);
    for (const std::uint8_t byte : data) {
        clock_out(byte);
    }
    deselect();
}

void Bus::command(std::uint8_t ThreeWire::*which) {
    if (options_.three_wire) {
        const ThreeWire& commands = *options_.three_wire;
        frame(three_wire_address, std::array{commands.*which});
    }
}

bool Bus::sample_do() {
    clock_.wait_until(last_edge_ + std::max(options_.half_period, open_drain_delay));
    return lines_.read_do();
}

}  // namespace ccb
