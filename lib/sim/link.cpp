#include "lib/sim/link.hpp"

#include <algorithm>
#include <utility>

#include "lib/wires/spi_wave.hpp"

namespace ccb::sim {

SimulatedLink::~SimulatedLink() {
    for (const auto& [other, select] : neighbours_) {
        std::erase(other->neighbours_, std::pair(this, select));
    }
}

void SimulatedLink::share_with(SimulatedLink& other, Select select) {
    neighbours_.emplace_back(&other, select);
    other.neighbours_.emplace_back(this, select);
    if (select == Select::common) {
        chip_.share_select();
        other.chip_.share_select();
    }
}

Time SimulatedLink::call() {
    ++calls_;
    if (fault_ == Fault::dead) {
        throw LineError("the simulated GPIO chip is gone");
    }
    if (call_cost_ > Duration::zero()) {
        clock_.wait_until(clock_.now() + call_cost_);
    }
    return clock_.now();
}

void SimulatedLink::acquire(Levels idle) {
    // A kernel sets the lines of a request up one after the other.
    for (const auto line : {&Levels::ce, &Levels::cl, &Levels::di, &Levels::enable}) {
        Levels next = chip_.levels();
        next.*line = idle.*line;
        clock_.wait_until(clock_.now() + std::chrono::microseconds(2));
        drive(next, call());
    }
    edge_ = false;
}

void SimulatedLink::write(Levels levels) {
    if (options_.spi) {
        levels.cl = chip_.levels().cl;
        levels.di = chip_.levels().di;
    }
    drive(levels, call());
}

void SimulatedLink::exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                             unsigned hz) {
    std::ranges::fill(in, 0);
    Levels levels = chip_.levels();
    const auto on_edge = [&](const SpiEdge& edge) {
        if (edge.sclk && !in.empty()) {
            const unsigned miso = sample(edge.time) ? 0x80U : 0U;
            in[edge.bit / 8] |= static_cast<std::uint8_t>(miso >> (edge.bit % 8));
        }
        levels.cl = edge.sclk;
        levels.di = edge.mosi;
        drive(levels, edge.time);
    };
    const Time start = call();
    const Time end = spi_wave(out, hz, options_.spi.value_or(ClockIdle::low), start, on_edge);
    clock_.wait_until(end);
}

void SimulatedLink::drive(Levels levels, Time now) {
    receive(levels, now);
    for (const auto& [other, select] : neighbours_) {
        const Levels own = other->chip_.levels();
        other->receive({.ce = select == Select::common ? levels.ce : own.ce,
                        .cl = levels.cl,
                        .di = levels.di,
                        .enable = own.enable},
                       now);
    }
}

void SimulatedLink::receive(Levels levels, Time now) {
    levels.enable = levels.enable || !options_.enable_wired;
    levels.ce = levels.ce && fault_ != Fault::ce_open;
    chip_.set_levels(levels, now);
    watch_do(now);
}

bool SimulatedLink::read_do() {
    return sample(call());
}

bool SimulatedLink::sample(Time now) {
    const bool level = chip_.read_do(now);
    if (fault_ == Fault::do_floating) {
        return noise_() % 1024 < 512;
    }
    return (level || fault_ == Fault::do_open) && fault_ != Fault::do_stuck_low;
}

void SimulatedLink::set_fault(Fault fault) {
    if (fault == Fault::sleep) {
        chip_.fall_asleep(clock_.now());
        return;
    }
    fault_ = fault;
    watch_do(clock_.now());
}

void SimulatedLink::watch_do(Time now) {
    const bool low =
        (chip_.pulls_do_low(now) && fault_ != Fault::do_open) || fault_ == Fault::do_stuck_low;
    edge_ = edge_ || (low && !low_);
    low_ = low;
}

bool SimulatedLink::take_edges() {
    watch_do(clock_.now());
    const bool fell = edge_ || fault_ == Fault::do_floating;
    edge_ = false;
    return fell;
}

Deadline SimulatedLink::next_edge() const {
    if (!options_.interrupts) {
        return std::nullopt;
    }
    if (edge_) {
        return clock_.now();
    }
    if (fault_ == Fault::do_floating) {
        return clock_.now() + std::chrono::microseconds(100);
    }
    return chip_.next_event();
}

}  // namespace ccb::sim
