#include "chips/lc7581x/rom.hpp"

namespace ccb {

Rom lc7581x_rom(RomRange range, unsigned cell_height) {
    Rom rom;
    // 5CH is a yen sign, and 60H and 7EH are in doubt.
    rom.add_range(0x20, ' ', '[');
    rom.add_range(0x5D, ']', '_');
    rom.add_range(0x61, 'a', '}');
    if (range == RomRange::ascii) {
        return rom;
    }
    rom.add_row(0x10, U"αβ±÷π¿  ÆæŒœ→←↑↓");
    rom.add_row(0x5C, U"¥");
    rom.add_range(0xA1, U'｡', U'ﾟ');
    // In a taller cell the ROM's block might not be as tall as the partial blocks beside it.
    if (cell_height == 7) {
        rom.add_row(0x7F, U"█");
    }
    if (range == RomRange::lc75812) {
        rom.add_row(0x80, U"áàéèíìóòúù");
        rom.add_row(0x90, U"âäêëîïôöûüñçşğ");
    }
    return rom;
}

}  // namespace ccb
