#include "chips/lc7581x/type.hpp"

namespace ccb {
namespace {

// Inside an increment-mode run, transfers have formats of their own.
Decoder with_common_instructions(std::vector<Instruction> rows) {
    rows.insert(rows.end(), {
                                {"display shift", "M A RL X 0011"},
                                {"set AC address", "DA:6 XX RA:4 0100"},
                                {"DCRAM data write", "AC:8 DA:6 XX IM XXX 0101"},
                                {"ADRAM data write", "AD:5 XXX RA:4 XXXX IM XXX 0110"},
                                {"set display contrast", "CT:4 XXXX CTC XXX 1000"},
                            });
    return [rows = std::move(rows), run = std::vector<Instruction>()](const Frame& frame) mutable {
        Meaning meaning = look_up(run.empty() ? rows : run, 0x42, frame);
        if (meaning.fields.empty() || meaning.fields.back().first != "IM") {
            return meaning;
        }
        if (meaning.fields.back().second == 0) {
            run.clear();
        } else if (meaning.name.starts_with("DCRAM")) {
            run = {{"DCRAM data write, next", "AC:8"},
                   {"DCRAM data write, last", "AC:8 IM XXX 0101"}};
        } else {
            run = {{"ADRAM data write, next", "AD:5 XXX"},
                   {"ADRAM data write, last", "AD:5 XXX IM XXX 0110"}};
        }
        return meaning;
    };
}

}  // namespace

Decoder lc75812_decoder() {
    std::vector<Instruction> rows{
        {"set display technique", "DT FC:2 OC 0001"},
        {"display on/off control", "DG:13 XXX M A SC SP 0010"},
        {"CGRAM data write", "CD:40 XXXXXXXX CA:8 XXXX 0111"},
        {"set key scan and port state",
         "W1:6 W2:6 W3:6 PC1:2 PC2:2 PC3:3 PF:4 KC:7 KP1 KP2 KP3 XXXXX 1001"},
    };
    for (unsigned cells = 2; cells <= 13; ++cells) {
        rows.push_back({"DCRAM data write, super increment",
                        numbered("AC", cells, ":8") + "DA:6 XX 01XX 0101"});
        rows.push_back({"ADRAM data write, super increment",
                        numbered("AD", cells, ":5 XXX") + "RA:4 XXXX 01XX 0110"});
    }
    return with_common_instructions(std::move(rows));
}

Decoder lc75818_decoder() {
    return with_common_instructions({
        {"set display technique", "DT:2 FC OC 0001"},
        {"display on/off control", "DG:16 M A SC SP 0010"},
        {"CGRAM data write", "CD:45 XXX CA:8 XXXX 0111"},
        {"set key scan and port state", "KC:6 PC4:2 PC1 PC2 PC3 X 1001"},
    });
}

}  // namespace ccb
