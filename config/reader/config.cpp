#include "config/reader/config.hpp"

#include "chips/indicators.hpp"
#include "config/reader/find_chip.hpp"
#include "config/reader/sharing.hpp"
#include "lib/layout/fit.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::config {
namespace {

constexpr std::size_t most_panels = 32;

std::string panel_text(const Node& node) {
    std::string text = node.string();
    if (text.size() > limits::text_bytes) {
        node.fail("is limited to ", limits::text_bytes, " bytes");
    }
    return text;
}

Exit read_exit(const Node& node, const Glass& glass, Remarks& remarks) {
    if (!node.is(JsonValue::Type::object)) {
        return {.action = static_cast<OnExit>(node.choice({"keep", "clear", "sleep"}, 0))};
    }
    node.only({"text"});
    const std::string text = panel_text(node["text"]);
    if (!fits_glass(text, glass)) {
        remarks.warn(node["text"].place(), ": ", quote(text),
                     " does not fit the glass, and nothing scrolls after the exit");
    }
    return {.action = OnExit::text, .text = text};
}

Duration read_refresh(const Node& node) {
    const double seconds = node.number(0, 86'400, 10);
    if (seconds > 0 && seconds < 0.1) {
        node.fail("must be 0, for no refresh, or at least 0.1");
    }
    return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(seconds));
}

unsigned read_contrast(const Node& node, const ConfiguredChip::Contrast& contrast) {
    const unsigned percent = node.integer(0, 100, contrast.start);
    if (node && !contrast.adjustable) {
        node.fail("with this chip and these settings, the wiring sets the contrast");
    }
    return percent;
}

void apply_timing(const ConfiguredChip::Timing& timing, PanelOptions& options) {
    if (timing.slowest_oscillator_hz) {
        options.bus.slowest_oscillator_hz = *timing.slowest_oscillator_hz;
    }
    options.longest_instruction = timing.longest_instruction;
    options.keys.scan_time = timing.key_scan;
    options.keys.read_clocks = timing.key_read_clocks;
}

void check_name_and_keys(const Node& node) {
    const auto in_object_path = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (node.key().empty() || node.key().size() > 64 ||
        !std::ranges::all_of(node.key(), in_object_path)) {
        node.fail("a panel's name is part of its D-Bus path: 1 to 64 of A-Z, a-z, 0-9 and _");
    }
    node.only({"chip", "gpio", "spi", "bus", "contrast", "outputs", "keys", "indicators", "digits",
               "shapes", "matrix", "areas", "knobs", "settings", "refresh_s", "startup_text",
               "greeting", "on_exit"});
}

// Release 1.0 took any name, and gave no gestures.
void warn_of_knob_names(const Node& knobs, Remarks& remarks) {
    for (const Node& knob : knobs.members()) {
        if (knob.key().find_first_of(" +") != std::string::npos) {
            remarks.warn(knob.place(),
                         ": with a space or a + in this name, scripts will misread its gestures");
        }
    }
}

ChipType read_chip(const Node& node) {
    const std::filesystem::path directory = std::filesystem::path(node.file()).parent_path();
    std::optional<ChipType> chip = find_chip(node.string(), directory);
    if (!chip) {
        node.fail(unknown_chip(node.string(), directory));
    }
    return std::move(*chip);
}

}  // namespace

// Each part gets as arguments the parts that it depends on.
Panel read_panel(const Node& node, const ChipType& chip, LineUsers& users) {
    Remarks remarks;
    const Wiring wiring = read_wiring(node, chip, users);
    const OutputsByName outputs = read_outputs(node["outputs"], chip.ports, remarks);
    const Keys keys = read_keys(node, chip, wiring, outputs);
    const ChipRequest request{.panel = node, .outputs = outputs, .key_rows = keys.rows};
    const std::shared_ptr<const ConfiguredChip> configured = chip.configure(request, remarks);
    const PanelGlass glass = read_glass(node, configured->drive, remarks);
    if (wiring.gpio.enable && !chip.enable_pin.present) {
        remarks.warn(node["gpio"].place(), ": this chip has no INH pin, so that line does nothing");
    }
    warn_of_knob_names(node["knobs"], remarks);
    Exit exit = read_exit(node["on_exit"], *glass.for_layout, remarks);
    exit.levels = read_exit_levels(node["outputs"], outputs);

    PanelOptions options{.glass = glass.for_layout,
                         .bus = wiring.bus,
                         .keys = keys.options,
                         .gestures = keys.gestures,
                         .wake_on_key = keys.wake_on_key,
                         .contrast = read_contrast(node["contrast"], configured->contrast),
                         .outputs = outputs,
                         .animations = read_animations(node["indicators"]),
                         .refresh = read_refresh(node["refresh_s"])};
    apply_timing(configured->timing, options);
    return {.name = node.key(),
            .chip = chip,
            .configured = configured,
            .gpio = wiring.gpio,
            .knobs = wiring.knobs,
            .key_names = keys.names,
            .options = options,
            .artwork = glass.artwork,
            .startup_text = node["startup_text"] ? panel_text(node["startup_text"]) : "",
            .greeting = node["greeting"] ? panel_text(node["greeting"]) : "",
            .exit = exit,
            .warnings = remarks.warnings,
            .settings = remarks.settings,
            .fingerprint = node.canonical() + chip.fingerprint + remarks.fingerprint};
}

Reader::Reader(std::string_view bytes, const std::filesystem::path& file) {
    const Node root = Node::parse(bytes, file.string());
    root.check_version(1);
    root.only({"$schema", "version", "panels"});
    const Node panels = root["panels"];
    if (!panels) {
        panels.fail("is missing");
    }
    nodes_ = panels.members();
}

void Reader::read_next() {
    const Node& node = nodes_.at(config_.size());
    if (config_.size() == most_panels) {
        node.fail("a daemon drives at most ", most_panels, " panels");
    }
    check_name_and_keys(node);
    Panel panel = read_panel(node, read_chip(node["chip"]), users_);
    for (const Panel& earlier : config_) {
        check_sharing(node, panel, earlier);
    }
    config_.push_back(std::move(panel));
}

Config Reader::take() {
    while (!finished()) {
        read_next();
    }
    pace_wires(config_);
    return std::move(config_);
}

Config parse_config(std::string_view bytes, const std::filesystem::path& file) {
    return Reader(bytes, file).take();
}

}  // namespace ccb::config
