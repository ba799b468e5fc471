#pragma once

#include "lib/sim/chip.hpp"

namespace ccb::sim {

/// The LC75812 and the LC75818.
class Lc7581x final : public Chip {
public:
    enum class Model { lc75812, lc75818 };

    explicit Lc7581x(Model model, unsigned oscillator_hz = 300'000);

private:
    friend class Tamper;

    /// Cells that were never written are empty.
    using Memory = std::vector<std::optional<std::uint64_t>>;

    struct Run {
        unsigned code;
        std::size_t next;
        bool opening = true;
    };

    struct State {
        bool initialised = false;
        unsigned duty = 8;
        unsigned digits_on = 0;
        bool m = false;
        bool a = false;
        bool sc = false;
        bool sp = false;
        Time awake_at = Time::min();
        bool ac_set = false;
        std::size_t dcram_origin = 0;
        std::size_t adram_origin = 0;
        std::optional<Run> run;
        unsigned key_rows = 0;
        std::vector<Port> ports;
        std::map<std::string, unsigned> fields;
        Memory dcram;
        Memory adram;
        Memory cgram;
    };

    void reset() override;
    void sleep() override { state_.sp = state_.initialised && !state_.run; }
    void execute(const Bits& bits) override;
    void observe(Snapshot& snapshot) const override;
    [[nodiscard]] unsigned live_rows() const override;
    [[nodiscard]] bool asleep() const override { return state_.sp; }
    void enable_changed() override { check_what_shows(); }

    [[nodiscard]] unsigned tail(unsigned from_end, unsigned width) const;
    [[nodiscard]] std::size_t fixed_length(unsigned code) const;
    void expect_length(std::size_t length, std::size_t expected);
    void work(unsigned nanoseconds_at_300khz);
    void instruction(unsigned code, std::size_t length);
    void continue_run(Run& run, std::size_t length);
    void set_technique();
    void set_on_off();
    void shift();
    void set_ac();
    void write_ram(unsigned code, std::size_t length);
    void store(unsigned code, std::size_t address, unsigned data);
    void write_cgram();
    void set_contrast();
    void set_ports();
    void set_lc75812_ports();
    void set_lc75818_ports();
    void check_sleeping_ports();
    void check_what_shows();
    [[nodiscard]] bool showing() const;
    [[nodiscard]] bool digit_shows(std::size_t digit) const;

    bool lc75812_;
    unsigned hz_;
    Bits shift_register_ = Bits(120);
    State state_;
};

}  // namespace ccb::sim
