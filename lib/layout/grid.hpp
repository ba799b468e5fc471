#pragma once

#include "lib/layout/glass.hpp"

namespace ccb {

/// A line in which each code point takes exactly one cell. For a region of one row.
Units in_cells(const Glass& glass, std::string_view line, const Glass::Job& job);

}  // namespace ccb
