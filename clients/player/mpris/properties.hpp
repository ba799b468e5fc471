#pragma once

#include "clients/common/message.hpp"
#include "clients/player/status.hpp"

namespace ccb::player {

/// Reads the reply to GetAll for org.mpris.MediaPlayer2.Player. A property that is missing, or of a
/// type that makes no sense, counts as unknown. Throws client::Error if it is no dictionary.
Status read_mpris_status(const client::Message& reply, Time now);

}  // namespace ccb::player
