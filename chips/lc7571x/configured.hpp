#pragma once

#include "chips/configured_chip.hpp"
#include "chips/lc7571x/driver.hpp"
#include "chips/lc7571x/rom.hpp"

namespace ccb {

class ConfiguredLc7571x final : public ConfiguredChip {
public:
    /// Throws FileError.
    ConfiguredLc7571x(Lc7571xModel model, const ChipRequest& request, Remarks& remarks);

    [[nodiscard]] std::unique_ptr<Driver> make_driver(Enable enable) const override;
    [[nodiscard]] std::unique_ptr<sim::Chip> make_simulator(unsigned oscillator_hz) const override;
    [[nodiscard]] GlassImage glass_image(const sim::Snapshot& snapshot) const override;

private:
    void read_oscillator(const Node& khz);
    void read_indicators(const Node& indicators);

    Lc7571xModel model_;
    Lc7571xSetup setup_;
};

}  // namespace ccb
