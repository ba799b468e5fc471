#pragma once

#include "chips/chip_type.hpp"

namespace ccb::config {

using OutputsByName = std::map<std::string, OutputOptions>;

/// Reads a panel's "outputs".
OutputsByName read_outputs(const Node& node, const ChipType::Ports& ports, Remarks& remarks);

}  // namespace ccb::config
