#pragma once

#include "config/reader/config.hpp"

namespace ccb {

/// Changes the state to what is to stay on the glass once ccbd has let go of it.
void set_exit_picture(PanelState& state, const config::Exit& exit);

}  // namespace ccb
