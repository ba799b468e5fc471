#include "daemon/saved_state.hpp"

#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using Notes = std::vector<std::string>;

// Returns the refusal's text, or nothing if the panel still takes the change.
std::optional<std::string> attempt(const std::function<void()>& change) try {
    change();
    return std::nullopt;
} catch (const Refusal& refusal) {
    return refusal.what();
}

std::string dropped(const std::string& id, const std::string& reason) {
    return concat(id.empty() ? "the base message" : "the message " + quote(id),
                  " is dropped: ", reason);
}

void restore_messages(const SavedState& saved, const config::Panel& config, PanelState& state,
                      Notes& notes) {
    const bool same_start = saved.startup_text == config.startup_text;
    const bool new_start = !same_start && !config.startup_text.empty();
    if (!new_start) {
        state.hide("");
        state.take_hidden([](const std::string& /*id*/) { return true; });  // No client saw it.
    }
    for (const auto& entry : saved.messages) {
        const std::string& id = entry.first;
        const Content& content = *entry.second.content;
        if (id.empty() && !same_start && content.text == saved.startup_text && !content.image) {
            continue;  // A start-up text that nobody has replaced goes with its setting.
        }
        if (id.empty() && new_start) {
            notes.push_back(dropped(id, R"(the new "startup_text" takes its place)"));
        } else if (const auto refusal = attempt([&] { state.show(id, entry.second); })) {
            notes.push_back(dropped(id, *refusal));
            state.note_dropped(id);
        }
    }
    for (const std::string& id : saved.turns) {
        state.give_turn(id);
    }
}

// Release 1.0 named no range. Its contrast is trusted, unless the glass may never have had it.
bool is_in_same_range(const SavedState& saved, const config::Panel& config) {
    if (saved.contrast_range.empty()) {
        return !config.configured->contrast.ignored_without_supply ||
               saved.contrast <= config.options.contrast;
    }
    return saved.contrast_range == config.configured->contrast.range;
}

// The same number is another voltage on another chip or in another range, and a new start value
// may be the one that is safe.
void restore_contrast(const SavedState& saved, const config::Panel& config, PanelState& state,
                      Notes& notes) {
    if (!state.capabilities().contrast) {
        return;
    }
    if (saved.chip == config.chip.name && saved.configured_contrast == config.options.contrast &&
        is_in_same_range(saved, config)) {
        state.set_contrast(saved.contrast);
    } else if (saved.contrast != saved.configured_contrast) {
        notes.push_back(concat("the contrast of ", saved.contrast,
                               " was set under other settings, so it starts at ",
                               config.options.contrast));
    }
}

void restore_levels(const SavedState& saved, const config::Panel& config, PanelState& state) {
    for (const auto& entry : saved.levels) {
        const SavedState::Level& level = entry.second;
        const auto output = config.options.outputs.find(entry.first);
        if (output != config.options.outputs.end() && output->second.port == level.port &&
            output->second.level == level.configured) {
            attempt([&] { state.set_level(entry.first, level.percent); });
        }
    }
}

}  // namespace

void SavedState::move_to_bus(const std::string& id) {
    if (!bus.empty() && bus != id) {
        std::erase_if(messages, [](const auto& entry) { return !entry.second.owner.empty(); });
    }
    bus = id;
}

SavedState capture_state(const PanelState& state, const config::Panel& config) {
    const Wanted& wanted = state.wanted();
    SavedState saved{.chip = config.chip.name,
                     .startup_text = config.startup_text,
                     .configured_contrast = config.options.contrast,
                     .contrast_range = config.configured->contrast.range,
                     .contrast = wanted.contrast,
                     .power = wanted.power,
                     .inverted = wanted.inverted,
                     .indicators = {wanted.indicators.begin(), wanted.indicators.end()},
                     .segments = {wanted.segments.begin(), wanted.segments.end()},
                     .glyphs = state.glyphs(),
                     .greeted = state.greeted()};
    for (const auto& [id, message] : state.messages().all()) {
        if (id != greeting_id) {
            saved.messages.emplace_back(id, message);
        }
        if (message.is_page() && state.messages().pages().has_turn(message)) {
            saved.turns.push_back(id);
        }
    }
    for (const auto& [name, output] : state.outputs()) {
        saved.levels[name] = {.percent = output.level(),
                              .port = output.options().port,
                              .configured = output.options().level};
    }
    std::ranges::sort(saved.messages, {}, [](const auto& entry) { return entry.second.order; });
    return saved;
}

std::vector<std::string> restore_state(const SavedState& saved, const config::Panel& config,
                                       PanelState& state) {
    Notes notes;
    for (const auto& glyph : saved.glyphs) {
        attempt([&] { state.define_glyph(glyph.first, glyph.second); });
    }
    restore_messages(saved, config, state, notes);
    for (const std::string& name : saved.indicators) {
        if (state.capabilities().indicators.contains(name)) {
            state.set_indicator(name, /*on=*/true);
        }
    }
    if (saved.chip == config.chip.name) {
        attempt([&] { state.set_segments(saved.segments); });
    }
    restore_contrast(saved, config, state, notes);
    restore_levels(saved, config, state);
    state.set_power(saved.power);
    state.set_inverted(saved.inverted && state.geometry().graphic());
    return notes;
}

}  // namespace ccb
