#pragma once

#include <filesystem>
#include <map>

#include "chips/segment/driver.hpp"
#include "lib/json/node.hpp"

namespace ccb {

/// How many pins from S1 on are ports, for each value of a field. Empty where that is not known.
using PortCounts = std::vector<std::optional<unsigned>>;

/// A segment chip, as its JSON file describes it. docs/chip-descriptions.md gives the format.
/// Every field names its most significant bit first, and is empty where the chip lacks it.
struct Description {
    struct Layout {
        std::string duty;
        BitMap bits;
        unsigned commons = 1;
        std::vector<unsigned> skipped_pins;
        BitValues fixed;
        /// Empty for a confirmed layout. Otherwise it says what to copy, and where to.
        std::string provisional;

        /// The S number of the pin that carries this D number.
        [[nodiscard]] unsigned pin(unsigned segment) const;
    };
    struct Setting {
        BitNames bits;
        std::map<std::string, unsigned> choices;
        std::string fallback;
    };
    /// The oscillator divided by divisors[field].
    struct Rate {
        BitNames bits;
        std::vector<unsigned> divisors;
    };
    struct Oscillator {
        double khz = 0;
        double slowest_khz = 0;
        BitNames external_bit;
        unsigned external_pin = 0;
        double least_external_khz = 0;
        double most_external_khz = 0;
    };
    struct Sleep {
        BitNames bits;
        unsigned value = 0;
        /// The value that leaves the last 1, 2, ... key rows live, where there is one.
        std::vector<std::optional<unsigned>> wake_rows;
    };
    struct Keys {
        unsigned count = 0;
        unsigned scan_periods = 0;
        BitNames rows_given_up;  ///< From KS1 on.
        BitNames row_bits;       ///< For KS1, KS2, ...: 1 where the row is scanned.
        std::vector<unsigned> row_pins;
        std::vector<unsigned> input_pins;

        [[nodiscard]] unsigned rows() const { return count / 5; }
        /// How many can be given up.
        [[nodiscard]] unsigned tradable() const {
            if (rows_given_up.empty()) {
                return 0;
            }
            return row_pins.empty() ? rows() : static_cast<unsigned>(row_pins.size());
        }
        [[nodiscard]] bool always_scans() const { return row_bits.empty() && tradable() < rows(); }
    };
    struct Ports {
        BitNames count_bits;
        PortCounts counts;
        BitNames switch_bits;  ///< Empty where the ports are only switches.
        std::vector<BitNames> duty_bits;
        Rate pwm_rate;
        BitNames level_bits;  ///< For P1, P2, ..., where ports have pins of their own.

        [[nodiscard]] bool has_pwm() const { return !switch_bits.empty(); }
        [[nodiscard]] unsigned most() const {
            return counts.empty() ? static_cast<unsigned>(level_bits.size())
                                  : std::ranges::max(counts).value_or(0);
        }
    };
    struct Contrast {
        BitNames bits;
        double step = 0;  ///< The share of the supply that each step takes off. 0 if not known.
        double least_volts = 0;
        double least_drop_volts = 0;
        unsigned highest = 0;
        double least_supply_volts = 0;  ///< For any step but 0.
        BitNames adjuster_bit;          ///< 1 turns the contrast circuit on.
    };

    std::string name;
    bool built_in = false;
    std::vector<std::string> warnings;
    std::string fingerprint;
    std::vector<Layout> layouts;  ///< The first is the default.
    std::string blank_bit;        ///< Empty where none is known.
    bool has_inhibit = true;
    Sleep sleep;
    BitValues fixed;
    std::map<std::string, Setting> settings;
    Oscillator oscillator;
    Rate frame_rate;
    Keys keys;
    Ports ports;
    Contrast contrast;
};

/// `copy_to` is where a built-in description would go for a user to correct it.
Description read_description(const Node& root, const std::filesystem::path& copy_to = {});

}  // namespace ccb
