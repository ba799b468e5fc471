#pragma once

#include "chips/table.hpp"
#include "config/reader/sample.hpp"

namespace ccb::config {

inline Config sample_config(const std::string& chip) {
    return sample_reader(chip).take();
}

/// For long tests: without the chips that differ from another only in their ROM.
inline Names distinct_chips() {
    Names names = chip_names();
    std::erase(names, "lc75711");
    std::erase(names, "lc75712");
    return names;
}

}  // namespace ccb::config
