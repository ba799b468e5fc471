#include "lib/panel/panel_state.hpp"

#include <utility>

#include "lib/layout/bar.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using Kind = Subject::Kind;

template <typename Value>
Change::Part assign(Subject subject, Value& field, Value value) {
    Value old = std::exchange(field, std::move(value));
    return {std::move(subject), [&field, old = std::move(old)] { field = old; }};
}

// False for NaN.
bool is_percentage(double value) {
    return value >= 0 && value <= 100;
}

void set_member(std::set<std::string>& set, const std::string& name, bool present) {
    if (present) {
        set.insert(name);
    } else {
        set.erase(name);
    }
}

}  // namespace

PanelState::PanelState(Capabilities capabilities, std::shared_ptr<const Glass> glass,
                       unsigned contrast, const std::map<std::string, OutputOptions>& outputs,
                       Animations animations, Clock& clock)
    : capabilities_(std::move(capabilities)),
      glass_(std::move(glass)),
      clock_(clock),
      wanted_{.contrast = contrast},
      messages_(geometry()),
      animations_(std::move(animations)),
      layout_(*glass_, messages_, glyphs_) {
    for (const auto& [name, options] : outputs) {
        outputs_.try_emplace(name, options, clock.now());
    }
    for (const auto& [name, animation] : animations_) {
        capabilities_.indicators.insert(name);
        for (const std::vector<std::string>& parts : animation.frames) {
            for (const std::string& part : parts) {
                capabilities_.indicators.erase(part);
            }
        }
    }
}

std::string PanelState::text() const {
    const auto* top = messages_.top();
    return top == nullptr ? "" : top->content->text;
}

void PanelState::check(const std::string& id, const Content& content) const {
    const std::size_t bytes = content.bar ? content.bar->label.size() : content.text.size();
    if (bytes > limits::text_bytes) {
        throw Refusal(Refusal::Kind::limit, "text is limited to ", limits::text_bytes,
                      " bytes; this has ", bytes);
    }
    if (id.size() > limits::id_bytes) {
        throw Refusal(Refusal::Kind::limit, "an id is limited to ", limits::id_bytes,
                      " bytes; this has ", id.size());
    }
    if (content.bar && !is_percentage(content.bar->percent)) {
        refuse("a bar's length must be 0 to 100, not ", exact(content.bar->percent));
    }
    if (!content.bar && !content.text.empty() &&
        geometry().is_meter(geometry().find(content.place))) {
        refuse("this area is a meter, which shows a bar and no text");
    }
    if (content.image) {
        check_image(*content.image, content.place);
    }
}

void PanelState::check_image(const Image& image, const Place& place) const {
    const Region region = geometry().find(place);
    if (!geometry().graphic()) {
        refuse("only a graphic glass takes pictures");
    }
    const unsigned width = geometry().units_across(region);
    const unsigned height = geometry().dots_down(region);
    if (image.width == 0 || image.height == 0 || image.width > width || image.height > height) {
        refuse("the picture is ", image.width, "x", image.height, "; this ",
               place.given() ? "place" : "panel", " takes 1x1 to ", width, "x", height);
    }
    if (image.rows.size() != image.stride() * image.height) {
        refuse("a picture of ", image.width, "x", image.height, " has ",
               image.stride() * image.height, " bytes, not ", image.rows.size());
    }
}

Measurement PanelState::measure(const Content& content) const {
    if (content.text.size() > limits::measured_bytes) {
        throw Refusal(Refusal::Kind::limit, "a text to measure is limited to ",
                      limits::measured_bytes, " bytes; this has ", content.text.size());
    }
    check("", content);
    return measure_text(content, *glass_, glyphs_);
}

Change PanelState::show(const std::string& id, Message message) {
    check(id, *message.content);
    if (id.empty() && message.is_page()) {
        refuse("the base message lies below all others, so a page needs a name");
    }
    if (const std::optional<Bar>& bar = message.content->bar) {
        Content content = *message.content;
        content.text = bar_as_text(*bar, geometry().find(content.place), *glass_, glyphs_);
        message.content = std::make_shared<const Content>(std::move(content));
    }
    const bool showed = messages_.shows(id);
    const auto found = messages_.all().find(id);
    auto old = found == messages_.all().end() ? std::nullopt : std::optional(found->second);
    const bool wakes = message.wakes;
    const Pages::Turns turns = messages_.pages().turns();
    messages_.put(id, std::move(message));
    hidden_.erase(id);
    const bool was_greeting = messages_.shows(greeting_id);
    Change change{.parts = {message_part(id, std::move(old)), end_greeting()},
                  .counts_as_use = wakes};
    change.shows = on() && (showed || was_greeting || messages_.shows(id));
    add_turns_part(change, turns);
    return change;
}

Change PanelState::change_of(Change::Part part) const {
    return {.shows = on(), .parts = {std::move(part)}};
}

Change::Part PanelState::message_part(const std::string& id, std::optional<Message> old) {
    const auto undo = [this, id, old = std::move(old)] {
        messages_.exchange(id, old);
        if (old) {
            hidden_.erase(id);
        }
    };
    return {{Kind::message, id}, undo};
}

void PanelState::greet(std::string text) {
    greeted_ = false;
    greeting_ = std::move(text);
    if (!greeting_.empty()) {
        messages_.put(greeting_id, {.content = std::make_shared<const Content>(
                                        Content{.text = greeting_, .size = Size::automatic})});
    }
}

Change::Part PanelState::end_greeting() {
    if (greeted_) {
        return {.subject = {Kind::greeting}};
    }
    greeted_ = true;
    messages_.exchange(greeting_id, std::nullopt);
    return {{Kind::greeting}, [this] { greet(greeting_); }};
}

// A page that goes hands its turn on, so any change to the messages may change the turns.
void PanelState::add_turns_part(Change& change, const Pages::Turns& before) {
    if (before != messages_.pages().turns()) {
        const auto undo = [this, before] {
            messages_.edit_pages([&](Pages& pages) { pages.set_turns(before); });
        };
        change.parts.push_back({{Kind::turns}, undo});
    }
}

Change PanelState::next_page() {
    const Pages::Turns turns = messages_.pages().turns();
    messages_.edit_pages(&Pages::turn_all);
    Change change{.shows = on()};
    add_turns_part(change, turns);
    return change;
}

void PanelState::give_turn(const std::string& id) {
    const auto found = messages_.all().find(id);
    if (found != messages_.all().end() && found->second.is_page()) {
        messages_.edit_pages([&](Pages& pages) { pages.give_turn(found->second); });
    }
}

std::map<std::string, Hidden> PanelState::take_hidden(
    const std::function<bool(const std::string&)>& is_final) {
    std::map<std::string, Hidden> taken = hidden_;
    std::erase_if(taken, [&](const auto& entry) { return !is_final(entry.first); });
    std::erase_if(hidden_, [&](const auto& entry) { return taken.contains(entry.first); });
    return taken;
}

void PanelState::expire() {
    const Time now = clock_.now();
    for (const auto& [id, message] : messages_.expire(now)) {
        hidden_[id] = due(message.read_at(), now) ? Hidden::passes : Hidden::timeout;
    }
}

Change PanelState::set_text(std::string text) {
    return show("", {.content = std::make_shared<const Content>(Content{.text = std::move(text)})});
}

Change PanelState::hide(const std::string& id) {
    const bool shows = on() && messages_.shows(id);
    const Pages::Turns turns = messages_.pages().turns();
    std::optional<Message> old = messages_.exchange(id, std::nullopt);
    if (old) {
        hidden_[id] = Hidden::hide;
    }
    Change change{.shows = shows, .parts = {message_part(id, std::move(old))}};
    add_turns_part(change, turns);
    return change;
}

void PanelState::hide_owned_by(const std::string& owner) {
    const auto is_owned = [&](const Message& message) { return message.owner == owner; };
    for (const auto& [id, message] : messages_.remove_if(is_owned)) {
        hidden_[id] = Hidden::disconnect;
    }
}

Change PanelState::clear() {
    // Its first part is about every message, also those that are not there.
    Change change = change_of({.subject = {Kind::message}});
    change.parts.push_back(assign({Kind::segments}, wanted_.segments, {}));
    change.parts.push_back(end_greeting());
    const Pages::Turns turns = messages_.pages().turns();
    for (auto& [id, message] : messages_.remove_if([](const Message&) { return true; })) {
        hidden_[id] = Hidden::clear;
        change.parts.push_back(message_part(id, std::move(message)));
    }
    add_turns_part(change, turns);
    return change;
}

Change PanelState::set_indicator(const std::string& name, bool on) {
    if (!capabilities_.indicators.contains(name)) {
        refuse_name("indicator", name, capabilities_.indicators);
    }
    const bool was_on = wanted_.indicators.contains(name);
    set_member(wanted_.indicators, name, on);
    const auto undo = [this, name, was_on] { set_member(wanted_.indicators, name, was_on); };
    return change_of({.subject = {Kind::indicator, name}, .undo = undo});
}

Change PanelState::define_glyph(char32_t codepoint, std::vector<std::uint8_t> rows) {
    if (geometry().cell_width == 0) {
        refuse(
            R"(a segment panel has no dots to draw a glyph with; give it "shapes" in the configuration)");
    }
    if (codepoint < 0x20 || (codepoint >= 0x7F && codepoint < 0xA0) ||
        (codepoint >= 0xD800 && codepoint < 0xE000) || codepoint > 0x10FFFF) {
        refuse(
            "code point ", std::uint32_t{codepoint},
            " is no printable character; 57344 to 63743 (U+E000 to U+F8FF) are free for your own");
    }
    const unsigned widest = geometry().graphic() ? 0xFF : 0x1F;
    if (rows.size() > geometry().cell_height ||
        std::ranges::any_of(rows, [&](unsigned row) { return row > widest; })) {
        refuse("a glyph has at most ", geometry().cell_height, " rows, each 0 to ", widest);
    }
    if (!rows.empty() && !glyphs_.contains(codepoint) && glyphs_.size() >= limits::glyphs) {
        throw Refusal(Refusal::Kind::limit, "a panel holds at most ", limits::glyphs,
                      " glyphs; define one with no rows to remove it");
    }
    const auto exchange = [this, codepoint](std::vector<std::uint8_t> next) {
        layout_.glyph_changed(codepoint);
        std::swap(glyphs_[codepoint], next);
        if (glyphs_[codepoint].empty()) {
            glyphs_.erase(codepoint);
        }
        return next;
    };
    const std::vector<std::uint8_t> old = exchange(std::move(rows));
    const auto undo = [exchange, old] { exchange(old); };
    return change_of({.subject = {Kind::glyph, to_utf8(codepoint)}, .undo = undo});
}

Change PanelState::set_segments(const std::vector<unsigned>& lit) {
    for (const unsigned segment : lit) {
        if (segment < 1 || segment > capabilities_.segments) {
            refuse("a segment must be 1 to ", capabilities_.segments, ", not ", segment);
        }
        if (capabilities_.reserved_segments.contains(segment)) {
            refuse("segment ", segment, " is on a pin that serves keys, a port or the clock");
        }
    }
    return change_of(assign({Kind::segments}, wanted_.segments, {lit.begin(), lit.end()}));
}

Change PanelState::set_contrast(unsigned percent) {
    if (!capabilities_.contrast) {
        refuse("this panel's contrast is set by its wiring, not by the chip");
    }
    if (percent > 100) {
        refuse("the contrast must be 0 to 100, not ", percent);
    }
    return change_of(assign({Kind::contrast}, wanted_.contrast, percent));
}

Change PanelState::set_power(Power power) {
    return {.parts = {assign({Kind::power}, wanted_.power, power)}};
}

Change PanelState::set_inverted(bool inverted) {
    return change_of(assign({Kind::inverted}, wanted_.inverted, inverted));
}

Change PanelState::set_lamp_test(bool on) {
    return change_of(assign({Kind::lamp_test}, wanted_.lamp_test, on));
}

Change PanelState::set_level(const std::string& name, double percent, Duration fade) {
    const auto found = outputs_.find(name);
    if (found == outputs_.end()) {
        refuse_name("output", name, keys_of(outputs_));
    }
    Output output = found->second;
    output.set(percent, fade, clock_.now());
    return {.parts = {assign({Kind::level, name}, found->second, output)}};
}

void PanelState::stand_still() {
    // A page that waits goes, so that the one in view keeps the turn.
    messages_.remove_if([pages = messages_.pages()](const Message& message) {
        return message.is_page() && !pages.has_turn(message);
    });
    const Messages::ById messages = messages_.all();
    for (auto [id, message] : messages) {
        message.blink = {};
        message.expires.reset();
        message.passes = 0;
        message.reading_time.reset();
        if (message.content->scroll != Scroll::none) {
            Content content = *message.content;
            content.scroll = Scroll::none;
            message.content = std::make_shared<const Content>(std::move(content));
        }
        messages_.exchange(id, std::move(message));
    }
    for (auto& [name, output] : outputs_) {
        output.stand_still();
    }
    for (auto& [name, animation] : animations_) {
        const auto lights = [](const std::vector<std::string>& parts) { return !parts.empty(); };
        animation.frames = {*std::ranges::find_if(animation.frames, lights)};
    }
}

void PanelState::wake_outputs() {
    for (auto& [name, output] : outputs_) {
        output.wake(clock_.now());
    }
}

void PanelState::advance_animations(Time now) {
    wanted_.frames.clear();
    for (const auto& [name, animation] : animations_) {
        if (!wanted_.indicators.contains(name)) {
            continue;
        }
        // Behind a dark glass it stands, so that no refresh finds it changed.
        wanted_.frames[name] = on() ? animation.frame_at(now) : animation.frames.front();
        if (on() && animation.frames.size() > 1) {
            next_motion_ = earliest({next_motion_, animation.next_frame(now)});
        }
    }
}

const Wanted& PanelState::advance(Motion motion) {
    const Time now = clock_.now();
    wanted_.picture = layout_.draw(now, on() && !wanted_.lamp_test, motion);
    next_motion_ = layout_.next_change();
    advance_animations(now);
    for (auto& [name, output] : outputs_) {
        output.advance(now);
        wanted_.levels[output.options().port] = output.pin_at(now, wanted_.power);
        if (!output.stops_in(wanted_.power)) {
            next_motion_ =
                earliest({next_motion_, output.next_change(now, capabilities_.pwm_steps)});
        }
    }
    return wanted_;
}

}  // namespace ccb
