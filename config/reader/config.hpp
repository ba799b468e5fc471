#pragma once

#include <variant>

#include "chips/lc450210/driver.hpp"
#include "chips/lc7581x/setup.hpp"
#include "config/reader/chips.hpp"
#include "lib/layout/cell_glass.hpp"
#include "lib/panel/controller.hpp"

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
    std::array<LineId, 2> lines;    ///< A and B, on the panel's GPIO chip.
    unsigned steps = 4;             ///< In a detent.
    std::vector<std::string> keys;  ///< For anticlockwise, and clockwise.
};

enum class OnExit { keep, clear, sleep, text };

struct Panel {
    std::string name;
    Chip chip;
    Gpio gpio;
    PanelOptions options;
    std::variant<Lc7581xSetup, Lc450210Setup, SegmentSetup> setup;
    CellGlass::Options cells;
    unsigned oscillator_hz = 0;
    /// By KD number, from 1. Empty without keys.
    std::vector<std::string> key_names;
    /// Input event codes by name, where the keys are to be an input device too.
    std::map<std::string, unsigned> key_codes;
    std::map<std::string, Knob> knobs;
    std::string startup_text;
    OnExit on_exit = OnExit::keep;
    std::string exit_text;
    /// Why this panel must not drive real lines, if it must not.
    std::string provisional;
    /// Equal for two panels that are configured alike.
    std::string fingerprint;
    std::vector<std::string> warnings;
    /// What is in force of the settings that a self-test may want to change, as text.
    std::map<std::string, std::string> settings;
    /// Equal for two panels of one chip on which a contrast gives the same voltage.
    std::string contrast_range;
    /// Without a stated supply, this panel would take any contrast and stay at its lowest step.
    bool contrast_may_have_been_held = false;

    [[nodiscard]] std::unique_ptr<Driver> make_driver() const;
};

using Config = std::vector<Panel>;

/// Reads a configuration a panel at a time, as each may open fonts and files. Relative paths in the
/// text start at the directory of `file`. All of it throws FileError.
class Reader {
public:
    Reader(std::string_view bytes, const std::filesystem::path& file);

    [[nodiscard]] bool finished() const { return config_.size() == nodes_.size(); }
    void read_panel();
    /// Reads the panels that are left.
    [[nodiscard]] Config take();

private:
    std::vector<Node> nodes_;
    LineUsers users_;
    Config config_;
};

Config parse_config(std::string_view bytes, const std::filesystem::path& file);

/// One panel named "front" that shows off a chip: keys, a backlight and a glass, where it can.
Reader sample_reader(const std::string& chip);
inline Config sample_config(const std::string& chip) {
    return sample_reader(chip).take();
}

}  // namespace ccb::config
