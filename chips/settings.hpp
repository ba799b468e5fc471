#pragma once

// What the readers of a panel's settings share.

#include <map>

#include "ccb/clock.hpp"
#include "lib/json/node.hpp"

namespace ccb {

/// What is noted on the side while a panel is read.
struct Remarks {
    std::vector<std::string> warnings;
    /// What is in force of the settings that a self-test may want to change, as text.
    std::map<std::string, std::string> settings;
    /// Names the files that the panel depends on, and their state.
    std::string fingerprint;

    void warn(const auto&... parts) { warnings.push_back(concat(parts...)); }
    void note_switch(const std::string& key, bool value);
    /// Notes that a supply is not stated, and what is assumed in its place.
    void assume_supply(std::string_view key, double volts, const std::string& assumption);
};

/// The members of an object whose keys are names that clients will use.
std::vector<Node> named_members(const Node& node);

/// A number, or the items of a list.
std::vector<Node> one_or_several(const Node& node);

/// The index of the divisor that comes nearest to the frequency in `node`.
unsigned nearest_rate(const Node& node, double fallback_hz, double oscillator_hz,
                      const std::vector<unsigned>& divisors);

Duration periods(unsigned count, double hz);

}  // namespace ccb
