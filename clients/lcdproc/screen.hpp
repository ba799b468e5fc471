#pragma once

#include <algorithm>
#include <cstdint>

#include "clients/lcdproc/settings.hpp"

namespace ccb::lcdproc {

/// The frame that LCDd draws, as a character for each cell. Places count from 1, and what lies
/// outside is dropped, but for the rest of a number that the right edge cuts.
class Screen {
public:
    explicit Screen(Size size) : size_(size) { clear(); }

    [[nodiscard]] Size size() const { return size_; }
    /// The panel's size in cells, and a cell's in dots: 0 by 0 on segment digits.
    void set_glass(Size panel, Size cell) {
        panel_ = panel;
        cell_ = cell;
    }
    [[nodiscard]] Size cell() const { return cell_; }

    void clear();
    void write(int x, int y, std::u32string_view text);
    /// So many `cells` long at 1000 thousandths: to the right, or upwards.
    void horizontal_bar(int x, int y, int cells, int thousandths);
    void vertical_bar(int x, int y, int cells, int thousandths);
    /// By LCDd's number. Returns false where its own letters would do better.
    bool icon(int x, int y, int number);
    /// By LCDd's number, of which 0 is none. Called for every frame, and blinks by them.
    void cursor(int x, int y, int kind);
    /// A numeral three cells wide, or for 10 a colon one cell wide, as tall as the panel shows it.
    void big_number(int x, int number);

    /// As much as the panel shows, in UTF-8, with a line break between the rows. If the
    /// panel has fewer, it shows that of the cursor or of a menu's selector.
    [[nodiscard]] std::string text() const;

private:
    void put(std::int64_t x, std::int64_t y, char32_t character);
    [[nodiscard]] int rows_shown() const { return std::min(panel_.height, size_.height); }
    [[nodiscard]] bool has_dots() const { return cell_.width > 0; }

    Size size_;
    Size panel_;
    Size cell_;
    std::vector<std::u32string> rows_;
    int focus_ = 1;
    unsigned cursor_frames_ = 0;
};

}  // namespace ccb::lcdproc
