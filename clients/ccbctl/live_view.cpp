#include "clients/ccbctl/live_view.hpp"

#include <array>
#include <iostream>

#include <unistd.h>

#include "clients/ccbctl/terminal.hpp"
#include "clients/ccbctl/text_view.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

using namespace std::chrono_literals;

// KD1, KD2, ... along the keyboard.
constexpr std::string_view keyboard = "1234567890qwertyuiopasdfghjklzxcvbn";

// Anticlockwise and clockwise, for each knob.
constexpr std::string_view knob_keys = ",.[];'";

void drop_last_character(std::string& utf8) {
    bool continuation = true;
    while (continuation && !utf8.empty()) {
        continuation = (static_cast<unsigned char>(utf8.back()) & 0xC0U) == 0x80U;
        utf8.pop_back();
    }
}

// Each key that has a name, after its letter on the keyboard. A line has four.
Words list_named_keys(const Words& names) {
    Words lines;
    std::size_t count = 0;
    for (std::size_t key = 0; key < std::min(names.size(), keyboard.size()); ++key) {
        if (names[key] != concat("KD", key + 1)) {
            lines.resize(count / 4 + 1);
            lines.back() += concat(keyboard[key], ": ", printable(names[key]), "   ");
            ++count;
        }
    }
    return lines;
}

class LiveView {
public:
    explicit LiveView(Client& client)
        : client_(client),
          contrast_(client.get<std::uint32_t>(dbus::interface::panel, "Contrast")) {
        if (client.has(dbus::interface::keys)) {
            const auto key_names = client.get<Words>(dbus::interface::keys, "Names");
            keys_ = keyboard.substr(0, key_names.size());
            named_keys_ = list_named_keys(key_names);
            const auto knobs =
                client.get<std::map<std::string, Words>>(dbus::interface::keys, "Knobs");
            const auto names = keys_of(knobs);
            knobs_.assign(names.begin(), names.end());
            knobs_.resize(std::min(knobs_.size(), knob_keys.size() / 2));
            client.listen([this](const Key& key) { status_line_ = key.name + ' ' + key.action; });
        }
    }

    void run() {
        while (!quit_ && !interrupted()) {
            draw();
            const bool has_input = client_.wait(STDIN_FILENO, 30);
            if (has_input) {
                read_keyboard();
            }
            release(std::chrono::steady_clock::now());
        }
        release(Time::max());
    }

private:
    void draw() {
        std::vector<std::string> lines = framed(look_at(client_));
        lines.push_back(printable(status_line_));
        if (!keys_.empty()) {
            lines.push_back(
                concat(keys_, ": tap KD1 to KD", keys_.size(), "   space: hold the last"));
        }
        lines.insert(lines.end(), named_keys_.begin(), named_keys_.end());
        for (std::size_t knob = 0; knob < knobs_.size(); ++knob) {
            lines.push_back(
                concat(knob_keys.substr(2 * knob, 2), ": turn ", printable(knobs_[knob])));
        }
        lines.emplace_back(typed_ ? "Text, then Enter: " + printable(*typed_) + '_'
                                  : "Enter: type a text   + -: contrast   Esc: quit");
        if (!client_.has(dbus::interface::graphics) && !client_.has(dbus::interface::segments)) {
            lines.emplace_back("The ROM's letters are stand-ins from a font.");
        }
        const std::string screen = concat("\033[H", join(lines, "\033[K\n"), "\033[J");
        if (screen != drawn_) {
            drawn_ = screen;
            std::cout << screen << std::flush;
        }
    }

    void read_keyboard() {
        std::array<char, 32> buffer{};
        const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
        if (count <= 0 || buffer[0] == '\033' || buffer[0] == '\004') {
            quit_ = count <= 1;  // An arrow key also starts with Esc.
            return;
        }
        for (const char c : std::string_view(buffer.data(), static_cast<std::size_t>(count))) {
            on_character(c);
        }
    }

    void on_character(char c) {
        const std::size_t key = keys_.find(c);
        const std::size_t knob_key = knob_keys.find(c);
        if (typed_ || c == '\n') {
            type(c);
        } else if (key != std::string_view::npos) {
            // A terminal reports no release, so a tap lasts for a few scans.
            last_key_ = static_cast<std::uint32_t>(key + 1);
            press(std::chrono::steady_clock::now() + 120ms);
        } else if (knob_key / 2 < knobs_.size()) {
            const int detents = knob_key % 2 == 0 ? -1 : 1;
            client_.call(dbus::interface::simulator, "TurnKnob", knobs_[knob_key / 2], detents);
        } else if (c == ' ' && last_key_ > 0) {
            const bool held = down_[last_key_] == Time::max();
            press(held ? Time() : Time::max());
        } else if (c == '+') {
            set_contrast(std::min(contrast_ + 10, 100U));
        } else if (c == '-') {
            set_contrast(std::max(contrast_, 10U) - 10);
        }
    }

    void press(Time until) {
        down_[last_key_] = until;
        client_.call(dbus::interface::simulator, "PressKey", last_key_);
    }

    void release(Time now) {
        for (const auto& [key, until] : down_) {
            if (until <= now) {
                client_.call(dbus::interface::simulator, "ReleaseKey", key);
            }
        }
        std::erase_if(down_, [&](const auto& key) { return key.second <= now; });
    }

    void type(char c) {
        if (!typed_) {
            typed_.emplace();
        } else if (c == '\n') {
            attempt([&] { client_.call(dbus::interface::panel, "SetText", from_locale(*typed_)); });
            typed_.reset();
        } else if (c == '\b' || c == '\x7F') {
            drop_last_character(*typed_);
        } else {
            *typed_ += c;
        }
    }

    void set_contrast(std::uint32_t percent) {
        contrast_ = percent;
        status_line_ = concat("Contrast ", contrast_);
        attempt([&] { client_.set(dbus::interface::panel, "Contrast", contrast_); });
    }

    void attempt(const std::function<void()>& change) {
        try {
            change();
        } catch (const client::Error& error) {
            status_line_ = explain(error);
        }
    }

    Client& client_;
    std::uint32_t contrast_;
    std::string_view keys_;
    Words named_keys_;
    Words knobs_;
    std::map<std::uint32_t, Time> down_;  ///< When each key is to be released.
    std::uint32_t last_key_ = 0;
    std::optional<std::string> typed_;
    std::string status_line_;
    std::string drawn_;
    bool quit_ = false;
};

}  // namespace

void run_live_view(Client& client) {
    catch_interrupts();
    const FullScreen screen;
    LiveView(client).run();
}

}  // namespace ccb::cli
