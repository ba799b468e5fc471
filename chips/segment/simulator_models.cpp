#include <numeric>

#include "chips/segment/simulator.hpp"
#include "lib/util/strings.hpp"

namespace ccb::sim {
namespace {

// Display data, zeros up to the last bits, and those bits.
std::vector<std::string> transfer(unsigned length, unsigned first, unsigned last,
                                  std::string_view ending) {
    std::vector<std::string> bits;
    for (unsigned d = first; d <= last; ++d) {
        bits.push_back(concat('D', d));
    }
    const std::vector<std::string> end = split_words(ending);
    bits.resize(length - end.size(), "0");
    bits.insert(bits.end(), end.begin(), end.end());
    return bits;
}

using Transfers = std::vector<std::vector<std::string>>;

// The LC75854 and its like. The last two segment pins are also key rows 1 and 2.
SegmentModel with_keys(Transfers transfers, unsigned commons, unsigned last_pin) {
    // A scan is 800 periods at 50 kHz.
    return {.interface = {.address = 0x42, .keys = 30, .scan_time = std::chrono::milliseconds(16)},
            .transfers = std::move(transfers),
            .sleep_bits = {"S0", "S1"},
            .commons = commons,
            .port_bits = {"P0", "P1"},
            .port_counts = {0, 2, 3, 4},
            .row_bits = {"K0", "K1"},
            .row_pins = {last_pin - 1, last_pin}};
}

SegmentModel with_ports(std::uint8_t address, Transfers transfers, unsigned commons,
                        unsigned ports) {
    std::vector<unsigned> counts(ports + 1);
    std::iota(counts.begin(), counts.end(), 0);
    return {.interface = {.address = address},
            .transfers = std::move(transfers),
            .commons = commons,
            .port_bits = {"P0", "P1", "P2", "P3"},
            .port_counts = counts};
}

}  // namespace

std::optional<SegmentModel> confirmed_segment_model(std::string_view name, std::string_view duty) {
    constexpr std::string_view with_keys_control = "S0 S1 K0 K1 P0 P1 SC DR 0 0";
    constexpr std::string_view lc75847_control = "P0 P1 P2 P3 CT0 CT1 CT2 DR DT FC SC BU 0 0";
    if (name == "lc75823") {
        return SegmentModel{{.address = 0x41}, {transfer(160, 1, 156, "DR SC BU X")}};
    }
    if (name == "lc75824") {
        return with_ports(
            0x41,
            {transfer(64, 1, 52, "CU P0 P1 P2 P3 DR SC BU 0 0"), transfer(64, 53, 104, "0 1"),
             transfer(64, 105, 156, "1 0"), transfer(64, 157, 204, "1 1")},
            4, 12);
    }
    if (name == "lc75826") {
        return with_ports(0x41,
                          {transfer(72, 1, 52, "P0 P1 P2 P3 DR DN FC0 FC1 FC2 OC SC BU 0 0"),
                           transfer(72, 53, 104, "0 1"), transfer(72, 105, 152, "1 0"),
                           transfer(72, 153, 208, "1 1")},
                          4, 8);
    }
    if (name == "lc75847" && duty == "1/3") {
        return with_ports(0x85,
                          {transfer(128, 1, 108, lc75847_control), transfer(128, 109, 213, "0 1"),
                           transfer(128, 214, 318, "1 0")},
                          3, 8);
    }
    if (name == "lc75847") {
        return with_ports(0x85,
                          {transfer(128, 1, 108, lc75847_control), transfer(128, 109, 212, "0 1"),
                           transfer(128, 213, 316, "1 0"), transfer(128, 317, 420, "1 1")},
                          4, 8);
    }
    if (name == "lc75853") {
        return with_keys({transfer(56, 1, 42, with_keys_control), transfer(56, 43, 84, "0 1"),
                          transfer(56, 85, 126, "1 0")},
                         3, 42);
    }
    if (name == "lc75854") {
        return with_keys({transfer(56, 1, 44, with_keys_control), transfer(56, 45, 84, "0 1"),
                          transfer(56, 85, 124, "1 0"), transfer(56, 125, 164, "1 1")},
                         4, 41);
    }
    if (name == "lc75883") {
        return with_keys({transfer(72, 1, 57, with_keys_control), transfer(72, 58, 114, "0 1"),
                          transfer(72, 115, 171, "1 0")},
                         3, 57);
    }
    return std::nullopt;
}

}  // namespace ccb::sim
