// What the glass shows: all dots, contrast, size, orientation and bias.

#include "clients/ccbctl/selftest/digits.hpp"

namespace ccb::cli {
namespace {

std::string repeated(const std::string& text, unsigned count) {
    return join(std::vector(count, text), "");
}

bool has_matrix(const Checkup& test) {
    return !test.setting("matrix").empty();
}

bool all_dots_show(Checkup& test, const Geometry& glass) {
    if (test.chip.glows) {
        set_contrast(test.client, 50);  // A VFD chip is not rated for all dots at full brightness.
    }
    const bool segments = test.client.has(dbus::interface::segments);
    if (segments) {
        test.client.set(dbus::interface::segments, "LampTest", true);
    } else if (glass.graphic()) {
        test.show(glass.width, glass.height, [](unsigned /*x*/, unsigned /*y*/) { return true; });
    } else {
        test.client.call(dbus::interface::panel, "DefineGlyph", std::uint32_t{Checkup::first_glyph},
                         std::vector<std::uint8_t>(glass.cell_height, 0x1F));
        test.show(repeated(to_utf8(Checkup::first_glyph), glass.columns));
    }
    const bool all =
        test.confirm(concat("Is every ", segments && !has_matrix(test) ? "segment" : "dot",
                            test.chip.glows ? " lit?" : " dark?"));
    if (segments) {
        test.client.set(dbus::interface::segments, "LampTest", false);
    }
    return all;
}

void show_sample(Checkup& test, const Geometry& glass) {
    for (const DigitRow& row : digit_rows(test)) {
        test.show_on_digits(join(std::vector(glass.rows, row.fill("8 ")), "\n"), row.area);
    }
}

// If the chip's steps run the other way, "darker" is a lower voltage. So this is safe in both
// cases, which "lighter" would not be.
bool contrast_runs_right(Checkup& test, std::uint32_t from) {
    test.ask("Look at the glass, and press Enter.");
    set_contrast(test.client, std::min(from + 25, 100U));
    if (from == 100 || test.confirm("Has it turned darker?")) {
        return true;
    }
    if (test.confirm("Has it turned paler?")) {
        test.suspect(
            "The contrast runs the other way. Mend this first: a low contrast is a high voltage.");
        test.reverse("contrast_reversed");
    } else {
        test.suspect(
            "The contrast does not answer. Measure VLCD0 before you set a lower one: it must "
            "fall.");
    }
    set_contrast(test.client, from);
    return false;
}

// From one end of the range, up to the first that is no longer good.
std::vector<std::uint32_t> good_contrasts(Checkup& test, std::uint32_t safe_end) {
    std::vector<std::uint32_t> good;
    for (std::uint32_t step = 0; step <= 100; step += 20) {
        const std::uint32_t percent = safe_end == 0 ? step : 100 - step;
        set_contrast(test.client, percent);
        if (test.confirm(concat("Contrast ", percent, ": are the 8s dark, on a clear ground?"))) {
            good.push_back(percent);
        } else if (!good.empty()) {
            break;
        }
    }
    return good;
}

// Any brightness is safe, and the right one is a matter of taste.
void check_brightness(Checkup& test, std::uint32_t before) {
    set_contrast(test.client, 100);
    test.ask("Look at the glass, and press Enter.");
    set_contrast(test.client, 20);
    if (!test.confirm("Has it turned dimmer?")) {
        test.suspect(R"(The brightness does not answer. Try "bus": {"clock_khz": 50}.)");
    }
    set_contrast(test.client, before);
}

// Too high a voltage is the danger, except where a supply that is lower than it seems would leave
// the glass too little. Returns false if the contrast may be wrong.
bool check_contrast(Checkup& test, const Geometry& glass) {
    const auto before = test.client.get<std::uint32_t>(dbus::interface::panel, "Contrast");
    if (test.setting("contrast_steps") == "1") {
        return true;
    }
    const bool adjustable = set_contrast(test.client, before);
    if (!adjustable) {
        return true;
    }
    const bool assumed = !test.setting("assumed").empty();
    if (assumed &&
        !test.confirm(concat("Is the LCD's supply about ", test.setting("assumed_volts"), " V?"))) {
        test.suspect("The contrast cannot be tried safely until the supply is stated.");
        return false;
    }
    show_sample(test, glass);
    if (test.chip.glows) {
        check_brightness(test, before);
        return true;
    }
    const bool may_be_reversed =
        test.chip.assumptions.contains(SelfTestFacts::Assumption::contrast_direction);
    if (may_be_reversed) {
        const bool right = contrast_runs_right(test, before);
        if (!right) {
            return false;
        }
    }
    const bool from_darkest = assumed && !may_be_reversed;
    const std::vector<std::uint32_t> good = good_contrasts(test, from_darkest ? 100 : 0);
    if (good.empty()) {
        set_contrast(test.client, before);
        test.suspect("No contrast suits the glass: measure the LCD's supply.");
        return false;
    }
    // The middle leaves the most room for cold, heat and the angle of view.
    const std::uint32_t best = (good.front() + good.back()) / 2;
    set_contrast(test.client, best);
    if (best != before) {
        test.suggest({"contrast"}, best);
    }
    return true;
}

void explain_blank(Checkup& test) {
    test.suspect(
        "The chip may hear nothing: check CE, CL and DI (GPIO numbers, not header pins), the "
        "ground, and that INH or RES is high.");
    test.suspect(test.chip.if_blank);
}

void explain_gaps(Checkup& test, const Geometry& glass) {
    if (glass.cell_height < test.chip.tallest_cell &&
        test.confirm("Is a line missing at the bottom of every character?")) {
        test.suspect("The glass has more commons than the duty drives.");
        test.suggest({"settings", "duty"}, concat("1/", glass.cell_height + 2));
    } else {
        test.suspect(
            R"(What stays pale is on a bad contact, or on a pin that serves keys or a port, or lies beyond the configured size or "duty".)");
    }
}

void suspect_matrix(Checkup& test) {
    test.suspect(
        R"("matrix" does not match the glass. ccbctl segments N lights the dot of D number N.)");
}

void check_digits(Checkup& test, const DigitRow& row) {
    const std::string wanted = row.fill("1234567890");
    const std::string words = join(split_words(wanted), " ");
    if (words.empty()) {
        return;
    }
    test.show_on_digits(wanted, row.area);
    if (test.confirm(concat("Does it read ", words, row.where(), ", from the left?"))) {
        return;
    }
    if (has_matrix(test)) {
        suspect_matrix(test);
        return;
    }
    if (test.client.has(dbus::interface::segments)) {
        test.suspect(concat(R"("digits")", row.where(),
                            " does not match the glass; ccbctl map finds it out."));
        return;
    }
    const std::string read = join(split_words(test.ask("Type what you read:")), "");
    const bool from_right = test.setting("first_grid") == "right";
    if (!read.empty() && (from_right ? wanted.ends_with(read) : wanted.starts_with(read))) {
        test.suspect(concat("The glass has only ", read.size(), " digits."));
        test.suggest({"settings", "digits"}, read.size());
    } else if (!read.empty() && wanted.starts_with(std::string(read.rbegin(), read.rend()))) {
        test.suspect(
            "The glass is upside down, or wired from the other end. This chip cannot mirror it.");
    } else {
        test.suspect(
            R"(Writes go astray. If the settings below do not help, try "bus": {"clock_khz": 50}.)");
        if (test.chip.assumptions.contains(SelfTestFacts::Assumption::short_runs)) {
            test.suggest({"settings", "runs"}, false);
        }
        test.suggest({"settings", "shifts"}, false);
    }
}

// The first grid is on every glass, however many digits it has.
bool first_grid_is_right(Checkup& test, const Geometry& glass) {
    if (!test.chip.assumptions.contains(SelfTestFacts::Assumption::first_grid)) {
        return true;
    }
    const std::string end = test.setting("first_grid");
    const std::string blanks(glass.columns - 1, ' ');
    test.show_on_digits(end == "right" ? blanks + '1' : '1' + blanks, "");
    if (test.confirm(concat("Is the 1 at the ", end, " end?"))) {
        return true;
    }
    test.suspect("The glass has its first grid at the other end.");
    test.suggest({"settings", "first_grid"}, end == "right" ? "left" : "right");
    return false;
}

void check_rows(Checkup& test, const std::vector<DigitRow>& rows) {
    for (const DigitRow& row : rows) {
        blank_rows(test, rows);
        check_digits(test, row);
    }
}

void check_orientation(Checkup& test, const Geometry& glass) {
    test.show(glass.width / 4, glass.height / 2,
              [](unsigned /*x*/, unsigned /*y*/) { return true; });
    const bool left = test.confirm("Is the dark block at the left end?");
    const bool upper = test.confirm("Is it in the upper half?");
    if (has_matrix(test) && (!left || !upper)) {
        suspect_matrix(test);
    } else if (!left && !upper) {
        test.suspect("The glass is upside down.");
        test.reverse("upside_down");
    } else if (!left || !upper) {
        test.suspect(concat("The glass starts at the other end of the ",
                            left ? "commons." : "segment pins."));
        test.reverse(left ? "reverse_commons" : "reverse_segments");
    }
    test.show(glass.width, glass.height, [&](unsigned x, unsigned y) {
        return x == 0 || y == 0 || x + 1 == glass.width || y + 1 == glass.height;
    });
    if (test.confirm("Is there a line along each of the four edges, and nothing else?")) {
        return;
    }
    if (has_matrix(test)) {
        suspect_matrix(test);
    } else {
        test.suspect(
            R"(A missing edge means another "width" or "height". Stray dots mean that the chip needs more time.)");
        test.suggest({"bus", "clock_khz"}, 100);
    }
}

void check_bias(Checkup& test, const Geometry& glass) {
    show_sample(test, glass);
    if (test.confirm("Is all that lies between the 8s clear, with no shadow?")) {
        return;
    }
    static const std::map<std::string, std::string> other{
        {"1/2", "1/3"}, {"1/3", "1/2"}, {"1/4", "1/5"}, {"1/5", "1/4"}};
    if (const auto found = other.find(test.setting("bias")); found != other.end()) {
        const std::string& board = test.chip.if_other_bias;
        test.suspect(concat("The glass wants the other bias.", board.empty() ? "" : " ", board));
        test.suggest({"settings", "bias"}, found->second);
    } else {
        test.suspect(test.chip.if_shadow);
    }
}

}  // namespace

bool check_glass(Checkup& test) {
    const Geometry glass = test.client.geometry();
    const std::vector<DigitRow> rows = digit_rows(test);
    test.clear_glass();
    bool all_show = all_dots_show(test, glass);
    bool contrast_suits = false;
    if (!rows.empty()) {
        contrast_suits = check_contrast(test, glass);
    }
    if (!all_show) {  // The contrast may have mended it.
        all_show = all_dots_show(test, glass);
    }
    if (!all_show) {
        show_sample(test, glass);
        if (!test.confirm("Has anything shown at all?")) {
            explain_blank(test);
            return false;
        }
        explain_gaps(test, glass);
    }
    if (rows.empty()) {
        test.note("The digits are", "not mapped yet; ccbctl map does that");
        return false;
    }
    const bool right_way_round = first_grid_is_right(test, glass);
    if (!right_way_round) {
        return false;
    }
    if (glass.graphic()) {
        check_orientation(test, glass);
    } else {
        check_rows(test, rows);
    }
    if (has_matrix(test) && !test.passed()) {
        return false;  // With its dots astray, nothing else can be judged.
    }
    if (contrast_suits) {  // Or that would explain any shadow.
        check_bias(test, glass);
    }
    return true;
}

}  // namespace ccb::cli
