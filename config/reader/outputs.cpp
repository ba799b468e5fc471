#include "config/reader/outputs.hpp"

#include "lib/util/refusal.hpp"

namespace ccb::config {
namespace {

double read_level(const Node& node, OutputMode mode, double fallback) {
    const double level = node.number(0, 100, fallback);
    if (mode != OutputMode::pwm && level != 0 && level != 100) {
        node.fail(R"(must be 0 or 100, unless "mode" is "pwm")");
    }
    return level;
}

OutputOptions::Idle read_idle(const Node& node, OutputMode mode) {
    node.only({"after_s", "level", "fade_ms"});
    const Node fade = node["fade_ms"];
    if (fade && mode != OutputMode::pwm) {
        fade.fail("only a PWM output can fade");
    }
    return {.after = periods(1, 1 / node["after_s"].number(0.1, 86'400)),
            .level = read_level(node["level"], mode, 0),
            .fade = std::chrono::milliseconds(fade.integer(0, limits::longest_period_ms, 0))};
}

OutputOptions read_output(const Node& node, const ChipType::Ports& ports,
                          const OutputsByName& earlier) {
    if (ports.count == 0) {
        node.fail("this chip has no ports that ccbd can drive");
    }
    node.only({"port", "mode", "level", "exit_level", "idle", "active_low"});
    OutputOptions output{
        .port = node["port"].integer(1, ports.count),
        .mode = static_cast<OutputMode>(node["mode"].choice({"switch", "pwm", "clock"}, 0))};
    for (const auto& [name, other] : earlier) {
        if (other.port == output.port) {
            node["port"].fail("port ", output.port, " is already ", quote(name));
        }
    }
    if (const std::string why = ports.check_mode(output.port, output.mode); !why.empty()) {
        node["mode"].fail(why);
    }
    const bool clock = output.mode == OutputMode::clock;
    output.active_low = node["active_low"].boolean(false);
    if (output.active_low && clock) {
        node["active_low"].fail("a clock has no active level");
    }
    output.level = read_level(node["level"], output.mode, clock ? 100 : 0);
    if (const Node idle = node["idle"]) {
        output.idle = read_idle(idle, output.mode);
    }
    return output;
}

}  // namespace

OutputsByName read_outputs(const Node& node, const ChipType::Ports& ports, Remarks& remarks) {
    OutputsByName outputs;
    for (const Node& entry : named_members(node)) {
        const OutputOptions output = read_output(entry, ports, outputs);
        outputs[entry.key()] = output;
        remarks.note_switch("outputs." + entry.key() + ".active_low", output.active_low);
    }
    return outputs;
}

std::map<std::string, double> read_exit_levels(const Node& node, const OutputsByName& outputs) {
    std::map<std::string, double> levels;
    for (const auto& [name, output] : outputs) {
        if (const Node level = node[name]["exit_level"]) {
            levels[name] = read_level(level, output.mode, 0);
        }
    }
    return levels;
}

}  // namespace ccb::config
