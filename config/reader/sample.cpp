#include <iomanip>

#include "config/reader/config.hpp"
#include "host/paths.hpp"

namespace ccb::config {
namespace {

// Up to eight digits of 14 segments with a point and a colon, clear of a port on the first pin.
std::string sample_glass(const Description& chip) {
    const auto& layout = chip.layouts.front();
    const auto names = split_words("a b c d e f g1 g2 h i j k l m dp colon");
    std::vector<std::string> digits;
    unsigned next = layout.commons + 1;
    // Key rows may have the last pins.
    const auto traded = static_cast<unsigned>(
        std::min<std::size_t>(chip.keys.row_pins.size() * layout.commons, layout.bits.segments));
    const unsigned last = layout.bits.segments - traded;
    while (digits.size() < 8 && next + names.size() <= last) {
        std::vector<std::string> segments;
        segments.reserve(names.size());
        for (const std::string& name : names) {
            segments.push_back(concat(std::quoted(name), ':', next++));
        }
        digits.push_back(concat('{', join(segments), '}'));
    }
    const bool ports = !chip.ports.switch_bits.empty();
    return concat(
        R"("digits": [)", join(digits), "],",
        next <= last ? concat(R"("indicators": {"mute": )", next, "},") : "",
        ports ? R"("outputs": {"backlight": {"port": 1, "mode": "pwm", "level": 100}},)" : "",
        chip.contrast.bits.empty() ? "" : R"("settings": {"supply_volts": 5},)");
}

}  // namespace

Reader sample_reader(const std::string& chip) {
    const std::string name = from_command_line(chip);
    const std::optional<Chip> found = find_chip(name, host::default_directory);
    if (!found) {
        throw FileError(unknown_chip(chip, host::default_directory));
    }
    std::string lines = R"("res": 4)";
    std::string rest = R"("settings": {"lcd_supply_volts": 16.5})";
    if (found->family == Family::character) {
        lines = R"("inh": 4, "do": 3)";
        // On the LC75812, port 3 costs the last key row.
        rest = concat(R"("indicators": {"mute": {"digit": 1, "dot": 3}},)",
                      R"("outputs": {"backlight": {"port": 3, "level": 100, "mode": )",
                      found->name == "lc75812" ? R"("pwm")" : R"("switch")",
                      R"(}}, "settings": {"lcd_supply_volts": 9})");
    } else if (found->family == Family::segment) {
        lines = concat(found->description.has_inhibit ? R"("inh": 4, )" : "",
                       found->description.keys.count > 0 ? R"("do": 3)" : "");
        rest = sample_glass(found->description);
    }
    return {concat(R"({"version": 1, "panels": {"front": {"chip": )", std::quoted(name),
                   R"(, "gpio": {"chip": "simulated", "ce": 0, "cl": 1, "di": 2, )", lines, "},",
                   rest, "}}}"),
            std::filesystem::path(host::default_directory) / "(sample)"};
}

}  // namespace ccb::config
