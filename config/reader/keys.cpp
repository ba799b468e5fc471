#include <libevdev/libevdev.h>

#include "config/reader/families.hpp"

namespace ccb::config {
namespace {

constexpr unsigned keys_in_a_row = 5;

unsigned row_of(unsigned key) {
    return (key - 1) / keys_in_a_row + 1;
}

bool has_row(unsigned rows, unsigned row) {
    return ((rows >> (row - 1)) & 1U) != 0;
}

void check_row(const Node& node, unsigned row, unsigned rows, const Keypad& keypad) {
    if (!has_row(rows, row)) {
        const auto taken = keypad.taken_rows.find(row);
        node.fail("key row ", row, " (KD", row * keys_in_a_row - 4, " to KD", row * keys_in_a_row,
                  ") is not scanned: ",
                  taken == keypad.taken_rows.end() ? "it is not among \"rows\""
                                                   : "its pin serves as " + taken->second);
    }
}

// A part of `rows`, or all of them where the list is absent.
unsigned read_rows(const Node& node, unsigned rows, const Keypad& keypad) {
    unsigned chosen = node ? 0 : rows;
    for (const Node& item : node.items()) {
        const unsigned row = item.integer(1, keypad.count / keys_in_a_row);
        check_row(item, row, rows, keypad);
        chosen |= 1U << (row - 1);
    }
    return chosen;
}

// `name` is the key's own until now.
void read_key_name(const Node& entry, std::string& name, Panel& panel, bool uinput) {
    // Scripts read events as words on a line.
    const std::string given = entry.string();
    if (split_words(given) != std::vector{printable(given)} || given.size() > 64) {
        entry.fail("a key's name is one word of at most 64 bytes");
    }
    if (given != name && std::ranges::count(panel.key_names, given) > 0) {
        entry.fail("another key is already named ", quote(given));
    }
    name = given;
    if (uinput && (name.starts_with("KEY_") || name.starts_with("BTN_"))) {
        const int code = libevdev_event_code_from_name(EV_KEY, name.c_str());
        if (code <= 0) {
            entry.fail("Linux has no key ", quote(name), "; see linux/input-event-codes.h");
        }
        panel.key_codes[name] = static_cast<unsigned>(code);
    }
}

void read_key_names(const Node& node, Panel& panel, unsigned rows, const Keypad& keypad) {
    for (unsigned key = 1; panel.gpio.data_out && key <= keypad.count; ++key) {
        panel.key_names.push_back(concat("KD", key));
    }
    const bool uinput = node["keys"]["uinput"].boolean(false);
    for (const Node& entry : node["keys"]["names"].members()) {
        const unsigned key = parse_integer(entry.key()).value_or(0);
        if (key < 1 || key > keypad.count || entry.key().starts_with('0')) {
            entry.fail("keys go by their KD number, 1 to ", keypad.count);
        }
        check_row(entry, row_of(key), rows, keypad);
        read_key_name(entry, panel.key_names[key - 1], panel, uinput);
    }
    for (auto& [name, knob] : panel.knobs) {
        const Node keys = node["knobs"][name]["keys"];
        if (keys.items().size() != 2) {
            keys.fail(
                R"(must name a key for each way, such as ["KEY_VOLUMEDOWN", "KEY_VOLUMEUP"])");
        }
        for (const Node& entry : keys.items()) {
            read_key_name(entry, knob.keys.emplace_back(), panel, uinput);
        }
    }
    if (uinput && panel.key_codes.empty()) {
        node["keys"]["uinput"].fail("needs a key with a name like \"KEY_ENTER\"");
    }
}

// Without DO, "keys" may only say what concerns knobs, or the pins of a chip that always scans.
void check_without_line(const Node& node, const Panel& panel, const Keypad& keypad) {
    const auto allowed = [&](const Node& entry) {
        return entry.key() == "rows" ? keypad.always_scans
                                     : !panel.knobs.empty() && (entry.key() == "uinput" ||
                                                                entry.key() == "wake_on_key");
    };
    const std::vector<Node> entries = node.members();
    if (node && (entries.empty() || !std::ranges::all_of(entries, allowed))) {
        node.fail(keypad.count == 0 ? "this chip has no keys"
                                    : R"(keys are read through the DO line; add "do" to "gpio")");
    }
}

Duration key_time(const Node& node, Duration fallback, unsigned least) {
    return node ? std::chrono::milliseconds(node.integer(least, 60'000)) : fallback;
}

}  // namespace

KeyRows read_keys(const Node& node, Panel& panel, const Keypad& keypad) {
    const Node keys = node["keys"];
    if (!panel.gpio.data_out) {
        check_without_line(keys, panel, keypad);
    } else if (keypad.count == 0) {
        node["gpio"]["do"].fail("this chip has no keys");
    }
    keys.only({"names", "uinput", "rows", "wake_rows", "wake_on_key", "diodes", "poll",
               "repeat_after_ms", "repeat_every_ms", "long_after_ms"});
    unsigned available = (1U << (keypad.count / keys_in_a_row)) - 1;
    for (const auto& [row, user] : keypad.taken_rows) {
        available &= ~(1U << (row - 1));
    }
    const unsigned scanned = read_rows(keys["rows"], available, keypad);
    read_key_names(node, panel, scanned, keypad);
    panel.options.wake_on_key = keys["wake_on_key"].boolean(false);
    if (!panel.gpio.data_out) {
        return keypad.always_scans ? KeyRows{scanned, scanned} : KeyRows();
    }

    KeyOptions& options = panel.options.keys;
    options.count = keypad.count;
    options.scan_time = keypad.scan_time;
    for (unsigned key = 1; key <= keypad.count; ++key) {
        options.scanned[key] = has_row(scanned, row_of(key));
    }
    options.diodes = keys["diodes"].boolean(true);
    KeyTimes& times = options.times;
    times.repeat_after = key_time(keys["repeat_after_ms"], times.repeat_after, 0);
    times.repeat_every = key_time(keys["repeat_every_ms"], times.repeat_every, 10);
    times.long_after = key_time(keys["long_after_ms"], times.long_after, 0);
    const bool on_an_output = panel.gpio.three_wire && panel.gpio.data_out == panel.gpio.di;
    panel.gpio.poll = keys["poll"].boolean(false) || on_an_output;
    return {scanned, read_rows(keys["wake_rows"], scanned, keypad)};
}

}  // namespace ccb::config
