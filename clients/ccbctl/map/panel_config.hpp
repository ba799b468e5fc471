#pragma once

#include "clients/ccbctl/map/survey.hpp"

namespace ccb::cli {

/// Writes the answers about segments into a panel's configuration. What that says about other
/// segments stays. Throws std::invalid_argument for an answer that cannot stand.
void apply_segment_answers(Json& panel, const Survey::Answers& answers);

}  // namespace ccb::cli
