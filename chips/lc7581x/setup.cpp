#include "chips/lc7581x/setup.hpp"

#include <algorithm>
#include <cmath>

namespace ccb {
namespace {

Transfer lc75812_ports(const Lc7581xSetup& setup, const Wanted& wanted, unsigned rows) {
    using lc75812::PortState;
    lc75812::KeysAndPorts fields{.pf = setup.pf, .kc = rows};
    for (const auto& [port, mode] : setup.ports) {
        const double level = wanted.level(port);
        PortState& state = fields.pc.at(port - 1);
        fields.kp.at(port - 1) = true;
        if (level == 0) {
            state = PortState::low;
        } else if (mode == OutputMode::clock) {
            state = setup.clock_8 ? PortState::clock_8 : PortState::clock_2;
        } else if (level == 100) {
            state = PortState::high;
        } else {
            state = PortState::pwm;
            fields.w.at(port - 1) = static_cast<unsigned>(
                std::max(std::lround(level * Lc7581xSetup::pwm_steps / 100), 1L) - 1);
        }
    }
    return lc75812::set_keys_and_ports(fields);
}

Transfer lc75818_ports(const Lc7581xSetup& setup, const Wanted& wanted, unsigned rows) {
    using lc75818::Port4;
    lc75818::KeysAndPorts fields{.kc = rows};
    for (const auto& [port, mode] : setup.ports) {
        if (wanted.level(port) == 0) {
            continue;
        }
        if (port < 4) {
            fields.pc.at(port - 1) = true;
        } else if (mode == OutputMode::clock) {
            fields.pc4 = setup.clock_8 ? Port4::clock_8 : Port4::clock_2;
        } else {
            fields.pc4 = Port4::high;
        }
    }
    return lc75818::set_keys_and_ports(fields);
}

}  // namespace

Transfer technique_transfer(const Lc7581xSetup& setup) {
    const unsigned dt = setup.cell_height - 7;
    return setup.is_lc75812()
               ? lc75812::set_display_technique({.dt = dt != 0, .fc = setup.fc, .oc = setup.oc})
               : lc75818::set_display_technique({.dt = dt, .fc = setup.fc != 0, .oc = setup.oc});
}

Transfer ports_transfer(const Lc7581xSetup& setup, const Wanted& wanted) {
    const unsigned rows = wanted.power == Power::sleep ? setup.wake_rows : setup.key_rows;
    return setup.is_lc75812() ? lc75812_ports(setup, wanted, rows)
                              : lc75818_ports(setup, wanted, rows);
}

}  // namespace ccb
