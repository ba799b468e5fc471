#pragma once

#include <iostream>

#include <nlohmann/json.hpp>

#include "lib/util/strings.hpp"

namespace ccb::cli {

using Json = nlohmann::ordered_json;

/// On one line, in ASCII, and at once.
inline void print_json(const Json& json) {
    std::cout << json.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) << '\n'
              << std::flush;
}

/// A string, a switch or a number, for a terminal.
inline std::string scalar_text(const Json& value) {
    if (value.is_boolean()) {
        return value.get<bool>() ? "on" : "off";
    }
    return value.is_string() ? printable(value.get<std::string>()) : concat(value.get<double>());
}

}  // namespace ccb::cli
