#include "tests/support/panels.hpp"

#include "chips/lc450210/simulator.hpp"
#include "chips/lc7581x/driver.hpp"
#include "chips/lc7581x/simulator.hpp"
#include "chips/segment/driver.hpp"
#include "chips/segment/simulator.hpp"
#include "lib/layout/dot_glass.hpp"
#include "lib/layout/segment_glass.hpp"

namespace ccb::test {

std::optional<Glyph> BinaryFont::glyph(char32_t codepoint) {
    if (codepoint >= 0x500) {
        return std::nullopt;
    }
    const DotRows rows{codepoint & 31U, (codepoint >> 5U) & 31U, codepoint >> 10U, 0, 0, 0, 31};
    return Glyph{.rows = codepoint == ' ' ? DotRows() : rows, .top = 7, .advance = 6};
}

std::string read_back(const sim::Snapshot& snapshot) {
    std::string text;
    for (const sim::Cell& cell : snapshot.cells) {
        const bool binary = cell.dots >> 15U == 31U << 15U;
        const char32_t drawn = binary ? static_cast<char32_t>(cell.dots & 0x7FFFU) : U'*';
        const char32_t character = cell.rom != 0 ? cell.rom : drawn;
        text += to_utf8(cell.lit ? character : U' ');
    }
    return text;
}

CharacterPanel::CharacterPanel(Model model)
    : setup{.model = model, .indicators = {{"mute", {2, 3}}}},
      rom(setup.is_lc75812() ? RomRange::lc75812 : RomRange::common),
      options{
          .keys = {.count = setup.is_lc75812() ? 35U : 30U, .scan_time = Duration(4800s) / 210'000},
          .refresh = {}} {
    setup.digits = setup.is_lc75812() ? 13 : 16;
    setup.key_rows = setup.wake_rows = setup.is_lc75812() ? 0x7F : 0x3F;
    options.keys.scanned.set();
    options.longest_instruction = Lc7581xSetup::longest_instruction;
}

void CharacterPanel::add_output(const std::string& name, const OutputOptions& output) {
    setup.ports[output.port] = output.mode;
    options.outputs[name] = output;
}

Rig::Parts CharacterPanel::parts() const {
    using Chip = sim::Lc7581x;
    auto chip = std::make_unique<Chip>(
        setup.is_lc75812() ? Chip::Model::lc75812 : Chip::Model::lc75818, oscillator_hz);
    chip->set_diodes(options.keys.diodes);
    if (options.bus.three_wire) {
        chip->use_three_wires(options.bus.three_wire->start, options.bus.three_wire->stop);
    }
    PanelOptions with_glass = options;
    with_glass.glass =
        std::make_shared<CellGlass>(CellGlass::Options{.digits = setup.digits,
                                                       .cell_height = setup.cell_height,
                                                       .rom = lc7581x_rom(rom, setup.cell_height),
                                                       .fonts = {std::make_shared<BinaryFont>()}});
    return {std::move(chip), std::make_unique<Lc7581xDriver>(setup), with_glass, enable_wired,
            interrupts};
}

Rig::Parts graphic_panel(Lc450210Setup setup, Duration refresh, unsigned text_rows) {
    const auto glass = std::make_shared<DotGlass>(setup.width, setup.height, text_rows,
                                                  Fonts{std::make_shared<BinaryFont>()});
    return {std::make_unique<sim::Lc450210>(), std::make_unique<Lc450210Driver>(setup),
            PanelOptions{.glass = glass, .refresh = refresh}, setup.reset_wired};
}

Rig::Parts segment_panel(const std::multimap<unsigned, std::string>& marks) {
    std::vector<DigitMap> digits(8);
    for (unsigned segment = 0; segment < 8 * 7; ++segment) {
        digits[segment / 7][{static_cast<char>('a' + segment % 7)}] = {segment / 7 * 10 +
                                                                       segment % 7 + 1};
    }
    for (const auto& [digit, mark] : marks) {
        digits.at(digit)[mark] = {10 * digit + (mark == "dp" ? 8 : 9)};
    }
    const SegmentSetup setup{.bit_map = {0x41, 156, {parse_bit_names("D1-D156 DR SC BU X")}},
                             .blank_bit = "SC"};
    return {std::make_unique<sim::SegmentChip>(
                sim::confirmed_segment_model("lc75823").value_or(sim::SegmentModel())),
            std::make_unique<SegmentDriver>(setup),
            PanelOptions{.glass = std::make_shared<SegmentGlass>(
                             std::vector{SegmentGroup{.digits = digits}}),
                         .refresh = {}}};
}

std::string read_digits(const sim::Snapshot& snapshot) {
    static const std::map<unsigned, char> numerals{
        {0x00, ' '}, {0x3F, '0'}, {0x06, '1'}, {0x5B, '2'}, {0x4F, '3'}, {0x66, '4'},
        {0x6D, '5'}, {0x7D, '6'}, {0x07, '7'}, {0x7F, '8'}, {0x6F, '9'}};
    std::array<unsigned, 8> digits{};
    for (const unsigned segment : snapshot.segments) {
        digits.at(segment / 10) |= 1U << (segment % 10 - 1);
    }
    std::string text;
    for (const unsigned lit : digits) {
        text += numerals.contains(lit & 0x7FU) ? numerals.at(lit & 0x7FU) : '?';
        text += concat((lit & 0x80U) != 0 ? "." : "", (lit & 0x100U) != 0 ? ":" : "");
    }
    return text;
}

}  // namespace ccb::test
