#include "dbus/panel_interfaces.hpp"

#include "dbus/arguments.hpp"
#include "dbus/names.hpp"
#include "dbus/object.hpp"

namespace ccb::dbus {
namespace {

using Call = sdbus::MethodCall;
using std::string;
using std::uint32_t;

// Far above any picture, glyph or list of segments, which have exact checks of their own.
constexpr std::size_t longest_array = 65'536;

// A handler that replies once the chip has the change.
auto request(const PanelView& panel, std::function<Change(PanelState&, Call&)> apply) {
    return [&panel, apply = std::move(apply)](Call& call) {
        Reply reply;
        if (!call.doesntExpectReply()) {
            reply = [call](const auto& failure) { Object::reply(call, failure); };
        }
        panel.controller.request([&](PanelState& state) { return apply(state, call); },
                                 std::move(reply));
    };
}

Method change(const PanelView& panel, string name, std::vector<Argument> in,
              std::function<Change(PanelState&, Call&)> apply) {
    return {std::move(name), std::move(in), request(panel, std::move(apply))};
}

Property writable(const PanelView& panel, const string& name, std::function<PropertyValue()> get,
                  Change (*apply)(PanelState&, const NamedValue&)) {
    return {name, std::move(get), request(panel, [name, apply](PanelState& state, Call& call) {
                return apply(state, NamedValue(name, call));
            })};
}

Change show(const PanelView& panel, PanelState& state, const string& id, Message message) {
    const string owner = message.owner;
    Change made = state.show(id, std::move(message));
    if (!owner.empty()) {
        panel.owners.watch(owner);
    }
    return made;
}

Method measure(const PanelView& panel) {
    const auto reply_to = [&panel](Call& call) {
        const Message message = take_message(call, {.text = take<string>(call)}, panel.clock.now());
        const Measurement found = panel.controller.state().measure(*message.content);
        if (!call.doesntExpectReply()) {
            sdbus::MethodReply reply = call.createReply();
            reply << std::map<string, bool>{{"fits", found.fits}, {"large", found.large}};
            reply.send();
        }
    };
    return {.name = "Measure",
            .in = {{"text", "s"}, {"options", "a{sv}"}},
            .call = reply_to,
            .out = {{"findings", "a{sb}"}}};
}

std::vector<Method> panel_methods(const PanelView& panel) {
    return {
        change(panel, "SetText", {{"text", "s"}},
               [](PanelState& state, Call& call) { return state.set_text(take<string>(call)); }),
        change(panel, "Clear", {}, [](PanelState& state, Call&) { return state.clear(); }),
        change(panel, "Show", {{"id", "s"}, {"text", "s"}, {"options", "a{sv}"}},
               [&](PanelState& state, Call& call) {
                   const auto id = take<string>(call);
                   return show(panel, state, id,
                               take_message(call, {.text = take<string>(call)}, panel.clock.now()));
               }),
        change(panel, "ShowBar",
               {{"id", "s"}, {"label", "s"}, {"percent", "d"}, {"options", "a{sv}"}},
               [&](PanelState& state, Call& call) {
                   const auto id = take<string>(call);
                   // A label that is too long is cut, and must not set the bar moving.
                   const Content content{.scroll = Scroll::none,
                                         .bar = Bar{take<string>(call), take<double>(call)}};
                   return show(panel, state, id, take_message(call, content, panel.clock.now()));
               }),
        measure(panel),
        change(panel, "Hide", {{"id", "s"}},
               [](PanelState& state, Call& call) { return state.hide(take<string>(call)); }),
        change(panel, "NextPage", {}, [](PanelState& state, Call&) { return state.next_page(); }),
        change(panel, "SetIndicator", {{"name", "s"}, {"on", "b"}},
               [](PanelState& state, Call& call) {
                   const auto name = take<string>(call);
                   return state.set_indicator(name, take<bool>(call));
               }),
        change(panel, "DefineGlyph", {{"codepoint", "u"}, {"rows", "ay"}},
               [](PanelState& state, Call& call) {
                   const auto codepoint = take<uint32_t>(call);
                   return state.define_glyph(codepoint,
                                             take_array<std::uint8_t>(call, "y", longest_array));
               }),
        change(panel, "Sync", {}, [](PanelState&, Call&) { return Change(); }),
    };
}

Areas areas_of(const Geometry& geometry) {
    Areas areas;
    for (const auto& [name, region] : geometry.areas) {
        if (region.row >= geometry.rows) {
            areas[name] = {{geometry.is_meter(region) ? "steps" : "digits", region.width}};
            continue;
        }
        areas[name] = {{"column", region.column + 1},
                       {"row", region.row + 1},
                       {"width", region.width},
                       {"height", region.height}};
    }
    return areas;
}

std::vector<Property> panel_properties(const PanelView& panel) {
    const PanelState& now = panel.controller.state();
    return {
        constant("Chip", panel.chip),
        constant("Columns", now.geometry().columns),
        constant("Rows", now.geometry().rows),
        constant("CellWidth", now.geometry().cell_width),
        constant("CellHeight", now.geometry().cell_height),
        constant("Areas", areas_of(now.geometry())),
        constant("Settings", panel.settings),
        {"Text", [&] { return now.text(); }},
        {"Online", [&] { return panel.controller.online(); }},
        {"Fault", [&] { return valid_utf8(panel.controller.fault()); }},
        {"Indicators",
         [&] {
             std::map<string, bool> lit;
             for (const string& name : now.capabilities().indicators) {
                 lit[name] = now.wanted().indicators.contains(name);
             }
             return lit;
         }},
        writable(
            panel, "Contrast", [&] { return now.wanted().contrast; },
            [](PanelState& state, const NamedValue& value) {
                return state.set_contrast(static_cast<unsigned>(value.integer(0, 100)));
            }),
        writable(
            panel, "Power", [&] { return to_name(now.wanted().power, power_names); },
            [](PanelState& state, const NamedValue& value) {
                return state.set_power(value.choice<Power>(power_names));
            }),
    };
}

Interface keys_interface(const PanelView& panel) {
    const auto pressed = [&] {
        std::vector<string> names;
        const KeySet down = panel.controller.keys().down();
        for (std::size_t key = 1; key <= panel.key_names.size(); ++key) {
            if (down[key]) {
                names.push_back(panel.key_names[key - 1]);
            }
        }
        return names;
    };
    const auto check_line = [&] {
        if (panel.key_names.empty()) {
            refuse("this panel has no DO line");
        }
        return to_name(panel.controller.check_key_line(), KeyReader::line_names);
    };
    return {.name = interface::keys,
            .methods = {query("CheckLine", "level", check_line)},
            .properties = {{"Pressed", pressed},
                           constant("Names", panel.key_names),
                           constant("Knobs", panel.knobs)},
            .signals = {
                {"Key", {{"name", "s"}, {"action", "s"}, {"number", "u"}, {"monotonic_us", "t"}}},
                {"Gesture", {{"name", "s"}, {"kind", "s"}, {"count", "i"}}}}};
}

Interface outputs_interface(const PanelView& panel) {
    const auto levels = [&] {
        std::map<string, double> percent;
        for (const auto& [name, output] : panel.controller.state().outputs()) {
            percent[name] = output.level();
        }
        return percent;
    };
    return {interface::outputs,
            {change(panel, "SetLevel", {{"name", "s"}, {"percent", "d"}},
                    [](PanelState& state, Call& call) {
                        const auto name = take<string>(call);
                        return state.set_level(name, take<double>(call));
                    }),
             change(panel, "Fade", {{"name", "s"}, {"percent", "d"}, {"duration_ms", "u"}},
                    [](PanelState& state, Call& call) {
                        const auto name = take<string>(call);
                        const auto percent = take<double>(call);
                        const auto ms = take<uint32_t>(call);
                        if (ms > limits::longest_period_ms) {
                            refuse("a fade takes 0 to ", limits::longest_period_ms, " ms, not ",
                                   ms);
                        }
                        return state.set_level(name, percent, std::chrono::milliseconds(ms));
                    })},
            {{"Levels", levels}}};
}

Property lamp_test(const PanelView& panel) {
    return writable(
        panel, "LampTest", [&] { return panel.controller.state().wanted().lamp_test; },
        [](PanelState& state, const NamedValue& value) {
            return state.set_lamp_test(value.boolean());
        });
}

Interface graphics_interface(const PanelView& panel) {
    const PanelState& now = panel.controller.state();
    return {
        interface::graphics,
        {change(
            panel, "ShowImage",
            {{"id", "s"}, {"width", "u"}, {"height", "u"}, {"rows", "ay"}, {"options", "a{sv}"}},
            [&](PanelState& state, Call& call) {
                const auto id = take<string>(call);
                Image image{take<uint32_t>(call), take<uint32_t>(call),
                            take_array<std::uint8_t>(call, "y", longest_array)};
                return show(panel, state, id,
                            take_message(call, {.image = std::move(image)}, panel.clock.now()));
            })},
        {constant("Width", now.geometry().width), constant("Height", now.geometry().height),
         writable(
             panel, "Inverted", [&] { return now.wanted().inverted; },
             [](PanelState& state, const NamedValue& value) {
                 return state.set_inverted(value.boolean());
             }),
         lamp_test(panel)}};
}

Interface segments_interface(const PanelView& panel) {
    const PanelState& now = panel.controller.state();
    const auto lit = [&] {
        return std::vector<uint32_t>(now.wanted().segments.begin(), now.wanted().segments.end());
    };
    return {interface::segments,
            {change(panel, "SetSegments", {{"lit", "au"}},
                    [](PanelState& state, Call& call) {
                        return state.set_segments(take_array<uint32_t>(call, "u", longest_array));
                    })},
            {constant("Count", now.capabilities().segments), {"Lit", lit}, lamp_test(panel)}};
}

}  // namespace

std::vector<Interface> panel_interfaces(const PanelView& panel) {
    const PanelState& state = panel.controller.state();
    std::vector<Interface> all{{.name = interface::panel,
                                .methods = panel_methods(panel),
                                .properties = panel_properties(panel),
                                .signals = {{"Hidden", {{"id", "s"}, {"reason", "s"}}}}}};
    if (!panel.key_names.empty() || !panel.knobs.empty()) {
        all.push_back(keys_interface(panel));
    }
    if (!state.outputs().empty()) {
        all.push_back(outputs_interface(panel));
    }
    if (state.geometry().graphic()) {
        all.push_back(graphics_interface(panel));
    }
    if (state.capabilities().segments > 0) {
        all.push_back(segments_interface(panel));
    }
    return all;
}

}  // namespace ccb::dbus
