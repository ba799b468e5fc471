#pragma once

#include <filesystem>

#include "config/reader/glass.hpp"
#include "config/reader/keys.hpp"
#include "lib/panel/controller.hpp"

namespace ccb::config {

enum class OnExit { keep, clear, sleep, text };

struct Exit {
    OnExit action = OnExit::keep;
    std::string text;
    std::map<std::string, double> levels;  ///< Of the outputs that have one for the exit.
};

struct Panel {
    std::string name;
    ChipType chip;
    std::shared_ptr<const ConfiguredChip> configured;
    Gpio gpio;
    std::map<std::string, Knob> knobs;
    KeyNames key_names;
    PanelOptions options;
    Artwork artwork;
    std::string startup_text;
    std::string greeting;
    Exit exit;
    std::vector<std::string> warnings;
    /// What is in force of the settings that a self-test may want to change, as text.
    std::map<std::string, std::string> settings;
    /// Equal for two panels that are configured alike.
    std::string fingerprint;

    [[nodiscard]] std::unique_ptr<Driver> make_driver() const {
        return configured->make_driver(gpio.enable_wiring());
    }
};

using Config = std::vector<Panel>;

/// Reads a member of "panels", whose "chip" has been looked up. Throws FileError.
Panel read_panel(const Node& node, const ChipType& chip, LineUsers& users);

/// Reads a configuration a panel at a time, as each may open fonts and files. Relative paths in the
/// text start at the directory of `file`. All of it throws FileError.
class Reader {
public:
    Reader(std::string_view bytes, const std::filesystem::path& file);

    [[nodiscard]] bool finished() const { return config_.size() == nodes_.size(); }
    void read_next();
    /// Reads the panels that are left.
    [[nodiscard]] Config take();

private:
    std::vector<Node> nodes_;
    LineUsers users_;
    Config config_;
};

Config parse_config(std::string_view bytes, const std::filesystem::path& file);

}  // namespace ccb::config
