#pragma once

#include "chips/lc450210/block_planner.hpp"
#include "lib/panel/driver.hpp"

namespace ccb {

/// An LC450210 with its glass.
struct Lc450210Setup {
    /// DT gives the height. SDIR and CDIR say which end of the pins the glass starts at.
    lc450210::DisplayMethod method{.dbc = true, .ctc0 = true, .ctc1 = true, .dt = 8};
    unsigned width = lc450210::columns;
    unsigned height = lc450210::rows;
    bool upside_down = false;
    unsigned line_address = 0;
    unsigned lightest_step = 0;  ///< The part of the 64 contrast steps that the glass may see.
    unsigned darkest_step = 63;
    bool reset_wired = false;
    bool contrast_reversed = false;

    [[nodiscard]] bool adjusts_contrast() const { return method.ctc0; }
};

class Lc450210Driver final : public Driver {
public:
    explicit Lc450210Driver(const Lc450210Setup& setup);

    [[nodiscard]] const Capabilities& capabilities() const override { return capabilities_; }
    [[nodiscard]] Plan plan(const Wanted& wanted, Doubt doubt) override;

private:
    void set_control(Plan& plan, const lc450210::DisplayControl& fields);
    void update_ram(Plan& plan, const Wanted& wanted);
    [[nodiscard]] DisplayRam to_ram(const Columns& picture) const;

    Lc450210Setup setup_;
    Capabilities capabilities_;
    bool flip_columns_ = false;
    bool flip_lines_ = false;

    // What the chip holds.
    bool asleep_ = true;
    std::optional<DisplayRam> ram_;
    std::optional<Transfer> control_;
    std::optional<Transfer> contrast_;
    std::optional<Transfer> line_;
};

}  // namespace ccb
