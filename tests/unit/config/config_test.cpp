#include <bit>

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

std::string fingerprint_of(const std::string& bytes) {
    return config::parse_config(bytes, "f.json").at(0).fingerprint;
}

std::string as_utf16(std::u16string_view text, std::endian order) {
    const bool big_endian = order == std::endian::big;
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += {static_cast<char>(big_endian ? unit >> 8U : unit),
                  static_cast<char>(big_endian ? unit : unit >> 8U)};
    }
    return bytes;
}

TEST(ConfigFile, ReadsTheSameHoweverItWasSaved) {
    const std::string clean = file_with("lc75812", R"("startup_text": "a//b,] /*")");
    const std::u16string wide(clean.begin(), clean.end());
    for (const std::string& saved : {
             "\xEF\xBB\xBF" + clean,
             edited(clean, "\n", "\r\n"),
             "// old Mac\r" + clean,
             "// Gr\xF6\xDF"
             "e \"\n" +
                 clean + "/* \xFF\n*/ // end",
             edited(clean, "}}}", ",},/* c */},\n}"),
             as_utf16(u"\uFEFF" + wide, std::endian::little),
             as_utf16(u"\uFEFF" + wide, std::endian::big),
             as_utf16(wide + u"// 🎵", std::endian::little),
         }) {
        EXPECT_EQ(fingerprint_of(saved), fingerprint_of(clean)) << printable(saved);
    }
    EXPECT_EQ(config::parse_config(clean, "f").at(0).startup_text, "a//b,] /*");
}

TEST(ConfigFile, TakesAChipAsItsPackagePrintsIt) {
    for (const auto& [printed, name] :
         std::map<std::string, std::string>{{"LC75812PT", "lc75812"},
                                            {"LC75818PT-8560-H", "lc75818"},
                                            {"LC450210PCH", "lc450210"},
                                            {"BU97530KVT-M", "bu97530"},
                                            {"PT6523", "lc75823"},
                                            {"LC75853NE", "lc75853"}}) {
        EXPECT_EQ(panel_with(printed).chip.name, name);
    }
}

TEST(ConfigFile, ACommonSlipIsNamedInAUsersWords) {
    for (const auto& slip : std::map<std::string, std::string>{
             {"“contrast”: 5", "4: write straight double quotes"},
             {"'contrast': 5", "4: write straight double quotes"},
             {"\"contrast”: 5", "4: a closing quote is missing"},
             {"# mine\n", "4: a comment begins with //"},
             {"contrast: 5", R"(4: a word needs double quotes: write "contrast")"},
             {R"("contrast" 5)", "4: a colon is missing"},
             {R"("contrast" = 5)", "4: a colon goes after a key"},
             {R"("contrast": 50%)", "4: write the number alone: 50,"},
             {R"("contrast": 0x42)", R"(write "0x42" for a byte, or 66)"},
             {R"("contrast": 05)", "without the 0 in front"},
             {R"("keys": {"uinput": True})", "4: write true in small letters"},
             {"\"keys\": {}\n// Mine.\n\n\"contrast\": 5", "4: a comma is missing"}}) {
        EXPECT_REFUSED(panel_with("lc75812", slip.first), slip.second);
    }
    const config::Panel spaced =
        panel_with("lc75812", "\u00A0\"startup_text\":\u00A0\"a\u00A0# 'b'\"\u200B");
    EXPECT_EQ(spaced.startup_text, "a\u00A0# 'b'");
}

TEST(ConfigFile, BrokenSyntaxGetsThePlaceAndTheCause) {
    const std::string clean = file_with("lc75812");
    EXPECT_REFUSED(fingerprint_of(""), "f.json:1: not valid JSON");
    EXPECT_REFUSED(fingerprint_of(edited(clean, "\",\n", "\"\n")), "f.json:2: a comma is missing");
    EXPECT_REFUSED(fingerprint_of(clean + "/* open"), "this comment never ends");
    EXPECT_REFUSED(fingerprint_of(clean + '\0' + "more"), "not valid JSON");
    EXPECT_REFUSED(fingerprint_of(file_with("lc75812", R"("chip": "x")")),
                   R"(4: the key "chip" is already on line 2)");
    EXPECT_REFUSED(fingerprint_of(std::string(100'000, '[')), "deeper than 16");
    EXPECT_REFUSED(fingerprint_of(R"({"panels": {}})"), R"(add "version": 1)");
    EXPECT_REFUSED(fingerprint_of(R"({"version": 2, "new": 1})"), "newer release");
    EXPECT_REFUSED(config::load_config("/dev/zero"), "limit of 1024 KiB");
    EXPECT_REFUSED(config::load_config("/"), "Is a directory");
}

TEST(Config, AMistakeGetsThePlaceAndTheCause) {
    EXPECT_REFUSED(panel_with("lc75812", R"("contrst": 5)"),
                   R"(ccbd.json:4: panels.front.contrst: unknown key; the nearest is "contrast")");
    EXPECT_REFUSED(panel_with("lc75812", R"("refresh": 5)"), R"(the nearest is "refresh_s")");
    EXPECT_REFUSED(panel_with("lc75812", R"("contrast": "70")"),
                   "must be a number, without quotes");
    EXPECT_REFUSED(panel_with("lc75812", R"("contrast": 1e99)"), "must be 0 to 100, not 1e99");
    EXPECT_REFUSED(panel_with("lc75821"), R"(:2: panels.front.chip: there is no chip "lc75821")");
    EXPECT_REFUSED(
        panel_with("lc75812", "", R"(, "do": "2")"),
        "gpio.do: this line is already used at /nowhere/ccbd.json:3: panels.front.gpio.cl");
    EXPECT_REFUSED(panel_with("lc75812", "", R"(, "res": 9)"), "unknown key");
    EXPECT_REFUSED(panel_with("lc75812", R"("keys": {})"), R"(add "do")");
    EXPECT_REFUSED(panel_with("lc450210", "", with_do), "this chip has no keys");
    EXPECT_REFUSED(panel_with("lc75853", R"("contrast": 5)"), "the wiring sets the contrast");
    EXPECT_REFUSED(fingerprint_of(edited(file_with("lc75812"), "front", "my-panel")), "D-Bus path");
}

TEST(Config, RefusesWhatTheChipCannotDo) {
    EXPECT_REFUSED(panel_with("lc75818", R"("outputs": {"l": {"port": 1, "mode": "pwm"}})"),
                   "the LC75818 has no PWM");
    EXPECT_REFUSED(panel_with("lc75812", R"("outputs": {"l": {"port": 1, "mode": "clock"}})"),
                   "only port 3");
    EXPECT_REFUSED(
        panel_with("lc75812", R"("outputs": {"l": {"port": 3}}, "keys": {"names": {"31": "A"}})",
                   with_do),
        R"(key row 7 (KD31 to KD35) is not scanned: its pin serves as port 3, the output "l")");
    EXPECT_REFUSED(panel_with("lc75812", R"("settings": {"duty": "1/9", "digits": 14})"),
                   "1 to 13");
    EXPECT_REFUSED(panel_with("lc75812", R"("settings": {"pwm_hz": 5000})"), "195 to 1172 Hz");
    EXPECT_REFUSED(panel_with("lc75812", R"("settings": {"lcd_supply_volts": 5})"), "needs 7 V");
    EXPECT_REFUSED(panel_with("lc75818", R"("bus": {"three_wire": {"start": 1, "stop": 2}})"),
                   "only the LC75812");
    EXPECT_REFUSED(
        panel_with("lc75812", R"("keys": {"uinput": true, "names": {"1": "KEY_NOPE"}})", with_do),
        R"(Linux has no key "KEY_NOPE")");
    EXPECT_REFUSED(panel_with("lc450210", R"("settings": {"fonts": ["no.bdf"]})"),
                   "/nowhere/no.bdf does not exist");
    EXPECT_REFUSED(panel_with("lc75812", concat(R"("settings": {"fonts": [")",
                                                source_file("LICENSE"), "\"]}")),
                   "no format that FreeType knows");
}

TEST(Config, CharacterSettingsReachTheChipsFields) {
    const Rig rig(parts_of(panel_with("lc75812", R"(
        "settings": {"duty": "1/9", "external_clock": true, "oscillator_khz": 100, "frame_rate_hz": 120,
                     "pwm_hz": 390, "lcd_supply_volts": 7},
        "contrast": 0, "outputs": {"l": {"port": 2, "mode": "pwm", "level": 50}},
        "keys": {"rows": [1, 3]})",
                                      with_do)));
    // 0.67 of 7 V is the last step above 4.5 V.
    EXPECT_EQ(rig.seen().fields, (std::map<std::string, unsigned>{
                                     {"DT", 1}, {"FC", 2}, {"OC", 1}, {"CT", 9}, {"CTC", 1}}));
    EXPECT_EQ(rig.seen().ports[1], (sim::Port{"pwm", 50, 100'000.0 / 256}));
    EXPECT_EQ(rig.seen().scanned_rows, 0b101U);
}

TEST(Config, GraphicSettingsReachTheChipsFields) {
    const Rig rig(parts_of(panel_with("lc450210", R"(
        "settings": {"height": 12, "bias": "1/5", "inversion": "frame", "frame_rate_hz": 200,
                     "booster_hz": 10000, "bias_generator": false, "line_address": 3})")));
    const std::map<std::string, unsigned> expected{{"DT", 4},  {"DR", 1},  {"WVC", 1},  {"FC", 6},
                                                   {"DBF", 6}, {"DBC", 1}, {"CTC1", 0}, {"LNA", 3}};
    for (const auto& [name, value] : expected) {
        EXPECT_EQ(rig.seen().fields.at(name), value) << name;
    }
}

TEST(Fonts, CoverLatinGreekAndCyrillicInEveryCellHeight) {
    for (const char* duty : {"1/8", "1/9", "1/10"}) {
        Rig rig(parts_of(panel_with("lc75818", concat(R"("settings": {"duty": ")", duty, "\"}"))));
        rig.set_text("\uFFFD");
        const std::uint64_t box = rig.seen().cells[0].dots;
        for (const char* letters : {"БГДЖЗИЙЛПФЦЧШЩЪЫ", "ÄÖÜÅÉŁŽßąęğřůðþ°", "ΓΔΘΛΞΣΦΨΩγζλμξφψ"}) {
            rig.set_text(letters);
            std::set<std::uint64_t> shapes{0, box};
            for (const sim::Cell& cell : rig.seen().cells) {
                shapes.insert(cell.dots);
            }
            EXPECT_EQ(shapes.size(), 2U + 16) << letters << " in " << duty;
        }
    }
}

}  // namespace
}  // namespace ccb::test
