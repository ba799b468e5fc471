#include "ccb/lc7571x.hpp"

#include "lib/protocol/fields.hpp"

// The datasheet prints D23 first. The rows here are in the order of the wire, from D0.
namespace ccb::lc7571x {
namespace {

// Table 1 has 18 µs at 2.7 MHz, and a Transfer states its time at 300 kHz.
constexpr Duration execution = std::chrono::microseconds(18 * 9);

}  // namespace

Transfer display_blink(const DisplayBlink& fields) {
    return Fields(address)
        .number("G", fields.g, 16)
        .number("BC", fields.bc, 3)
        .bit(fields.a)
        .bit(fields.m)
        .fixed("101")
        .done(execution);
}

Transfer display_on_off(const DisplayOnOff& fields) {
    return Fields(address)
        .number("G", fields.g, 16)
        .bit(fields.o)
        .bit(fields.a)
        .bit(fields.m)
        .fixed("X1000")
        .done(execution);
}

Transfer display_shift(const DisplayShift& fields) {
    return Fields(address)
        .fixed("XXXXXXXXXXXXXXXX")
        .bit(fields.rl == Shift::left)
        .bit(fields.a)
        .bit(fields.m)
        .fixed("X0100")
        .done(execution);
}

Transfer grid_register_load(unsigned grids) {
    if (grids < 1 || grids > 16) {
        throw std::invalid_argument("grids must be 1 to 16, not " + std::to_string(grids));
    }
    return Fields(address)
        .fixed("XXXXXXXXXXXXXXXX")
        .number("GN", grids % 16, 4)
        .fixed("1100")
        .done();
}

Transfer set_ac_address(unsigned da, unsigned ra) {
    return Fields(address)
        .fixed("XXXXXXXX")
        .number("DA", da, 6)
        .fixed("XX")
        .number("RA", ra, 4)
        .fixed("0010")
        .done(execution);
}

Transfer intensity_adjustment(std::uint8_t dc) {
    return Fields(address).fixed("XXXXXXXX").number("DC", dc, 8).fixed("XXXX1010").done();
}

Transfer dcram_write(unsigned da, std::uint8_t code) {
    return Fields(address)
        .number("AC", code, 8)
        .number("DA", da, 6)
        .fixed("XXXXXX0110")
        .done(execution);
}

Transfer adram_write(unsigned ra, std::uint8_t ad) {
    return Fields(address)
        .fixed("XXXXXXXX")
        .number("AD", ad, 8)
        .number("RA", ra, 4)
        .fixed("1110")
        .done(execution);
}

Transfer cgram_write(unsigned ca, std::uint64_t cd) {
    return Fields(address)
        .number("CD", cd, 35)
        .fixed("XXXXX")
        .number("CA", ca, 8, 7)
        .fixed("XXXX0001")
        .done(execution);
}

}  // namespace ccb::lc7571x
