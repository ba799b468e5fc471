#pragma once

#include "chips/settings.hpp"
#include "lib/panel/animation.hpp"

namespace ccb {

/// What a driver takes for one indicator: a plain one, or one thing in a frame of an Animation.
struct IndicatorPart {
    std::string name;
    Node node;  ///< Says where it is, in the chip's own terms.
};

/// Of a panel's "indicators".
std::vector<IndicatorPart> indicator_parts(const Node& indicators);
Animations read_animations(const Node& indicators);

/// The name of the indicator that a part belongs to.
std::string indicator_of(const std::string& part);

}  // namespace ccb
