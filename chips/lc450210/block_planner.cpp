#include "chips/lc450210/block_planner.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace ccb {
namespace {

constexpr unsigned ram_width = lc450210::columns;

// Each write starts at the first wrong column, for starting sooner gains nothing. So a position in
// the search is only the column up to which each of the two pages is right.
class BlockSearch {
public:
    using Position = std::array<unsigned, 2>;

    struct Write {
        unsigned column = 0;
        std::optional<unsigned> page;  ///< Empty for a 16×16 write.
        Position next{};
        unsigned clocks = 0;  ///< Of this write and all after it. 0 if none is needed.
    };

    explicit BlockSearch(const DisplayRam& wrong) : wrong_(wrong) {}

    // NOLINTNEXTLINE(misc-no-recursion): at most 28 deep, one level for each write
    Write best(Position from) {
        constexpr unsigned clocks_8x15 = 152;
        constexpr unsigned clocks_16x16 = 280;
        const Position position{first_wrong(0, from[0]), first_wrong(1, from[1])};
        const unsigned page = position[0] <= position[1] ? 0 : 1;
        const unsigned column = position.at(page);
        if (column == ram_width) {
            return {};
        }
        if (const auto known = best_writes_.find(position); known != best_writes_.end()) {
            return known->second;
        }
        Write small{.column = column, .page = page, .next = position};
        small.next.at(page) = column + 15;
        small.clocks = clocks_8x15 + best(small.next).clocks;
        Write large{.column = column};
        large.next = {std::max(position[0], column + 16), std::max(position[1], column + 16)};
        large.clocks = clocks_16x16 + best(large.next).clocks;
        const Write cheaper = small.clocks < large.clocks ? small : large;
        best_writes_[position] = cheaper;
        return cheaper;
    }

private:
    // The RAM's width if the rest of the page is right.
    [[nodiscard]] unsigned first_wrong(unsigned page, unsigned column) const {
        while (column < ram_width && ((wrong_.at(column) >> (8 * page)) & 0xFF) == 0) {
            ++column;
        }
        return std::min(column, ram_width);
    }

    const DisplayRam& wrong_;
    std::map<Position, Write> best_writes_;
};

// A block at the right edge is moved left, so that nothing depends on how an overflow is treated.
Transfer block(const DisplayRam& ram, unsigned column, std::optional<unsigned> page) {
    if (!page) {
        const unsigned first = std::min(column, ram_width - 16);
        return lc450210::write_16x16(first, 0, std::span(ram).subspan(first).first<16>());
    }
    const unsigned first = std::min(column, ram_width - 15);
    std::array<std::uint8_t, 15> data{};
    for (unsigned i = 0; i < data.size(); ++i) {
        data.at(i) = static_cast<std::uint8_t>(ram.at(first + i) >> (8 * *page));
    }
    return lc450210::write_8x15(first, *page, data);
}

}  // namespace

std::vector<Transfer> cover_with_blocks(const DisplayRam& wanted, const DisplayRam& wrong) {
    BlockSearch search(wrong);
    std::vector<Transfer> transfers;
    for (auto write = search.best({0, 0}); write.clocks > 0; write = search.best(write.next)) {
        transfers.push_back(block(wanted, write.column, write.page));
    }
    return transfers;
}

}  // namespace ccb
