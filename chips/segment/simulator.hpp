#pragma once

#include <set>

#include "lib/sim/chip.hpp"

namespace ccb::sim {

/// Where a segment chip's bits sit.
struct SegmentModel {
    Chip::Interface interface;
    /// The name of every bit of every transfer: "D12", "SC", "0" or "1".
    std::vector<std::vector<std::string>> transfers;
    unsigned oscillator_hz = 0;
    std::string blank_bit = "SC";               ///< Empty where none is known.
    std::vector<std::string> sleep_bits{"BU"};  ///< It sleeps while any is set.
    bool is_bu97530 = false;  ///< Its ports, keys and reset go by that datasheet's names.

    // Of a chip whose ports are only switches. Fields name their most significant bit first.
    unsigned commons = 1;
    std::vector<std::string> port_bits;
    std::vector<unsigned> port_counts;  ///< For each value.
    std::vector<std::string> row_bits;  ///< How many key rows are given up.
    std::vector<unsigned> row_pins;

    // Of a chip whose ports and key rows have pins of their own: a bit for each.
    std::vector<std::string> level_bits;
    std::vector<std::string> scan_bits;
};

/// The simulator's own record of a chip whose layout is confirmed.
std::optional<SegmentModel> confirmed_segment_model(std::string_view name,
                                                    std::string_view duty = "");

/// A segment driver. A control bit that the model gives no meaning is only stored.
class SegmentChip final : public Chip {
public:
    explicit SegmentChip(const SegmentModel& model);

private:
    friend class Tamper;

    struct Slot {
        enum class Kind { zero, one, data, control } kind;
        std::size_t index = 0;
    };

    void reset() override;
    void sleep() override;
    void execute(const Bits& bits) override;
    void observe(Snapshot& snapshot) const override;
    [[nodiscard]] unsigned live_rows() const override;
    [[nodiscard]] bool asleep() const override;
    void enable_changed() override { check_what_shows(); }

    [[nodiscard]] bool has(const std::string& name) const { return names_.contains(name); }
    void set(const std::string& name);
    [[nodiscard]] unsigned bit(const std::string& name) const;
    [[nodiscard]] unsigned msb_first(const std::string& stem, unsigned first, unsigned last) const;
    [[nodiscard]] unsigned value(const std::vector<std::string>& field) const;
    [[nodiscard]] unsigned port_count() const;
    [[nodiscard]] std::set<unsigned> taken_pins() const;
    [[nodiscard]] bool is_bu97530() const { return model_.is_bu97530; }
    [[nodiscard]] unsigned enabled_rows() const;
    [[nodiscard]] unsigned bu97530_commons() const;
    [[nodiscard]] unsigned bu97530_port_count() const;
    [[nodiscard]] std::set<unsigned> bu97530_taken_pins() const;
    [[nodiscard]] Port bu97530_port(unsigned n) const;
    [[nodiscard]] Port switch_port(unsigned n) const;
    [[nodiscard]] std::vector<Port> ports() const;
    [[nodiscard]] std::vector<unsigned> lit_segments() const;
    [[nodiscard]] bool showing() const;
    void latch(std::size_t transfer, const Bits& bits);
    void check_what_shows();

    SegmentModel model_;
    std::vector<std::vector<Slot>> transfers_;
    std::map<std::string, std::size_t> names_;
    Bits control_;
    Bits data_;
    Bits received_;
    std::map<std::size_t, Bits> waiting_;  ///< Transfers that have not been latched.
};

}  // namespace ccb::sim
