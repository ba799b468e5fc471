#pragma once

// Panels that are put together without a configuration file or FreeType.

#include "chips/lc450210/driver.hpp"
#include "chips/lc7581x/rom.hpp"
#include "chips/lc7581x/setup.hpp"
#include "lib/layout/cell_glass.hpp"
#include "tests/support/rig.hpp"

namespace ccb::test {

/// Has Latin, Greek and Cyrillic. A glyph is 5 by 7, and spells its code point in binary.
class BinaryFont final : public Font {
public:
    [[nodiscard]] std::optional<Glyph> glyph(char32_t codepoint) override;
    [[nodiscard]] int ascent() override { return 7; }
    [[nodiscard]] int descent() override { return 1; }
};

/// The characters that a panel with BinaryFont shows, read back from its ROM codes and its dots.
std::string read_back(const sim::Snapshot& snapshot);

using Model = Lc7581xSetup::Model;

/// With every key row scanned, an indicator "mute" on digit 2, and no refresh.
struct CharacterPanel {
    explicit CharacterPanel(Model model);
    [[nodiscard]] Rig::Parts parts() const;
    void add_output(const std::string& name, const OutputOptions& output);

    Lc7581xSetup setup;
    RomRange rom;
    PanelOptions options;
    unsigned oscillator_hz = 210'000;
    bool enable_wired = true;
    bool interrupts = true;
};

Rig::Parts graphic_panel(Lc450210Setup setup = {.reset_wired = true}, Duration refresh = {},
                         unsigned text_rows = 2);

/// An LC75823 with eight digits of seven segments, each on D(10n + 1) to D(10n + 7) from n = 0.
/// `marks` gives some a "dp" on D(10n + 8) or a "colon" on D(10n + 9).
Rig::Parts segment_panel(const std::multimap<unsigned, std::string>& marks = {});

/// The numerals and marks that such a panel shows; "?" for anything else.
std::string read_digits(const sim::Snapshot& snapshot);

}  // namespace ccb::test
