#pragma once

#include "chips/segment/bit_map.hpp"
#include "lib/panel/driver.hpp"

namespace ccb {

using BitValues = std::map<std::string, bool>;

/// Sets a field, whose most significant bit is named first.
void set_field(BitValues& values, const BitNames& field, unsigned number);

/// A chip description with a panel's settings filled in.
struct SegmentSetup {
    struct Port {
        bool pwm = false;
        unsigned level_segment = 0;  ///< The display bit that gives a switch its level, or 0.
        std::string level_bit;       ///< The control bit that does so instead.
        std::string switch_bit;      ///< 1 for a switch, 0 for PWM. Empty on a chip without PWM.
        BitNames duty;
    };

    BitMap bit_map;
    BitValues settings;     ///< The bits that never change. Any other is 0 unless set below.
    std::string blank_bit;  ///< Without one, a glass that is off has no display bit set.
    BitValues asleep;
    BitNames contrast_field;
    std::vector<unsigned> contrast_codes;  ///< From light to dark.
    std::map<unsigned, Port> ports;
    std::set<unsigned> reserved_segments;
    std::map<std::string, std::vector<unsigned>> indicators;
    bool send_all = false;  ///< Every change takes every transfer.

    [[nodiscard]] bool adjusts_contrast() const { return contrast_codes.size() > 1; }
};

class SegmentDriver final : public Driver {
public:
    explicit SegmentDriver(SegmentSetup setup);

    [[nodiscard]] const Capabilities& capabilities() const override { return capabilities_; }
    [[nodiscard]] Plan plan(const Wanted& wanted, Doubt doubt) override;

private:
    /// What a transfer carries, in the order in which a chip with PWM needs it.
    enum class Rank { data, port_modes, blanking };

    void update(Plan& plan, const Wanted& wanted, const BitValues& sleep_bits);
    [[nodiscard]] BitValues control_bits(const Wanted& wanted, BitValues bits) const;
    [[nodiscard]] std::set<unsigned> lit_segments(const Wanted& wanted) const;
    [[nodiscard]] Rank rank(const BitNames& transfer) const;

    SegmentSetup setup_;
    Capabilities capabilities_;
    std::vector<std::size_t> port_order_;

    // What the chip holds.
    std::vector<std::optional<Transfer>> sent_;
    std::optional<Wanted> asleep_as_;
};

}  // namespace ccb
