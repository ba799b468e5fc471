#pragma once

#include "config/reader/config.hpp"

namespace ccb::config {

/// Throws FileError if two panels share wires in a way that cannot work.
void check_sharing(const Node& node, const Panel& panel, const Panel& earlier);

/// Slows each panel's clock to that of the slowest chip on its CL and DI, which hears every
/// transfer.
void pace_wires(Config& config);

}  // namespace ccb::config
