#include "dbus/simulator_interface.hpp"

#include "dbus/names.hpp"
#include "dbus/object.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::dbus {
namespace {

using Act = void (*)(const SimulatorView&, sdbus::Message&);

Method action(const SimulatorView& simulator, std::string name, std::vector<Argument> in, Act act) {
    const auto handler = [simulator, act](sdbus::MethodCall& call) {
        act(simulator, call);
        Object::reply(call);
    };
    return {.name = std::move(name), .in = std::move(in), .call = handler};
}

unsigned take_key(const sim::Chip& chip, sdbus::Message& call) {
    const auto key = take<std::uint32_t>(call);
    if (chip.key_count() == 0) {
        refuse("this chip has no keys");
    }
    if (key < 1 || key > chip.key_count()) {
        refuse("a key must be 1 to ", chip.key_count(), ", not ", key);
    }
    return key;
}

void press_key(const SimulatorView& simulator, sdbus::Message& call) {
    simulator.chip.press_key(take_key(simulator.chip, call), simulator.clock.now());
}

void release_key(const SimulatorView& simulator, sdbus::Message& call) {
    simulator.chip.release_key(take_key(simulator.chip, call), simulator.clock.now());
}

void turn_knob(const SimulatorView& simulator, sdbus::Message& call) {
    const auto name = take<std::string>(call);
    const auto detents = take<std::int32_t>(call);
    if (detents < -100 || detents > 100) {
        refuse("a turn is -100 to 100 detents, not ", detents);
    }
    simulator.turn_knob(name, detents);
}

void power_cycle(const SimulatorView& simulator, sdbus::Message& /*call*/) {
    simulator.chip.power_cycle(simulator.clock.now());
}

void set_fault(const SimulatorView& simulator, sdbus::Message& call) {
    const auto name = take<std::string>(call);
    simulator.link.set_fault(from_name<sim::Fault>("a fault", name, sim::fault_names));
}

void set_quirk(const SimulatorView& simulator, sdbus::Message& call) {
    const auto name = take<std::string>(call);
    simulator.chip.set_quirk(from_name<sim::Quirk>("a quirk", name, sim::quirk_names));
}

void set_call_cost(const SimulatorView& simulator, sdbus::Message& call) {
    constexpr std::uint32_t most = 100'000;
    const auto cost = take<std::uint32_t>(call);
    if (cost > most) {
        refuse("the cost must be 0 to ", most, " ns, not ", cost);
    }
    simulator.link.set_call_cost(Duration(cost));
}

}  // namespace

Interface simulator_interface(const SimulatorView& simulator) {
    return {.name = interface::simulator,
            .methods = {
                action(simulator, "PressKey", {{"number", "u"}}, press_key),
                action(simulator, "ReleaseKey", {{"number", "u"}}, release_key),
                action(simulator, "TurnKnob", {{"name", "s"}, {"detents", "i"}}, turn_knob),
                action(simulator, "PowerCycle", {}, power_cycle),
                action(simulator, "SetFault", {{"fault", "s"}}, set_fault),
                action(simulator, "SetQuirk", {{"quirk", "s"}}, set_quirk),
                action(simulator, "SetCallCost", {{"nanoseconds", "u"}}, set_call_cost),
                query("Snapshot", "json", simulator.snapshot),
            }};
}

}  // namespace ccb::dbus
