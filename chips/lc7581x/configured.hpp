#pragma once

#include "chips/configured_chip.hpp"
#include "chips/lc7581x/setup.hpp"

namespace ccb {

class ConfiguredLc7581x final : public ConfiguredChip {
public:
    /// Throws FileError.
    ConfiguredLc7581x(Lc7581xSetup::Model model, const ChipRequest& request, Remarks& remarks);

    [[nodiscard]] std::unique_ptr<Driver> make_driver(Enable enable) const override;
    [[nodiscard]] std::unique_ptr<sim::Chip> make_simulator(unsigned oscillator_hz) const override;
    [[nodiscard]] GlassImage glass_image(const sim::Snapshot& snapshot) const override;

private:
    void check_keys(const Node& settings) const;
    void read_size(const Node& settings, Remarks& remarks);
    void read_oscillator(const Node& settings);
    void read_rates(const Node& settings);
    void read_contrast(const Node& settings, Remarks& remarks);
    void read_workarounds(const Node& settings, Remarks& remarks);
    void read_indicators(const Node& indicators);
    [[nodiscard]] Rom read_rom(const Node& settings) const;

    Lc7581xSetup setup_;
};

}  // namespace ccb
