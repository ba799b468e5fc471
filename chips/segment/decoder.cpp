#include <algorithm>
#include <set>

#include "chips/segment/type.hpp"
#include "lib/util/strings.hpp"

namespace ccb {
namespace {

bool has_constant_bits_of(const BitNames& transfer, const Frame& frame) {
    return std::ranges::equal(transfer, frame.bits, [](const std::string& name, bool bit) {
        return name != (bit ? "0" : "1");
    });
}

// `lit` is what the earlier transfers have left.
Meaning decode_transfer(const BitMap& map, const Frame& frame, std::set<unsigned>& lit) {
    if (frame.address != map.address) {
        return {.name = "not this chip's address"};
    }
    const auto names = std::ranges::find_if(map.transfers, [&](const BitNames& transfer) {
        return has_constant_bits_of(transfer, frame);
    });
    if (names == map.transfers.end()) {
        return {.name = "no transfer of this chip"};
    }
    Meaning meaning{.name = concat("transfer ", names - map.transfers.begin() + 1)};
    for (std::size_t i = 0; i < names->size(); ++i) {
        const std::string& name = (*names)[i];
        if (const auto number = segment_number(name); number && frame.bits[i]) {
            lit.insert(*number);
        } else if (number) {
            lit.erase(*number);
        } else if (is_control_bit(name)) {
            meaning.fields.emplace_back(name, frame.bits[i] ? 1 : 0);
        }
    }
    meaning.segments.emplace(lit.begin(), lit.end());
    return meaning;
}

}  // namespace

Decoder segment_decoder(BitMap map) {
    return [map = std::move(map), lit = std::set<unsigned>()](const Frame& frame) mutable {
        return decode_transfer(map, frame, lit);
    };
}

}  // namespace ccb
