#include "lib/layout/grid.hpp"

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

class Grid {
public:
    Grid(const Glass& glass, const Glass::Job& job)
        : glass_(glass), job_(job), width_(glass.geometry().units_in_cell()) {}

    Units lay_out(std::u32string text) {
        const bool fits = text.size() <= job_.region.width;
        if (job_.content.scroll == Scroll::none || (fits && job_.content.scroll != Scroll::loop)) {
            text = with_true_numbers(std::move(text),
                                     [this](std::u32string_view line) { return fates(line); });
        }
        Units units;
        units.reserve(text.size() * width_);
        for (const char32_t character : text) {
            const Units& drawn = cell(character);
            units.insert(units.end(), drawn.begin(), drawn.end());
        }
        return units;
    }

private:
    const Units& cell(char32_t character) {
        const auto [entry, added] = cells_.try_emplace(character);
        if (added) {
            entry->second = glass_.unpadded(to_utf8(character), job_.region, job_.glyphs);
            entry->second.resize(width_);
        }
        return entry->second;
    }

    Fates fates(std::u32string_view line) {
        const Window window = glass_.window(line.size() * width_, job_);
        Fates all = window.fates(line.size(), static_cast<int>(width_));
        for (std::size_t index = 0; index < line.size(); ++index) {
            const int position = static_cast<int>(index) - window.first();
            if (all[index] == Fate::shown &&
                !glass_.draws(cell(line[index]).front(), job_.region, position)) {
                all[index] = Fate::spoilt;
            }
        }
        return all;
    }

    const Glass& glass_;
    const Glass::Job& job_;
    std::size_t width_;  // Of a cell, in units.
    std::map<char32_t, Units> cells_;
};

}  // namespace

Units in_cells(const Glass& glass, std::string_view line, const Glass::Job& job) {
    return Grid(glass, job).lay_out(to_utf32(line));
}

}  // namespace ccb
