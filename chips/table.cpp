#include "chips/table.hpp"

#include <array>

#include "chips/lc450210/type.hpp"
#include "chips/lc7571x/type.hpp"
#include "chips/lc7581x/type.hpp"
#include "chips/segment/type.hpp"

namespace ccb {
namespace {

struct CodedChip {
    std::string_view name;
    ChipType (*make)();
};

constexpr auto coded_chips = std::to_array<CodedChip>({
    {"lc75812", lc75812_type},
    {"lc75818", lc75818_type},
    {"lc450210", lc450210_type},
    {"lc75710", lc75710_type},
    {"lc75711", lc75711_type},
    {"lc75712", lc75712_type},
});

// The files in config/chips, by name.
const std::map<std::string_view, std::string_view>& described_chips() {
    static const std::map<std::string_view, std::string_view> texts{
#include "chips/descriptions.inc"
    };
    return texts;
}

constexpr auto second_sources = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ct6523", "lc75823"},
    {"sc75823", "lc75823"},
    {"pt6523", "lc75823"},
    {"pt6524", "lc75824"},
});

std::optional<ChipType> coded_chip(std::string_view name) {
    const auto* const found = std::ranges::find(coded_chips, name, &CodedChip::name);
    if (found == coded_chips.end()) {
        return std::nullopt;
    }
    ChipType type = found->make();
    type.name = name;
    return type;
}

}  // namespace

Names chip_names() {
    Names names;
    for (const CodedChip& chip : coded_chips) {
        names.push_back(chip.name);
    }
    for (const auto& [name, text] : described_chips()) {
        names.push_back(name);
    }
    return names;
}

std::string plain_chip_name(std::string_view print) {
    constexpr std::string_view digits = "0123456789";
    const std::size_t package = print.find_first_not_of(digits, print.find_first_of(digits));
    std::string name = ascii_lower(print.substr(0, package));
    for (const auto& [alias, original] : second_sources) {
        if (name == alias) {
            return std::string(original);
        }
    }
    return name;
}

std::optional<ChipType> built_in_chip(std::string_view name, const DescriptionFolders& folders) {
    if (!described_chips().contains(name)) {
        return coded_chip(name);
    }
    const std::string file = concat(name, ".json");
    const Node root = Node::parse(described_chips().at(name), folders.installed / file);
    return segment_type(read_description(root, folders.own / file));
}

const std::vector<ChipType>& built_in_chips() {
    static const std::vector<ChipType> chips = [] {
        std::vector<ChipType> all;
        for (const std::string_view name : chip_names()) {
            all.push_back(built_in_chip(name).value_or(ChipType()));
        }
        return all;
    }();
    return chips;
}

ChipType described_chip(const Node& description) {
    return segment_type(read_description(description));
}

SelfTestFacts self_test_facts(std::string_view name) {
    const std::optional<ChipType> coded = coded_chip(name);
    return coded ? coded->self_test : segment_self_test_facts();
}

}  // namespace ccb
