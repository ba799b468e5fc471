#pragma once

#include <functional>

#include "lib/capture/frames.hpp"

namespace ccb {

/// What a transfer means to a chip.
struct Meaning {
    std::string name;
    /// By their datasheet names, in the order of the wire.
    std::vector<std::pair<std::string, std::uint64_t>> fields;
    /// Segment chips: all that are lit after this transfer.
    std::optional<std::vector<unsigned>> segments;
};

/// Is given a capture's writes in order, and may remember earlier ones.
using Decoder = std::function<Meaning(const Frame&)>;

/// An instruction's row in its table. "DA:6" is a number of six bits with the least significant
/// first; a word of 0, 1 and X is constant bits.
struct Instruction {
    std::string name;
    std::string bits;
};

/// By the first row that the frame's bits match.
Meaning look_up(const std::vector<Instruction>& table, std::uint8_t address, const Frame& frame);

/// For a row: NAME1 to NAMEcount, each followed by `rest`.
std::string numbered(std::string_view name, unsigned count, std::string_view rest);

}  // namespace ccb
