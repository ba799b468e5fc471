#pragma once

#include <set>

#include "lib/capture/frames.hpp"

namespace ccb {

/// Those of known chips. Any from 41H to 4FH is as likely.
using Addresses = std::set<unsigned>;

/// Fills in what `known` leaves open, by how the channels behave. Their names only decide where
/// that does not. The result is not complete() if nothing in these edges looks like a transfer.
Channels find_channels(const std::vector<std::string>& names, const Edges& edges,
                       Channels known = {}, const Addresses& addresses = {});

/// Fills in what is still open by the names alone.
Channels named_channels(const std::vector<std::string>& names, Channels known);

/// The free channel that moves during key reads, or else one that is named like DO.
std::optional<std::size_t> find_data_out(const std::vector<std::string>& names, const Edges& edges,
                                         const Channels& known);

}  // namespace ccb
