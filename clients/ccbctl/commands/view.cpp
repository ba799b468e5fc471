#include <array>
#include <iostream>
#include <utility>

#include <unistd.h>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/drawing.hpp"
#include "clients/ccbctl/terminal.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

using namespace std::chrono_literals;

// KD1, KD2, ... along the keyboard.
constexpr std::string_view keyboard = "1234567890qwertyuiopasdfghjklzxcvbn";

// Anticlockwise and clockwise, for each knob.
constexpr std::string_view knob_keys = ",.[];'";

std::vector<std::string> framed(const Drawing& glass) {
    const bool colour = isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
    const int room = terminal_columns() - 2;
    std::string bar;
    for (int x = 0; x < (glass.width > room ? (glass.width + 1) / 2 : glass.width); ++x) {
        bar += "─";
    }
    std::vector<std::string> lines{concat("┌", bar, "┐")};
    for (const std::string& line : to_text(glass, room)) {
        lines.push_back(
            concat("│", colour ? "\033[38;5;234;48;5;149m" + line + "\033[m" : line, "│"));
    }
    lines.push_back(concat("└", bar, "┘"));
    lines.insert(lines.end(), glass.notes.begin(), glass.notes.end());
    return lines;
}

class LiveView {
public:
    explicit LiveView(Client& client)
        : client_(client),
          contrast_(client.get<std::uint32_t>(dbus::interface::panel, "Contrast")) {
        if (client.has(dbus::interface::keys)) {
            keys_ = keyboard.substr(
                0, client.get<std::vector<std::string>>(dbus::interface::keys, "Names").size());
            const auto knobs =
                client.get<std::map<std::string, Words>>(dbus::interface::keys, "Knobs");
            const auto names = keys_of(knobs);
            knobs_.assign(names.begin(), names.end());
            knobs_.resize(std::min(knobs_.size(), knob_keys.size() / 2));
            client.listen([this](const Key& key) { news_ = key.name + ' ' + key.action; });
        }
    }

    void run() {
        for (bool going = true; going && !interrupted();) {
            draw();
            if (client_.wait(STDIN_FILENO, 30)) {
                going = read_keyboard();
            }
            release(std::chrono::steady_clock::now());
        }
        release(Time::max());
    }

private:
    void draw() {
        std::vector<std::string> lines = framed(look_at(client_));
        lines.push_back(printable(news_));
        if (!keys_.empty()) {
            lines.push_back(
                concat(keys_, ": tap KD1 to KD", keys_.size(), "   space: hold the last"));
        }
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
        if (std::exchange(drawn_, screen) != screen) {
            std::cout << screen << std::flush;
        }
    }

    bool read_keyboard() {
        std::array<char, 32> buffer{};
        const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
        if (count <= 0 || buffer[0] == '\033' || buffer[0] == '\004') {
            return count > 1;  // An arrow key also starts with Esc.
        }
        for (const char c : std::string_view(buffer.data(), static_cast<std::size_t>(count))) {
            if (typed_ || c == '\n') {
                type(c);
            } else if (const std::size_t place = keys_.find(c); place != std::string_view::npos) {
                // A terminal reports no release, so a tap lasts for a few scans.
                last_key_ = static_cast<std::uint32_t>(place + 1);
                press(std::chrono::steady_clock::now() + 120ms);
            } else if (const std::size_t way = knob_keys.find(c); way / 2 < knobs_.size()) {
                client_.call(dbus::interface::simulator, "TurnKnob", knobs_[way / 2],
                             way % 2 == 0 ? -1 : 1);
            } else if (c == ' ' && last_key_ > 0) {
                press(down_[last_key_] == Time::max() ? Time() : Time::max());
            } else if (c == '+' || c == '-') {
                step_contrast(c == '+');
            }
        }
        return true;
    }

    void press(Time until) {
        down_[last_key_] = until;
        client_.call(dbus::interface::simulator, "PressKey", last_key_);
    }

    void release(Time now) {
        std::erase_if(down_, [&](const auto& key) {
            if (key.second <= now) {
                client_.call(dbus::interface::simulator, "ReleaseKey", key.first);
            }
            return key.second <= now;
        });
    }

    void type(char c) {
        if (!typed_) {
            typed_.emplace();
        } else if (c == '\n') {
            attempt([&] { client_.call(dbus::interface::panel, "SetText", from_locale(*typed_)); });
            typed_.reset();
        } else if (c == '\b' || c == '\x7F') {
            const auto last =
                std::find_if(typed_->rbegin(), typed_->rend(),
                             [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
            typed_->erase(last == typed_->rend() ? typed_->begin() : last.base() - 1,
                          typed_->end());
        } else {
            *typed_ += c;
        }
    }

    void step_contrast(bool darker) {
        contrast_ = darker ? std::min(contrast_ + 10, 100U) : std::max(contrast_, 10U) - 10;
        news_ = concat("Contrast ", contrast_);
        attempt([&] { client_.set(dbus::interface::panel, "Contrast", contrast_); });
    }

    void attempt(const std::function<void()>& change) {
        try {
            change();
        } catch (const sdbus::Error& error) {
            news_ = explain(error);
        }
    }

    Client& client_;
    std::uint32_t contrast_;
    std::string_view keys_;
    Words knobs_;
    std::map<std::uint32_t, Time> down_;
    std::uint32_t last_key_ = 0;
    std::optional<std::string> typed_;
    std::string news_;
    std::string drawn_;
};

struct ViewCommand {
    bool once = false;

    void declare(Options& options) {
        options.flag("--once", once, "Print it and exit, as where there is no terminal");
    }

    void run(const Common& common) const {
        Client client(common);
        client.require(dbus::interface::simulator);
        if (common.json) {
            const Reply reply = client.call(dbus::interface::simulator, "Snapshot");
            std::cout << reply.text << '\n';
        } else if (once || isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) {
            std::cout << join(framed(look_at(client)), "\n") << '\n';
        } else {
            catch_interrupts();
            const FullScreen screen;
            LiveView(client).run();
        }
    }
};

}  // namespace

Action view_command(Options& options) {
    return set_up<ViewCommand>(options);
}

}  // namespace ccb::cli
