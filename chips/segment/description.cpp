#include "chips/segment/description.hpp"

#include <numeric>

#include "chips/segment/claims.hpp"

namespace ccb {
namespace {

constexpr unsigned newest_version = 2;
constexpr unsigned highest_pin = 999;

// `own_pins` says that rows or ports have pins of their own. The others are about segment pins.
void refuse_beside(const Node& own_pins, const Node& parent, const Names& others) {
    for (const std::string_view key : others) {
        if (parent[key]) {
            parent[key].fail("cannot stand beside ", quote(own_pins.key()));
        }
    }
}

Description::Rate read_rate(const Node& node, Claims& claims) {
    if (!node) {
        return {};
    }
    node.only({"bits", "divisors"});
    Description::Rate rate{
        claims.field(needed(node["bits"], "it names the field that picks a divisor")),
        node["divisors"].integers(1, 1'000'000)};
    if (rate.divisors.empty() || rate.divisors.size() > highest_value(rate.bits) + 1) {
        node["divisors"].fail("must have 1 to ", highest_value(rate.bits) + 1, " entries");
    }
    return rate;
}

Description::Setting read_setting(const Node& node, Claims& claims) {
    const Names taken{"duty",   "oscillator_khz", "external_clock",
                      "pwm_hz", "frame_rate_hz",  "supply_volts"};
    if (std::ranges::count(taken, node.key()) > 0) {
        node.fail("this name is taken; the others are ", join(taken));
    }
    node.only({"bits", "choices", "default"});
    Description::Setting setting{
        .bits = claims.field(node["bits"]),
        .fallback = needed(node["default"], "a panel that says nothing needs it").string()};
    for (const Node& choice : node["choices"].members()) {
        setting.choices[choice.key()] = choice.integer(0, highest_value(setting.bits));
    }
    if (!setting.choices.contains(setting.fallback)) {
        node["default"].fail("is not among the choices");
    }
    return setting;
}

Description::Oscillator read_oscillator(const Node& node, Claims& claims) {
    node.only({"khz", "slowest_khz", "external"});
    Description::Oscillator oscillator{
        .khz = needed(node["khz"], "it is the typical frequency").number(1, 10'000)};
    oscillator.slowest_khz =
        needed(node["slowest_khz"], "waits are timed for the slowest oscillator")
            .number(1, oscillator.khz);
    if (const Node external = node["external"]) {
        external.only({"bit", "pin", "least_khz", "most_khz"});
        oscillator.external_bit = claims.bit(external["bit"]);
        oscillator.external_pin = external["pin"].integer(1, highest_pin, 0);
        oscillator.least_external_khz = external["least_khz"].number(1, 10'000);
        oscillator.most_external_khz =
            external["most_khz"].number(oscillator.least_external_khz, 10'000);
    }
    return oscillator;
}

Description::Keys read_keys(const Node& node, Claims& claims) {
    node.only({"count", "scan_periods", "rows_given_up", "row_pins", "input_pins", "row_bits"});
    Description::Keys keys{
        .count = needed(node["count"], "it is the number of keys in a read").integer(5, 60),
        .scan_periods = needed(node["scan_periods"], "a release is timed by the length of a scan")
                            .integer(100, 100'000),
        .row_pins = node["row_pins"].integers(1, highest_pin),
        .input_pins = node["input_pins"].integers(1, highest_pin)};
    if (keys.count % 5 != 0) {
        node["count"].fail("must be whole rows of five keys");
    }
    if (node["rows_given_up"]) {
        keys.rows_given_up = claims.field(node["rows_given_up"]);
        if (highest_value(keys.rows_given_up) < keys.tradable()) {
            node["rows_given_up"].fail(
                "has too few bits to count ", keys.tradable(),
                R"( rows; if only some can be given up, list their "row_pins")");
        }
    }
    if (const Node bits = node["row_bits"]) {
        keys.row_bits = claims.field(bits);
        refuse_beside(bits, node, {"rows_given_up", "row_pins", "input_pins"});
        if (keys.row_bits.size() != keys.rows()) {
            bits.fail("must have a bit for each of the ", keys.rows(), " rows");
        }
    }
    if (keys.row_pins.size() > keys.rows()) {
        node["row_pins"].fail("has more pins than the ", keys.rows(), " rows");
    }
    return keys;
}

Description::Sleep read_sleep(const Node& node, unsigned key_rows, Claims& claims) {
    node.only({"bits", "value", "wake_rows"});
    Description::Sleep sleep{.bits = claims.field(node["bits"])};
    sleep.value = needed(node["value"], R"(it is what "bits" are in sleep)")
                      .integer(0, highest_value(sleep.bits));
    for (const Node& item : node["wake_rows"].items()) {
        sleep.wake_rows.push_back(item.is(JsonValue::Type::null)
                                      ? std::nullopt
                                      : std::optional(item.integer(0, highest_value(sleep.bits))));
    }
    if (node["wake_rows"] && sleep.wake_rows.size() != key_rows) {
        node["wake_rows"].fail("must have a value, or null, for each of the ", key_rows,
                               " key rows");
    }
    return sleep;
}

PortCounts read_port_counts(const Node& node, const Description::Ports& ports) {
    constexpr unsigned most_ports = 16;
    const unsigned values = highest_value(ports.count_bits) + 1;
    if (const Node table = node["counts"]) {
        PortCounts counts;
        for (const Node& count : table.items()) {
            counts.push_back(count.is(JsonValue::Type::null)
                                 ? std::nullopt
                                 : std::optional(count.integer(0, most_ports)));
        }
        if (node["most"] || counts.empty() || counts.size() > values ||
            std::ranges::count(counts, std::optional(0U)) == 0) {
            table.fail("must have 1 to ", values,
                       R"( entries, one of them 0, and no "most" beside it)");
        }
        return counts;
    }
    const auto with_pwm = static_cast<unsigned>(ports.switch_bits.size());
    const Node most =
        with_pwm > 0 ? node["most"]
                     : needed(node["most"],
                              R"(the number of ports comes from it, or from a table "counts")");
    PortCounts counts(most.integer(1, most_ports, with_pwm) + 1);
    if (counts.size() > values) {
        node["count_bits"].fail("has too few bits to count ", counts.size() - 1,
                                R"( ports; if it is a table, give "counts")");
    }
    std::iota(counts.begin(), counts.end(), 0U);
    return counts;
}

Description::Ports read_ports(const Node& node, Claims& claims) {
    node.only(
        {"count_bits", "most", "counts", "switch_bits", "duty_bits", "pwm_rate", "level_bits"});
    if (const Node bits = node["level_bits"]) {
        refuse_beside(bits, node,
                      {"count_bits", "most", "counts", "switch_bits", "duty_bits", "pwm_rate"});
        return {.level_bits = claims.field(bits)};
    }
    Description::Ports ports{
        .count_bits = claims.field(
            needed(node["count_bits"], "it names the field that turns pins into ports"))};
    if (node["switch_bits"] || node["duty_bits"] || node["pwm_rate"]) {
        ports.switch_bits = claims.field(needed(node["switch_bits"], "ports with PWM need it"));
        for (const Node& duty : needed(node["duty_bits"], "ports with PWM need it").items()) {
            ports.duty_bits.push_back(claims.field(duty));
        }
        ports.pwm_rate = read_rate(node["pwm_rate"], claims);
    }
    ports.counts = read_port_counts(node, ports);
    if (!ports.switch_bits.empty() && (ports.duty_bits.size() != ports.switch_bits.size() ||
                                       ports.most() != ports.switch_bits.size())) {
        node["duty_bits"].fail("must have a field for each of the ", ports.switch_bits.size(),
                               " switch bits, and those one for each port");
    }
    return ports;
}

Description::Contrast read_contrast(const Node& node, Claims& claims) {
    node.only({"bits", "step", "highest", "least_volts", "least_drop_volts", "least_supply_volts",
               "adjuster"});
    Description::Contrast contrast{
        .bits = claims.field(needed(node["bits"], "it names the contrast's field"))};
    const unsigned most = highest_value(contrast.bits);
    contrast.highest = node["highest"].integer(1, most, most);
    if (node["adjuster"]) {
        contrast.adjuster_bit = claims.bit(node["adjuster"]);
    }
    if (node["step"] || node["least_volts"] || node["least_drop_volts"] ||
        node["least_supply_volts"]) {
        contrast.step =
            needed(node["step"], "the voltage of each step follows from it").number(0.001, 1);
        contrast.least_volts =
            needed(node["least_volts"], "the steps must not go below it").number(0, 20);
        contrast.least_drop_volts = node["least_drop_volts"].number(0, 20, 0);
        contrast.least_supply_volts = node["least_supply_volts"].number(0, 20, 0);
    }
    return contrast;
}

std::string what_to_copy(const Node& layout, const std::filesystem::path& copy_to) {
    const std::vector<Node> transfers = layout["transfers"].items();
    const std::string file = printable(layout.file());
    return concat("the layout for ", printable(layout.key()),
                  " duty is provisional: where its fields sit is a guess. ",
                  copy_to.empty()
                      ? "In " + file
                      : concat("Copy ", file, " to ", printable(copy_to.string()), ". There"),
                  ", copy the datasheet's ", printable(layout["provisional"].string()),
                  " into lines ", transfers.front().line(), " to ", transfers.back().line(),
                  ", put the number of bits in a transfer on line ", layout["length"].line(),
                  ", and delete \"provisional\" on line ", layout["provisional"].line());
}

unsigned read_length(const Node& node) {
    const unsigned length = node.integer(8, 1024);
    if (length % 8 != 0) {
        node.fail("must be a multiple of 8, as CCB transfers are, not ", length);
    }
    return length;
}

std::vector<BitNames> read_transfers(const Node& layout) {
    const Node length = needed(layout["length"], "each transfer is checked against it");
    const std::vector<Node> nodes = layout["transfers"].items();
    if (nodes.empty() || nodes.size() > 16) {
        layout["transfers"].fail("must list 1 to 16 transfers");
    }
    const std::vector<Node> lengths =
        length.is(JsonValue::Type::array) ? length.items() : std::vector(nodes.size(), length);
    if (lengths.size() != nodes.size()) {
        length.fail("must be one number, or one for each of the ", nodes.size(), " transfers");
    }
    std::vector<BitNames> transfers;
    for (const Node& node : nodes) {
        const unsigned expected = read_length(lengths[transfers.size()]);
        const BitNames bits = bit_names(node, node.string());
        if (bits.size() != expected) {
            node.fail("has ", bits.size(), " bits, but \"length\" is ", expected,
                      advice_on_direction({bits}));
        }
        transfers.push_back(bits);
    }
    return transfers;
}

// `claims` is a copy, because each layout adds constants of its own.
Description::Layout read_layout(const Node& node, std::uint8_t address, Claims claims) {
    node.only(
        {"segments", "commons", "skipped_pins", "fixed", "provisional", "length", "transfers"});
    Description::Layout layout{
        .duty = node.key(),
        .bits = {.address = address, .segments = node["segments"].integer(1, 4096)},
        .commons =
            needed(node["commons"], "it tells which display bits share a pin").integer(1, 16),
        .skipped_pins = node["skipped_pins"].integers(1, highest_pin),
        .fixed = claims.constants(node["fixed"])};
    std::ranges::sort(layout.skipped_pins);
    layout.bits.transfers = read_transfers(node);
    try {
        check_bit_map(layout.bits);
    } catch (const std::invalid_argument& error) {
        node["transfers"].fail(error.what(), advice_on_direction(layout.bits.transfers));
    }
    claims.check(node["transfers"], layout.bits);
    return layout;
}

// The chips have addresses from 40H on, and the datasheets print them without a prefix.
std::vector<std::string> address_warnings(const Node& address) {
    if (!address.is(JsonValue::Type::number) || address.byte() / 10 != 4) {
        return {};
    }
    const unsigned number = address.byte();
    return {concat(address.place(), ": ", number, " is ", hex_byte(number),
                   "H; if the datasheet says ", number, "H, write \"", number, "H\"")};
}

// Version 1 took any pin, so there it is only a warning.
void check_pins(const Node& root, Description& chip) {
    unsigned last = 0;
    for (const Description::Layout& layout : chip.layouts) {
        last = std::max(last, layout.pin(layout.bits.segments));
    }
    const auto check = [&](const Node& node, unsigned pin) {
        if (pin <= last) {
            return;
        }
        const std::string problem = concat("there is no pin S", pin,
                                           R"(; by "segments" and "commons" the last is S)", last);
        if (root["version"].integer(1, newest_version) > 1) {
            node.fail(problem);
        }
        chip.warnings.push_back(concat(node.place(), ": ", problem));
    };
    std::vector<Node> lists{root["keys"]["row_pins"], root["keys"]["input_pins"]};
    for (const Node& layout : root["layouts"].members()) {
        lists.push_back(layout["skipped_pins"]);
    }
    for (const Node& list : lists) {
        for (const Node& pin : list.items()) {
            check(pin, pin.integer(1, highest_pin));
        }
    }
    check(root["oscillator"]["external"]["pin"], chip.oscillator.external_pin);
    if (chip.ports.level_bits.empty()) {
        check(root["ports"], chip.ports.most());
    }
}

}  // namespace

unsigned Description::Layout::pin(unsigned segment) const {
    unsigned number = (segment - 1) / commons + 1;
    for (const unsigned skipped : skipped_pins) {
        number += number >= skipped ? 1 : 0;
    }
    return number;
}

Description read_description(const Node& root, const std::filesystem::path& copy_to) {
    root.check_version(newest_version);
    root.only({"$schema", "version", "name", "address", "layouts", "blank", "sleep", "fixed",
               "settings", "oscillator", "frame_rate", "keys", "ports", "contrast", "pins"});
    Claims claims;
    Description chip{.name = root["name"].string(),
                     .built_in = !copy_to.empty(),
                     .fingerprint = root.canonical(),
                     .blank_bit = root["blank"] ? claims.bit(root["blank"]).front() : "",
                     .fixed = claims.constants(root["fixed"]),
                     .frame_rate = read_rate(root["frame_rate"], claims)};
    for (const Node& setting : root["settings"].members()) {
        chip.settings[setting.key()] = read_setting(setting, claims);
    }
    for (const Node& timed : {root["keys"], root["frame_rate"], root["ports"]["pwm_rate"]}) {
        if (timed) {
            needed(root["oscillator"], quote(timed.key()) + " is timed by it");
        }
    }
    if (root["oscillator"]) {
        chip.oscillator = read_oscillator(root["oscillator"], claims);
    }
    if (const Node pins = root["pins"]) {
        pins.only({"inh"});
        chip.has_inhibit = pins["inh"].boolean(true);
    }
    if (root["keys"]) {
        chip.keys = read_keys(root["keys"], claims);
    }
    if (root["sleep"]) {
        chip.sleep = read_sleep(root["sleep"], chip.keys.rows(), claims);
    }
    if (root["ports"]) {
        chip.ports = read_ports(root["ports"], claims);
    }
    if (root["contrast"]) {
        chip.contrast = read_contrast(root["contrast"], claims);
    }
    const std::vector<Node> layouts = root["layouts"].members();
    if (layouts.empty() || layouts.size() > 16) {
        root["layouts"].fail("must have a layout for each duty: 1 to 16 of them");
    }
    chip.warnings = address_warnings(root["address"]);
    for (const Node& node : layouts) {
        chip.layouts.push_back(read_layout(node, root["address"].byte(), claims));
        if (node["provisional"]) {
            chip.layouts.back().provisional = what_to_copy(node, copy_to);
        }
    }
    check_pins(root, chip);
    return chip;
}

}  // namespace ccb
