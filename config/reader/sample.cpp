#include "config/reader/sample.hpp"

#include <iomanip>

#include "config/reader/find_chip.hpp"
#include "host/paths.hpp"

namespace ccb::config {

std::string sample_text(const std::string& chip) {
    const std::string name = from_command_line(chip);
    const std::optional<ChipType> type = find_chip(name, host::default_directory);
    if (!type) {
        throw FileError(unknown_chip(chip, host::default_directory));
    }
    std::string gpio = R"("chip": "simulated", "ce": 0, "cl": 1, "di": 2)";
    if (type->keys.count > 0) {
        gpio += R"(, "do": 3)";
    }
    if (type->enable_pin.present) {
        gpio += concat(", ", std::quoted(type->enable_pin.names.front()), ": 4");
    }
    return concat(R"({"version": 1, "panels": {"front": {"chip": )", std::quoted(name),
                  R"(, "gpio": {)", gpio, "},", type->sample, "}}}");
}

Reader sample_reader(const std::string& chip) {
    return {sample_text(chip), std::filesystem::path(host::default_directory) / "(sample)"};
}

}  // namespace ccb::config
