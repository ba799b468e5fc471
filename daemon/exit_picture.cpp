#include "daemon/exit_picture.hpp"

namespace ccb {

void set_exit_picture(PanelState& state, const config::Exit& exit) {
    using config::OnExit;
    if (exit.action == OnExit::sleep) {
        state.set_power(Power::sleep);
    } else if (exit.action != OnExit::keep) {
        state.clear();
        state.set_lamp_test(false);
        state.set_inverted(false);
        for (const std::string& name : state.capabilities().indicators) {
            state.set_indicator(name, /*on=*/false);
        }
        state.set_text(exit.text);
    }
    for (const auto& [name, level] : exit.levels) {
        state.set_level(name, level);
    }
    state.stand_still();
}

}  // namespace ccb
