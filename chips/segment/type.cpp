#include "chips/segment/type.hpp"

#include <iomanip>

#include "chips/segment/configured.hpp"

namespace ccb {
namespace {

// Up to eight digits of 14 segments with a point and a colon, clear of a port on the first pin.
std::string sample_digits(const Description& chip) {
    const auto& layout = chip.layouts.front();
    const auto names = split_words("a b c d e f g1 g2 h i j k l m dp colon");
    std::vector<std::string> digits;
    unsigned next = layout.commons + 1;
    // Key rows may have the last pins.
    const auto traded = static_cast<unsigned>(
        std::min<std::size_t>(chip.keys.row_pins.size() * layout.commons, layout.bits.segments));
    const unsigned last = layout.bits.segments - traded;
    while (digits.size() < 8 && next + names.size() <= last) {
        std::vector<std::string> segments;
        segments.reserve(names.size());
        for (const std::string& name : names) {
            segments.push_back(concat(std::quoted(name), ':', next));
            ++next;
        }
        digits.push_back(concat('{', join(segments), '}'));
    }
    return concat(R"("digits": [)", join(digits), "],",
                  next <= last ? concat(R"("indicators": {"mute": )", next, "},") : "");
}

// Twelve cells, with a column of dots on each pin and an icon below it.
std::string sample_matrix(unsigned commons) {
    return concat(R"("matrix": {"first": 1, "width": 60, "height": 7, "across": )", commons,
                  R"(, "down": 1, "cell_width": 5}, "indicators": {"mute": 8},)");
}

std::string sample_panel(const Description& chip) {
    const Description::Layout& layout = chip.layouts.front();
    const bool suits_dots = layout.commons >= 8 && layout.bits.segments >= 60 * layout.commons &&
                            chip.ports.counts.empty() && chip.keys.row_pins.empty();
    return concat(suits_dots ? sample_matrix(layout.commons) : sample_digits(chip),
                  chip.ports.has_pwm()
                      ? R"("outputs": {"backlight": {"port": 1, "mode": "pwm", "level": 100}},)"
                      : "",
                  chip.contrast.step > 0 ? R"("settings": {"supply_volts": 5},)" : "");
}

std::string check_mode(const Description::Ports& ports, OutputMode mode) {
    if (mode == OutputMode::on_off || (mode == OutputMode::pwm && ports.has_pwm())) {
        return "";
    }
    return concat("this chip's ports are switches", ports.has_pwm() ? " or PWM" : "");
}

}  // namespace

ChipType segment_type(Description description) {
    const auto chip = std::make_shared<const Description>(std::move(description));
    ChipType type{.name = chip->name,
                  .address = chip->layouts.front().bits.address,
                  // Datasheets print either name on the pin that blanks the glass.
                  .enable_pin = {.names = {"inh", "res"}, .present = chip->has_inhibit},
                  .keys = {.count = chip->keys.count, .always_scanned = chip->keys.always_scans()},
                  .ports = {.count = chip->ports.most()},
                  .self_test = segment_self_test_facts(),
                  .sample = sample_panel(*chip),
                  .built_in = chip->built_in,
                  .fingerprint = chip->fingerprint};
    for (const Description::Layout& layout : chip->layouts) {
        type.duties.push_back({.name = layout.duty,
                               .segments = layout.bits.segments,
                               .provisional = layout.provisional});
    }
    type.ports.check_mode = [chip](unsigned /*port*/, OutputMode mode) {
        return check_mode(chip->ports, mode);
    };
    type.configure = [chip](const ChipRequest& request, Remarks& remarks) {
        return std::make_unique<ConfiguredSegmentChip>(chip, request, remarks);
    };
    type.make_decoder = [chip](std::size_t duty) {
        return segment_decoder(chip->layouts.at(duty).bits);
    };
    return type;
}

SelfTestFacts segment_self_test_facts() {
    return {.assumptions = {SelfTestFacts::Assumption::single_transfers},
            .if_blank =
                "A chip on 5 V may not take 3.3 V as high. "
                R"(Is "chip" right, and its description?)"};
}

}  // namespace ccb
