#pragma once

#include "clients/ccbctl/map/map_answer.hpp"
#include "clients/ccbctl/map/survey.hpp"

namespace ccb::cli {

/// An answer that can stand, but may be a slip of the fingers.
struct NearMiss {
    std::string hint;           ///< Empty for an answer that is beyond doubt.
    bool may_be_meant = false;  ///< Real glass has such things, like an indicator "A" or "5.1".
};

NearMiss find_near_miss(const MapAnswer& answer, const Survey::Answers& earlier);

}  // namespace ccb::cli
