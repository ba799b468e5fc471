#include "tests/support/tamper.hpp"

#include "chips/lc450210/simulator.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "chips/segment/simulator.hpp"

namespace ccb::sim {

void Tamper::flip_bit(Chip& chip, std::mt19937& random) {
    if (auto* character = dynamic_cast<Lc7581x*>(&chip)) {
        Lc7581x::State& state = character->state_;
        const std::array<std::pair<Lc7581x::Memory*, unsigned>, 3> rams{
            {{&state.dcram, 8}, {&state.adram, 5}, {&state.cgram, 35}}};
        const auto [ram, width] = rams.at(random() % 3);
        if (auto& cell = (*ram)[random() % ram->size()]) {
            *cell ^= std::uint64_t{1} << (random() % width);
        }
    } else if (auto* graphic = dynamic_cast<Lc450210*>(&chip)) {
        const std::size_t pin = random() % 200;
        graphic->state_.ram.at(pin) ^= static_cast<std::uint16_t>(1U << (random() % 16));
    } else {
        auto& segments = dynamic_cast<SegmentChip&>(chip);
        const bool control = random() % 4 == 0 && !segments.control_.empty();
        Bits& bits = control ? segments.control_ : segments.data_;
        bits[random() % bits.size()].flip();
    }
}

}  // namespace ccb::sim
