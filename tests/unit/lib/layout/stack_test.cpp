// Random stacks of placed messages, on the chip, against a painter that is as plain as can be.

#include <bit>
#include <cmath>

#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

/// Cells, columns of dots or digits, in numbers of the test's own. 0 is blank.
using Line = std::vector<unsigned>;

struct Family {
    const char* name;
    std::function<Rig::Parts()> parts;
    int columns;
    int rows;
    int units;      // Across the glass.
    int per_cell;   // Units.
    int bar_steps;  // In a unit.
    std::function<Line(char)> letter;
    std::function<unsigned(int)> bar;  // A unit with so many steps lit.
    std::function<Line(const sim::Snapshot&, int)> read_row;
};

Family character_family() {
    return {"character",
            [] { return CharacterPanel(Model::lc75818).parts(); },
            16,
            1,
            16,
            1,
            5,
            [](char c) { return Line{static_cast<unsigned>(c)}; },
            [](int steps) { return steps == 5 ? U'█' : static_cast<unsigned>(7 * steps - 100); },
            [](const sim::Snapshot& seen, int) {
                Line line;
                for (const sim::Cell& cell : seen.cells) {
                    const unsigned shown =
                        cell.rom != 0 ? cell.rom
                                      : static_cast<unsigned>(std::popcount(cell.dots) - 100);
                    line.push_back(cell.lit && shown != ' ' ? shown : 0);
                }
                return line;
            }};
}

Family graphic_family() {
    return {"graphic",
            [] { return graphic_panel(); },
            33,
            2,
            200,
            6,
            1,
            [](char c) {
                Line columns(6);
                for (unsigned x = 0; x < 5; ++x) {
                    const auto code = unsigned{static_cast<unsigned char>(c)};
                    columns[x] = 0x40U | ((code >> x) & 1U) | ((code >> (5 + x)) & 1U) << 1U;
                }
                return columns;
            },
            [](int) { return 0xFFU; },
            [](const sim::Snapshot& seen, int row) {
                Line line;
                for (const unsigned column : seen.columns) {
                    line.push_back((column >> (8 * row)) & 0xFFU);
                }
                return line;
            }};
}

Family segment_family() {
    return {"segment",
            [] { return segment_panel(); },
            8,
            1,
            8,
            1,
            2,
            [](char c) {
                return Line{
                    Line{0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71}.at(static_cast<unsigned>(c - 'A'))};
            },
            [](int steps) { return steps == 1 ? 0x30U : 0x36U; },
            [](const sim::Snapshot& seen, int) {
                Line line(8);
                for (const unsigned segment : seen.segments) {
                    line.at(segment / 10) |= 1U << (segment % 10 - 1);
                }
                return line;
            }};
}

struct Sheet {
    std::tuple<bool, int, bool, int> height_in_stack;
    int left = 0;  // Units.
    int right = 0;
    int top = 0;
    std::vector<Line> lines;
    Align align = Align::left;
    bool loops = false;
    bool blinks = false;
    Time expires = Time::max();
    Duration seen{};
    Duration turn{};  // Of a page.
    bool has_turn = false;
    Duration in_turn{};
    Duration reading_time{};  // Of a notice. Those here do not move.
    Duration seen_whole{};
    std::array<Duration, 2> row_seen{};

    [[nodiscard]] bool shares_turns_with(const Sheet& other) const {
        const auto deck = [](const Sheet& sheet) {
            return std::tuple(sheet.left, sheet.right, sheet.top, sheet.lines.size(),
                              std::get<1>(sheet.height_in_stack));
        };
        return turn > 0s && other.turn > 0s && deck(*this) == deck(other);
    }
};

class Painter {
public:
    static constexpr Duration step = 170ms;
    static constexpr Duration blink = 430ms;

    explicit Painter(const Family& family) : family_(family) {}

    std::map<std::string, Sheet> sheets;

    /// Time passes for what can be seen. No time-out may fall within it.
    void pass(Duration time) {
        for (auto& [id, sheet] : sheets) {
            bool seen = false;
            for (int row = 0; row < family_.rows; ++row) {
                bool in_row = false;
                for (int x = 0; x < family_.units; x += family_.per_cell) {
                    in_row = in_row || top_at(row, x) == &sheet;
                }
                sheet.row_seen.at(static_cast<unsigned>(row)) += in_row ? time : 0ns;
                seen = seen || in_row;
            }
            sheet.seen += seen ? time : 0ns;
            sheet.in_turn += seen ? time : 0ns;
            sheet.seen_whole += is_whole(sheet) ? time : 0ns;
        }
    }

    /// Until a page next turns or a notice goes.
    [[nodiscard]] Duration quiet_time() {
        Duration time = 1h;
        for (auto& [id, sheet] : sheets) {
            if (cells_seen(sheet) > 0 && deck_of(sheet).size() > 1) {
                time = std::min(time, std::max(sheet.turn - sheet.in_turn, 0ns));
            }
            if (sheet.reading_time > 0s && is_whole(sheet)) {
                time = std::min(time, sheet.reading_time - sheet.seen_whole);
            }
        }
        return time;
    }

    void turn_pages(bool all) {
        std::vector<Sheet*> ending;
        for (auto& [id, sheet] : sheets) {
            const bool is_due =
                sheet.in_turn >= sheet.turn && cells_seen(sheet) > 0 && deck_of(sheet).size() > 1;
            if (sheet.has_turn && (all || is_due)) {
                ending.push_back(&sheet);
            }
        }
        for (Sheet* sheet : ending) {
            pass_turn_on(*sheet);
        }
    }

    void add(const std::string& id, Sheet sheet) {
        sheet.has_turn = sheet.turn > 0s && deck_of(sheet).empty();
        if (const std::vector<Sheet*> deck = deck_of(sheet); deck.size() == 1) {
            deck.front()->in_turn = 0s;
        }
        sheets[id] = sheet;
    }

    void remove(const std::string& id) {
        if (sheets.contains(id) && sheets[id].has_turn) {
            pass_turn_on(sheets[id]);
        }
        sheets.erase(id);
    }

    [[nodiscard]] Line paint(int row) const {
        Line line;
        for (int x = 0; x < family_.units; ++x) {
            const Sheet* sheet = top_at(row, x);
            const bool blank = sheet == nullptr || (sheet->blinks && sheet->seen / blink % 2 == 1);
            line.push_back(blank ? 0 : unit_at(*sheet, row, x - sheet->left));
        }
        return line;
    }

private:
    // Oldest first.
    std::vector<Sheet*> deck_of(const Sheet& page) {
        std::vector<Sheet*> deck;
        for (auto& [id, sheet] : sheets) {
            if (sheet.shares_turns_with(page)) {
                deck.push_back(&sheet);
            }
        }
        std::ranges::sort(deck, {},
                          [](const Sheet* sheet) { return std::get<3>(sheet->height_in_stack); });
        return deck;
    }

    void pass_turn_on(Sheet& page) {
        const std::vector<Sheet*> deck = deck_of(page);
        const auto next = std::ranges::find(deck, &page) + 1;
        page.has_turn = false;
        page.in_turn = 0s;
        (next == deck.end() ? deck.front() : *next)->has_turn = true;
    }

    [[nodiscard]] int cells_seen(const Sheet& sheet) const {
        int count = 0;
        for (int cell = 0; cell < family_.rows * family_.columns; ++cell) {
            count +=
                top_at(cell / family_.columns, cell % family_.columns * family_.per_cell) == &sheet
                    ? 1
                    : 0;
        }
        return count;
    }

    // Of a notice: no ink of it is covered.
    [[nodiscard]] bool is_whole(const Sheet& sheet) const {
        bool whole = sheet.reading_time > 0s && cells_seen(sheet) > 0;
        for (int row = sheet.top; whole && row < sheet.top + std::ssize(sheet.lines); ++row) {
            for (int x = sheet.left; whole && x < sheet.right; ++x) {
                whole = unit_at(sheet, row, x - sheet.left) == 0 || top_at(row, x) == &sheet;
            }
        }
        return whole;
    }

    // A page lies where the newest of its deck would.
    [[nodiscard]] auto height_of(const Sheet& sheet) const {
        auto height = sheet.height_in_stack;
        for (const auto& [id, other] : sheets) {
            if (other.shares_turns_with(sheet)) {
                std::get<3>(height) =
                    std::max(std::get<3>(height), std::get<3>(other.height_in_stack));
            }
        }
        return height;
    }

    [[nodiscard]] const Sheet* top_at(int row, int x) const {
        const Sheet* top = nullptr;
        for (const auto& [id, sheet] : sheets) {
            if (x >= sheet.left && x < sheet.right && row >= sheet.top &&
                row < sheet.top + std::ssize(sheet.lines) && (sheet.turn == 0s || sheet.has_turn) &&
                (top == nullptr || height_of(sheet) > height_of(*top))) {
                top = &sheet;
            }
        }
        return top;
    }

    [[nodiscard]] unsigned unit_at(const Sheet& sheet, int row, int x) const {
        const Line& line = sheet.lines.at(static_cast<unsigned>(row - sheet.top));
        const auto length = static_cast<int>(line.size());
        const int window = sheet.right - sheet.left;
        if (sheet.loops) {
            x += static_cast<int>(sheet.row_seen.at(static_cast<unsigned>(row)) / step);
            x %= std::max(length + 3 * family_.per_cell, window);
        } else if (sheet.align != Align::left) {
            x += (length - window) / (sheet.align == Align::center ? 2 : 1);
        }
        return x >= 0 && x < length ? line[static_cast<unsigned>(x)] : 0;
    }

    const Family& family_;
};

class RandomStack {
public:
    RandomStack(const Family& family, unsigned seed)
        : family_(family), dice_(seed), painter_(family), rig_(family.parts()) {}

    void run() {
        Time painted = rig_.clock().now();
        for (int round = 0; round < 40; ++round) {
            rig_.run_for(dice_.below(1500) * 1ms);
            rig_.controller().flush(Time::max());
            const Time now = rig_.clock().now();
            pass(std::exchange(painted, now), now);

            const std::string id(dice_.below(6), 'm');
            rig_.controller().edit().hide(id);
            painter_.remove(id);
            if (dice_.one_in(8)) {
                rig_.controller().edit().next_page();
                painter_.turn_pages(/*all=*/true);
            }
            if (!dice_.one_in(4)) {
                show(id, round, now);
            }
            rig_.controller().flush(Time::max());
            for (int row = 0; row < family_.rows; ++row) {
                ASSERT_EQ(family_.read_row(rig_.seen(), row), painter_.paint(row))
                    << "round " << round << ", row " << row;
            }
        }
    }

private:
    int below(int count) { return static_cast<int>(dice_.below(static_cast<unsigned>(count))); }

    void pass(Time from, Time to) {
        while (from < to) {
            Time until = std::min(to, from + painter_.quiet_time());
            for (const auto& [id, sheet] : painter_.sheets) {
                until = std::min(until, sheet.expires);
            }
            painter_.pass(until - std::exchange(from, until));
            painter_.turn_pages(/*all=*/false);
            for (const auto& [id, sheet] : std::map(painter_.sheets)) {
                if (sheet.expires <= until ||
                    (sheet.reading_time > 0s && sheet.seen_whole >= sheet.reading_time)) {
                    painter_.remove(id);
                }
            }
        }
    }

    void show(const std::string& id, int order, Time now) {
        Content content{.align = static_cast<Align>(below(3)),
                        .scroll = dice_.one_in(2) ? Scroll::loop : Scroll::none};
        Sheet sheet{.right = family_.units,
                    .lines = std::vector<Line>(static_cast<unsigned>(family_.rows)),
                    .align = content.align,
                    .loops = content.scroll == Scroll::loop,
                    .blinks = dice_.one_in(4)};
        // Pages without a place often meet.
        sheet.turn = !id.empty() && dice_.one_in(2) ? 2s + dice_.below(2000) * 1ms : 0ms;
        const bool placed = !dice_.one_in(sheet.turn > 0s ? 2 : 6);
        if (placed) {
            place(content, sheet);
        }
        dice_.one_in(4) ? fill_with_bar(content, sheet) : fill_with_text(content, sheet);
        const Message message{.content = std::make_shared<const Content>(content),
                              .priority = below(3),
                              .step = Painter::step,
                              .blink = sheet.blinks ? Painter::blink : 0ms,
                              .expires = dice_.one_in(4)
                                             ? Deadline(now + 1s + dice_.below(3000) * 1ms)
                                             : std::nullopt,
                              .passes = !sheet.loops && dice_.one_in(4) ? 1U : 0U,
                              .turn = sheet.turn};
        if (message.passes > 0) {
            sheet.reading_time = 2s;
            for (const Line& line : sheet.lines) {
                const int units = std::min(static_cast<int>(line.size()), sheet.right - sheet.left);
                sheet.reading_time += (units + family_.per_cell - 1) / family_.per_cell * 60ms;
            }
        }
        sheet.height_in_stack = {!id.empty(), message.priority, !placed, order};
        sheet.expires = message.expires.value_or(Time::max());
        painter_.add(id, sheet);
        rig_.controller().edit().show(id, message);
    }

    void place(Content& content, Sheet& sheet) {
        const int column = below(family_.columns);
        const int end = column + 1 + below(family_.columns - column);
        sheet.left = column * family_.per_cell;
        sheet.right = end == family_.columns ? family_.units : end * family_.per_cell;
        sheet.top = below(family_.rows);
        sheet.lines.resize(1 + static_cast<unsigned>(below(family_.rows - sheet.top)));
        content.place = {.column = column + 1,
                         .row = sheet.top + 1,
                         .width = end - column,
                         .height = std::ssize(sheet.lines)};
    }

    void fill_with_bar(Content& content, Sheet& sheet) {
        const int percent = below(101);
        content.bar = {.percent = 1.0 * percent};
        for (Line& line : sheet.lines) {
            for (int steps = (percent * (sheet.right - sheet.left) * family_.bar_steps + 50) / 100;
                 steps > 0; steps -= family_.bar_steps) {
                line.push_back(family_.bar(std::min(steps, family_.bar_steps)));
            }
        }
    }

    void fill_with_text(Content& content, Sheet& sheet) {
        for (Line& line : sheet.lines) {
            for (int length = below(family_.columns + 4); length > 0; --length) {
                content.text += static_cast<char>('A' + below(6));
                std::ranges::copy(family_.letter(content.text.back()), std::back_inserter(line));
            }
            content.text += '\n';
        }
    }

    const Family& family_;
    Dice dice_;
    Painter painter_;
    Rig rig_;
};

TEST(RandomStacks, LookAsAPlainPainterDrawsThemOnEachFamily) {
    for (const Family& family : {character_family(), graphic_family(), segment_family()}) {
        for (unsigned seed = 0; seed < 25 && !HasFailure(); ++seed) {
            SCOPED_TRACE(concat(family.name, ", seed ", seed));
            RandomStack(family, seed).run();
        }
    }
}

}  // namespace
}  // namespace ccb::test
