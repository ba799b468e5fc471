#include "ccb/lc758xx.hpp"

#include "ccb/lc75812.hpp"
#include "ccb/lc75818.hpp"
#include "lib/protocol/fields.hpp"

namespace ccb {
namespace {

using namespace std::chrono_literals;
using lc758xx::Ram;

constexpr Duration instruction_time = 27us;
// Only the first one after a reset takes this long, but a reset cannot be seen from outside.
constexpr Duration technique_time = 108us;

Fields instruction() {
    return Fields(lc758xx::address);
}

void ram_data(Fields& fields, Ram ram, std::uint8_t data) {
    if (ram == Ram::dcram) {
        fields.number("AC", data, 8);
    } else {
        fields.number("AD", data, 5).fixed("XXX");
    }
}

void ram_place(Fields& fields, Ram ram, unsigned address) {
    if (ram == Ram::dcram) {
        fields.number("DA", address, 6).fixed("XX");
    } else {
        fields.number("RA", address, 4).fixed("XXXX");
    }
}

// `mode` is IM1 IM2 on the LC75812, and IM X on the LC75818.
void ram_code(Fields& fields, Ram ram, std::string_view mode) {
    fields.fixed(mode).fixed("XX").fixed(ram == Ram::dcram ? "0101" : "0110");
}

Transfer addressed_write(Ram ram, unsigned address, std::span<const std::uint8_t> data,
                         std::string_view mode, Duration execution) {
    Fields fields = instruction();
    for (const std::uint8_t cell : data) {
        ram_data(fields, ram, cell);
    }
    ram_place(fields, ram, address);
    ram_code(fields, ram, mode);
    return fields.done(execution);
}

}  // namespace

namespace lc758xx {

Transfer display_on_off(const DisplayOnOff& f) {
    return instruction()
        .number("DG", f.dg, 16)
        .bit(f.m)
        .bit(f.a)
        .bit(f.sc)
        .bit(f.sp)
        .fixed("0010")
        .done(f.sp ? instruction_time : 0us);
}

Transfer display_shift(const DisplayShift& f) {
    return instruction()
        .bit(f.m)
        .bit(f.a)
        .bit(f.rl == Shift::right)
        .fixed("X0011")
        .done(instruction_time);
}

Transfer set_ac_address(unsigned da, unsigned ra) {
    return instruction()
        .number("DA", da, 6)
        .fixed("XX")
        .number("RA", ra, 4)
        .fixed("0100")
        .done(instruction_time);
}

Transfer ram_write(Ram ram, unsigned ram_address, std::uint8_t data) {
    return addressed_write(ram, ram_address, {&data, 1}, "00", instruction_time);
}

Transfer increment_first(Ram ram, unsigned ram_address, std::uint8_t data) {
    return addressed_write(ram, ram_address, {&data, 1}, "10", instruction_time);
}

Transfer increment_next(Ram ram, std::uint8_t data) {
    Fields fields = instruction();
    ram_data(fields, ram, data);
    return fields.done(instruction_time);
}

Transfer increment_last(Ram ram, std::uint8_t data) {
    Fields fields = instruction();
    ram_data(fields, ram, data);
    ram_code(fields, ram, "00");
    return fields.done(instruction_time);
}

Transfer cgram_write(unsigned ca, std::uint64_t cd) {
    return instruction()
        .number("CD", cd, 45)
        .fixed("XXX")
        .number("CA", ca, 8, 15)
        .fixed("XXXX0111")
        .done(instruction_time);
}

Transfer set_display_contrast(unsigned ct, bool ctc) {
    return instruction().number("CT", ct, 4, 10).fixed("XXXX").bit(ctc).fixed("XXX1000").done();
}

}  // namespace lc758xx

namespace lc75812 {

Transfer set_display_technique(const DisplayTechnique& f) {
    return instruction()
        .bit(f.dt)
        .number("FC", f.fc, 2, 2)
        .bit(f.oc)
        .fixed("0001")
        .done(technique_time);
}

Transfer super_increment(Ram ram, unsigned ram_address, std::span<const std::uint8_t> data) {
    if (data.size() < 2 || data.size() > 13) {
        throw std::invalid_argument("a super-increment write takes 2 to 13 cells");
    }
    // ti = 13.5 µs × (n / 8 - 1), where n = 8 m + 16 bits.
    return addressed_write(ram, ram_address, data, "01",
                           13'500ns * static_cast<int>(data.size() + 1));
}

Transfer set_keys_and_ports(const KeysAndPorts& f) {
    return instruction()
        .number("W1", f.w[0], 6)
        .number("W2", f.w[1], 6)
        .number("W3", f.w[2], 6)
        .number("PC1", static_cast<unsigned>(f.pc[0]), 2, 2)
        .number("PC2", static_cast<unsigned>(f.pc[1]), 2, 2)
        .number("PC3", static_cast<unsigned>(f.pc[2]), 3, 4)
        .number("PF", f.pf, 4, 10)
        .number("KC", f.kc, 7)
        .bit(f.kp[0])
        .bit(f.kp[1])
        .bit(f.kp[2])
        .fixed("XXXXX1001")
        .done();
}

}  // namespace lc75812

namespace lc75818 {

Transfer set_display_technique(const DisplayTechnique& f) {
    return instruction()
        .number("DT", f.dt, 2, 2)
        .bit(f.fc)
        .bit(f.oc)
        .fixed("0001")
        .done(technique_time);
}

Transfer set_keys_and_ports(const KeysAndPorts& f) {
    return instruction()
        .number("KC", f.kc, 6)
        .number("PC4", static_cast<unsigned>(f.pc4), 2)
        .bit(f.pc[0])
        .bit(f.pc[1])
        .bit(f.pc[2])
        .fixed("X1001")
        .done();
}

}  // namespace lc75818
}  // namespace ccb
