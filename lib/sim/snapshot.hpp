#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ccb/clock.hpp"

namespace ccb::sim {

enum class Rule {
    timing,             ///< A setup, hold or pulse time was too short.
    execution_time,     ///< A transfer began while the chip was busy.
    first_instruction,  ///< The instruction that must follow a reset did not.
    refused_in_sleep,
    refused_in_increment,
    undefined_ram,   ///< RAM was shown before it had been written.
    blind_read,      ///< Keys were read without a request.
    format,          ///< A wrong address, length, constant bit or value.
    power_sequence,  ///< A reset, stabilisation or discharge time was cut short.
    collision,       ///< DI and DO drove a shared wire at once.
};
std::string_view rule_name(Rule rule);

struct Violation {
    Rule rule;
    std::string detail;
};

/// One digit of a character panel.
struct Cell {
    bool lit = false;
    std::uint8_t code = 0;
    char32_t rom = 0;        ///< The ROM's character; 0 for CGRAM, U+FFFD where it is not known.
    std::uint64_t dots = 0;  ///< From CGRAM: five bits a row, bit 0 at the top left.
    std::uint8_t accessory = 0;
    unsigned width = 5;  ///< The columns of dots that have a pin.

    bool operator==(const Cell&) const = default;
};

struct Port {
    std::string mode;  ///< "unused", "undefined", "switch", "pwm" or "clock".
    double duty = 0;   ///< Percent.
    double hz = 0;

    bool operator==(const Port&) const = default;
};

/// What an observer of the glass and the pins would see.
struct Snapshot {
    std::string power;  ///< "reset", "sleep", "off" or "on".
    std::vector<Cell> cells;
    unsigned cell_height = 0;
    std::optional<double> brightness;  ///< In percent, of a glass that glows.
    /// Graphic chips: a word for each of S1, S2, ..., with COM1 in bit 0.
    std::vector<std::uint16_t> columns;
    /// Segment chips: the D numbers that are lit.
    std::vector<unsigned> segments;
    std::vector<Port> ports;
    unsigned scanned_rows = 0;  ///< Bit 0 is KS1.
    /// Control fields by their datasheet names.
    std::map<std::string, unsigned> fields;

    bool operator==(const Snapshot&) const = default;
};

/// The word for Snapshot::power.
struct PowerState {
    bool set_up = false;
    bool asleep = false;
    bool showing = false;

    [[nodiscard]] std::string name() const {
        if (!set_up) {
            return "reset";
        }
        if (asleep) {
            return "sleep";
        }
        return showing ? "on" : "off";
    }
};

struct Counters {
    std::uint64_t writes = 0;
    std::uint64_t reads = 0;
    std::uint64_t clocks = 0;
    Time last_write;    ///< When CE last fell after a write.
    Time last_request;  ///< When DO fell for the last key read.
};

}  // namespace ccb::sim
