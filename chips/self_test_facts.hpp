#pragma once

#include <set>
#include <string>

namespace ccb {

/// What `ccbctl selftest` must know of a chip.
struct SelfTestFacts {
    /// Those of docs/evidence.md that a question can confirm.
    enum class Assumption {
        rom,
        short_runs,
        steady_window,
        wake_time,
        single_transfers,
        contrast_direction,
        first_grid,
    };

    std::set<Assumption> assumptions;
    std::string if_blank;       ///< What to check besides the wires if nothing shows.
    std::string if_other_bias;  ///< What must change on the board with the bias.
    /// What explains a shadow where the bias cannot be changed.
    std::string if_shadow =
        "The LCD's voltage is too high for this glass, or a bias capacitor is missing.";
    bool glows = false;            ///< Its dots light up, and its contrast is their brightness.
    unsigned tallest_cell = 0;     ///< In dots, at the longest duty. 0 without cells.
    unsigned longer_key_read = 0;  ///< Clocks to try if a read does not end the request, or 0.
};

}  // namespace ccb
