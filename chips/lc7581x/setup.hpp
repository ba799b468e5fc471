#pragma once

#include "ccb/lc75812.hpp"
#include "ccb/lc75818.hpp"
#include "lib/panel/driver.hpp"

namespace ccb {

/// An LC75812 or LC75818 with its glass, in the datasheets' terms.
struct Lc7581xSetup {
    enum class Model { lc75812, lc75818 };

    static constexpr unsigned pwm_steps = 64;
    static constexpr unsigned glyph_slots = 16;  ///< As many as any glass has digits.
    /// A super-increment write of 13 cells.
    static constexpr Duration longest_instruction = std::chrono::microseconds(189);

    struct Accessory {
        unsigned digit = 1;
        unsigned dot = 1;
    };

    Model model = Model::lc75812;
    unsigned digits = 13;
    unsigned cell_height = 7;
    unsigned fc = 0;
    bool oc = false;
    unsigned pf = 0;
    bool clock_8 = false;  ///< A clock port gives fosc/8 instead of fosc/2.
    /// The highest CT that the supply allows. Empty where the contrast circuit is not used.
    std::optional<unsigned> lightest_ct = 10;
    std::map<std::string, Accessory> indicators;
    std::map<unsigned, OutputMode> ports;
    unsigned key_rows = 0;  ///< Bit 0 is KS1.
    unsigned wake_rows = 0;
    bool runs = true;    ///< Write neighbouring cells in one run.
    bool shifts = true;  ///< Move the window; else it is set back to 0 after every write.
    Duration wake_time = std::chrono::milliseconds(1);  ///< For the oscillator to start.

    [[nodiscard]] bool adjusts_contrast() const { return lightest_ct.has_value(); }
    [[nodiscard]] bool is_lc75812() const { return model == Model::lc75812; }
    [[nodiscard]] unsigned dcram_size() const { return is_lc75812() ? 52 : 64; }
};

Transfer technique_transfer(const Lc7581xSetup& setup);

/// In sleep only the wake rows are live.
Transfer ports_transfer(const Lc7581xSetup& setup, const Wanted& wanted);

}  // namespace ccb
