#pragma once

#include "clients/common/bus.hpp"
#include "clients/player/title_format.hpp"

namespace ccb::player {

struct Options {
    client::BusType bus = client::BusType::system;  ///< The one that ccbd is on.
    std::string panel;
    std::string mpd;
    std::optional<TitleFormat> format;

    /// Returns the exit status if the program is to end: after --help, or wrong usage.
    std::optional<int> parse(int argc, char** argv);
};

}  // namespace ccb::player
