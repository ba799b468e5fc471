#pragma once

#include "chips/table.hpp"

namespace ccb::config {

/// Finds a chip by name, by the print on its package, or by the path of a
/// description. `directory`/chips/NAME.json goes before a built-in description. Returns nothing
/// for an unknown name, and throws FileError for a bad description.
std::optional<ChipType> find_chip(const std::string& name, const std::filesystem::path& directory);

/// A chip as given on a command line, where a path starts at the working directory.
std::string from_command_line(const std::string& name);

/// Says that there is no such chip, and what there is instead.
std::string unknown_chip(const std::string& name, const std::filesystem::path& directory);

}  // namespace ccb::config
