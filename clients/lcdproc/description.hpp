#pragma once

#include <map>

#include <systemd/sd-bus.h>

#include "clients/lcdproc/settings.hpp"

namespace ccb::lcdproc {

/// What ccbd says of a panel.
struct Description {
    std::string name;
    std::string chip;
    Size size;
    Size cell;
    int contrast = 0;
    std::optional<double> backlight;
    std::vector<std::string> indicators;
};

/// From the reply to GetManagedObjects, by name.
std::map<std::string, Description> read_descriptions(sd_bus_message* reply);

}  // namespace ccb::lcdproc
