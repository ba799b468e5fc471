#pragma once

#include "chips/glyph_slots.hpp"
#include "chips/ram_image.hpp"
#include "lib/panel/driver.hpp"

namespace ccb {

/// A VFD chip with its glass.
struct Lc7571xSetup {
    static constexpr unsigned glyph_slots = 8;

    enum class End { right, left };
    struct Anode {
        unsigned digit = 1;   ///< From the left.
        unsigned number = 1;  ///< n of AAn.
    };

    unsigned digits = 16;
    End first_grid = End::right;
    bool shifts = true;  ///< Move the window as text scrolls.
    std::map<std::string, Anode> indicators;

    /// From 0 for G1, of a column from 0 at the left.
    [[nodiscard]] unsigned grid_of(unsigned column) const {
        return first_grid == End::left ? column : digits - 1 - column;
    }
};

/// The LC75710, LC75711 and LC75712.
class Lc7571xDriver final : public Driver {
public:
    explicit Lc7571xDriver(Lc7571xSetup setup);

    [[nodiscard]] const Capabilities& capabilities() const override { return capabilities_; }
    [[nodiscard]] Plan plan(const Wanted& wanted, Doubt doubt) override;

private:
    static constexpr unsigned dcram_size = 64;

    void forget();
    void update_text(Plan& plan, const Picture& picture);
    void blank_stale_glyphs(Plan& plan, const GlyphSlots::Assignment& window, unsigned next_ac);
    void write_cell(Plan& plan, unsigned address, std::uint8_t code);
    void move_window(Plan& plan, unsigned ac);
    void update_anodes(Plan& plan, const std::set<std::string>& lit);
    void update_display(Plan& plan, const Wanted& wanted);

    [[nodiscard]] unsigned address_of(unsigned column, unsigned ac) const;
    [[nodiscard]] unsigned transfers_for(const RamImage& codes, unsigned ac) const;
    [[nodiscard]] unsigned cheapest_ac(const RamImage& codes) const;

    Lc7571xSetup setup_;
    Capabilities capabilities_;

    // What the chip holds.
    RamImage dcram_;
    RamImage adram_;
    GlyphSlots cgram_{Lc7571xSetup::glyph_slots};
    unsigned ac_ = 0;  ///< The DCRAM address that G1 shows.
    bool ac_known_ = false;
    std::vector<Transfer> display_;
};

}  // namespace ccb
