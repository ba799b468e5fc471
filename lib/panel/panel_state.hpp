#pragma once

#include "lib/layout/layout.hpp"
#include "lib/panel/change.hpp"
#include "lib/panel/driver.hpp"
#include "lib/panel/outputs.hpp"

namespace ccb {

/// What clients have asked of a panel. A function that throws Refusal has changed nothing.
class PanelState {
public:
    PanelState(Capabilities capabilities, std::shared_ptr<const Glass> glass, unsigned contrast,
               const std::map<std::string, OutputOptions>& outputs, Clock& clock);
    PanelState(const PanelState&) = delete;
    PanelState& operator=(const PanelState&) = delete;

    /// The empty id is the base message.
    Change show(const std::string& id, Message message);
    Change set_text(std::string text);
    Change hide(const std::string& id);
    /// Hides the messages that were tied to this client, for good.
    void hide_owned_by(const std::string& owner);
    /// Removes every message and raw segment. Indicators stay.
    Change clear();
    Change set_indicator(const std::string& name, bool on);
    /// No rows removes the glyph.
    Change define_glyph(char32_t codepoint, std::vector<std::uint8_t> rows);
    Change set_segments(const std::vector<unsigned>& lit);
    Change set_contrast(unsigned percent);
    Change set_power(Power power);
    Change set_inverted(bool inverted);
    Change set_lamp_test(bool on);
    Change set_level(const std::string& name, double percent, Duration fade = {});
    /// Ends what moves, for a picture that is to stay: blinks are on, fades have arrived, and text
    /// is at rest.
    void stand_still();
    /// A key is in use: ends idle dimming.
    void wake_outputs();

    /// Hides the messages whose time is up.
    void expire() { messages_.expire(clock_.now()); }
    /// For laying out in steps what advance() needs.
    [[nodiscard]] Layout& layout() { return layout_; }
    /// Moves scrolls, blinks and fades on to the present.
    const Wanted& advance(Motion motion = Motion::free);
    /// When a message next times out.
    [[nodiscard]] Deadline next_change() const { return messages_.next_expiry(); }
    /// When a scroll, a blink or a fade next has something new.
    [[nodiscard]] Deadline next_motion() const { return next_motion_; }

    [[nodiscard]] const Capabilities& capabilities() const { return capabilities_; }
    [[nodiscard]] const Geometry& geometry() const { return glass_->geometry(); }
    [[nodiscard]] const Wanted& wanted() const { return wanted_; }
    [[nodiscard]] const Messages& messages() const { return messages_; }
    [[nodiscard]] const UserGlyphs& glyphs() const { return glyphs_; }
    [[nodiscard]] const std::map<std::string, Output>& outputs() const { return outputs_; }
    /// The text of the message on top.
    [[nodiscard]] std::string text() const;

private:
    [[nodiscard]] bool on() const { return wanted_.power == Power::on; }
    void check(const std::string& id, const Content& content) const;
    void check_image(const Image& image, const Place& place) const;
    /// It shows unless the glass is off.
    [[nodiscard]] Change change_of(Change::Part part) const;
    [[nodiscard]] Change::Part message_part(const std::string& id, std::optional<Message> old);

    Capabilities capabilities_;
    std::shared_ptr<const Glass> glass_;
    Clock& clock_;
    Wanted wanted_;
    Messages messages_;
    UserGlyphs glyphs_;
    std::map<std::string, Output> outputs_;
    Layout layout_;
    Deadline next_motion_;
};

}  // namespace ccb
