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
    };

    std::set<Assumption> assumptions;
    std::string if_blank;          ///< What to check besides the wires if nothing shows.
    std::string if_other_bias;     ///< What must change on the board with the bias.
    unsigned tallest_cell = 0;     ///< In dots, at the longest duty. 0 without cells.
    unsigned longer_key_read = 0;  ///< Clocks to try if a read does not end the request, or 0.
};

}  // namespace ccb
