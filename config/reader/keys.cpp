#include "config/reader/keys.hpp"

#include <libevdev/libevdev.h>

namespace ccb::config {
namespace {

constexpr unsigned keys_in_a_row = 5;

struct Keypad {
    unsigned count = 0;
    std::map<unsigned, std::string> taken_rows;  ///< What their pins serve as instead.
};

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

Keypad keypad_of(const ChipType& chip, const OutputsByName& outputs) {
    Keypad keypad{.count = chip.keys.count};
    for (const auto& [name, output] : outputs) {
        if (chip.ports.key_rows.contains(output.port)) {
            keypad.taken_rows[chip.ports.key_rows.at(output.port)] =
                concat("port ", output.port, ", the output ", quote(name));
        }
    }
    return keypad;
}

unsigned free_rows(const Keypad& keypad) {
    unsigned rows = (1U << (keypad.count / keys_in_a_row)) - 1;
    for (const auto& [row, user] : keypad.taken_rows) {
        rows &= ~(1U << (row - 1));
    }
    return rows;
}

class NameReader {
public:
    /// Each of so many keys starts with its KD number as its name.
    NameReader(const Node& uinput, unsigned keys) : uinput_(uinput.boolean(false)) {
        for (unsigned key = 1; key <= keys; ++key) {
            names_.keys.push_back(concat("KD", key));
        }
    }

    void read_key(const Node& entry, unsigned key) {
        std::string& name = names_.keys[key - 1];
        if (entry.string() != name && std::ranges::count(names_.keys, entry.string()) > 0) {
            entry.fail("another key is already named ", quote(entry.string()));
        }
        name = read_name(entry);
    }

    void read_knob(const Node& knob) {
        const std::vector<Node> ways = knob["keys"].items();
        if (ways.size() != 2) {
            knob["keys"].fail(
                R"(must name a key for each way, such as ["KEY_VOLUMEDOWN", "KEY_VOLUMEUP"])");
        }
        for (const Node& way : ways) {
            names_.knobs[knob.key()].push_back(read_name(way));
        }
    }

    [[nodiscard]] const KeyNames& names() const { return names_; }

private:
    std::string read_name(const Node& entry) {
        // Scripts read events as words on a line.
        std::string name = entry.string();
        if (split_words(name) != std::vector{printable(name)} || name.size() > 64) {
            entry.fail("a key's name is one word of at most 64 bytes");
        }
        if (uinput_ && (name.starts_with("KEY_") || name.starts_with("BTN_"))) {
            const int code = libevdev_event_code_from_name(EV_KEY, name.c_str());
            if (code <= 0) {
                entry.fail("Linux has no key ", quote(name), "; see linux/input-event-codes.h");
            }
            names_.codes[name] = static_cast<unsigned>(code);
        }
        return name;
    }

    bool uinput_;
    KeyNames names_;
};

KeyNames read_names(const Node& panel, const Gpio& gpio, unsigned rows, const Keypad& keypad) {
    const Node uinput = panel["keys"]["uinput"];
    NameReader reader(uinput, gpio.data_out ? keypad.count : 0);
    for (const Node& entry : panel["keys"]["names"].members()) {
        const unsigned key = parse_integer(entry.key()).value_or(0);
        if (key < 1 || key > keypad.count || entry.key().starts_with('0')) {
            entry.fail("keys go by their KD number, 1 to ", keypad.count);
        }
        check_row(entry, row_of(key), rows, keypad);
        reader.read_key(entry, key);
    }
    for (const Node& knob : panel["knobs"].members()) {
        reader.read_knob(knob);
    }
    if (uinput.boolean(false) && reader.names().codes.empty()) {
        uinput.fail("needs a key with a name like \"KEY_ENTER\"");
    }
    return reader.names();
}

// Without DO, "keys" may only say what concerns knobs and messages, or the pins of a chip that
// always scans.
void check_without_line(const Node& node, const ChipType& chip, const Wiring& wiring) {
    const auto allowed = [&](const Node& entry) {
        if (entry.key() == "rows") {
            return chip.keys.always_scanned;
        }
        return entry.key() == "wake_on_key" || (entry.key() == "uinput" && !wiring.knobs.empty());
    };
    const std::vector<Node> entries = node.members();
    if (node && (entries.empty() || !std::ranges::all_of(entries, allowed))) {
        node.fail(chip.keys.count == 0
                      ? "this chip has no keys"
                      : R"(keys are read through the DO line; add "do" to "gpio")");
    }
}

Duration key_time(const Node& node, Duration fallback, unsigned least) {
    return node ? std::chrono::milliseconds(node.integer(least, 60'000)) : fallback;
}

KeyOptions read_options(const Node& node, unsigned count, unsigned rows) {
    KeyOptions options{.count = count, .diodes = node["diodes"].boolean(true)};
    for (unsigned key = 1; key <= count; ++key) {
        options.scanned[key] = has_row(rows, row_of(key));
    }
    KeyTimes& times = options.times;
    times.repeat_after = key_time(node["repeat_after_ms"], times.repeat_after, 0);
    times.repeat_every = key_time(node["repeat_every_ms"], times.repeat_every, 10);
    times.long_after = key_time(node["long_after_ms"], times.long_after, 0);
    return options;
}

GestureOptions read_gestures(const Node& node, const std::vector<std::string>& names) {
    GestureOptions options;
    for (const Node& name : node["double"].items()) {
        const auto found = std::ranges::find(names, name.string());
        if (found == names.end()) {
            name.fail("no key is named ", quote(name.string()), "; the nearest is ",
                      quote(nearest(name.string(), {names.begin(), names.end()})));
        }
        options.double_keys.set(static_cast<std::size_t>(found - names.begin()) + 1);
    }
    options.double_within = key_time(node["double_within_ms"], options.double_within, 100);
    return options;
}

}  // namespace

Keys read_keys(const Node& panel, const ChipType& chip, const Wiring& wiring,
               const OutputsByName& outputs) {
    const Node node = panel["keys"];
    if (!wiring.gpio.data_out) {
        check_without_line(node, chip, wiring);
    } else if (chip.keys.count == 0) {
        panel["gpio"]["do"].fail("this chip has no keys");
    }
    node.only({"names", "uinput", "rows", "wake_rows", "wake_on_key", "diodes", "poll",
               "repeat_after_ms", "repeat_every_ms", "long_after_ms", "double",
               "double_within_ms"});
    const Keypad keypad = keypad_of(chip, outputs);
    const unsigned scanned = read_rows(node["rows"], free_rows(keypad), keypad);
    Keys keys{.names = read_names(panel, wiring.gpio, scanned, keypad),
              .wake_on_key = node["wake_on_key"].boolean(false)};
    if (wiring.gpio.data_out) {
        keys.options = read_options(node, keypad.count, scanned);
        keys.gestures = read_gestures(node, keys.names.keys);
        keys.rows = {.scanned = scanned, .wake = read_rows(node["wake_rows"], scanned, keypad)};
    } else if (chip.keys.always_scanned) {
        keys.rows = {.scanned = scanned, .wake = scanned};
    }
    return keys;
}

}  // namespace ccb::config
