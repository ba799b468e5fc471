#pragma once

#include <functional>

#include "ccb/bus.hpp"
#include "lib/sim/link.hpp"
#include "tests/support/fake_clock.hpp"

namespace ccb::test {

using namespace std::chrono_literals;

/// "20 00 A1".
std::string hex(const Transfer& transfer);
/// A transfer from literal bytes, with time enough for any instruction.
Transfer literal(std::uint8_t address, std::string_view bytes);
unsigned clocks_of(const std::vector<Transfer>& transfers);
/// A character panel's ROM characters; CGRAM cells read as "*".
std::string text_of(const sim::Snapshot& snapshot);
/// The names of the rules that were broken, each once.
std::string broken_rules(const sim::Chip& chip);

/// Lines that end at a simulated chip, and can be watched or cut.
class Probe final : public sim::SimulatedLink {
public:
    using SimulatedLink::SimulatedLink;

    void write(Levels levels) override;

    std::optional<std::uint64_t> cut_after;  ///< So many more writes succeed.
    std::function<void()> after_transfer;

private:
    bool selected_ = false;
};

/// A Bus on a simulated chip.
class Wire {
public:
    explicit Wire(sim::Chip& chip, const BusOptions& options = {});

    /// Transfers with "|" between them.
    void send(std::uint8_t address, std::string_view transfers);

    FakeClock& clock() { return clock_; }
    Probe& lines() { return lines_; }
    Bus& bus() { return bus_; }

private:
    FakeClock clock_;
    Probe lines_;
    Bus bus_;
};

}  // namespace ccb::test
