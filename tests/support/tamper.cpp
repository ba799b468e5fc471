#include "tests/support/tamper.hpp"

#include <span>

#include "chips/lc450210/simulator.hpp"
#include "chips/lc7571x/simulator.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "chips/segment/simulator.hpp"

namespace ccb::sim {
namespace {

struct Ram {
    std::span<std::optional<std::uint64_t>> words;
    unsigned width;
};

void flip_in(const std::vector<Ram>& rams, std::mt19937& random) {
    const auto [words, width] = rams.at(random() % rams.size());
    if (auto& word = words[random() % words.size()]) {
        *word ^= std::uint64_t{1} << (random() % width);
    }
}

}  // namespace

void Tamper::flip_bit(Chip& chip, std::mt19937& random) {
    if (auto* character = dynamic_cast<Lc7581x*>(&chip)) {
        Lc7581x::State& state = character->state_;
        flip_in({{state.dcram, 8}, {state.adram, 5}, {state.cgram, 35}}, random);
    } else if (auto* vfd = dynamic_cast<Lc7571x*>(&chip)) {
        Lc7571x::State& state = vfd->state_;
        flip_in({{state.dcram, 8}, {state.adram, 8}, {state.cgram, 35}}, random);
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
