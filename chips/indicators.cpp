#include "chips/indicators.hpp"

#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using FrameParts = std::vector<IndicatorPart>;

// No indicator's name has a control character.
constexpr char part_mark = '\n';

bool is_animated(const Node& indicator) {
    return indicator.is(JsonValue::Type::object) && (indicator["frames"] || indicator["step_ms"]);
}

std::vector<FrameParts> read_frames(const Node& indicator) {
    indicator.only({"frames", "step_ms"});
    std::vector<FrameParts> frames;
    unsigned parts = 0;
    for (const Node& node : indicator["frames"].items()) {
        FrameParts& frame = frames.emplace_back();
        for (const Node& item :
             node.is(JsonValue::Type::array) ? node.items() : std::vector{node}) {
            ++parts;
            frame.push_back({.name = concat(indicator.key(), part_mark, parts), .node = item});
        }
    }
    if (frames.size() < 2 || parts == 0) {
        indicator["frames"].fail(
            "must list two or more, and light something; a blink is [[8], []]");
    }
    return frames;
}

}  // namespace

std::vector<IndicatorPart> indicator_parts(const Node& indicators) {
    std::vector<IndicatorPart> parts;
    for (const Node& indicator : named_members(indicators)) {
        if (!is_animated(indicator)) {
            parts.push_back({.name = indicator.key(), .node = indicator});
            continue;
        }
        for (const FrameParts& frame : read_frames(indicator)) {
            parts.insert(parts.end(), frame.begin(), frame.end());
        }
    }
    return parts;
}

Animations read_animations(const Node& indicators) {
    Animations animations;
    for (const Node& indicator : indicators.members()) {
        if (!is_animated(indicator)) {
            continue;
        }
        Animation& animation = animations[indicator.key()];
        animation.step = std::chrono::milliseconds(indicator["step_ms"].integer(
            limits::shortest_period_ms, limits::longest_period_ms, 500));
        for (const FrameParts& frame : read_frames(indicator)) {
            std::ranges::transform(frame, std::back_inserter(animation.frames.emplace_back()),
                                   &IndicatorPart::name);
        }
    }
    return animations;
}

std::string indicator_of(const std::string& part) {
    return part.substr(0, part.find(part_mark));
}

}  // namespace ccb
