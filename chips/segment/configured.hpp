#pragma once

#include "chips/configured_chip.hpp"
#include "chips/segment/description.hpp"

namespace ccb {

class ConfiguredSegmentChip final : public ConfiguredChip {
public:
    /// Throws FileError.
    ConfiguredSegmentChip(std::shared_ptr<const Description> chip, const ChipRequest& request,
                          Remarks& remarks);

    [[nodiscard]] std::unique_ptr<Driver> make_driver(Enable enable) const override;
    [[nodiscard]] std::unique_ptr<sim::Chip> make_simulator(unsigned oscillator_hz) const override;
    [[nodiscard]] GlassImage glass_image(const sim::Snapshot& snapshot) const override;

private:
    void read_choices(const Node& settings, Remarks& remarks);
    void read_clocks(const Node& settings);
    void read_contrast(const Node& settings, Remarks& remarks);
    void choose_codes_for_supply(const Node& supply, Remarks& remarks);
    void assign_ports(const std::map<std::string, OutputOptions>& outputs);
    void assign_key_rows(const Node& keys, KeyRows rows);
    void enable_key_rows(KeyRows rows);
    void assign_wake_rows(const Node& wake, unsigned rows, unsigned scanned);
    [[nodiscard]] SegmentDrive assign_segments();

    std::shared_ptr<const Description> chip_;
    const Description::Layout& layout_;
    SegmentSetup setup_;
    std::map<unsigned, std::string> taken_pins_;  ///< By S number: what it serves as.
    std::map<unsigned, unsigned> kept_rows_;      ///< By S number: a key row that can be given up.
};

}  // namespace ccb
