#include "chips/segment/claims.hpp"

namespace ccb {
namespace {

constexpr unsigned widest_field = 16;
constexpr std::string_view direction_advice =
    "write the direction data DD as the 0 and 1 that the figure has for each transfer";

std::string_view stem_of(std::string_view bit) {
    return bit.substr(0, bit.find_first_of("0123456789"));
}

// For a control bit that no entry names.
std::string_view advice_for(std::string_view bit) {
    const std::string_view stem = stem_of(bit);
    if (stem == "DD") {
        return direction_advice;
    }
    if (stem == "P" || stem == "PC") {
        return R"(name it in "ports", or in "fixed" if no port is used)";
    }
    if (bit == "SC") {
        return R"(name it as "blank" if it turns the segments off)";
    }
    return R"(name it in "fixed" or in a setting)";
}

}  // namespace

std::string advice_on_direction(const std::vector<BitNames>& transfers) {
    const auto has_direction = [](const BitNames& bits) {
        return std::ranges::count(bits, "DD", stem_of) > 0;
    };
    return std::ranges::any_of(transfers, has_direction) ? concat("; ", direction_advice) : "";
}

BitNames bit_names(const Node& node, const std::string& text) {
    try {
        return parse_bit_names(text);
    } catch (const std::invalid_argument& error) {
        node.fail(error.what());
    }
}

unsigned highest_value(const BitNames& field) {
    return (1U << field.size()) - 1;
}

Node needed(Node node, std::string_view reason) {
    if (!node) {
        node.fail("is missing; ", reason);
    }
    return node;
}

BitNames Claims::field(const Node& node, const std::string& text) {
    BitNames bits = bit_names(node, text);
    if (bits.empty() || bits.size() > widest_field) {
        node.fail("a field has 1 to ", widest_field, " bits, not ", bits.size());
    }
    for (const std::string& bit : bits) {
        if (!is_control_bit(bit)) {
            node.fail(bit, " is no control bit");
        }
        if (lines_.contains(bit)) {
            node.fail(bit, " already gets its value on line ", lines_.at(bit));
        }
        lines_[bit] = node.line();
    }
    return bits;
}

BitNames Claims::bit(const Node& node) {
    BitNames bits = field(node);
    if (bits.size() != 1) {
        node.fail("must name one bit");
    }
    return bits;
}

BitValues Claims::constants(const Node& node) {
    BitValues values;
    for (const Node& entry : node.members()) {
        const BitNames bits = field(entry, entry.key());
        set_field(values, bits, entry.integer(0, highest_value(bits)));
    }
    return values;
}

void Claims::check(const Node& node, const BitMap& layout) const {
    auto missing = lines_;
    for (const BitNames& transfer : layout.transfers) {
        for (const std::string& bit : transfer) {
            if (is_control_bit(bit) && !lines_.contains(bit)) {
                node.fail("nothing gives ", bit, " a value; ", advice_for(bit));
            }
            missing.erase(bit);
        }
    }
    if (!missing.empty()) {
        node.fail(missing.begin()->first, " is missing; line ", missing.begin()->second,
                  " needs it");
    }
}

}  // namespace ccb
