#pragma once

#include "config/reader/outputs.hpp"
#include "config/reader/wiring.hpp"
#include "lib/keys/gestures.hpp"
#include "lib/keys/key_reader.hpp"

namespace ccb::config {

struct KeyNames {
    std::vector<std::string> keys;  ///< By KD number, from 1. Empty without keys.
    std::map<std::string, std::vector<std::string>> knobs;  ///< For anticlockwise, and clockwise.
    /// Input event codes by name, where the keys are to be an input device too.
    std::map<std::string, unsigned> codes;
};

struct Keys {
    KeyNames names;
    KeyRows rows;
    KeyOptions options;  ///< All but what follows from the chip's timing.
    GestureOptions gestures;
    bool wake_on_key = false;
};

/// Reads a panel's "keys", and the keys of its "knobs". A port may have taken a row's pin.
Keys read_keys(const Node& panel, const ChipType& chip, const Wiring& wiring,
               const OutputsByName& outputs);

}  // namespace ccb::config
