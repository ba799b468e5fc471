#include "dbus/simulator_interface.hpp"

#include "dbus/names.hpp"
#include "dbus/object.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::dbus {
namespace {

Method action(std::string name, std::vector<Argument> in,
              std::function<void(sdbus::Message&)> act) {
    return {std::move(name), std::move(in), [act = std::move(act)](sdbus::MethodCall& call) {
                act(call);
                Object::reply(call);
            }};
}

Method key_action(std::string name, sim::Chip& chip, Clock& clock, bool down) {
    return action(std::move(name), {{"number", "u"}}, [&chip, &clock, down](sdbus::Message& call) {
        const auto key = take<std::uint32_t>(call);
        if (chip.key_count() == 0) {
            refuse("this chip has no keys");
        }
        if (key < 1 || key > chip.key_count()) {
            refuse("a key must be 1 to ", chip.key_count(), ", not ", key);
        }
        chip.set_key(key, down, clock.now());
    });
}

}  // namespace

Interface simulator_interface(sim::Chip& chip, sim::SimulatedLink& link, Clock& clock,
                              std::function<std::string()> snapshot,
                              std::function<void(const std::string&, int)> turn_knob) {
    return {
        interface::simulator,
        {key_action("PressKey", chip, clock, true), key_action("ReleaseKey", chip, clock, false),
         action("TurnKnob", {{"name", "s"}, {"detents", "i"}},
                [turn_knob = std::move(turn_knob)](sdbus::Message& call) {
                    const auto name = take<std::string>(call);
                    const auto detents = take<std::int32_t>(call);
                    if (detents < -100 || detents > 100) {
                        refuse("a turn is -100 to 100 detents, not ", detents);
                    }
                    turn_knob(name, detents);
                }),
         action("PowerCycle", {}, [&](sdbus::Message&) { chip.power_cycle(clock.now()); }),
         action("SetFault", {{"fault", "s"}},
                [&](sdbus::Message& call) {
                    link.set_fault(from_name<sim::Fault>("a fault", take<std::string>(call),
                                                         sim::fault_names));
                }),
         action("SetQuirk", {{"quirk", "s"}},
                [&](sdbus::Message& call) {
                    chip.set_quirk(from_name<sim::Quirk>("a quirk", take<std::string>(call),
                                                         sim::quirk_names));
                }),
         action("SetCallCost", {{"nanoseconds", "u"}},
                [&](sdbus::Message& call) {
                    constexpr std::uint32_t most = 100'000;
                    const auto cost = take<std::uint32_t>(call);
                    if (cost > most) {
                        refuse("the cost must be 0 to ", most, " ns, not ", cost);
                    }
                    link.set_call_cost(Duration(cost));
                }),
         query("Snapshot", "json", std::move(snapshot))}};
}

}  // namespace ccb::dbus
