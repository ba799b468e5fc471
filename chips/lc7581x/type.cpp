#include "chips/lc7581x/type.hpp"

#include "chips/lc7581x/configured.hpp"

namespace ccb {
namespace {

using Assumption = SelfTestFacts::Assumption;
using Model = Lc7581xSetup::Model;

ChipType family_type(Model model, std::string_view backlight_mode) {
    ChipType type{.address = lc758xx::address};
    type.self_test.assumptions = {Assumption::rom, Assumption::short_runs,
                                  Assumption::steady_window, Assumption::wake_time};
    type.self_test.if_blank =
        "VLCD needs a supply of its own, and OSC its RC parts. "
        R"(On three wires, check "start" and "stop".)";
    // On the LC75812, port 3 costs the last key row.
    type.sample = concat(R"("indicators": {"mute": {"digit": 1, "dot": 3}},)",
                         R"("outputs": {"backlight": {"port": 3, "level": 100, "mode": ")",
                         backlight_mode, R"("}}, "settings": {"lcd_supply_volts": 9})");
    type.configure = [model](const ChipRequest& request, Remarks& remarks) {
        return std::make_unique<ConfiguredLc7581x>(model, request, remarks);
    };
    return type;
}

std::string check_lc75812_mode(unsigned port, OutputMode mode) {
    return mode == OutputMode::clock && port != 3 ? "only port 3 can be a clock" : "";
}

std::string check_lc75818_mode(unsigned port, OutputMode mode) {
    if (mode == OutputMode::pwm) {
        return "the LC75818 has no PWM; its ports are switches, and port 4 may be a clock";
    }
    return mode == OutputMode::clock && port != 4 ? "only port 4 can be a clock" : "";
}

}  // namespace

ChipType lc75812_type() {
    ChipType type = family_type(Model::lc75812, "pwm");
    type.keys.count = lc75812::key_count;
    type.ports = {
        .count = 3, .key_rows = {{1, 1}, {2, 2}, {3, 7}}, .check_mode = check_lc75812_mode};
    type.has_three_wire_format = true;
    type.self_test.tallest_cell = 8;
    type.self_test.longer_key_read = 48;
    type.make_decoder = [](std::size_t /*duty*/) { return lc75812_decoder(); };
    return type;
}

ChipType lc75818_type() {
    ChipType type = family_type(Model::lc75818, "switch");
    type.keys.count = lc75818::key_count;
    type.ports = {.count = 4, .check_mode = check_lc75818_mode};
    type.self_test.tallest_cell = 9;
    type.make_decoder = [](std::size_t /*duty*/) { return lc75818_decoder(); };
    return type;
}

}  // namespace ccb
