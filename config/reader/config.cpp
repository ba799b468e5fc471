#include "config/reader/config.hpp"

#include "chips/lc7581x/driver.hpp"
#include "config/reader/areas.hpp"
#include "config/reader/families.hpp"
#include "config/reader/wiring.hpp"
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

void read_texts(const Node& node, Panel& panel) {
    if (const Node text = node["startup_text"]) {
        panel.startup_text = panel_text(text);
    }
    if (const Node exit = node["on_exit"]; exit.is(JsonValue::Type::object)) {
        exit.only({"text"});
        panel.on_exit = OnExit::text;
        panel.exit_text = panel_text(exit["text"]);
    } else {
        panel.on_exit = static_cast<OnExit>(exit.choice({"keep", "clear", "sleep"}, 0));
    }
}

void check_exit_text(const Node& node, Panel& panel) {
    if (panel.on_exit == OnExit::text && !fits_glass(panel.exit_text, *panel.options.glass)) {
        panel.warnings.push_back(concat(node["text"].place(), ": ", quote(panel.exit_text),
                                        " does not fit the glass, and nothing scrolls after the "
                                        "exit"));
    }
}

Panel panel_of(const Node& node, LineUsers& users) {
    const auto in_object_path = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (node.key().empty() || node.key().size() > 64 ||
        !std::ranges::all_of(node.key(), in_object_path)) {
        node.fail("a panel's name is part of its D-Bus path: 1 to 64 of A-Z, a-z, 0-9 and _");
    }
    node.only({"chip", "gpio", "spi", "bus", "contrast", "outputs", "keys", "indicators", "digits",
               "areas", "knobs", "settings", "refresh_s", "startup_text", "on_exit"});
    const std::filesystem::path directory = std::filesystem::path(node.file()).parent_path();
    std::optional<Chip> chip = find_chip(node["chip"].string(), directory);
    if (!chip) {
        node["chip"].fail(unknown_chip(node["chip"].string(), directory));
    }
    Panel panel{.name = node.key(), .chip = std::move(*chip)};
    panel.fingerprint = node.canonical() + panel.chip.description.fingerprint;
    read_wiring(node, panel, users);
    read_texts(node, panel);

    const double refresh = node["refresh_s"].number(0, 86'400, 10);
    if (refresh > 0 && refresh < 0.1) {
        node["refresh_s"].fail("must be 0, for no refresh, or at least 0.1");
    }
    panel.options.refresh =
        std::chrono::duration_cast<Duration>(std::chrono::duration<double>(refresh));
    if (node["digits"] && panel.chip.family != Family::segment) {
        node["digits"].fail("only segment chips have a map of digits");
    }
    switch (panel.chip.family) {
    case Family::character: read_character_panel(node, panel); break;
    case Family::graphic: read_graphic_panel(node, panel); break;
    case Family::segment: read_segment_panel(node, panel); break;
    }
    read_areas(node["areas"], *panel.options.glass);
    check_exit_text(node["on_exit"], panel);
    panel.options.contrast = node["contrast"].integer(0, 100, panel.options.contrast);
    if (node["contrast"] && !panel.make_driver()->capabilities().contrast) {
        node["contrast"].fail("with this chip and these settings, the wiring sets the contrast");
    }
    return panel;
}

}  // namespace

std::unique_ptr<Driver> Panel::make_driver() const {
    if (const auto* character = std::get_if<Lc7581xSetup>(&setup)) {
        return std::make_unique<Lc7581xDriver>(*character);
    }
    if (const auto* graphic = std::get_if<Lc450210Setup>(&setup)) {
        return std::make_unique<Lc450210Driver>(*graphic);
    }
    return std::make_unique<SegmentDriver>(std::get<SegmentSetup>(setup));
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

void Reader::read_panel() {
    const Node& node = nodes_.at(config_.size());
    if (config_.size() == most_panels) {
        node.fail("a daemon drives at most ", most_panels, " panels");
    }
    Panel panel = panel_of(node, users_);
    for (const Panel& earlier : config_) {
        check_sharing(node, panel, earlier);
    }
    config_.push_back(std::move(panel));
}

Config Reader::take() {
    while (!finished()) {
        read_panel();
    }
    return std::move(config_);
}

Config parse_config(std::string_view bytes, const std::filesystem::path& file) {
    return Reader(bytes, file).take();
}

}  // namespace ccb::config
