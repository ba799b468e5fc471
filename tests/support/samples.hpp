#pragma once

#include "chips/table.hpp"
#include "config/reader/sample.hpp"

namespace ccb::config {

inline Config sample_config(const std::string& chip) {
    return sample_reader(chip).take();
}

}  // namespace ccb::config
