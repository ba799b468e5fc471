#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ccb::lcdproc {

struct Size {
    int width = 0;
    int height = 0;

    bool operator==(const Size&) const = default;
};

/// The driver's section of LCDd.conf. Levels are in thousandths, as everywhere in LCDd.
struct Settings {
    std::string section;
    std::string panel;
    bool session_bus = false;
    std::optional<Size> size;
    std::string charset;
    std::optional<int> contrast;
    std::optional<int> brightness;
    int off_brightness = 0;
    std::vector<std::string> indicators;
};

/// From the section of that name. Throws std::invalid_argument, which names the key.
Settings read_settings(const std::string& name);

}  // namespace ccb::lcdproc
