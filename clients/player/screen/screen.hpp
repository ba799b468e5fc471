#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clients/common/message.hpp"

namespace ccb::player {

/// One of the player's messages.
struct Item {
    std::string id;
    std::string text;
    std::optional<double> percent;  ///< Makes it a bar, with the text as its label.
    client::Values options;
    /// It changes by the second or by the minute, so an update that is lost is soon made good.
    bool ticks = false;

    bool operator==(const Item&) const = default;
};

/// All that the player wants of its panel.
struct Screen {
    std::vector<Item> items;  ///< Pages take their turns in this order.
    std::map<std::string, bool> indicators;
};

}  // namespace ccb::player
