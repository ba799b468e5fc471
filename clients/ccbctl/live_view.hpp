#pragma once

#include "clients/ccbctl/client.hpp"

namespace ccb::cli {

/// Shows a simulated panel on the whole terminal, and works its keys and knobs from the keyboard,
/// until the user quits.
void run_live_view(Client& client);

}  // namespace ccb::cli
