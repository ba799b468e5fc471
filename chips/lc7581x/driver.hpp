#pragma once

#include "chips/glyph_slots.hpp"
#include "chips/lc7581x/ram_planner.hpp"
#include "chips/lc7581x/setup.hpp"

namespace ccb {

/// The LC75812 and the LC75818.
class Lc7581xDriver final : public Driver {
public:
    explicit Lc7581xDriver(Lc7581xSetup setup);

    [[nodiscard]] const Capabilities& capabilities() const override { return capabilities_; }
    [[nodiscard]] Plan plan(const Wanted& wanted, Doubt doubt) override;

private:
    void end_runs(Plan& plan, const Wanted& wanted) const;
    void wake_lit(Plan& plan, const Wanted& wanted);
    void wake(Plan& plan, const lc758xx::DisplayOnOff& fields);
    void allow_runs(bool allowed);
    void forget();
    void update(Plan& plan, const Wanted& wanted);
    void update_ram(Plan& plan, const Wanted& wanted);
    void update_contrast(Plan& plan, const Wanted& wanted);
    void set_on_off(Plan& plan, const lc758xx::DisplayOnOff& fields);
    [[nodiscard]] lc758xx::DisplayOnOff lit_fields(const Wanted& wanted) const;
    [[nodiscard]] RamImage accessories(const Wanted& wanted) const;

    Lc7581xSetup setup_;
    Capabilities capabilities_;

    // What the chip holds.
    RamPlanner dcram_;
    RamPlanner adram_;
    GlyphSlots cgram_{Lc7581xSetup::glyph_slots};
    unsigned origin_ = 0;
    bool origin_known_ = false;
    bool asleep_ = false;
    std::optional<Transfer> on_off_;
    std::optional<Transfer> contrast_;
    std::optional<Transfer> ports_;
};

}  // namespace ccb
