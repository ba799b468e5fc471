#include "daemon/state_json.hpp"

#include <limits>

#include <nlohmann/json.hpp>

#include "config/reader/areas.hpp"
#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

constexpr unsigned state_version = 1;

std::string to_hex(const std::vector<std::uint8_t>& bytes) {
    std::string hex;
    for (const std::uint8_t byte : bytes) {
        hex += hex_byte(byte);
    }
    return hex;
}

std::vector<std::uint8_t> from_hex(const Node& node) {
    const std::string hex = node.string();
    std::vector<std::uint8_t> bytes;
    for (std::size_t at = 0; at < hex.size(); at += 2) {
        const auto byte = parse_integer<std::uint8_t>(hex.substr(at, 2), 16);
        if (!byte || at + 1 == hex.size()) {
            node.fail("must be pairs of hexadecimal digits");
        }
        bytes.push_back(*byte);
    }
    return bytes;
}

std::int64_t to_ms(Duration time) {
    return std::chrono::ceil<std::chrono::milliseconds>(time).count();
}

nlohmann::json message_json(const std::string& id, const Message& message) {
    const Content& content = *message.content;
    nlohmann::json json{{"id", id},
                        {"text", content.text},
                        {"align", to_name(content.align, align_names)},
                        {"scroll", to_name(content.scroll, scroll_names)},
                        {"priority", message.priority},
                        {"step_ms", to_ms(message.step)},
                        {"blink_ms", to_ms(message.blink)},
                        {"owner", message.owner}};
    if (content.image) {
        json["image"] = {{"width", content.image->width},
                         {"height", content.image->height},
                         {"rows", to_hex(content.image->rows)}};
    }
    if (content.bar) {
        json["bar"] = {{"label", content.bar->label}, {"percent", content.bar->percent}};
    }
    if (content.cells) {
        json["cells"] = true;
    }
    if (content.place.area) {
        json["area"] = *content.place.area;
    }
    for (const auto& [key, field] : place_numbers) {
        if (const auto& number = content.place.*field) {
            json[key] = *number;
        }
    }
    // The monotonic clock runs on across a restart, and the file does not outlive a reboot.
    if (message.expires) {
        json["expires_ms"] = to_ms(message.expires->time_since_epoch());
    }
    return json;
}

template <typename Enum>
Enum read_enum(const Node& node, const auto& names) {
    return static_cast<Enum>(node.choice({names.begin(), names.end()}));
}

Duration read_period(const Node& node) {
    const unsigned ms = node.integer(0, limits::longest_period_ms);
    return std::chrono::milliseconds(ms == 0 ? 0 : std::max(ms, limits::shortest_period_ms));
}

Message read_message(const Node& node) {
    Content content{.text = node["text"].string(),
                    .align = read_enum<Align>(node["align"], align_names),
                    .scroll = read_enum<Scroll>(node["scroll"], scroll_names),
                    .place = config::read_place(node),
                    .cells = node["cells"].boolean(false)};
    if (const Node bar = node["bar"]) {
        content.bar = {bar["label"].string(), bar["percent"].number(0, 100)};
    }
    if (const Node image = node["image"]) {
        content.image = {image["width"].integer(1, 65'535), image["height"].integer(1, 65'535),
                         from_hex(image["rows"])};
    }
    using Range = std::numeric_limits<int>;
    Message message{
        .content = std::make_shared<const Content>(std::move(content)),
        .priority = static_cast<int>(node["priority"].wide_integer(Range::min(), Range::max())),
        .step = read_period(node["step_ms"]),
        .blink = read_period(node["blink_ms"]),
        .owner = node["owner"].string()};
    if (const Node expires = node["expires_ms"]) {
        message.expires = Time(std::chrono::milliseconds(expires.wide_integer(0, 1LL << 42)));
    }
    return message;
}

// With an empty list of messages.
nlohmann::json state_json(const SavedState& saved) {
    nlohmann::json json{
        {"version", state_version},
        {"chip", saved.chip},
        {"configured",
         {{"contrast", saved.configured_contrast}, {"startup_text", saved.startup_text}}},
        {"contrast", saved.contrast},
        {"power", to_name(saved.power, power_names)},
        {"inverted", saved.inverted},
        {"indicators", saved.indicators},
        {"segments", saved.segments},
        {"messages", nlohmann::json::array()}};
    if (!saved.contrast_range.empty()) {
        json["configured"]["contrast_range"] = saved.contrast_range;
    }
    if (!saved.bus.empty()) {
        json["bus"] = saved.bus;
    }
    for (const auto& [name, level] : saved.levels) {
        json["levels"][name] = level.percent;
        json["configured"]["outputs"][name] = {{"port", level.port}, {"level", level.configured}};
    }
    for (const auto& [codepoint, rows] : saved.glyphs) {
        json["glyphs"].push_back({{"codepoint", std::uint32_t{codepoint}}, {"rows", to_hex(rows)}});
    }
    return json;
}

}  // namespace

std::string StateWriter::next_piece() {
    const std::size_t piece = pieces_;
    ++pieces_;
    if (piece == 0) {
        // Inside a string the quotes would be escaped, so this can only be the list itself.
        constexpr std::string_view opening = R"("messages":[)";
        const std::string text = state_json(saved_).dump() + '\n';
        const std::size_t in_list = text.find(opening) + opening.size();
        ending_ = text.substr(in_list);
        return text.substr(0, in_list);
    }
    if (piece > saved_.messages.size()) {
        return ending_;
    }
    const auto& [id, message] = saved_.messages[piece - 1];
    return (piece > 1 ? "," : "") + message_json(id, message).dump();
}

SavedState read_state(const Node& root) {
    root.check_version(state_version);
    const Node configured = root["configured"];
    SavedState saved{.chip = root["chip"].string(),
                     .startup_text = configured["startup_text"].string(),
                     .configured_contrast = configured["contrast"].integer(0, 100),
                     .contrast_range = configured["contrast_range"].string(""),
                     .bus = root["bus"].string(""),
                     .contrast = root["contrast"].integer(0, 100),
                     .power = read_enum<Power>(root["power"], power_names),
                     .inverted = root["inverted"].boolean(),
                     .segments = root["segments"].integers(1, 65'535)};
    for (const Node& indicator : root["indicators"].items()) {
        saved.indicators.push_back(indicator.string());
    }
    for (const Node& level : root["levels"].members()) {
        const Node output = configured["outputs"][level.key()];
        saved.levels[level.key()] = {.percent = level.number(0, 100),
                                     .port = output["port"].integer(1, 65'535),
                                     .configured = output["level"].number(0, 100)};
    }
    for (const Node& glyph : root["glyphs"].items()) {
        saved.glyphs[glyph["codepoint"].integer(0, 0x10FFFF)] = from_hex(glyph["rows"]);
    }
    for (const Node& message : root["messages"].items()) {
        saved.messages.emplace_back(message["id"].string(), read_message(message));
    }
    return saved;
}

}  // namespace ccb
