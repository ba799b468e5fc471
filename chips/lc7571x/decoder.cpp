#include "chips/lc7571x/type.hpp"

namespace ccb {

Decoder lc7571x_decoder() {
    const std::vector<Instruction> rows{
        {"display blink", "G:16 BC:3 A M 101"},
        {"display on/off control", "G:16 O A M X 1000"},
        {"display shift", "XXXXXXXXXXXXXXXX RL A M X 0100"},
        {"grid register load", "XXXXXXXXXXXXXXXX GN:4 1100"},
        {"set AC address", "XXXXXXXX DA:6 XX RA:4 0010"},
        {"intensity adjustment", "XXXXXXXX DC:8 XXXX 1010"},
        {"DCRAM data write", "AC:8 DA:6 XX XXXX 0110"},
        {"ADRAM data write", "XXXXXXXX AD:8 RA:4 1110"},
        {"CGRAM data write", "CD:35 XXXXX CA:8 XXXX 0001"},
    };
    return [rows](const Frame& frame) { return look_up(rows, 0x67, frame); };
}

}  // namespace ccb
