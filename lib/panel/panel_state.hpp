#pragma once

#include "lib/layout/fit.hpp"
#include "lib/layout/layout.hpp"
#include "lib/panel/animation.hpp"
#include "lib/panel/change.hpp"
#include "lib/panel/driver.hpp"
#include "lib/panel/outputs.hpp"

namespace ccb {

/// Why a message has gone.
enum class Hidden { hide, clear, timeout, passes, disconnect, reload };
inline constexpr std::array<std::string_view, 6> hidden_names{"hide",   "clear",      "timeout",
                                                              "passes", "disconnect", "reload"};

/// The greeting is a message that no client can name, as this is no UTF-8.
inline constexpr const char* greeting_id = "\xFF";

/// What clients have asked of a panel. A function that throws Refusal has changed nothing.
class PanelState {
public:
    PanelState(Capabilities capabilities, std::shared_ptr<const Glass> glass, unsigned contrast,
               const std::map<std::string, OutputOptions>& outputs, Animations animations,
               Clock& clock);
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
    /// Shows this text, if there is any, until the first message or clear().
    void greet(std::string text);
    /// Gives the turn to the next page in each place.
    Change next_page();
    /// Does nothing for an id that is no page.
    void give_turn(const std::string& id);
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

    /// Hides the messages whose time is up, and turns such pages.
    void expire();
    /// By id: the messages that have gone and not come back, each once. One that is not final yet
    /// waits for a later call.
    std::map<std::string, Hidden> take_hidden(
        const std::function<bool(const std::string&)>& is_final);
    /// For a saved message that a new configuration has no place for.
    void note_dropped(const std::string& id) { hidden_[id] = Hidden::reload; }
    /// For laying out in steps what advance() needs.
    [[nodiscard]] Layout& layout() { return layout_; }
    /// Moves scrolls, blinks and fades on to the present.
    const Wanted& advance(Motion motion = Motion::free);
    /// When expire() next has work.
    [[nodiscard]] Deadline next_change() const { return messages_.next_expiry(); }
    /// When a scroll, a blink, an indicator or a fade next has something new.
    [[nodiscard]] Deadline next_motion() const { return next_motion_; }

    [[nodiscard]] const Capabilities& capabilities() const { return capabilities_; }
    [[nodiscard]] const Geometry& geometry() const { return glass_->geometry(); }
    [[nodiscard]] const Wanted& wanted() const { return wanted_; }
    [[nodiscard]] const Messages& messages() const { return messages_; }
    [[nodiscard]] const UserGlyphs& glyphs() const { return glyphs_; }
    [[nodiscard]] const std::map<std::string, Output>& outputs() const { return outputs_; }
    /// Whether a client has shown or cleared anything since greet().
    [[nodiscard]] bool greeted() const { return greeted_; }
    [[nodiscard]] Measurement measure(const Content& content) const;
    /// The text of the message on top.
    [[nodiscard]] std::string text() const;

private:
    [[nodiscard]] bool on() const { return wanted_.power == Power::on; }
    void check(const std::string& id, const Content& content) const;
    void advance_animations(Time now);
    void check_image(const Image& image, const Place& place) const;
    /// It shows unless the glass is off.
    [[nodiscard]] Change change_of(Change::Part part) const;
    [[nodiscard]] Change::Part message_part(const std::string& id, std::optional<Message> old);
    [[nodiscard]] Change::Part end_greeting();
    void add_turns_part(Change& change, const Pages::Turns& before);

    Capabilities capabilities_;
    std::shared_ptr<const Glass> glass_;
    Clock& clock_;
    Wanted wanted_;
    Messages messages_;
    std::map<std::string, Hidden> hidden_;
    std::string greeting_;
    bool greeted_ = true;
    UserGlyphs glyphs_;
    std::map<std::string, Output> outputs_;
    Animations animations_;
    Layout layout_;
    Deadline next_motion_;
};

}  // namespace ccb
