#include "ccb/lc450210.hpp"

#include <array>

#include "lib/protocol/fields.hpp"

namespace ccb::lc450210 {
namespace {

// Table (1-10): a row for each FC, a column for each duty from 1/8 to 1/16.
constexpr std::array<std::array<std::uint16_t, 9>, 16> frame_divisors{{
    {4352, 4320, 4320, 4400, 4320, 4264, 4256, 4320, 4352},
    {3712, 3744, 3760, 3784, 3744, 3744, 3808, 3720, 3712},
    {2944, 2952, 2960, 2992, 2976, 2964, 2968, 3000, 2944},
    {2368, 2376, 2400, 2376, 2400, 2392, 2408, 2400, 2368},
    {1984, 1944, 2000, 1936, 1968, 1976, 1960, 1980, 1984},
    {1696, 1692, 1720, 1672, 1728, 1716, 1708, 1710, 1696},
    {1472, 1476, 1480, 1496, 1488, 1482, 1456, 1500, 1472},
    {1312, 1332, 1320, 1320, 1320, 1326, 1316, 1350, 1312},
    {1184, 1188, 1200, 1188, 1200, 1196, 1204, 1200, 1184},
    {1088, 1080, 1080, 1100, 1104, 1118, 1092, 1080, 1088},
    {1056, 1044, 1040, 1056, 1056, 1040, 1036, 1050, 1056},
    {992, 1008, 1000, 990, 984, 988, 980, 990, 992},
    {960, 972, 960, 946, 960, 962, 952, 960, 960},
    {928, 936, 920, 924, 936, 936, 924, 930, 928},
    {896, 900, 900, 902, 888, 884, 896, 900, 896},
    {864, 864, 860, 858, 864, 858, 868, 870, 864},
}};

// Table (1-9).
constexpr std::array<std::uint8_t, 8> booster_divisors{12, 14, 18, 22, 26, 28, 30, 34};

Fields& ram_place(Fields& fields, unsigned cra, unsigned pga) {
    return fields.number("CRA", cra, 8, columns - 1).number("PGA", pga, 1).fixed("000");
}

}  // namespace

Transfer set_display_method(const DisplayMethod& f) {
    // clang-format off
    return Fields(address)
        .bit(f.oc).fixed("010").bit(f.dbc).bit(f.ctc0).bit(f.ctc1).fixed("0")
        .number("DT", f.dt, 4, 8).bit(f.dr).bit(f.wvc).fixed("10")
        .bit(f.cdir).bit(f.sdir).fixed("10").number("DBF", f.dbf, 3).fixed("0")
        .number("FC", f.fc, 4).fixed("0001").done();
    // clang-format on
}

unsigned frame_divisor(unsigned dt, unsigned fc) {
    if (dt > 8 || fc > 15) {
        throw std::invalid_argument("DT must be 0 to 8, and FC 0 to 15");
    }
    return frame_divisors[fc][dt];
}

unsigned booster_divisor(unsigned dbf) {
    if (dbf > 7) {
        throw std::invalid_argument("DBF must be 0 to 7");
    }
    return booster_divisors[dbf];
}

Transfer control_display(const DisplayControl& f) {
    return Fields(address)
        .bit(f.pnc)
        .fixed("010")
        .number("SC", static_cast<unsigned>(f.sc), 2)
        .fixed("0")
        .bit(f.bu)
        .fixed("00100010")
        .done();
}

Transfer set_line_address(unsigned lna) {
    return Fields(address).number("LNA", lna, 4).fixed("000001000011").done();
}

Transfer write_8x15(unsigned cra, unsigned pga, std::span<const std::uint8_t, 15> data) {
    Fields fields(address);
    for (const std::uint8_t column : data) {
        fields.number("D", column, 8);
    }
    fields.fixed("00000000");
    return ram_place(fields, cra, pga).fixed("0100").done();
}

Transfer write_16x16(unsigned cra, unsigned pga, std::span<const std::uint16_t, 16> data) {
    Fields fields(address);
    for (const std::uint16_t column : data) {
        fields.number("D", column, 16);
    }
    return ram_place(fields, cra, pga).fixed("0101").done();
}

Transfer set_display_contrast(unsigned ct) {
    return Fields(address).number("CT", ct, 6).fixed("0000010110").done();
}

}  // namespace ccb::lc450210
