#pragma once

#include <cstdint>

#include "ccb/transfer.hpp"

/// The instructions of the VFD controllers LC75710, LC75711 and LC75712. Fields carry the
/// datasheet's names, and bit 0 of a number is the field's lowest-numbered bit. A value outside its
/// table throws std::invalid_argument.
namespace ccb::lc7571x {

inline constexpr std::uint8_t address = 0x67;

/// For BusOptions::half_period. The default is too quick for these chips, also where the transfer
/// is for another chip on their CL and DI.
inline constexpr Duration least_half_period = std::chrono::nanoseconds(500);
/// For BusOptions::slowest_oscillator_hz: the least that the chips allow.
inline constexpr unsigned slowest_oscillator_hz = 1'000'000;

struct DisplayBlink {
    std::uint16_t g = 0;  ///< Grids that blink.
    unsigned bc = 0;      ///< 0 stops. 1 to 7 are periods from 0.1 to 1 s.
    bool m = false;       ///< The dot matrix (MDATA) blinks.
    bool a = false;       ///< The extra anodes (ADATA) blink.
};
Transfer display_blink(const DisplayBlink& fields);

struct DisplayOnOff {
    std::uint16_t g = 0;  ///< Grids that are lit.
    bool m = false;       ///< Show the dot matrix (MDATA).
    bool a = false;       ///< Show the extra anodes (ADATA).
    bool o = false;       ///< On. Off keeps the RAM.
};
/// Send it right after grid_register_load() and intensity_adjustment().
Transfer display_on_off(const DisplayOnOff& fields);

/// As seen on a glass with grid 1 at the right: `left` lowers the address that grid 1 shows.
enum class Shift { right, left };
struct DisplayShift {
    bool m = false;
    bool a = false;
    Shift rl = Shift::left;
};
Transfer display_shift(const DisplayShift& fields);

/// 1 to 16 grids are scanned.
Transfer grid_register_load(unsigned grids);

/// The DCRAM and ADRAM addresses that grid 1 shows.
Transfer set_ac_address(unsigned da, unsigned ra);

/// Larger is brighter. There are 240 levels.
Transfer intensity_adjustment(std::uint8_t dc);

Transfer dcram_write(unsigned da, std::uint8_t code);

/// Bit 0 of `ad` is AD1.
Transfer adram_write(unsigned ra, std::uint8_t ad);

/// `ca` is 0 to 7. Bit 0 of `cd` is CD1, the top left dot; seven rows of five follow.
Transfer cgram_write(unsigned ca, std::uint64_t cd);

}  // namespace ccb::lc7571x
