#include "config/reader/wiring.hpp"

#include "config/reader/families.hpp"

namespace ccb::config {
namespace {

LineId line_id(const Node& node) {
    if (!node.is(JsonValue::Type::string)) {
        return node.integer(0, 65'535);
    }
    const std::string name = node.string();
    if (name.empty()) {
        node.fail("must be a line's offset or its name");
    }
    const auto offset = parse_integer(name);
    return offset ? LineId(*offset) : name;
}

void read_bus(const Node& node, Panel& panel) {
    node.only({"clock_khz", "clock_idle", "three_wire"});
    BusOptions& bus = panel.options.bus;
    if (const Node khz = node["clock_khz"]) {
        bus.half_period = periods(1, 2000 * khz.number(1, 3125));
    }
    bus.idle = static_cast<ClockIdle>(node["clock_idle"].choice({"low", "high"}, 0));
    if (const Node commands = node["three_wire"]) {
        if (panel.chip.name != "lc75812") {
            commands.fail("only the LC75812 has the three-wire format");
        }
        commands.only({"start", "stop"});
        bus.three_wire = {commands["start"].byte(), commands["stop"].byte()};
        if (bus.three_wire->start == bus.three_wire->stop) {
            commands["stop"].fail("must differ from \"start\"");
        }
    }
}

void read_spi(const Node& node, Panel& panel) {
    const Node spi = node["spi"];
    spi.only({"device"});
    panel.gpio.spi = spi["device"].string();
    if (!panel.gpio.spi.starts_with('/')) {
        spi["device"].fail(R"(must be a path, such as "/dev/spidev0.0")");
    }
    for (const Node& line : {node["gpio"]["cl"], node["gpio"]["di"]}) {
        if (line) {
            line.fail(R"(with "spi", CL is on SCLK and DI on MOSI; leave this out)");
        }
    }
    if (panel.options.bus.three_wire) {
        spi.fail("an SPI controller cannot drive the three-wire format");
    }
}

void read_gpio(const Node& node, Panel& panel, LineUsers& users) {
    const std::string_view enable = panel.chip.family == Family::graphic ? "res" : "inh";
    // Segment chips print either name on the pin that blanks them.
    const bool either = panel.chip.family == Family::segment && !node["inh"];
    Names keys{"chip", "ce", "cl", "di", "do", enable};
    if (either) {
        keys.emplace_back("res");
    }
    node.only(keys);
    Gpio& gpio = panel.gpio;
    gpio.chip = node["chip"].string();
    if (gpio.chip.empty()) {
        node["chip"].fail("must be a GPIO chip's label, name or path");
    }
    gpio.three_wire = panel.options.bus.three_wire.has_value();
    gpio.ce = users.take(node["ce"], gpio.chip);
    if (gpio.spi.empty()) {
        gpio.cl = users.take(node["cl"], gpio.chip);
        gpio.di = users.take(node["di"], gpio.chip);
    }
    if (const Node line = node["do"]) {
        const bool shared = gpio.three_wire && line_id(line) == gpio.di;
        gpio.data_out = shared ? gpio.di : users.take(line, gpio.chip);
    }
    if (const Node line = node[either ? "res" : enable]) {
        gpio.enable = users.take(line, gpio.chip);
    }
}

void read_knobs(const Node& node, Panel& panel, LineUsers& users) {
    for (const Node& entry : named_members(node)) {
        entry.only({"a", "b", "keys", "steps"});
        Knob& knob = panel.knobs[entry.key()];
        knob.lines = {users.take(entry["a"], panel.gpio.chip),
                      users.take(entry["b"], panel.gpio.chip)};
        knob.steps = entry["steps"].integer(1, 4, 4);
        if (knob.steps == 3) {
            entry["steps"].fail("must be 1, 2 or 4");
        }
    }
}

std::uint8_t address_of(const Panel& panel) {
    if (const auto* segment = std::get_if<SegmentSetup>(&panel.setup)) {
        return segment->bit_map.address;
    }
    return panel.chip.family == Family::graphic ? lc450210::address : lc758xx::address;
}

bool scans_keys(const Panel& panel) {
    return panel.chip.family == Family::character || panel.chip.description.keys.count > 0;
}

}  // namespace

LineId LineUsers::take(const Node& node, const std::string& chip) {
    LineId id = line_id(node);
    const std::string& role = node.key();
    const auto [first, added] = users_.try_emplace({chip, id}, User{role, node.place()});
    if (!added && role != first->second.role) {
        node.fail("this line is already used at ", first->second.place);
    }
    if (!added && role != "ce" && role != "cl" && role != "di") {
        node.fail("this line is already used at ", first->second.place,
                  "; panels can share only CE, CL and DI");
    }
    return id;
}

void read_wiring(const Node& node, Panel& panel, LineUsers& users) {
    read_bus(node["bus"], panel);
    if (node["spi"]) {
        read_spi(node, panel);
    }
    read_gpio(node["gpio"], panel, users);
    read_knobs(node["knobs"], panel, users);
}

void check_sharing(const Node& node, const Panel& panel, const Panel& earlier) {
    const Gpio& own = panel.gpio;
    const Gpio& other = earlier.gpio;
    const std::string name = quote(earlier.name);
    if (own.wires() != other.wires()) {
        const bool by_gpio = own.spi.empty() && other.spi.empty() && own.chip == other.chip;
        if (by_gpio && (own.cl == other.cl || own.di == other.di)) {
            node["gpio"].fail("shares only one of CL and DI with ", name,
                              "; share both or neither");
        }
        if (own.same_select(other)) {
            node["gpio"]["ce"].fail("is also that of ", name,
                                    ", whose CL and DI are others; each chip would take the "
                                    "other's CE for an empty transfer");
        }
        return;
    }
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
    if (own.same_select(other) && address_of(panel) == address_of(earlier)) {
        node["gpio"]["ce"].fail("is also that of ", name, ", and both chips have the address ",
                                hex_byte(address_of(panel)), "H; give each its own CE");
    }
    if (own.same_select(other) && scans_keys(panel) && scans_keys(earlier) &&
        (own.data_out || other.data_out)) {
        node["gpio"]["ce"].fail("is also that of ", name,
                                ", and both chips answer a key read at 43H; give each its own CE");
    }
}

}  // namespace ccb::config
