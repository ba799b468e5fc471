#include "chips/lc450210/type.hpp"

namespace ccb {

Decoder lc450210_decoder() {
    const std::vector<Instruction> table{
        {"set display method",
         "OC 010 DBC CTC0 CTC1 0 DT:4 DR WVC 10 CDIR SDIR 10 DBF:3 0 FC:4 0001"},
        {"control display on/off", "PNC 010 SC:2 0 BU 0010 0010"},
        {"set line address", "LNA:4 0000 0100 0011"},
        {"write 8x15 bits", numbered("C", 15, ":8") + "00000000 CRA:8 PGA 000 0100"},
        {"write 16x16 bits", numbered("C", 16, ":16") + "CRA:8 PGA 000 0101"},
        {"set display contrast", "CT:6 00 0001 0110"},
    };
    return [table](const Frame& frame) { return look_up(table, 0xB2, frame); };
}

}  // namespace ccb
