#pragma once

#include "lib/sim/chip.hpp"

namespace ccb::sim {

/// The LC75710, LC75711 and LC75712. A snapshot has a cell for each of G1 to G16.
class Lc7571x final : public Chip {
public:
    enum class Model { lc75710, lc75711, lc75712 };

    explicit Lc7571x(Model model, unsigned oscillator_hz = 2'700'000);

private:
    friend class Tamper;

    /// What was never written is empty.
    using Word = std::optional<std::uint64_t>;

    struct State {
        bool set_up = false;
        bool on = false;
        bool m = false;
        bool a = false;
        unsigned lit_grids = 0;
        unsigned blink_cycle = 0;
        std::optional<unsigned> grids;
        std::optional<unsigned> duty_cycle;
        unsigned dcram_origin = 0;
        unsigned adram_origin = 0;
        std::array<Word, 64> dcram;
        std::array<Word, 16> adram;
        std::array<Word, 8> cgram;
    };

    void reset() override { state_ = {}; }
    void sleep() override { state_.on = false; }
    void execute(const Bits& bits) override;
    void observe(Snapshot& snapshot) const override;
    [[nodiscard]] bool asleep() const override { return false; }
    void enable_changed() override;

    void execute_short(const Bits& bits);
    void write_cgram(const Bits& bits);
    void shift(const Bits& bits);
    void work();
    void check_what_shows();
    [[nodiscard]] bool is_lit(unsigned grid) const;
    [[nodiscard]] const Word& code_on(unsigned grid) const;
    [[nodiscard]] const Word& anodes_on(unsigned grid) const;
    [[nodiscard]] Cell cell_on(unsigned grid) const;

    Model model_;
    unsigned hz_;
    Time reset_began_ = Time::min();
    State state_;
};

}  // namespace ccb::sim
