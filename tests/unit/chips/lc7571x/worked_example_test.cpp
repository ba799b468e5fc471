// Table 2 of the datasheet, as literal bytes in wire order.

#include <gtest/gtest.h>

#include "ccb/lc7571x.hpp"
#include "chips/lc7571x/simulator.hpp"
#include "tests/support/wire.hpp"

namespace ccb::test {
namespace {

constexpr BusOptions vfd_bus{.half_period = lc7571x::least_half_period,
                             .slowest_oscillator_hz = lc7571x::slowest_oscillator_hz};

// Eight digits, with G1 at the right.
std::string vfd_display(const sim::Chip& chip) {
    const std::string by_grid = text_of(chip.snapshot()).substr(0, 8);
    return {by_grid.rbegin(), by_grid.rend()};
}

TEST(VfdWorkedExample, GivesTheSameBytesAndDisplays) {
    struct Row {
        Transfer encoded;
        std::string bytes;
        std::string display = "        ";
    };
    const Transfer shift_left = lc7571x::display_shift({.m = true});
    const std::vector<Row> rows{
        {lc7571x::dcram_write(0x00, ' '), "20 00 60"},
        {lc7571x::dcram_write(0x01, 'O'), "4F 01 60"},
        {lc7571x::dcram_write(0x02, 'Y'), "59 02 60"},
        {lc7571x::dcram_write(0x03, 'N'), "4E 03 60"},
        {lc7571x::dcram_write(0x04, 'A'), "41 04 60"},
        {lc7571x::dcram_write(0x05, 'S'), "53 05 60"},
        {lc7571x::dcram_write(0x06, ' '), "20 06 60"},
        {lc7571x::dcram_write(0x07, ' '), "20 07 60"},
        {lc7571x::dcram_write(0x3D, 'I'), "49 3D 60"},
        {lc7571x::dcram_write(0x3E, 'S'), "53 3E 60"},
        {lc7571x::dcram_write(0x3F, 'L'), "4C 3F 60"},
        {lc7571x::grid_register_load(8), "00 00 38"},
        {lc7571x::intensity_adjustment(0xFF), "00 FF 50"},
        {lc7571x::display_on_off({.g = 0xFF, .m = true, .o = true}), "FF 00 15", "  SANYO "},
        {shift_left, "00 00 25", " SANYO L"},
        {shift_left, "00 00 25", "SANYO LS"},
        {shift_left, "00 00 25", "ANYO LSI"},
        {lc7571x::set_ac_address(0, 0), "00 00 40", "  SANYO "},
    };
    sim::Lc7571x chip(sim::Lc7571x::Model::lc75710, lc7571x::slowest_oscillator_hz);
    Wire wire(chip, vfd_bus);
    for (const Row& row : rows) {
        EXPECT_EQ(row.encoded.address, 0x67);
        EXPECT_EQ(hex(row.encoded), row.bytes);
        wire.bus().write(row.encoded);
        EXPECT_EQ(vfd_display(chip), row.display) << row.bytes;
    }
    EXPECT_EQ(broken_rules(chip), "");
}

TEST(VfdSimulator, NotesEachBrokenRule) {
    const auto broken_by = [](const BusOptions& bus, const std::vector<Transfer>& transfers) {
        sim::Lc7571x chip(sim::Lc7571x::Model::lc75711);
        Wire wire(chip, bus);
        for (const Transfer& transfer : transfers) {
            wire.bus().write(transfer);
        }
        return broken_rules(chip);
    };
    const Transfer letter = lc7571x::dcram_write(0, 'A');
    const Transfer hasty{.address = letter.address, .data = letter.data};
    EXPECT_EQ(broken_by({.half_period = 499ns}, {letter}), "timing");
    EXPECT_EQ(broken_by(vfd_bus, {hasty, letter}), "execution-time");
    EXPECT_EQ(broken_by(vfd_bus, {letter, lc7571x::display_on_off({.g = 1, .m = true, .o = true})}),
              "undefined-ram");
    EXPECT_EQ(broken_by(vfd_bus, {literal(0x67, "00 60")}), "format");
}

}  // namespace
}  // namespace ccb::test
