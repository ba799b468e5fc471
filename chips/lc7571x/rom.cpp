#include "chips/lc7571x/rom.hpp"

namespace ccb {
namespace {

// Table 3.
void add_lc75710(Rom& rom) {
    rom.add_row(0x24, U"$");
    rom.add_row(0x5C, U"¥");
    rom.add_row(0x60, U"`");
    rom.add_row(0x7E, U"→←");
    rom.add_range(0xA1, U'｡', U'ﾟ');
    rom.add_row(0xDF, U"°");
}

// What tables 4 and 5 have in common.
void add_european(Rom& rom) {
    rom.add_row(0x24, U"¤");
    rom.add_row(0x5C, U"\\");
    rom.add_row(0x60, U"‖");
    rom.add_row(0x7E, U"‾█");
    rom.add_row(0xAA, U"£$←↑→↓");
}

// Table 4.
void add_lc75711(Rom& rom) {
    rom.add_row(0x80, U"áàéèíìóòúùÑÇŞß¡Ĳ");
    rom.add_row(0x90, U"âäêëîïôöûüñçşğıÄ");
    rom.add_row(0xA0, U"ªαÖÅĞěňÆπŒ");
    rom.add_row(0xB0, U"ºØãå±İńæµ¿÷œøΩΣ§");
}

// Table 5. Its acute and grave accents, at 80H and A0H, need an eighth row of dots to be told
// apart, and so come from a font.
void add_lc75712(Rom& rom) {
    rom.add_row(0x8A, U"ÑÇπß¡Ĳ");
    rom.add_row(0x90, U"ÄäËëÏïÖöÜüñç±µ¿ĳ");
    rom.add_row(0xB0, U"ÃãÅåÆæŒœÕõ÷°Øø∓§");
}

}  // namespace

Rom lc7571x_common_rom() {
    Rom rom;
    rom.add_range(0x20, ' ', '#');
    rom.add_range(0x25, '%', '[');
    rom.add_range(0x5D, ']', '_');
    rom.add_range(0x61, 'a', '}');
    return rom;
}

Rom lc7571x_rom(Lc7571xModel model) {
    Rom rom = lc7571x_common_rom();
    switch (model) {
    case Lc7571xModel::lc75710: add_lc75710(rom); break;
    case Lc7571xModel::lc75711:
        add_european(rom);
        add_lc75711(rom);
        break;
    case Lc7571xModel::lc75712:
        add_european(rom);
        add_lc75712(rom);
        break;
    }
    return rom;
}

}  // namespace ccb
