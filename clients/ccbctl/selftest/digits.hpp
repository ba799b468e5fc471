#pragma once

#include "clients/ccbctl/selftest/checkup.hpp"

namespace ccb::cli {

/// A row of a glass that takes text: the panel's own, or an area with digits of its own.
struct DigitRow {
    std::string area;  ///< Empty for the panel's own.
    /// For each digit, the figures that it can draw.
    std::vector<std::string> figures;

    /// `pattern` again and again, with another figure or a blank for one that its digit lacks.
    [[nodiscard]] std::string fill(std::string_view pattern) const;
    /// For a question: empty, or like ` in the area "clock"`.
    [[nodiscard]] std::string where() const;
};

/// The panel's own row comes first, if it has one.
std::vector<DigitRow> digit_rows(const Checkup& test);

void blank_rows(Checkup& test, const std::vector<DigitRow>& rows);

}  // namespace ccb::cli
