#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ccb {

/// Bits in the order of a datasheet's figure: display data ("D12"), control bits ("SC"), the
/// constants "0" and "1", and "X" for a bit that the chip ignores.
using BitNames = std::vector<std::string>;

/// Expands "D1-D3 0*2 SC" to D1 D2 D3 0 0 SC. Throws std::invalid_argument.
BitNames parse_bit_names(std::string_view text);

/// 12 for "D12".
std::optional<unsigned> segment_number(std::string_view name);
bool is_control_bit(std::string_view name);

/// Where a segment chip's bits sit.
struct BitMap {
    std::uint8_t address = 0;
    unsigned segments = 0;
    std::vector<BitNames> transfers;
};

/// Throws std::invalid_argument for a bit that is missing or doubled, and for transfers that the
/// chip could not tell apart.
void check_bit_map(const BitMap& map);

}  // namespace ccb
