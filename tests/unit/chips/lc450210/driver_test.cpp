#include <gtest/gtest.h>

#include "tests/support/panels.hpp"

namespace ccb::test {
namespace {

Image blank_image(unsigned width, unsigned height) {
    return {width, height, std::vector<std::uint8_t>(std::size_t{(width + 7) / 8} * height)};
}

void flip_dot(Image& image, unsigned x, unsigned y) {
    image.rows[y * image.stride() + x / 8] ^= static_cast<std::uint8_t>(0x80U >> (x % 8));
}

// Which pins must be lit for a viewer to see `image`.
std::vector<std::uint16_t> pins_for(const Image& image, const Lc450210Setup& setup) {
    std::vector<std::uint16_t> pins(200);
    for (unsigned y = 0; y < setup.height; ++y) {
        for (unsigned x = 0; x < setup.width; ++x) {
            const bool dark = setup.upside_down
                                  ? image.dark(setup.width - 1 - x, setup.height - 1 - y)
                                  : image.dark(x, y);
            pins[setup.method.sdir ? 199 - x : x] |=
                static_cast<std::uint16_t>((dark ? 1U : 0U) << (setup.method.cdir ? 15 - y : y));
        }
    }
    return pins;
}

TEST(GraphicPanel, ShowsRandomPicturesOneAfterAnotherInEveryOrientation) {
    Dice dice(8);
    for (unsigned variant = 0; variant < 64; ++variant) {
        Lc450210Setup setup{.width = (variant & 8U) != 0 ? 8 + dice.below(192) : 200,
                            .height = (variant & 16U) != 0 ? 8 + dice.below(8) : 16,
                            .upside_down = (variant & 4U) != 0,
                            .line_address = (variant & 32U) != 0 ? dice.below(16) : 0,
                            .reset_wired = dice.one_in(2)};
        setup.method.sdir = (variant & 1U) != 0;
        setup.method.cdir = (variant & 2U) != 0;
        setup.method.dt = setup.height - 8;
        Rig rig(graphic_panel(setup, {}, 1));
        Image image = blank_image(setup.width, setup.height);
        for (int round = 0; round < 12; ++round) {
            for (unsigned dots = 1U << dice.below(11); dots > 0; --dots) {
                const unsigned x = dice.below(setup.width);
                flip_dot(image, x, dice.below(setup.height));
            }
            EXPECT_LE(rig.show("", {.image = image}), 3640U);
            ASSERT_EQ(rig.seen().columns, pins_for(image, setup)) << "variant " << variant;
        }
    }
}

TEST(GraphicPanel, OnePixelCostsOneSmallBlockAndNoChangeNothing) {
    Rig rig(graphic_panel());
    Image image = blank_image(200, 16);
    for (const unsigned x : {0U, 100U, 199U}) {
        flip_dot(image, x, x % 16);
        EXPECT_EQ(rig.show("", {.image = image}), 152U);
        EXPECT_EQ(rig.show("", {.image = image}), 0U);
    }
}

TEST(GraphicPanel, PutsLinesInRowsAndScrollsByThePixel) {
    Rig rig(graphic_panel());
    rig.set_text("A\nB");
    const std::vector<std::uint16_t> still = rig.seen().columns;
    EXPECT_EQ(still[0], 0x4041);  // BinaryFont: 'A' is odd and 'B' even; both are underlined.
    rig.show("", {.text = "A\nB", .scroll = Scroll::loop});
    rig.run_for(2 * 30ms + 10ms);
    EXPECT_EQ(rig.seen().columns[0], still[2]);
    EXPECT_EQ(rig.seen().columns[198], still[0]);
}

TEST(GraphicPanel, QuickSleepAndWakeCannotShortenTheWaits) {
    Dice dice(9);
    for (unsigned variant = 0; variant < 8; ++variant) {
        Lc450210Setup setup{.reset_wired = (variant & 1U) != 0};
        setup.method.dbc = (variant & 2U) != 0;
        setup.method.ctc0 = setup.method.ctc1 = (variant & 4U) != 0;
        Rig rig(graphic_panel(setup, 1s));
        for (int round = 0; round < 100; ++round) {
            rig.controller().edit().set_power(static_cast<Power>(dice.below(3)));
            rig.run_for(dice.below(120) * 1ms);
        }
        rig.set_power(Power::on);
        EXPECT_EQ(rig.seen().power, "on");
    }
}

TEST(GraphicPanel, NeverBlocksDuringAWait) {
    Rig rig(graphic_panel(), Rig::Start::unconnected);
    rig.connect();
    while (rig.seen().power != "on") {
        rig.clock().wait_until(rig.controller().next_service().value_or(Time()));
        const Time before = rig.clock().now();
        rig.controller().service();
        ASSERT_LT(rig.clock().now() - before, 1ms);
    }
}

TEST(GraphicPanel, AFlushBeforeExitWaitsForTheDischarge) {
    Rig rig(graphic_panel());
    const Time start = rig.clock().now();
    rig.controller().edit().set_power(Power::sleep);
    rig.controller().flush(start + 2s);
    EXPECT_GE(rig.clock().now() - start, 200ms);
}

TEST(GraphicPanel, KeepsContrastInsideItsSafeRange) {
    Rig rig(graphic_panel({.lightest_step = 10, .darkest_step = 40}));
    rig.apply([](PanelState& state) { return state.set_contrast(0); });
    EXPECT_EQ(rig.seen().fields.at("CT"), 63U - 10);
    rig.apply([](PanelState& state) { return state.set_contrast(100); });
    EXPECT_EQ(rig.seen().fields.at("CT"), 63U - 40);
}

TEST(GraphicPanel, InvertsAndTestsItsLampsWithOneInstruction) {
    Rig rig(graphic_panel());
    rig.set_text("A");
    EXPECT_EQ(rig.apply([](PanelState& state) { return state.set_inverted(true); }), 24U);
    EXPECT_EQ(rig.seen().columns[0], 0xFFBE);
    EXPECT_EQ(rig.apply([](PanelState& state) { return state.set_lamp_test(true); }), 24U);
    EXPECT_EQ(rig.seen().columns, std::vector<std::uint16_t>(200, 0xFFFF));
}

TEST(GraphicPanel, RefusesAPictureOfTheWrongSizeWithBothSizes) {
    Rig rig(graphic_panel());
    EXPECT_REFUSED(rig.show("", {.image = blank_image(201, 16)}),
                   "201x16; this panel takes 1x1 to 200x16");
    EXPECT_REFUSED(rig.show("", {.image = Image{9, 2, {0, 0, 0}}}), "has 4 bytes, not 3");
}

}  // namespace
}  // namespace ccb::test
