#include "config/reader/sharing.hpp"

namespace ccb::config {
namespace {

void check_separate_wires(const Node& node, const Gpio& own, const Panel& earlier) {
    const Gpio& other = earlier.gpio;
    const std::string name = quote(earlier.name);
    const bool by_gpio = own.spi.empty() && other.spi.empty() && own.chip == other.chip;
    if (by_gpio && (own.cl == other.cl || own.di == other.di)) {
        node["gpio"].fail("shares only one of CL and DI with ", name, "; share both or neither");
    }
    if (own.same_select(other)) {
        node["gpio"]["ce"].fail("is also that of ", name,
                                ", whose CL and DI are others; each chip would take the "
                                "other's CE for an empty transfer");
    }
}

void check_common_wires(const Node& node, const Panel& panel, const Panel& earlier) {
    const Gpio& own = panel.gpio;
    const Gpio& other = earlier.gpio;
    const std::string name = quote(earlier.name);
    if (own.three_wire || other.three_wire) {
        node["gpio"].fail("shares DI with ", name,
                          ", but in the three-wire format a chip pulls that low");
    }
    if (panel.options.bus.idle != earlier.options.bus.idle) {
        node["bus"]["clock_idle"].fail("must be that of ", name, ", which has the same CL");
    }
    if (!own.spi.empty() && own.data_out && other.data_out) {
        node["gpio"]["do"].fail("is on one MISO with that of ", name,
                                ", so either chip's key request would spoil the other's read; use "
                                "another SPI controller, or GPIO");
    }
}

void check_common_select(const Node& ce, const Panel& panel, const Panel& earlier) {
    const std::string name = quote(earlier.name);
    if (panel.chip.address == earlier.chip.address) {
        ce.fail("is also that of ", name, ", and both chips have the address ",
                hex_byte(panel.chip.address), "H; give each its own CE");
    }
    const bool both_scan = panel.chip.keys.count > 0 && earlier.chip.keys.count > 0;
    if (both_scan && (panel.gpio.data_out || earlier.gpio.data_out)) {
        ce.fail("is also that of ", name,
                ", and both chips answer a key read at 43H; give each its own CE");
    }
}

// An SPI controller keeps to its clock exactly, so its usual pulses are twice the least.
Duration paced_half_period(const Panel& panel, Duration least) {
    const Duration stated = panel.options.bus.half_period;
    const bool usual_spi = !panel.gpio.spi.empty() && stated == Duration::zero();
    return usual_spi ? 2 * least : std::max(stated, least);
}

}  // namespace

void check_sharing(const Node& node, const Panel& panel, const Panel& earlier) {
    if (panel.gpio.wires() != earlier.gpio.wires()) {
        check_separate_wires(node, panel.gpio, earlier);
        return;
    }
    check_common_wires(node, panel, earlier);
    if (panel.gpio.same_select(earlier.gpio)) {
        check_common_select(node["gpio"]["ce"], panel, earlier);
    }
}

void pace_wires(Config& config) {
    std::map<std::string, Duration> least_by_wires;
    for (const Panel& panel : config) {
        Duration& least = least_by_wires[panel.gpio.wires()];
        least = std::max(least, panel.configured->timing.least_half_period);
    }
    for (Panel& panel : config) {
        const Duration least = least_by_wires.at(panel.gpio.wires());
        panel.options.bus.half_period = paced_half_period(panel, least);
        // A reload then restarts a panel whose new neighbour slows it.
        panel.fingerprint += concat(panel.options.bus.half_period.count());
    }
}

}  // namespace ccb::config
