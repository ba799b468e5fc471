#include "chips/lc450210/type.hpp"

#include "chips/lc450210/configured.hpp"

namespace ccb {

ChipType lc450210_type() {
    ChipType type{.address = lc450210::address, .enable_pin = {.names = {"res"}}};
    type.self_test = {
        .assumptions = {SelfTestFacts::Assumption::contrast_direction},
        .if_blank = R"(Check the booster's capacitors, or "booster": false and a supply on VLCD.)",
        .if_other_bias = "VLCD3 is open at 1/4, and has a capacitor at 1/5."};
    type.sample = R"("settings": {"lcd_supply_volts": 16.5})";
    type.configure = [](const ChipRequest& request, Remarks& remarks) {
        return std::make_unique<ConfiguredLc450210>(request, remarks);
    };
    type.make_decoder = [](std::size_t /*duty*/) { return lc450210_decoder(); };
    return type;
}

}  // namespace ccb
