#include <bit>
#include <cmath>

#include "config/reader/families.hpp"
#include "config/reader/segment_map.hpp"

namespace ccb::config {
namespace {

// Fills a chip's description in with one panel's settings.
class SegmentPanelReader {
public:
    SegmentPanelReader(const Node& node, Panel& panel)
        : node_(node),
          settings_(node["settings"]),
          panel_(panel),
          chip_(panel.chip.description),
          layout_(choose_layout()),
          setup_{.bit_map = layout_.bits, .settings = chip_.fixed, .blank_bit = chip_.blank_bit} {}

    void read() {
        panel_.warnings.insert(panel_.warnings.end(), chip_.warnings.begin(), chip_.warnings.end());
        setup_.settings.insert(layout_.fixed.begin(), layout_.fixed.end());
        read_choices();
        read_clocks();
        read_contrast_codes();
        read_ports();
        read_key_rows();
        read_glass();
        if (!layout_.provisional.empty()) {
            panel_.provisional = concat(node_["chip"].place(), ": ", layout_.provisional);
        }
        panel_.setup = std::move(setup_);
    }

private:
    [[nodiscard]] const Description::Layout& choose_layout() const {
        Names keys{"duty", "send_all"};
        for (const auto& [name, setting] : chip_.settings) {
            keys.emplace_back(name);
        }
        const auto offer = [&](bool has, std::string_view key) {
            if (has) {
                keys.push_back(key);
            }
        };
        offer(chip_.oscillator.khz > 0, "oscillator_khz");
        offer(!chip_.oscillator.external_bit.empty(), "external_clock");
        offer(!chip_.frame_rate.bits.empty(), "frame_rate_hz");
        offer(!chip_.ports.pwm_rate.bits.empty(), "pwm_hz");
        offer(!chip_.contrast.bits.empty(), "supply_volts");
        settings_.only(keys);

        Names duties;
        for (const auto& layout : chip_.layouts) {
            duties.emplace_back(layout.duty);
        }
        return chip_.layouts[settings_["duty"].choice(duties, 0)];
    }

    // A switch has the choices "false" and "true".
    static std::string choose(const Node& node, const Names& choices) {
        if (choices == Names{"false", "true"} && !node.is(JsonValue::Type::string)) {
            return node.boolean() ? "true" : "false";
        }
        return std::string(choices[node.choice(choices)]);
    }

    void read_choices() {
        for (const auto& [name, setting] : chip_.settings) {
            const Names choices = keys_of(setting.choices);
            const Node given = settings_[name];
            const std::string chosen = given ? choose(given, choices) : setting.fallback;
            set_field(setup_.settings, setting.bits, setting.choices.at(chosen));
            panel_.settings[name] = chosen;
        }
        panel_.settings["duty"] = layout_.duty;
        // A description may have a setting of that name.
        setup_.send_all = !chip_.settings.contains("send_all") &&
                          noted_switch(settings_, "send_all", false, panel_);
    }

    void read_clocks() {
        const auto& oscillator = chip_.oscillator;
        if (oscillator.khz == 0) {
            return;
        }
        const Node given = settings_["oscillator_khz"];
        double khz = oscillator.khz;
        if (settings_["external_clock"].boolean(false)) {
            khz = given.number(oscillator.least_external_khz, oscillator.most_external_khz);
            slowest_hz_ = 1000 * khz;
            set_field(setup_.settings, oscillator.external_bit, 1);
            taken_pins_[oscillator.external_pin] = "the external clock's input";
        } else if (given && !oscillator.external_bit.empty()) {
            given.fail("the internal oscillator is fixed; this needs \"external_clock\": true");
        } else {
            khz = given.number(khz / 4, khz * 4, khz);
            slowest_hz_ = 1000 * khz * oscillator.slowest_khz / oscillator.khz;
        }
        panel_.oscillator_hz = static_cast<unsigned>(std::lround(1000 * khz));
        const auto set_rate = [&](const Description::Rate& rate, const char* key, double fallback) {
            if (!rate.bits.empty()) {
                set_field(setup_.settings, rate.bits,
                          nearest_rate(settings_[key], fallback, 1000 * khz, rate.divisors));
            }
        };
        set_rate(chip_.frame_rate, "frame_rate_hz", 100);
        set_rate(chip_.ports.pwm_rate, "pwm_hz", 400);
    }

    // Step 0 passes the supply through. Any other needs room for the regulator.
    void read_contrast_codes() {
        const auto& contrast = chip_.contrast;
        if (contrast.bits.empty()) {
            return;
        }
        const double volts = settings_["supply_volts"].number(2.7, 6, 3.3);
        constexpr double rounding = 1e-9;
        setup_.contrast_field = contrast.bits;
        for (unsigned code = volts < contrast.least_supply_volts ? 0 : contrast.highest; code > 0;
             --code) {
            const double drop = volts * contrast.step * code;
            if (drop > contrast.least_drop_volts + rounding &&
                volts - drop >= contrast.least_volts - rounding) {
                setup_.contrast_codes.push_back(code);
            }
        }
        setup_.contrast_codes.push_back(0);
        panel_.contrast_range = concat("codes ", join(setup_.contrast_codes), " of ", volts,
                                       settings_["supply_volts"] ? " V" : " V, assumed");
        if (!settings_["supply_volts"]) {
            panel_.options.contrast = 100;
            assume_supply(panel_, "supply_volts", volts,
                          "the supply is assumed to be 3.3 V. On another, only a contrast of 100 "
                          "is sure to be allowed");
        }
    }

    // Ports are counted from S1, so a high one takes every pin below it too.
    void read_ports() {
        const auto& ports = chip_.ports;
        const bool has_pwm = !ports.switch_bits.empty();
        read_outputs(
            node_["outputs"], panel_, ports.most(), [&](unsigned /*port*/, OutputMode mode) {
                const bool offered =
                    mode == OutputMode::on_off || (mode == OutputMode::pwm && has_pwm);
                return offered ? ""
                               : concat("this chip's ports are switches", has_pwm ? " or PWM" : "");
            });
        unsigned highest = 0;
        for (const auto& [name, output] : panel_.options.outputs) {
            highest = std::max(highest, output.port);
            setup_.ports[output.port].pwm = output.mode == OutputMode::pwm;
        }
        const auto least = std::ranges::min_element(
            ports.counts, {}, [&](unsigned count) { return std::pair(count < highest, count); });
        if (least == ports.counts.end()) {
            return;
        }
        set_field(setup_.settings, ports.count_bits,
                  static_cast<unsigned>(least - ports.counts.begin()));
        for (unsigned number = 1; number <= *least; ++number) {
            SegmentSetup::Port& port = setup_.ports[number];
            port.level_segment = (number - 1) * layout_.commons + 1;
            if (has_pwm) {
                port.switch_bit = ports.switch_bits[number - 1];
                port.duty = ports.duty_bits[number - 1];
            }
            taken_pins_[number] = concat("port ", number);
        }
    }

    // These chips give rows up from KS1 on, so what is left is a number of last rows.
    static unsigned last_rows(const Node& node, unsigned rows, unsigned all, bool choosable) {
        const auto count = static_cast<unsigned>(std::popcount(rows));
        if (node && !choosable) {
            node.fail("this chip's description offers no choice of rows");
        }
        if (node && (count == 0 || rows != ((1U << count) - 1) << (all - count))) {
            node.fail("this chip gives rows up from row 1 on, so the list must run up to ", all,
                      " without a gap");
        }
        return count;
    }

    void read_key_rows() {
        const auto& keys = chip_.keys;
        const unsigned all = keys.rows();
        const bool keeps_some = keys.tradable() < all;
        const KeyRows rows =
            read_keys(node_, panel_,
                      {.count = keys.count,
                       .scan_time = all == 0 ? Duration() : periods(keys.scan_periods, slowest_hz_),
                       .always_scans = keeps_some});
        const Node asked = node_["keys"]["rows"];
        const unsigned scanned = last_rows(asked, rows.scanned, all, keys.tradable() > 0);
        const unsigned first = all - scanned;
        if (first > keys.tradable()) {
            asked.fail("this chip can give up only its first ", keys.tradable(), " rows");
        }
        // The BU97530 has two values for no keys, and takes all ones after a reset.
        set_field(setup_.settings, keys.rows_given_up, scanned == 0 ? ~0U : first);
        for (unsigned row = first; row < keys.row_pins.size(); ++row) {
            if (keeps_some) {
                kept_rows_[keys.row_pins[row]] = row + 1;
            } else {
                taken_pins_[keys.row_pins[row]] = concat("key row ", row + 1);
            }
        }
        for (const unsigned pin : scanned > 0 ? keys.input_pins : std::vector<unsigned>()) {
            taken_pins_[pin] = "a key input";
        }
        read_wake_rows(rows.wake, scanned);
    }

    void read_wake_rows(unsigned rows, unsigned scanned) {
        const auto& sleep = chip_.sleep;
        const Node wake = node_["keys"]["wake_rows"];
        const unsigned waking = last_rows(wake, rows, chip_.keys.rows(), !sleep.wake_rows.empty());
        const std::optional<unsigned> value = wake ? sleep.wake_rows[waking - 1] : std::nullopt;
        if (wake && !value && waking < scanned) {
            std::vector<std::size_t> counts;
            for (std::size_t count = 1; count < scanned; ++count) {
                counts.insert(counts.end(), sleep.wake_rows[count - 1] ? 1 : 0, count);
            }
            wake.fail("this chip wakes on all of its rows, or on the last ", join(counts, " or "));
        }
        set_field(setup_.asleep, sleep.bits, value.value_or(sleep.value));
    }

    // The first release knew of no pins that serve keys unless they are asked back, and accepted
    // maps that use them.
    unsigned segment(const Node& node) {
        const unsigned number = node.integer(1, layout_.bits.segments);
        const unsigned pin = layout_.pin(number);
        if (const auto taken = taken_pins_.find(pin); taken != taken_pins_.end()) {
            node.fail("D", number, " is on pin S", pin, ", which serves as ", taken->second);
        }
        if (const auto row = kept_rows_.find(pin); row != kept_rows_.end()) {
            panel_.warnings.push_back(concat(node.place(), ": D", number, " cannot show: its pin S",
                                             pin, " serves as key row ", row->second,
                                             R"(; give that up with "keys": {"rows": [)",
                                             row->second + 1, ", ...]}"));
        }
        return number;
    }

    void read_glass() {
        const SegmentReader read_segment = [this](const Node& node) { return segment(node); };
        const std::shared_ptr<SegmentGlass> glass = read_segment_glass(node_, read_segment);
        panel_.options.glass = glass;
        note_odd_digits(*glass, panel_.settings);
        for (const Node& indicator : named_members(node_["indicators"])) {
            for (const Node& item : one_or_several(indicator)) {
                setup_.indicators[indicator.key()].push_back(segment(item));
            }
            setup_.indicators.try_emplace(indicator.key());
        }
        for (unsigned number = 1; number <= layout_.bits.segments; ++number) {
            if (taken_pins_.contains(layout_.pin(number))) {
                setup_.reserved_segments.insert(number);
            }
        }
        if (panel_.gpio.enable && !chip_.has_inhibit) {
            panel_.warnings.push_back(node_["gpio"].place() +
                                      ": this chip has no INH pin, so that line does nothing");
        }
    }

    const Node& node_;
    Node settings_;
    Panel& panel_;
    const Description& chip_;
    const Description::Layout& layout_;
    SegmentSetup setup_;
    double slowest_hz_ = 0;
    std::map<unsigned, std::string> taken_pins_;
    std::map<unsigned, unsigned> kept_rows_;  // By pin.
};

}  // namespace

void read_segment_panel(const Node& node, Panel& panel) {
    SegmentPanelReader(node, panel).read();
}

}  // namespace ccb::config
