#include "lib/layout/grid.hpp"

#include "lib/util/strings.hpp"

namespace ccb {

void Grid::preload(std::u32string_view characters) {
    for (const char32_t character : characters) {
        cell(character);
    }
}

Units Grid::lay_out(std::string_view line) {
    std::u32string text = to_utf32(line);
    const Scroll scroll = job_.content.scroll;
    const bool fits = text.size() <= job_.region.width;
    if (scroll == Scroll::none || (fits && scroll != Scroll::loop)) {
        std::u32string reworded = with_true_numbers(
            text, [this](std::u32string_view form) { return visibilities(form); });
        if (reworded != text && glass_.geometry().cell_width == 0) {
            return glass_.text(line, job_);  // Segment digits may save it by moving and folding.
        }
        text = std::move(reworded);
    }
    Units units;
    units.reserve(text.size() * width_);
    for (const char32_t character : text) {
        const Units& drawn = cell(character);
        units.insert(units.end(), drawn.begin(), drawn.end());
    }
    return units;
}

const Units& Grid::cell(char32_t character) {
    const auto [entry, added] = cells_.try_emplace(character);
    if (added) {
        entry->second = glass_.unpadded(to_utf8(character), job_.region, job_.glyphs);
        entry->second.resize(width_);
    }
    return entry->second;
}

Visibilities Grid::visibilities(std::u32string_view line) {
    const Window window = glass_.window(line.size() * width_, job_);
    Visibilities all = window.visibilities(line.size(), static_cast<int>(width_));
    for (std::size_t index = 0; index < line.size(); ++index) {
        const int position = static_cast<int>(index) - window.first();
        if (all[index] == Visibility::shown &&
            !glass_.draws(cell(line[index]).front(), job_.region, position)) {
            all[index] = Visibility::spoilt;
        }
    }
    return all;
}

}  // namespace ccb
