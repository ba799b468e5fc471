#pragma once

#include "clients/ccbctl/json.hpp"

namespace ccb::cli {

/// What looks incomplete in a panel's digits and meters, like "digit 2 lacks b and c".
std::vector<std::string> gaps_in(const Json& panel);

}  // namespace ccb::cli
