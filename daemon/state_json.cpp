#include "daemon/state_json.hpp"

#include <nlohmann/json.hpp>

#include "lib/panel/message_options.hpp"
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
    nlohmann::json json{{"id", id}, {"text", content.text}, {"owner", message.owner}};
    for (const MessageOption& option : message_options()) {
        if (const auto value = option.saved_value(message)) {
            std::visit([&](const auto& held) { json[option.name] = held; }, *value);
        }
    }
    if (content.image) {
        json["image"] = {{"width", content.image->width},
                         {"height", content.image->height},
                         {"rows", to_hex(content.image->rows)}};
    }
    if (content.bar) {
        json["bar"] = {{"label", content.bar->label}, {"percent", content.bar->percent}};
    }
    // The monotonic clock runs on across a restart, and the file does not outlive a reboot.
    if (message.expires) {
        json["expires_ms"] = to_ms(message.expires->time_since_epoch());
    }
    return json;
}

MessageOption::Value read_option(const MessageOption& option, const Node& node) {
    using Type = MessageOption::Type;
    switch (option.type) {
    case Type::flag: return node.boolean();
    case Type::name: return node.string();
    case Type::choice: return std::string(option.choices[node.choice(option.choices)]);
    default: break;
    }
    const std::int64_t number = node.wide_integer(option.least(), option.most());
    const bool running = option.type == Type::period && number > 0;
    return running ? std::max<std::int64_t>(number, limits::shortest_period_ms) : number;
}

// An option that is saved even at its default must be there.
Message read_message(const Node& node) {
    static const Message plain = MessageDraft().finish();
    MessageDraft draft{.content = {.text = node["text"].string()},
                       .message = {.owner = node["owner"].string()}};
    for (const MessageOption& option : message_options()) {
        if (option.get != nullptr && (node[option.name] || option.saved_value(plain))) {
            option.set(draft, read_option(option, node[option.name]));
        }
    }
    if (const Node bar = node["bar"]) {
        draft.content.bar = {.label = bar["label"].string(),
                             .percent = bar["percent"].number(0, 100)};
    }
    if (const Node image = node["image"]) {
        draft.content.image = {.width = image["width"].integer(1, 65'535),
                               .height = image["height"].integer(1, 65'535),
                               .rows = from_hex(image["rows"])};
    }
    if (const Node expires = node["expires_ms"]) {
        draft.message.expires = Time(std::chrono::milliseconds(expires.wide_integer(0, 1LL << 42)));
    }
    return draft.finish();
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
    if (!saved.turns.empty()) {
        json["turns"] = saved.turns;
    }
    if (!saved.greeted) {
        json["greeted"] = false;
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
    SavedState saved{
        .chip = root["chip"].string(),
        .startup_text = configured["startup_text"].string(),
        .configured_contrast = configured["contrast"].integer(0, 100),
        .contrast_range = configured["contrast_range"].string(""),
        .bus = root["bus"].string(""),
        .contrast = root["contrast"].integer(0, 100),
        .power = static_cast<Power>(root["power"].choice({power_names.begin(), power_names.end()})),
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
    for (const Node& id : root["turns"].items()) {
        saved.turns.push_back(id.string());
    }
    saved.greeted = root["greeted"].boolean(true);
    return saved;
}

}  // namespace ccb
