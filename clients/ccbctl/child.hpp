#pragma once

#include <functional>
#include <istream>
#include <string>
#include <vector>

namespace ccb::cli {

/// Runs a program, with no shell, and has `read` read its output. Returns false if it is not
/// installed. Throws std::runtime_error if it fails.
[[nodiscard]] bool with_output_of(std::vector<std::string> command,
                                  const std::function<void(std::istream&)>& read);

}  // namespace ccb::cli
