#include "tests/support/wire.hpp"

#include <set>

#include "lib/util/strings.hpp"

namespace ccb::test {

std::string hex(const Transfer& transfer) {
    std::vector<std::string> bytes(transfer.data.size());
    std::ranges::transform(transfer.data, bytes.begin(), hex_byte);
    return join(bytes, " ");
}

Transfer literal(std::uint8_t address, std::string_view bytes) {
    Transfer transfer{.address = address, .execution = 200us};
    for (const std::string& byte : split_words(bytes)) {
        transfer.data.push_back(static_cast<std::uint8_t>(std::stoul(byte, nullptr, 16)));
    }
    return transfer;
}

unsigned clocks_of(const std::vector<Transfer>& transfers) {
    unsigned clocks = 0;
    for (const Transfer& transfer : transfers) {
        clocks += transfer.clocks();
    }
    return clocks;
}

std::string text_of(const sim::Snapshot& snapshot) {
    std::string text;
    for (const sim::Cell& cell : snapshot.cells) {
        const char32_t character = cell.rom == 0 ? U'*' : cell.rom;
        text += to_utf8(cell.lit ? character : U' ');
    }
    return text;
}

std::string broken_rules(const sim::Chip& chip) {
    std::set<std::string_view> names;
    for (const sim::Violation& violation : chip.violations()) {
        names.insert(sim::rule_name(violation.rule));
    }
    return join(names);
}

void Probe::write(Levels levels) {
    if (cut_after == 0U) {
        cut_after.reset();
        throw LineError("cut");
    }
    if (cut_after) {
        --*cut_after;
    }
    SimulatedLink::write(levels);
    const bool transfer_ended = selected_ && !levels.ce;
    selected_ = levels.ce;
    if (transfer_ended && after_transfer) {
        after_transfer();
    }
}

Wire::Wire(sim::Chip& chip, const BusOptions& options)
    : lines_(chip, clock_, {.enable_wired = true}), bus_(lines_, clock_, options) {
    lines_.acquire(Bus::idle_levels(options));
    clock_.pass(10us);
}

void Wire::send(std::uint8_t address, std::string_view transfers) {
    std::istringstream in{std::string(transfers)};
    for (std::string bytes; std::getline(in, bytes, '|');) {
        bus_.write(literal(address, bytes));
    }
}

}  // namespace ccb::test
