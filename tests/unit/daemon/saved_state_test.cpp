#include "daemon/saved_state.hpp"

#include <gtest/gtest.h>

#include "tests/support/configured.hpp"

namespace ccb::test {
namespace {

constexpr std::string_view lit_panel = R"("contrast": 40, "startup_text": "boot",
    "indicators": {"mute": {"digit": 1, "dot": 1}},
    "outputs": {"light": {"port": 1, "mode": "pwm", "level": 25}})";

// Version 1 as it was released. It must stay readable.
std::string version_1_state() {
    return host::read_file(source_file("tests/data/state-v1.json"));
}

void restore(Rig& rig, const config::Panel& panel, const std::string& saved) {
    rig.apply([&](PanelState& state) {
        state.set_text(panel.startup_text);
        restore_state(Node::parse(saved, "saved"), panel, state);
        return Change();
    });
}

TEST(SavedState, Version1OpensWhole) {
    const config::Panel panel = panel_with("lc75812", lit_panel);
    Rig rig(parts_of(panel));
    restore(rig, panel, version_1_state());
    EXPECT_EQ(rig.text(), "       newer*");
    EXPECT_EQ(rig.seen().cells[12].dots, 0x1FU | 0x11U << 5U);
    EXPECT_EQ(rig.seen().cells[0].accessory, 1);
    EXPECT_EQ(rig.seen().fields.at("CT"), 1U);
    EXPECT_EQ(rig.seen().ports[0].duty, 75);
    const auto saved_again = Node::parse(save_state(rig.controller().state(), panel), "again");
    EXPECT_EQ(saved_again.canonical(), Node::parse(version_1_state(), "first").canonical());
}

TEST(SavedState, APictureComesBackAndATimeOutRunsOn) {
    const config::Panel panel = panel_with("lc450210");
    Rig before(parts_of(panel));
    before.show("", {.image = Image{9, 2, {0xAA, 0x80, 0x55, 0}}, .align = Align::right});
    const sim::Snapshot picture = before.picture();
    before.show("brief", {.text = "brief"}, {.expires = before.clock().now() + 5s});
    Rig after(parts_of(panel));
    restore(after, panel, save_state(before.controller().state(), panel));
    EXPECT_EQ(after.picture(), before.picture());
    after.run_for(6s);
    EXPECT_EQ(after.picture(), picture);
}

TEST(SavedState, WhatTheConfigurationHasChangedSinceWins) {
    const config::Panel panel = panel_with(
        "lc75812",
        R"("contrast": 20, "startup_text": "new", "outputs": {"light": {"port": 1, "mode": "pwm", "level": 50}})");
    Rig rig(parts_of(panel));
    restore(rig, panel, version_1_state());
    EXPECT_EQ(rig.seen().fields.at("CT"), 8U);
    EXPECT_EQ(rig.seen().ports[0].duty, 50);
    EXPECT_EQ(rig.text(), "       newer*");
    EXPECT_EQ(rig.controller().state().messages().all().at("").content->text, "new");
}

TEST(SavedState, ADamagedOneChangesNothing) {
    const config::Panel panel = panel_with("lc75812", lit_panel);
    Rig rig(parts_of(panel));
    EXPECT_REFUSED(restore(rig, panel, edited(version_1_state(), R"("on")", "7")), "power");
    EXPECT_REFUSED(restore(rig, panel, edited(version_1_state(), "1F11", "1F1")), "hexadecimal");
    EXPECT_REFUSED(restore(rig, panel, edited(version_1_state(), "priority", "x")), "is missing");
    EXPECT_REFUSED(restore(rig, panel, version_1_state().substr(0, 200)), "not valid JSON");
    EXPECT_EQ(rig.controller().state().text(), "boot");
    EXPECT_TRUE(rig.controller().state().glyphs().empty());
}

}  // namespace
}  // namespace ccb::test
