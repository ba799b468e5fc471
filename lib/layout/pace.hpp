#pragma once

#include "lib/layout/draft.hpp"

namespace ccb {

/// Of each step of its scroll.
Duration step_time(const Message& message, const Geometry& geometry);

/// How long all the passes of a notice take. `draft` is its finished layout.
Duration reading_time(const Message& notice, const Draft& draft, const Geometry& geometry);

/// How long they take if each letter must come by every cell.
Duration rounds_time(const Message& notice, const Draft& draft, const Geometry& geometry);

}  // namespace ccb
