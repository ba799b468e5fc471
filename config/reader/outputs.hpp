#pragma once

#include "chips/chip_type.hpp"

namespace ccb::config {

using OutputsByName = std::map<std::string, OutputOptions>;

/// Reads a panel's "outputs".
OutputsByName read_outputs(const Node& node, const ChipType::Ports& ports, Remarks& remarks);

/// By name, for the outputs that have an "exit_level".
std::map<std::string, double> read_exit_levels(const Node& node, const OutputsByName& outputs);

}  // namespace ccb::config
