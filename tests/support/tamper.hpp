#pragma once

#include <random>

#include "lib/sim/chip.hpp"

namespace ccb::sim {

class Tamper {
public:
    /// Flips a random bit of display memory. Each family of chips needs a case.
    static void flip_bit(Chip& chip, std::mt19937& random);
    /// Noise that happens to be a whole transfer.
    static void inject(Chip& chip, const Bits& bits, Time now) { chip.receive(bits, now); }
    static void clear_violations(Chip& chip) { chip.violations_.clear(); }
};

}  // namespace ccb::sim
