#pragma once

#include "chips/configured_chip.hpp"
#include "chips/decoder.hpp"
#include "chips/self_test_facts.hpp"

namespace ccb {

/// An entry in the table of chips. Outside its own folder, this is all that is known of a chip.
struct ChipType {
    /// The pin that stops or blanks the chip.
    struct EnablePin {
        std::vector<std::string> names{"inh"};  ///< Its keys in "gpio". The first is the usual one.
        bool present = true;
    };
    struct Keys {
        unsigned count = 0;
        bool always_scanned = false;  ///< Some rows take their pins even where nobody reads them.
    };
    struct Ports {
        unsigned count = 0;
        std::map<unsigned, unsigned> key_rows;  ///< By port: the row whose pin it takes.
        /// Why a port cannot have a mode, or nothing if it can.
        std::function<std::string(unsigned port, OutputMode mode)> check_mode;
    };
    /// A duty that has transfers of its own.
    struct Duty {
        std::string name;
        unsigned segments = 0;
        std::string provisional;  ///< If its bits are a guess: how to correct them.
    };

    std::string name;
    std::uint8_t address = 0;
    EnablePin enable_pin;
    Keys keys;
    Ports ports;
    bool has_three_wire_format = false;
    std::vector<Duty> duties;  ///< Empty if all have the same transfers. The first is the default.
    SelfTestFacts self_test;
    /// For a panel that shows the chip off: its members other than "chip" and "gpio", as JSON.
    std::string sample;

    bool built_in = true;
    std::string fingerprint;  ///< Of the file that describes it, if one does.

    /// Reads a panel's "settings" and "indicators". Throws FileError.
    std::function<std::unique_ptr<ConfiguredChip>(const ChipRequest& request, Remarks& remarks)>
        configure;
    /// `duty` is an index into `duties`, or 0.
    std::function<Decoder(std::size_t duty)> make_decoder;
};

}  // namespace ccb
