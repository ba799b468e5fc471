// The symbols that LCDd looks up in a driver, API 0.5. Each function gets LCDd's own structure,
// whose layout differs between its releases; only the driver's name is read from it. For the
// heartbeat and progress bars, LCDd falls back on ccbd_icon and ccbd_hbar.

#include <csignal>
#include <optional>
#include <span>

#include "clients/lcdproc/display.hpp"
#include "clients/lcdproc/lcdd.hpp"

namespace ccb::lcdproc {
namespace {

std::optional<Display> display;

// LCDd draws its farewell and closes its drivers inside a signal handler, which must therefore not
// begin in the middle of a call. No exception may pass into LCDd.
void guarded(const auto& work) noexcept {
    sigset_t ending{};
    sigset_t before{};
    sigemptyset(&ending);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        sigaddset(&ending, signal);
    }
    sigprocmask(SIG_BLOCK, &ending, &before);
    try {
        work();
    } catch (const std::exception& error) {
        report(static_cast<int>(Level::error), "ccbd: %s", error.what());
    }
    sigprocmask(SIG_SETMASK, &before, nullptr);
}

void with_display(const auto& work) noexcept {
    guarded([&] {
        if (display) {
            work(*display);
        }
    });
}

// Returns `fallback` if there is no display, and in place of an exception.
template <typename Result>
Result query(const auto& getter, Result fallback) noexcept {
    Result result = fallback;
    with_display([&](Display& d) { result = getter(d); });
    return result;
}

Display::Backlight backlight_state(int lit) {
    return lit != 0 ? Display::Backlight::on : Display::Backlight::off;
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
    return query<const char*>([](Display& d) { return d.info(); }, "ccbd");
}

int ccbd_init(void* driver) {
    guarded([&] { display.emplace(driver_name(driver, ccbd_get_info)); });
    return display ? 0 : -1;
}

void ccbd_close(void* /*driver*/) {
    guarded([] { display.reset(); });
}

int ccbd_width(void* /*driver*/) {
    return query([](Display& d) { return d.screen().size().width; }, 1);
}

int ccbd_height(void* /*driver*/) {
    return query([](Display& d) { return d.screen().size().height; }, 1);
}

int ccbd_cellwidth(void* /*driver*/) {
    return query([](Display& d) { return or_default(d.screen().cell().width, 5); }, 5);
}

int ccbd_cellheight(void* /*driver*/) {
    return query([](Display& d) { return or_default(d.screen().cell().height, 8); }, 8);
}

void ccbd_clear(void* /*driver*/) {
    with_display([](Display& d) { d.screen().clear(); });
}

void ccbd_flush(void* /*driver*/) {
    with_display([](Display& d) { d.flush(); });
}

void ccbd_string(void* /*driver*/, int x, int y, const char* text) {
    with_display([&](Display& d) { d.write(x, y, text == nullptr ? "" : text); });
}

void ccbd_chr(void* /*driver*/, int x, int y, char character) {
    with_display([&](Display& d) { d.write(x, y, {&character, 1}); });
}

void ccbd_hbar(void* /*driver*/, int x, int y, int cells, int thousandths, int /*options*/) {
    with_display([&](Display& d) { d.screen().horizontal_bar(x, y, cells, thousandths); });
}

void ccbd_vbar(void* /*driver*/, int x, int y, int cells, int thousandths, int /*options*/) {
    with_display([&](Display& d) { d.screen().vertical_bar(x, y, cells, thousandths); });
}

void ccbd_num(void* /*driver*/, int x, int number) {
    with_display([&](Display& d) { d.screen().big_number(x, number); });
}

int ccbd_icon(void* /*driver*/, int x, int y, int number) {
    bool drawn = false;
    with_display([&](Display& d) { drawn = d.screen().icon(x, y, number); });
    return drawn ? 0 : -1;
}

void ccbd_cursor(void* /*driver*/, int x, int y, int kind) {
    with_display([&](Display& d) { d.screen().cursor(x, y, kind); });
}

int ccbd_get_contrast(void* /*driver*/) {
    return query([](Display& d) { return d.contrast(); }, 0);
}

void ccbd_set_contrast(void* /*driver*/, int thousandths) {
    with_display([&](Display& d) { d.set_contrast(thousandths); });
}

int ccbd_get_brightness(void* /*driver*/, int lit) {
    return query([&](Display& d) { return d.brightness(backlight_state(lit)); }, 0);
}

void ccbd_set_brightness(void* /*driver*/, int lit, int thousandths) {
    with_display([&](Display& d) { d.brightness(backlight_state(lit)) = thousandths; });
}

void ccbd_backlight(void* /*driver*/, int lit) {
    with_display([&](Display& d) { d.set_backlight(backlight_state(lit)); });
}

void ccbd_output(void* /*driver*/, int bits) {
    with_display([&](Display& d) { d.set_output(static_cast<std::uint32_t>(bits)); });
}

const char* ccbd_get_key(void* /*driver*/) {
    return query<const char*>([](Display& d) { return d.key(); }, nullptr);
}
}
#pragma GCC visibility pop

}  // namespace ccb::lcdproc
