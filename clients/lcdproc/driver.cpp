// The symbols that LCDd looks up in a driver, API 0.5. Each function gets LCDd's own structure,
// whose layout differs between its releases; only the driver's name is read from it. For the
// heartbeat and progress bars, LCDd falls back on ccbd_icon and ccbd_hbar.

#include <array>
#include <csignal>
#include <span>
#include <utility>

#include "clients/lcdproc/lcdd.hpp"
#include "clients/lcdproc/remote_panel.hpp"
#include "clients/lcdproc/screen.hpp"
#include "lib/util/encoding.hpp"

namespace ccb::lcdproc {
namespace {

std::string lcdd_name(const std::string& key) {
    static const std::map<std::string, std::string> usual{
        {"KEY_UP", "Up"},        {"KEY_DOWN", "Down"},   {"KEY_LEFT", "Left"},
        {"KEY_RIGHT", "Right"},  {"KEY_ENTER", "Enter"}, {"KEY_ESC", "Escape"},
        {"KEY_ESCAPE", "Escape"}};
    const auto found = usual.find(key);
    return found == usual.end() ? key : found->second;
}

class Display {
public:
    explicit Display(const std::string& section)
        : settings_(read_settings(section)),
          panel_(settings_),
          screen_(settings_.size.value_or(panel_.description().size)) {
        const Description& panel = panel_.description();
        screen_.set_glass(panel.size, panel.cell);
        contrast_ = settings_.contrast.value_or(10 * panel.contrast);
        if (settings_.contrast) {
            set_contrast(contrast_);
        }
        const int level = static_cast<int>(10 * panel.backlight.value_or(0));
        brightness_ = {settings_.off_brightness,
                       settings_.brightness.value_or(level > 0 ? level : 1000)};
    }

    Screen& screen() { return screen_; }
    void write(int x, int y, std::string_view bytes) {
        screen_.write(x, y, to_utf32(from_charset(bytes, settings_.charset)));
    }

    void flush() {
        const Description& panel = panel_.description();
        if (!settings_.size && panel.size != screen_.size() &&
            !std::exchange(warned_of_size_, true)) {
            log(Level::warning, "the panel has ", panel.size.width, 'x', panel.size.height,
                " cells, but LCDd started with ", screen_.size().width, 'x', screen_.size().height,
                "; restart LCDd, or set Size in [", settings_.section, ']');
        }
        screen_.set_glass(panel.size, panel.cell);
        panel_.set_text(screen_.text());
        if (panel.backlight) {
            panel_.set_backlight(percent(brightness(lit_)));
        }
        // An indicator that no client has ever lit is left to others.
        const auto& names = settings_.indicators.empty() ? panel.indicators : settings_.indicators;
        for (std::size_t bit = 0; bit < std::min<std::size_t>(names.size(), 32); ++bit) {
            if (((ever_set_ >> bit) & 1U) != 0) {
                panel_.set_indicator(names[bit], ((output_ >> bit) & 1U) != 0);
            }
        }
        panel_.process();
        screen_.set_glass(panel_.description().size, panel_.description().cell);
    }

    const char* key() {
        panel_.process();
        const auto key = panel_.take_key();
        text_ = lcdd_name(key.value_or(""));
        return key ? text_.c_str() : nullptr;
    }

    const char* info() {
        text_ = concat("ccbd panel ", panel_.description().name, ' ', panel_.description().chip);
        return text_.c_str();
    }

    [[nodiscard]] int contrast() const { return contrast_; }
    void set_contrast(int thousandths) {
        contrast_ = thousandths;
        panel_.set_contrast(percent(thousandths));
    }
    int& brightness(bool lit) { return brightness_.at(lit ? 1 : 0); }
    void set_lit(bool lit) { lit_ = lit; }
    void set_output(std::uint32_t bits) {
        output_ = bits;
        ever_set_ |= bits;
    }

private:
    static int percent(int thousandths) { return (std::clamp(thousandths, 0, 1000) + 5) / 10; }

    Settings settings_;
    RemotePanel panel_;
    Screen screen_;
    int contrast_ = 0;
    std::array<int, 2> brightness_{};
    bool lit_ = true;
    std::uint32_t output_ = 0;
    std::uint32_t ever_set_ = 0;
    bool warned_of_size_ = false;
    std::string text_;
};

std::optional<Display> display;

// LCDd draws its farewell and closes its drivers inside a signal handler, which must therefore not
// begin in the middle of a call. Returns `fallback` in place of an exception.
template <typename Result = int>
Result guarded(const auto& work, Result fallback = -1) noexcept {
    sigset_t ending{};
    sigset_t before{};
    sigemptyset(&ending);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        sigaddset(&ending, signal);
    }
    sigprocmask(SIG_BLOCK, &ending, &before);
    Result result = fallback;
    try {
        result = work();
    } catch (const std::exception& error) {
        report(static_cast<int>(Level::error), "ccbd: %s", error.what());
    }
    sigprocmask(SIG_SETMASK, &before, nullptr);
    return result;
}

template <typename Result>
Result ask(const auto& question, Result fallback) noexcept {
    return guarded<Result>([&] { return display ? question(*display) : fallback; }, fallback);
}

void tell(const auto& order) noexcept {
    ask([&](Display& d) { return (order(d), 0); }, 0);
}

// The name after "Driver=", which is also that of its section. In every release's structure it
// follows the last of the functions, `get_info`.
std::string driver_name(const void* driver, const char* (*get_info)(void*)) {
    constexpr std::size_t most_before_name = 36;
    const std::span members(static_cast<const void* const*>(driver), most_before_name + 1);
    for (std::size_t index = 0; index < most_before_name; ++index) {
        if (members[index] == reinterpret_cast<const void*>(get_info)) {
            return static_cast<const char*>(members[index + 1]);
        }
    }
    return "ccbd";
}

// On digits LCDd still needs a size, to give its clients' bars a length.
int or_default(int dots, int usual) {
    return dots > 0 ? dots : usual;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

const char* api_version = "0.5";
int stay_in_foreground = 0;
int supports_multiple = 0;
const char* symbol_prefix = "ccbd_";

const char* ccbd_get_info(void* /*driver*/) {
    return ask<const char*>([](Display& d) { return d.info(); }, "ccbd");
}

int ccbd_init(void* driver) {
    return guarded([&] { return (display.emplace(driver_name(driver, ccbd_get_info)), 0); });
}

void ccbd_close(void* /*driver*/) {
    guarded([] { return (display.reset(), 0); });
}

int ccbd_width(void* /*driver*/) {
    return ask([](Display& d) { return d.screen().size().width; }, 1);
}

int ccbd_height(void* /*driver*/) {
    return ask([](Display& d) { return d.screen().size().height; }, 1);
}

int ccbd_cellwidth(void* /*driver*/) {
    return ask([](Display& d) { return or_default(d.screen().cell().width, 5); }, 5);
}

int ccbd_cellheight(void* /*driver*/) {
    return ask([](Display& d) { return or_default(d.screen().cell().height, 8); }, 8);
}

void ccbd_clear(void* /*driver*/) {
    tell([](Display& d) { d.screen().clear(); });
}

void ccbd_flush(void* /*driver*/) {
    tell([](Display& d) { d.flush(); });
}

void ccbd_string(void* /*driver*/, int x, int y, const char* text) {
    tell([&](Display& d) { d.write(x, y, text == nullptr ? "" : text); });
}

void ccbd_chr(void* /*driver*/, int x, int y, char character) {
    tell([&](Display& d) { d.write(x, y, {&character, 1}); });
}

void ccbd_hbar(void* /*driver*/, int x, int y, int cells, int thousandths, int /*options*/) {
    tell([&](Display& d) { d.screen().horizontal_bar(x, y, cells, thousandths); });
}

void ccbd_vbar(void* /*driver*/, int x, int y, int cells, int thousandths, int /*options*/) {
    tell([&](Display& d) { d.screen().vertical_bar(x, y, cells, thousandths); });
}

void ccbd_num(void* /*driver*/, int x, int number) {
    tell([&](Display& d) { d.screen().big_number(x, number); });
}

int ccbd_icon(void* /*driver*/, int x, int y, int number) {
    return ask([&](Display& d) { return d.screen().icon(x, y, number) ? 0 : -1; }, -1);
}

void ccbd_cursor(void* /*driver*/, int x, int y, int kind) {
    tell([&](Display& d) { d.screen().cursor(x, y, kind); });
}

int ccbd_get_contrast(void* /*driver*/) {
    return ask([](Display& d) { return d.contrast(); }, 0);
}

void ccbd_set_contrast(void* /*driver*/, int thousandths) {
    tell([&](Display& d) { d.set_contrast(thousandths); });
}

int ccbd_get_brightness(void* /*driver*/, int lit) {
    return ask([&](Display& d) { return d.brightness(lit != 0); }, 0);
}

void ccbd_set_brightness(void* /*driver*/, int lit, int thousandths) {
    tell([&](Display& d) { d.brightness(lit != 0) = thousandths; });
}

void ccbd_backlight(void* /*driver*/, int lit) {
    tell([&](Display& d) { d.set_lit(lit != 0); });
}

void ccbd_output(void* /*driver*/, int bits) {
    tell([&](Display& d) { d.set_output(static_cast<std::uint32_t>(bits)); });
}

const char* ccbd_get_key(void* /*driver*/) {
    return ask<const char*>([](Display& d) { return d.key(); }, nullptr);
}
}
#pragma GCC visibility pop

}  // namespace ccb::lcdproc
