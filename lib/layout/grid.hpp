#pragma once

#include <unordered_map>

#include "lib/layout/glass.hpp"

namespace ccb {

/// Lays out a line in which each code point takes exactly one cell.
class Grid {
public:
    /// For a region of one row. The glass, and what the job refers to, must outlive it.
    Grid(const Glass& glass, const Glass::Job& job)
        : glass_(glass), job_(job), width_(glass.geometry().units_in_cell()) {}

    /// Draws these characters' cells ahead of their use.
    void preload(std::u32string_view characters);
    [[nodiscard]] Units lay_out(std::string_view line);

private:
    const Units& cell(char32_t character);
    Visibilities visibilities(std::u32string_view line);

    const Glass& glass_;
    Glass::Job job_;
    std::size_t width_;  ///< Of a cell, in units.
    std::unordered_map<char32_t, Units> cells_;
};

}  // namespace ccb
