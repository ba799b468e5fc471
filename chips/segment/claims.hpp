#pragma once

// The control bits of a description, as it is read.

#include "chips/segment/driver.hpp"
#include "lib/json/node.hpp"

namespace ccb {

/// To follow an error about these transfers. Empty unless one names the direction data.
std::string advice_on_direction(const std::vector<BitNames>& transfers);

/// `text` stands in `node`, which fails if it is no list of bits.
BitNames bit_names(const Node& node, const std::string& text);

unsigned highest_value(const BitNames& field);

/// Fails where `node` is missing, and says what it is for.
Node needed(Node node, std::string_view reason);

/// Remembers which entry gives each control bit its value: there must be exactly one.
class Claims {
public:
    BitNames field(const Node& node) { return field(node, node.string()); }
    /// A field of one bit.
    BitNames bit(const Node& node);
    /// An object of fields and their values.
    BitValues constants(const Node& node);

    /// Fails for a control bit that is in the layout or claimed, but not both.
    void check(const Node& node, const BitMap& layout) const;

private:
    BitNames field(const Node& node, const std::string& text);

    std::map<std::string, unsigned> lines_;
};

}  // namespace ccb
