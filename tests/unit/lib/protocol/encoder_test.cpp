// The expected bytes were packed from the instruction tables, first bit lowest.

#include <gtest/gtest.h>

#include "ccb/lc450210.hpp"
#include "ccb/lc7571x.hpp"
#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

TEST(Encoders, Lc758xxFieldsSitWhereTheTablesPutThem) {
    using namespace lc758xx;
    EXPECT_EQ(hex(display_on_off({.dg = 0x0101, .a = true, .sc = true})), "01 01 46");
    EXPECT_EQ(hex(display_shift({.a = true, .rl = Shift::right})), "C6");
    EXPECT_EQ(hex(set_ac_address(0x33, 0xC)), "33 2C");
    EXPECT_EQ(hex(ram_write(Ram::dcram, 0x21, 0x41)), "41 21 A0");
    EXPECT_EQ(hex(ram_write(Ram::adram, 0xB, 0x11)), "11 0B 60");
    EXPECT_EQ(hex(increment_first(Ram::adram, 2, 1)), "01 02 61");
    EXPECT_EQ(hex(increment_last(Ram::adram, 3)), "03 60");
    EXPECT_EQ(hex(cgram_write(0xF, 0x1000'0000'0001)), "01 00 00 00 00 10 0F E0");
    EXPECT_EQ(hex(set_display_contrast(10, true)), "0A 11");
}

TEST(Encoders, EachCharacterChipHasItsOwnTechniqueAndPorts) {
    using lc75812::PortState;
    EXPECT_EQ(hex(lc75812::set_display_technique({.dt = true, .fc = 2, .oc = true})), "8D");
    EXPECT_EQ(hex(lc75818::set_display_technique({.dt = 2, .fc = true})), "86");
    EXPECT_EQ(hex(lc75812::set_keys_and_ports(
                  {.w = {63, 0, 1},
                   .pc = {PortState::pwm, PortState::high, PortState::clock_8},
                   .pf = 10,
                   .kc = 0x7F,
                   .kp = {true, false, true}})),
              "3F 10 18 F5 5F 90");
    EXPECT_EQ(hex(lc75818::set_keys_and_ports(
                  {.kc = 0x21, .pc4 = lc75818::Port4::clock_2, .pc = {true, false, true}})),
              "A1 95");
}

// The bytes are those of three public drivers, by lmiori92, emsyscode and CatoLynx.
TEST(Encoders, TheVfdsInstructionsAreThoseOfDriversThatRan) {
    EXPECT_EQ(hex(lc7571x::display_blink({.g = 0xFFFF, .m = true, .a = true})), "FF FF B8");
    EXPECT_EQ(hex(lc7571x::dcram_write(9, 'H')), "48 09 60");
    EXPECT_EQ(hex(lc7571x::set_ac_address(0, 0)), "00 00 40");
    EXPECT_EQ(hex(lc7571x::grid_register_load(10)), "00 00 3A");
    EXPECT_EQ(hex(lc7571x::intensity_adjustment(0x80)), "00 80 50");
    EXPECT_EQ(hex(lc7571x::display_on_off({.g = 0xFFFF, .m = true, .a = true, .o = true})),
              "FF FF 17");
    EXPECT_EQ(hex(lc7571x::display_on_off({.g = 0xFFFF, .m = true, .a = true})), "FF FF 16");
    EXPECT_EQ(hex(lc7571x::adram_write(0, 0)), "00 00 70");
    EXPECT_EQ(hex(lc7571x::display_shift({.m = true, .rl = lc7571x::Shift::right})), "00 00 24");
    EXPECT_EQ(hex(lc7571x::display_shift({.m = true, .a = true})), "00 00 27");
    EXPECT_EQ(hex(lc7571x::cgram_write(0, 0x1FULL << 30U)), "00 00 00 C0 07 00 80");
    EXPECT_EQ(hex(lc7571x::cgram_write(1, 0x2'BF1F'D7EE)), "EE D7 1F BF 02 01 80");
}

TEST(Encoders, TheVfdsOtherFieldsSitWhereTheTablesPutThem) {
    EXPECT_EQ(hex(lc7571x::display_blink({.g = 0x8001, .bc = 3, .m = true})), "01 80 B3");
    EXPECT_EQ(hex(lc7571x::set_ac_address(0x3E, 1)), "00 3E 41");
    EXPECT_EQ(hex(lc7571x::adram_write(14, 0x81)), "00 81 7E");
    EXPECT_EQ(hex(lc7571x::grid_register_load(16)), "00 00 30");
    EXPECT_REFUSED(lc7571x::grid_register_load(0), "grids must be 1 to 16");
    EXPECT_REFUSED(lc7571x::cgram_write(8, 0), "CA must be 0 to 7");
}

TEST(Encoders, Lc450210FieldsSitWhereTheTablesPutThem) {
    using namespace lc450210;
    EXPECT_EQ(hex(set_display_method({})), "04 40 04 80");
    EXPECT_EQ(hex(set_display_method({true, true, true, true, 8, true, true, true, true, 7, 15})),
              "75 78 77 8F");
    EXPECT_EQ(hex(control_display({.pnc = true, .sc = DisplayState::all_on, .bu = true})), "A5 44");
    EXPECT_EQ(hex(set_line_address(9)), "09 C2");
    EXPECT_EQ(hex(set_display_contrast(63)), "3F 68");
    EXPECT_EQ(hex(write_8x15(199, 1, std::array<std::uint8_t, 15>{0x81})),
              "81 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 C7 21");
    const Transfer large = write_16x16(5, 0, std::array<std::uint16_t, 16>{0x8001});
    EXPECT_EQ(hex(large).substr(0, 8), "01 80 00");
    EXPECT_EQ(hex(large).substr(96), "05 A0");
    EXPECT_EQ(large.address, 0xB2);
}

TEST(Encoders, AValueOutsideItsTableIsRefusedByName) {
    EXPECT_REFUSED(lc758xx::set_display_contrast(11, true), "CT must be 0 to 10");
    EXPECT_REFUSED(lc758xx::cgram_write(16, 0), "CA must be 0 to 15");
    EXPECT_REFUSED(lc75812::set_keys_and_ports({.pc = {lc75812::PortState::clock_2}}), "PC1");
    EXPECT_REFUSED(lc75812::super_increment(lc758xx::Ram::dcram, 0, std::vector<std::uint8_t>(14)),
                   "2 to 13");
    EXPECT_REFUSED(lc450210::set_display_method({.dt = 9}), "DT must be 0 to 8");
}

}  // namespace
}  // namespace ccb::test
