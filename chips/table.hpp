#pragma once

#include <filesystem>

#include "chips/chip_type.hpp"

namespace ccb {

/// The chips that need no file.
Names chip_names();

/// The name in the table for the print on a package: "lc75812" for "LC75812PT".
std::string plain_chip_name(std::string_view print);

/// For messages about a built-in description.
struct DescriptionFolders {
    std::filesystem::path installed;  ///< Has a copy to start from.
    std::filesystem::path own;        ///< Where a corrected copy goes.
};

/// By a plain name. Nothing if there is no such chip.
std::optional<ChipType> built_in_chip(std::string_view name,
                                      const DescriptionFolders& folders = {});

/// All that need no file.
const std::vector<ChipType>& built_in_chips();

/// From a user's description. Throws FileError.
ChipType described_chip(const Node& description);

/// By the name of a built-in or described chip.
SelfTestFacts self_test_facts(std::string_view name);

}  // namespace ccb
