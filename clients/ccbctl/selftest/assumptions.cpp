// A question for each assumption of docs/evidence.md that shows on a glass which otherwise works.

#include "clients/ccbctl/selftest/digits.hpp"
#include "host/font_file.hpp"
#include "lib/text/cell_dots.hpp"

namespace ccb::cli {
namespace {

// A letter from each part of the ROM, beside the same from a font.
void check_rom(Checkup& test) {
    const Geometry glass = test.client.geometry();
    Fonts fonts;
    for (const std::string_view name : host::cell_fonts) {
        if (const auto file = host::find_default_font(name)) {
            fonts.push_back(std::make_shared<host::FontFile>(*file, 8));
        }
    }
    std::string pairs;
    char32_t own = Checkup::first_glyph;
    for (const char32_t letter : std::u32string_view(U"äπé█→A").substr(0, glass.columns / 2)) {
        if (const auto dots = cell_dots(letter, fonts, glass.cell_height)) {
            std::vector<std::uint8_t> rows(glass.cell_height);
            for (unsigned dot = 0; dot < 5 * glass.cell_height; ++dot) {
                rows[dot / 5] |= static_cast<std::uint8_t>(((*dots >> dot) & 1U) << (4 - dot % 5));
            }
            ++own;
            test.client.call(dbus::interface::panel, "DefineGlyph", std::uint32_t{own}, rows);
            pairs += to_utf8(letter) + to_utf8(own);
        }
    }
    test.show(pairs);
    if (!test.confirm("Is each character there twice, in much the same shape?")) {
        test.suspect("The chip's ROM is of another mask.");
        test.suggest({"settings", "rom"}, "ascii");
    }
}

// Turns the 8s from `first` on into `figures`, with no other change.
bool shows_change(Checkup& test, const DigitRow& row, std::size_t first,
                  const std::string& figures) {
    const std::string before = row.fill("8");
    std::string after = before;
    after.replace(first, figures.size(), figures);
    after.resize(before.size());
    test.show_on_digits(before, row.area);
    test.show_on_digits(after, row.area);
    return test.confirm(concat("Does it read ", join(split_words(after), " "), row.where(), '?'));
}

void check_single_transfers(Checkup& test) {
    const std::vector<DigitRow> rows = digit_rows(test);
    blank_rows(test, rows);
    for (const DigitRow& row : rows) {
        const std::size_t first = row.fill("0").find('0');
        if (first == std::string::npos || row.fill("8")[first] != '8') {
            continue;
        }
        if (!shows_change(test, row, first, "0")) {
            test.suspect("The chip takes a change only with all of its transfers.");
            test.suggest({"settings", "send_all"}, true);
        }
        return;
    }
}

void check_short_runs(Checkup& test) {
    if (!shows_change(test, digit_rows(test).front(), 0, "812")) {
        test.suspect("The chip does not take a short run of writes.");
        test.suggest({"settings", "runs"}, false);
    }
}

void check_steady_window(Checkup& test) {
    test.show("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "loop");
    if (!test.confirm("Does the alphabet run to the left, in its order?")) {
        test.suspect("The chip's window does not stay where it is put.");
        test.suggest({"settings", "shifts"}, false);
    }
}

void check_wake_time(Checkup& test) {
    test.show(std::string(test.client.geometry().columns, '-'));
    test.client.set(dbus::interface::panel, "Power", std::string("sleep"));
    test.show("AWAKE");
    test.client.set(dbus::interface::panel, "Power", std::string("on"));
    if (!test.confirm("It has slept and woken. Does it read AWAKE?")) {
        test.suspect("The oscillator needs longer to start.");
        test.suggest({"settings", "wake_ms"}, 50);
    }
}

}  // namespace

void check_assumptions(Checkup& test) {
    using Assumption = SelfTestFacts::Assumption;
    for (const Assumption assumption : test.chip.assumptions) {
        switch (assumption) {
        case Assumption::rom: check_rom(test); break;
        case Assumption::short_runs: check_short_runs(test); break;
        case Assumption::steady_window: check_steady_window(test); break;
        case Assumption::wake_time: check_wake_time(test); break;
        case Assumption::single_transfers: check_single_transfers(test); break;
        case Assumption::contrast_direction:  // Asked before the contrast is tried.
        case Assumption::first_grid: break;   // Asked before the digits are read.
        }
    }
    if (!test.confirm("Has the glass been steady so far, with no blink every ten seconds?")) {
        test.suspect("The refresh disturbs this chip.");
        test.suggest({"refresh_s"}, 0);
    }
}

}  // namespace ccb::cli
