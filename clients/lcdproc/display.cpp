#include "clients/lcdproc/display.hpp"

#include <algorithm>

#include "clients/lcdproc/lcdd.hpp"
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

int to_percent(int thousandths) {
    return (std::clamp(thousandths, 0, 1000) + 5) / 10;
}

}  // namespace

Display::Display(const std::string& section)
    : settings_(read_settings(section)),
      panel_(settings_),
      screen_(settings_.size.value_or(panel_.description().size)),
      off_brightness_(settings_.off_brightness) {
    const Description& panel = panel_.description();
    screen_.set_glass(panel.size, panel.cell);
    contrast_ = settings_.contrast.value_or(10 * panel.contrast);
    if (settings_.contrast) {
        set_contrast(contrast_);
    }
    const int level = static_cast<int>(10 * panel.backlight.value_or(0));
    on_brightness_ = settings_.brightness.value_or(level > 0 ? level : 1000);
}

void Display::write(int x, int y, std::string_view bytes) {
    screen_.write(x, y, to_utf32(from_charset(bytes, settings_.charset)));
}

void Display::flush() {
    const Description& panel = panel_.description();
    check_size();
    screen_.set_glass(panel.size, panel.cell);
    panel_.set_text(screen_.text());
    if (panel.backlight) {
        panel_.set_backlight(to_percent(brightness(backlight_)));
    }
    set_indicators();
    panel_.process();
    screen_.set_glass(panel.size, panel.cell);  // process() may have found another panel.
}

void Display::check_size() {
    const Size size = panel_.description().size;
    if (settings_.size || size == screen_.size() || warned_of_size_) {
        return;
    }
    warned_of_size_ = true;
    log(Level::warning, "the panel has ", size.width, 'x', size.height,
        " cells, but LCDd started with ", screen_.size().width, 'x', screen_.size().height,
        "; restart LCDd, or set Size in [", settings_.section, ']');
}

// An indicator that no client has ever lit is left to others.
void Display::set_indicators() {
    const auto& names =
        settings_.indicators.empty() ? panel_.description().indicators : settings_.indicators;
    for (std::size_t bit = 0; bit < std::min(names.size(), output_.size()); ++bit) {
        if (ever_set_.test(bit)) {
            panel_.set_indicator(names[bit], output_.test(bit));
        }
    }
}

const char* Display::key() {
    panel_.process();
    const auto key = panel_.take_key();
    text_ = lcdd_name(key.value_or(""));
    return key ? text_.c_str() : nullptr;
}

const char* Display::info() {
    text_ = concat("ccbd panel ", panel_.description().name, ' ', panel_.description().chip);
    return text_.c_str();
}

void Display::set_contrast(int thousandths) {
    contrast_ = thousandths;
    panel_.set_contrast(to_percent(thousandths));
}

void Display::set_output(std::uint32_t bits) {
    output_ = bits;
    ever_set_ |= output_;
}

}  // namespace ccb::lcdproc
