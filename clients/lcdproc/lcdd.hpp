#pragma once

#include "lib/util/strings.hpp"

// What LCDd exports to its drivers. `skip` picks among several values of one key.
extern "C" {
const char* config_get_string(const char* section, const char* key, int skip, const char* fallback);
void report(int level, const char* format, ...);
}

namespace ccb::lcdproc {

enum class Level { error = 1, warning = 2, info = 4 };

/// A line in LCDd's log.
void log(Level level, const auto&... parts) {
    report(static_cast<int>(level), "ccbd: %s", printable(concat(parts...)).c_str());
}

}  // namespace ccb::lcdproc
