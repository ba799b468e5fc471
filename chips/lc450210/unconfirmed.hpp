#pragma once

/// What is assumed where no source says. docs/evidence.md lists these, and the rest.
namespace ccb::unconfirmed {

/// CT=0 is taken as the highest voltage, as on the other chips.
constexpr unsigned lc450210_contrast_code(unsigned darkness, bool reversed) {
    return reversed ? darkness : 63 - darkness;
}

/// The 64 steps are taken as even between the datasheet's 4.65 and 14.1 V.
constexpr double lc450210_step_volts(int darkness) {
    return 4.65 + 0.15 * darkness;
}

}  // namespace ccb::unconfirmed
