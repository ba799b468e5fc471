#pragma once

#include "chips/configured_chip.hpp"
#include "chips/lc450210/driver.hpp"

namespace ccb {

class ConfiguredLc450210 final : public ConfiguredChip {
public:
    /// Throws FileError.
    ConfiguredLc450210(const ChipRequest& request, Remarks& remarks);

    [[nodiscard]] std::unique_ptr<Driver> make_driver(Enable enable) const override;
    [[nodiscard]] std::unique_ptr<sim::Chip> make_simulator(unsigned oscillator_hz) const override;
    [[nodiscard]] GlassImage glass_image(const sim::Snapshot& snapshot) const override;

private:
    void read_glass(const Node& settings, Remarks& remarks);
    void read_supplies(const Node& settings);
    void read_clocks(const Node& settings);
    void read_contrast_steps(const Node& settings, Remarks& remarks);
    void note_contrast_range(const Node& settings, Remarks& remarks);

    Lc450210Setup setup_;
};

}  // namespace ccb
