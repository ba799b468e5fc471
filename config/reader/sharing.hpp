#pragma once

#include "config/reader/config.hpp"

namespace ccb::config {

/// Throws FileError if two panels share wires in a way that cannot work.
void check_sharing(const Node& node, const Panel& panel, const Panel& earlier);

}  // namespace ccb::config
