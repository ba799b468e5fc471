#pragma once

/// What the bus assumes where no source says. docs/evidence.md lists these, and the rest.
namespace ccb::unconfirmed {

/// A key read is a dummy bit, the keys and the sleep acknowledge, padded to whole bytes. That is
/// documented for 30 keys; the LC75812's 40 clocks follow by analogy. Nothing uses the acknowledge.
constexpr unsigned key_read_clocks(unsigned keys) {
    return (keys + 2 + 7) / 8 * 8;
}

}  // namespace ccb::unconfirmed
