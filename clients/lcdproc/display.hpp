#pragma once

#include <bitset>
#include <string_view>

#include "clients/lcdproc/remote_panel.hpp"
#include "clients/lcdproc/screen.hpp"

namespace ccb::lcdproc {

/// A panel in LCDd's terms. Levels are in thousandths.
class Display {
public:
    enum class Backlight { off, on };

    /// With the settings of that section of LCDd.conf.
    explicit Display(const std::string& section);

    Screen& screen() { return screen_; }
    /// The bytes are in the configured character set.
    void write(int x, int y, std::string_view bytes);
    /// Sends the frame, and all else that has changed.
    void flush();

    /// Null if there is none. The text lasts until the next key() or info().
    const char* key();
    /// The text lasts until the next key() or info().
    const char* info();

    [[nodiscard]] int contrast() const { return contrast_; }
    void set_contrast(int thousandths);
    int& brightness(Backlight state) {
        return state == Backlight::on ? on_brightness_ : off_brightness_;
    }
    void set_backlight(Backlight state) { backlight_ = state; }
    /// A bit for each indicator.
    void set_output(std::uint32_t bits);

private:
    void check_size();
    void set_indicators();

    Settings settings_;
    RemotePanel panel_;
    Screen screen_;
    int contrast_ = 0;
    int on_brightness_ = 0;
    int off_brightness_ = 0;
    Backlight backlight_ = Backlight::on;
    std::bitset<32> output_;
    std::bitset<32> ever_set_;
    bool warned_of_size_ = false;
    std::string text_;
};

}  // namespace ccb::lcdproc
