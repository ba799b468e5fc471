#pragma once

#include <variant>

#include "chips/settings.hpp"
#include "lib/panel/outputs.hpp"
#include "lib/sim/chip.hpp"
#include "lib/text/rom.hpp"

namespace ccb {

/// Bit sets with KS1 in bit 0.
struct KeyRows {
    unsigned scanned = 0;
    unsigned wake = 0;
};

/// Whether a line drives INH or RES.
enum class Enable { tied_high, wired };

/// What a panel asks of its chip, as far as that is read alike for all chips.
struct ChipRequest {
    Node panel;
    std::map<std::string, OutputOptions> outputs;
    KeyRows key_rows;
};

/// A row of characters, five dots wide.
struct CellDrive {
    unsigned digits = 0;
    unsigned cell_height = 0;
    Rom rom;
    unsigned glyph_slots = 0;
};

struct DotDrive {
    unsigned width = 0;
    unsigned height = 0;
};

/// Display bits that may light anything, by D number.
struct SegmentDrive {
    unsigned count = 0;
    /// For those whose pin serves as something else, like "pin S1 serves as port 1".
    std::map<unsigned, std::string> other_uses;
    /// What a glass map that has such a bit is told.
    std::map<unsigned, std::string> errors;
    std::map<unsigned, std::string> warnings;

    /// Reads a D number, and checks that it can show.
    unsigned read(const Node& node, Remarks& remarks) const;
};

/// What a chip's LCD outputs can light. The glass is chosen from this, and not from the chip.
using Drive = std::variant<CellDrive, DotDrive, SegmentDrive>;

/// What a simulated chip lights on the glass that it is configured for, seen the right way up.
struct GlassImage {
    std::vector<sim::Cell> cells;
    std::vector<std::vector<bool>> dots;  ///< By row and column.
    std::vector<unsigned> segments;       ///< D numbers, in order.
    std::map<std::string, bool> indicators;

    /// False for no segments.
    [[nodiscard]] bool lights_all(const std::vector<unsigned>& wanted) const;
};

/// A chip with one panel's settings.
class ConfiguredChip {
public:
    struct Timing {
        unsigned oscillator_hz = 0;                     ///< Typical. 0 if nothing is timed by it.
        std::optional<unsigned> slowest_oscillator_hz;  ///< If instructions take time.
        Duration longest_instruction{};                 ///< At 300 kHz.
        Duration least_half_period{};             ///< If it needs a slower clock than is usual.
        Duration key_scan{};                      ///< At the slowest oscillator.
        std::optional<unsigned> key_read_clocks;  ///< If not the usual number.
    };
    struct Contrast {
        bool adjustable = false;
        unsigned start = 50;  ///< Safe on every supply that the settings leave open.
        /// Equal for two panels of one chip on which a contrast gives the same voltage.
        std::string range;
        /// Without a stated supply, the chip would take any contrast and stay at its lowest step.
        bool ignored_without_supply = false;
    };

    virtual ~ConfiguredChip() = default;

    [[nodiscard]] virtual std::unique_ptr<Driver> make_driver(Enable enable) const = 0;
    [[nodiscard]] virtual std::unique_ptr<sim::Chip> make_simulator(
        unsigned oscillator_hz) const = 0;
    [[nodiscard]] virtual GlassImage glass_image(const sim::Snapshot& snapshot) const = 0;

    Drive drive;
    Timing timing;
    Contrast contrast;
    /// Why it must not be put on real lines, if it must not.
    std::string provisional;
};

}  // namespace ccb
