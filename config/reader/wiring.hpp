#pragma once

#include <array>
#include <variant>

#include "ccb/bus.hpp"
#include "chips/chip_type.hpp"

namespace ccb::config {

/// An offset or a name.
using LineId = std::variant<unsigned, std::string>;

struct Gpio {
    std::string chip;  ///< A label, a name or a path.
    LineId ce;
    LineId cl;  ///< This and DI are unused with `spi`.
    LineId di;
    std::string spi;  ///< A device.
    std::optional<LineId> data_out;
    std::optional<LineId> enable;  ///< INH or RES.
    bool three_wire = false;
    bool poll = false;  ///< Do not ask for interrupts on DO.

    /// The same for all panels on one CL and DI.
    [[nodiscard]] std::string wires() const {
        const auto text = [](const LineId& line) { return std::visit(concat, line); };
        // spidev0.0 and spidev0.1 are one controller.
        return spi.empty() ? concat(chip, '\n', text(cl), '\n', text(di))
                           : spi.substr(0, spi.rfind('.'));
    }
    [[nodiscard]] Enable enable_wiring() const {
        return enable ? Enable::wired : Enable::tied_high;
    }
    [[nodiscard]] bool same_select(const Gpio& other) const {
        return chip == other.chip && ce == other.ce;
    }
};

/// Finds a line that is used twice. A chip or line under two spellings shows only when it is
/// opened.
class LineUsers {
public:
    /// Only CE, CL and DI may be shared, and each only in the same role.
    LineId take(const Node& node, const std::string& chip);

private:
    struct User {
        std::string role;
        std::string place;
    };

    std::map<std::pair<std::string, LineId>, User> users_;
};

struct Knob {
    std::array<LineId, 2> lines;  ///< A and B, on the panel's GPIO chip.
    unsigned steps = 4;           ///< In a detent.
    bool accelerates = false;
};

struct Wiring {
    Gpio gpio;
    BusOptions bus;
    std::map<std::string, Knob> knobs;
};

/// Reads a panel's "gpio", "spi", "bus" and the lines of its "knobs".
Wiring read_wiring(const Node& panel, const ChipType& chip, LineUsers& users);

}  // namespace ccb::config
