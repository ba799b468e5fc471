#include "config/reader/wiring.hpp"

#include "chips/table.hpp"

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

std::string three_wire_chips() {
    std::vector<std::string> names;
    for (const ChipType& chip : built_in_chips()) {
        if (chip.has_three_wire_format) {
            names.push_back(ascii_upper(chip.name));
        }
    }
    return join(names);
}

BusOptions read_bus(const Node& node, const ChipType& chip) {
    node.only({"clock_khz", "clock_idle", "three_wire"});
    BusOptions bus;
    if (const Node khz = node["clock_khz"]) {
        bus.half_period = periods(1, 2000 * khz.number(1, 3125));
    }
    bus.idle = static_cast<ClockIdle>(node["clock_idle"].choice({"low", "high"}, 0));
    if (const Node commands = node["three_wire"]) {
        if (!chip.has_three_wire_format) {
            commands.fail("only the ", three_wire_chips(), " has the three-wire format");
        }
        commands.only({"start", "stop"});
        bus.three_wire = {.start = commands["start"].byte(), .stop = commands["stop"].byte()};
        if (bus.three_wire->start == bus.three_wire->stop) {
            commands["stop"].fail("must differ from \"start\"");
        }
    }
    return bus;
}

// Returns the device, or nothing without "spi".
std::string read_spi(const Node& panel, const BusOptions& bus) {
    const Node spi = panel["spi"];
    if (!spi) {
        return "";
    }
    spi.only({"device"});
    std::string device = spi["device"].string();
    if (!device.starts_with('/')) {
        spi["device"].fail(R"(must be a path, such as "/dev/spidev0.0")");
    }
    for (const Node& line : {panel["gpio"]["cl"], panel["gpio"]["di"]}) {
        if (line) {
            line.fail(R"(with "spi", CL is on SCLK and DI on MOSI; leave this out)");
        }
    }
    if (bus.three_wire) {
        spi.fail("an SPI controller cannot drive the three-wire format");
    }
    return device;
}

// Checks the keys, and returns the line of INH or RES. A pin with two names takes one of them.
Node find_enable(const Node& gpio, const ChipType& chip) {
    Names keys{"chip", "ce", "cl", "di", "do"};
    Node enable;
    for (const std::string& name : chip.enable_pin.names) {
        if (!enable) {
            keys.emplace_back(name);
            enable = gpio[name];
        }
    }
    gpio.only(keys);
    return enable;
}

Gpio read_gpio(const Node& panel, const ChipType& chip, const BusOptions& bus, LineUsers& users) {
    const Node node = panel["gpio"];
    Gpio gpio;
    gpio.spi = read_spi(panel, bus);
    gpio.three_wire = bus.three_wire.has_value();
    const Node enable = find_enable(node, chip);
    gpio.chip = node["chip"].string();
    if (gpio.chip.empty()) {
        node["chip"].fail("must be a GPIO chip's label, name or path");
    }
    gpio.ce = users.take(node["ce"], gpio.chip);
    if (gpio.spi.empty()) {
        gpio.cl = users.take(node["cl"], gpio.chip);
        gpio.di = users.take(node["di"], gpio.chip);
    }
    if (const Node line = node["do"]) {
        const bool on_di = gpio.three_wire && line_id(line) == gpio.di;
        gpio.data_out = on_di ? gpio.di : users.take(line, gpio.chip);
        gpio.poll = panel["keys"]["poll"].boolean(false) || on_di;
    }
    if (enable) {
        gpio.enable = users.take(enable, gpio.chip);
    }
    return gpio;
}

Knob read_knob(const Node& node, const std::string& gpio_chip, LineUsers& users) {
    node.only({"a", "b", "keys", "steps", "accelerate"});
    Knob knob;
    knob.lines[0] = users.take(node["a"], gpio_chip);
    knob.lines[1] = users.take(node["b"], gpio_chip);
    knob.accelerates = node["accelerate"].boolean(false);
    knob.steps = node["steps"].integer(1, 4, 4);
    if (knob.steps == 3) {
        node["steps"].fail("must be 1, 2 or 4");
    }
    return knob;
}

}  // namespace

LineId LineUsers::take(const Node& node, const std::string& chip) {
    LineId id = line_id(node);
    const std::string& role = node.key();
    const auto earlier = users_.find({chip, id});
    if (earlier == users_.end()) {
        users_[{chip, id}] = {.role = role, .place = node.place()};
    } else if (role != earlier->second.role) {
        node.fail("this line is already used at ", earlier->second.place);
    } else if (role != "ce" && role != "cl" && role != "di") {
        node.fail("this line is already used at ", earlier->second.place,
                  "; panels can share only CE, CL and DI");
    }
    return id;
}

Wiring read_wiring(const Node& panel, const ChipType& chip, LineUsers& users) {
    // Member by member: where a braced initialiser throws, GCC 12 destroys a LineId that it never
    // made.
    Wiring wiring;
    wiring.bus = read_bus(panel["bus"], chip);
    wiring.gpio = read_gpio(panel, chip, wiring.bus, users);
    for (const Node& knob : named_members(panel["knobs"])) {
        wiring.knobs[knob.key()] = read_knob(knob, wiring.gpio.chip, users);
    }
    return wiring;
}

}  // namespace ccb::config
