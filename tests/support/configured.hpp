#pragma once

#include "daemon/simulation.hpp"
#include "host/files.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/state_text.hpp"

namespace ccb::config {

inline Config load_config(const std::filesystem::path& file) {
    return parse_config(host::read_file(file), file);
}

}  // namespace ccb::config

namespace ccb::test {

/// A whole file with one panel: its chip on line 2, `rest` on line 4.
inline std::string file_with(std::string_view chip, std::string_view rest = "",
                             std::string_view more_lines = "") {
    return concat(R"({"version": 1, "panels": {"front": {)", "\n", R"("chip": ")", chip, "\",\n",
                  R"("gpio": {"chip": "c", "ce": 1, "cl": 2, "di": 3)", more_lines, "},\n", rest,
                  "}}}");
}

inline constexpr std::string_view with_do = R"(, "do": 4)";

inline config::Panel panel_with(std::string_view chip, std::string_view rest = "",
                                std::string_view more_lines = "") {
    return config::parse_config(file_with(chip, rest, more_lines), "/nowhere/ccbd.json").front();
}

inline config::Panel with_settings(std::string_view chip, std::string_view settings) {
    return panel_with(chip, concat(R"("settings": {)", settings, '}'));
}

enum class Via { gpio, spi };

/// A chip's sample, without refresh.
inline config::Panel wired_sample(std::string_view chip, Via via, ClockIdle idle = ClockIdle::low) {
    config::Panel panel = config::sample_config(std::string(chip)).at(0);
    panel.gpio.spi = via == Via::spi ? "/dev/spidev0.0" : "";
    panel.options.bus.idle = idle;
    panel.options.refresh = {};
    return panel;
}

inline Rig::Parts parts_of(const config::Panel& panel) {
    return {simulated_chip(panel),
            panel.make_driver(),
            panel.options,
            panel.gpio.enable.has_value(),
            panel.gpio.data_out && !panel.gpio.poll,
            !panel.gpio.spi.empty()};
}

/// The CT field at the start, or at a contrast.
inline unsigned ct_of(const config::Panel& panel, std::optional<unsigned> percent = {}) {
    Rig rig(parts_of(panel));
    if (percent) {
        rig.apply([&](PanelState& state) { return state.set_contrast(*percent); });
    }
    return rig.seen().fields.at("CT");
}

inline std::string source_file(std::string_view path) {
    return concat(CCB_SOURCE_DIR, '/', path);
}

/// `text` with the first `from` changed.
inline std::string edited(std::string text, std::string_view from, std::string_view to) {
    return text.replace(text.find(from), from.size(), to);
}

}  // namespace ccb::test
