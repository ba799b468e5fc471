#include "chips/settings.hpp"

#include <cmath>

namespace ccb {

void Remarks::note_switch(const std::string& key, bool value) {
    settings[key] = value ? "true" : "false";
}

void Remarks::assume_supply(std::string_view key, double volts, const std::string& assumption) {
    settings["assumed_volts"] = concat(volts);
    settings["assumed"] = key;
    warn(assumption, "; state ", quote(key), R"( in "settings")");
}

std::vector<Node> named_members(const Node& node) {
    std::vector<Node> members = node.members();
    for (const Node& member : members) {
        const std::string& name = member.key();
        if (name.empty() || name.size() > 64 || name != printable(valid_utf8(name))) {
            member.fail("a name has 1 to 64 bytes, and no control characters");
        }
    }
    return members;
}

std::vector<Node> one_or_several(const Node& node) {
    return node.is(JsonValue::Type::number) ? std::vector{node} : node.items();
}

unsigned nearest_rate(const Node& node, double fallback_hz, double oscillator_hz,
                      const std::vector<unsigned>& divisors) {
    const double wanted = node.number(1, 1'000'000, fallback_hz);
    const auto best = std::ranges::min_element(divisors, {}, [&](unsigned divisor) {
        return std::abs(std::log(oscillator_hz / divisor / wanted));
    });
    const auto [least, most] = std::ranges::minmax(divisors);
    if (node && (wanted > 1.25 * oscillator_hz / least || wanted < 0.75 * oscillator_hz / most)) {
        node.fail("with this oscillator the chip gives ", std::lround(oscillator_hz / most), " to ",
                  std::lround(oscillator_hz / least), " Hz, not ", wanted);
    }
    return static_cast<unsigned>(best - divisors.begin());
}

Duration periods(unsigned count, double hz) {
    return Duration(std::llround(count * 1e9 / hz));
}

}  // namespace ccb
