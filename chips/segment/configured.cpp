#include "chips/segment/configured.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "chips/indicators.hpp"
#include "chips/segment/simulator.hpp"

namespace ccb {
namespace {

// "fonts" and "text_rows" are read with the glass.
void check_keys(const Node& panel, const Description& chip) {
    const bool has_matrix = static_cast<bool>(panel["matrix"]);
    Names keys{"duty", "send_all"};
    for (const auto& [name, setting] : chip.settings) {
        keys.emplace_back(name);
    }
    const auto offer = [&](bool has, std::string_view key) {
        if (has) {
            keys.push_back(key);
        }
    };
    offer(chip.oscillator.khz > 0, "oscillator_khz");
    offer(!chip.oscillator.external_bit.empty(), "external_clock");
    offer(!chip.frame_rate.bits.empty(), "frame_rate_hz");
    offer(!chip.ports.pwm_rate.bits.empty(), "pwm_hz");
    offer(chip.contrast.step > 0, "supply_volts");
    offer(!chip.contrast.adjuster_bit.empty(), "contrast_adjuster");
    offer(has_matrix, "fonts");
    offer(has_matrix && !panel["matrix"]["cell_width"], "text_rows");
    panel["settings"].only(keys);
}

// A misspelt key is named before any value is.
std::size_t choose_duty(const Node& panel, const Description& chip) {
    check_keys(panel, chip);
    Names duties;
    for (const auto& layout : chip.layouts) {
        duties.emplace_back(layout.duty);
    }
    return panel["settings"]["duty"].choice(duties, 0);
}

// A switch has the choices "false" and "true".
std::string choose(const Node& node, const Names& choices) {
    if (choices == Names{"false", "true"} && !node.is(JsonValue::Type::string)) {
        return node.boolean() ? "true" : "false";
    }
    return std::string(choices[node.choice(choices)]);
}

// These chips give rows up from KS1 on, so what is left is a number of last rows.
unsigned count_last_rows(const Node& node, unsigned rows, unsigned all) {
    const auto count = static_cast<unsigned>(std::popcount(rows));
    if (node && (count == 0 || rows != ((1U << count) - 1) << (all - count))) {
        node.fail("this chip gives rows up from row 1 on, so the list must run up to ", all,
                  " without a gap");
    }
    return count;
}

void refuse_choice_of_rows(const Node& node) {
    if (node) {
        node.fail("this chip's description offers no choice of rows");
    }
}

// The simulator has its own record of the confirmed layouts. Any other it can only take from the
// description, which then proves the driver but not the layout.
sim::SegmentModel simulator_model(const Description& chip, const Description::Layout& layout) {
    const auto confirmed = sim::confirmed_segment_model(chip.name, layout.duty);
    if (chip.built_in && confirmed) {
        return *confirmed;
    }
    // A user's copy of the BU97530's description keeps its name.
    sim::SegmentModel model{.interface = {.address = layout.bits.address, .keys = chip.keys.count},
                            .transfers = layout.bits.transfers,
                            .blank_bit = chip.blank_bit,
                            .sleep_bits = chip.sleep.bits,
                            .is_bu97530 = ascii_lower(chip.name).starts_with("bu97530")};
    if (!chip.ports.has_pwm()) {
        model.commons = layout.commons;
        model.port_bits = chip.ports.count_bits;
        for (const std::optional<unsigned> count : chip.ports.counts) {
            model.port_counts.push_back(count.value_or(0));
        }
        model.row_bits = chip.keys.rows_given_up;
        model.row_pins = chip.keys.row_pins;
    }
    model.level_bits = chip.ports.level_bits;
    model.scan_bits = chip.keys.row_bits;
    return model;
}

}  // namespace

ConfiguredSegmentChip::ConfiguredSegmentChip(std::shared_ptr<const Description> chip,
                                             const ChipRequest& request, Remarks& remarks)
    : chip_(std::move(chip)),
      layout_(chip_->layouts[choose_duty(request.panel, *chip_)]),
      setup_{.bit_map = layout_.bits, .settings = chip_->fixed, .blank_bit = chip_->blank_bit} {
    const Node settings = request.panel["settings"];
    std::ranges::copy(chip_->warnings, std::back_inserter(remarks.warnings));
    setup_.settings.insert(layout_.fixed.begin(), layout_.fixed.end());
    read_choices(settings, remarks);
    read_contrast(settings, remarks);

    // The clock, the ports and the keys take pins, and the glass gets those that are left.
    read_clocks(settings);
    assign_ports(request.outputs);
    if (chip_->keys.row_bits.empty()) {
        assign_key_rows(request.panel["keys"], request.key_rows);
    } else {
        enable_key_rows(request.key_rows);
    }
    const SegmentDrive segments = assign_segments();
    drive = segments;

    for (const auto& [name, indicator] : indicator_parts(request.panel["indicators"])) {
        std::vector<unsigned>& lit = setup_.indicators[name];
        for (const Node& item : one_or_several(indicator)) {
            lit.push_back(segments.read(item, remarks));
        }
    }
    if (!layout_.provisional.empty()) {
        provisional = concat(request.panel["chip"].place(), ": ", layout_.provisional);
    }
}

void ConfiguredSegmentChip::read_choices(const Node& settings, Remarks& remarks) {
    for (const auto& [name, setting] : chip_->settings) {
        const Names choices = keys_of(setting.choices);
        const Node given = settings[name];
        const std::string chosen = given ? choose(given, choices) : setting.fallback;
        set_field(setup_.settings, setting.bits, setting.choices.at(chosen));
        remarks.settings[name] = chosen;
    }
    remarks.settings["duty"] = layout_.duty;
    // A description may have a setting of that name.
    if (!chip_->settings.contains("send_all")) {
        setup_.send_all = settings["send_all"].boolean(false);
        remarks.note_switch("send_all", setup_.send_all);
    }
}

void ConfiguredSegmentChip::read_clocks(const Node& settings) {
    const auto& oscillator = chip_->oscillator;
    if (oscillator.khz == 0) {
        return;
    }
    const Node given = settings["oscillator_khz"];
    double khz = oscillator.khz;
    double slowest_hz = 0;
    if (settings["external_clock"].boolean(false)) {
        khz = given.number(oscillator.least_external_khz, oscillator.most_external_khz);
        slowest_hz = 1000 * khz;
        set_field(setup_.settings, oscillator.external_bit, 1);
        taken_pins_[oscillator.external_pin] = "the external clock's input";
    } else if (given && !oscillator.external_bit.empty()) {
        given.fail("the internal oscillator is fixed; this needs \"external_clock\": true");
    } else {
        khz = given.number(khz / 4, khz * 4, khz);
        slowest_hz = 1000 * khz * oscillator.slowest_khz / oscillator.khz;
    }
    timing.key_scan = periods(chip_->keys.scan_periods, slowest_hz);
    timing.oscillator_hz = static_cast<unsigned>(std::lround(1000 * khz));
    const auto set_rate = [&](const Description::Rate& rate, const char* key, double fallback) {
        if (!rate.bits.empty()) {
            set_field(setup_.settings, rate.bits,
                      nearest_rate(settings[key], fallback, 1000 * khz, rate.divisors));
        }
    };
    set_rate(chip_->frame_rate, "frame_rate_hz", 100);
    set_rate(chip_->ports.pwm_rate, "pwm_hz", 400);
}

void ConfiguredSegmentChip::read_contrast(const Node& settings, Remarks& remarks) {
    const Description::Contrast& steps = chip_->contrast;
    const bool switched_off =
        !steps.adjuster_bit.empty() && !settings["contrast_adjuster"].boolean(true);
    if (steps.bits.empty() || switched_off) {
        return;
    }
    set_field(setup_.settings, steps.adjuster_bit, 1);
    setup_.contrast_field = steps.bits;
    if (steps.step > 0) {
        choose_codes_for_supply(settings["supply_volts"], remarks);
    } else {
        setup_.contrast_codes.resize(steps.highest + 1);
        std::iota(setup_.contrast_codes.rbegin(), setup_.contrast_codes.rend(), 0);
        contrast.range = concat("codes ", join(setup_.contrast_codes));
    }
    contrast.adjustable = setup_.adjusts_contrast();
}

// Step 0 passes the supply through. Any other needs room for the regulator.
void ConfiguredSegmentChip::choose_codes_for_supply(const Node& supply, Remarks& remarks) {
    const Description::Contrast& steps = chip_->contrast;
    constexpr double rounding = 1e-9;
    const double volts = supply.number(2.7, 6, 3.3);
    const unsigned highest = volts < steps.least_supply_volts ? 0 : steps.highest;
    for (unsigned code = highest; code > 0; --code) {
        const double drop = volts * steps.step * code;
        if (drop > steps.least_drop_volts + rounding &&
            volts - drop >= steps.least_volts - rounding) {
            setup_.contrast_codes.push_back(code);
        }
    }
    setup_.contrast_codes.push_back(0);
    contrast.range =
        concat("codes ", join(setup_.contrast_codes), " of ", volts, supply ? " V" : " V, assumed");
    if (!supply) {
        contrast.start = 100;
        remarks.assume_supply("supply_volts", volts,
                              "the supply is assumed to be 3.3 V. On another, only a contrast of "
                              "100 is sure to be allowed");
    }
}

// Ports are counted from S1, so a high one takes every pin below it too.
void ConfiguredSegmentChip::assign_ports(const std::map<std::string, OutputOptions>& outputs) {
    const Description::Ports& ports = chip_->ports;
    unsigned highest = 0;
    for (const auto& [name, output] : outputs) {
        highest = std::max(highest, output.port);
        setup_.ports[output.port].pwm = output.mode == OutputMode::pwm;
    }
    for (unsigned number = 1; number <= ports.level_bits.size(); ++number) {
        setup_.ports[number].level_bit = ports.level_bits[number - 1];
    }
    const auto least =
        std::ranges::min_element(ports.counts, {}, [&](std::optional<unsigned> count) {
            return std::pair(!count || *count < highest, count);
        });
    if (least == ports.counts.end()) {
        return;
    }
    set_field(setup_.settings, ports.count_bits,
              static_cast<unsigned>(least - ports.counts.begin()));
    for (unsigned number = 1; number <= least->value_or(0); ++number) {
        SegmentSetup::Port& port = setup_.ports[number];
        port.level_segment = (number - 1) * layout_.commons + 1;
        if (ports.has_pwm()) {
            port.switch_bit = ports.switch_bits[number - 1];
            port.duty = ports.duty_bits[number - 1];
        }
        taken_pins_[number] = concat("port ", number);
    }
}

void ConfiguredSegmentChip::assign_key_rows(const Node& keys, KeyRows rows) {
    const Description::Keys& matrix = chip_->keys;
    if (matrix.tradable() == 0) {
        refuse_choice_of_rows(keys["rows"]);
    }
    const unsigned scanned = count_last_rows(keys["rows"], rows.scanned, matrix.rows());
    const unsigned given_up = matrix.rows() - scanned;
    if (given_up > matrix.tradable()) {
        keys["rows"].fail("this chip can give up only its first ", matrix.tradable(), " rows");
    }
    // The BU97530 has two values for no keys, and takes all ones after a reset.
    set_field(setup_.settings, matrix.rows_given_up, scanned == 0 ? ~0U : given_up);
    for (unsigned row = given_up; row < matrix.row_pins.size(); ++row) {
        if (matrix.always_scans()) {
            kept_rows_[matrix.row_pins[row]] = row + 1;
        } else {
            taken_pins_[matrix.row_pins[row]] = concat("key row ", row + 1);
        }
    }
    if (scanned > 0) {
        for (const unsigned pin : matrix.input_pins) {
            taken_pins_[pin] = "a key input";
        }
    }
    assign_wake_rows(keys["wake_rows"], rows.wake, scanned);
}

// In sleep only the wake rows are live.
void ConfiguredSegmentChip::enable_key_rows(KeyRows rows) {
    const Description::Keys& matrix = chip_->keys;
    for (unsigned row = 0; row < matrix.rows(); ++row) {
        setup_.settings[matrix.row_bits[row]] = ((rows.scanned >> row) & 1U) != 0;
        setup_.asleep[matrix.row_bits[row]] = ((rows.wake >> row) & 1U) != 0;
    }
    set_field(setup_.asleep, chip_->sleep.bits, chip_->sleep.value);
}

void ConfiguredSegmentChip::assign_wake_rows(const Node& wake, unsigned rows, unsigned scanned) {
    const Description::Sleep& sleep = chip_->sleep;
    if (sleep.wake_rows.empty()) {
        refuse_choice_of_rows(wake);
    }
    const unsigned waking = count_last_rows(wake, rows, chip_->keys.rows());
    const std::optional<unsigned> value = wake ? sleep.wake_rows[waking - 1] : std::nullopt;
    if (wake && !value && waking < scanned) {
        std::vector<std::size_t> counts;
        for (std::size_t count = 1; count < scanned; ++count) {
            if (sleep.wake_rows[count - 1]) {
                counts.push_back(count);
            }
        }
        wake.fail("this chip wakes on all of its rows, or on the last ", join(counts, " or "));
    }
    set_field(setup_.asleep, sleep.bits, value.value_or(sleep.value));
}

// A kept key row is only a warning: release 1.0 accepted maps that use its pin.
SegmentDrive ConfiguredSegmentChip::assign_segments() {
    SegmentDrive segments{.count = layout_.bits.segments};
    for (unsigned number = 1; number <= segments.count; ++number) {
        const unsigned pin = layout_.pin(number);
        if (taken_pins_.contains(pin)) {
            setup_.reserved_segments.insert(number);
            segments.other_uses[number] = concat("pin S", pin, " serves as ", taken_pins_.at(pin));
            segments.errors[number] =
                concat("D", number, " is on pin S", pin, ", which serves as ", taken_pins_.at(pin));
        } else if (kept_rows_.contains(pin)) {
            const unsigned row = kept_rows_.at(pin);
            segments.other_uses[number] = concat("pin S", pin, " serves as key row ", row,
                                                 R"(, unless "rows" in "keys" leaves that out)");
            segments.warnings[number] =
                concat("D", number, " cannot show: its pin S", pin, " serves as key row ", row,
                       R"(; give that up with "keys": {"rows": [)", row + 1, ", ...]}");
        }
    }
    return segments;
}

std::unique_ptr<Driver> ConfiguredSegmentChip::make_driver(Enable /*enable*/) const {
    return std::make_unique<SegmentDriver>(setup_);
}

std::unique_ptr<sim::Chip> ConfiguredSegmentChip::make_simulator(unsigned oscillator_hz) const {
    sim::SegmentModel model = simulator_model(*chip_, layout_);
    model.oscillator_hz = oscillator_hz;
    if (chip_->keys.count > 0) {
        const std::chrono::seconds at_one_hz(chip_->keys.scan_periods);
        model.interface.scan_time = Duration(at_one_hz) / oscillator_hz;
    }
    return std::make_unique<sim::SegmentChip>(model);
}

GlassImage ConfiguredSegmentChip::glass_image(const sim::Snapshot& snapshot) const {
    GlassImage image{.segments = snapshot.segments};
    for (const auto& [name, segments] : setup_.indicators) {
        image.indicators[name] = image.lights_all(segments);
    }
    return image;
}

}  // namespace ccb
