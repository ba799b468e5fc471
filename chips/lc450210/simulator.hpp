#pragma once

#include "lib/sim/chip.hpp"

namespace ccb::sim {

/// The LC450210. After a reset it is taken to be in power saving, with undefined RAM.
class Lc450210 final : public Chip {
public:
    Lc450210();

private:
    friend class Tamper;

    struct State {
        bool initialised = false;
        std::map<std::string, unsigned> fields{{"BU", 1}, {"SC", 3}};
        bool line_set = false;
        /// In the order of the segment pins: SDIR acts as the RAM is written.
        std::array<std::uint16_t, 200> ram{};
        std::array<std::uint16_t, 200> defined{};
        Time settled = Time::min();
    };

    void reset() override { state_ = {}; }
    void sleep() override { state_.fields["BU"] = 1; }
    void execute(const Bits& bits) override;
    void observe(Snapshot& snapshot) const override;
    [[nodiscard]] bool asleep() const override { return field("BU") != 0; }
    void enable_changed() override;

    [[nodiscard]] unsigned field(const std::string& name) const;
    void latch(const Bits& bits, std::string_view row);
    [[nodiscard]] Duration settling_time() const;
    void control(const Bits& bits);
    void write_ram(const Bits& bits, unsigned height, unsigned width);
    void check_what_shows();
    [[nodiscard]] unsigned duty() const;

    State state_;
    Time may_leave_reset_ = Time::min();
    Time listens_at_ = Time::min();
};

}  // namespace ccb::sim
