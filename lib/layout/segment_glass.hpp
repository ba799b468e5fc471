#pragma once

#include "lib/layout/folding.hpp"
#include "lib/layout/glass.hpp"

namespace ccb {

/// D numbers by segment name. A digit may lack any segment, and one bit may light several.
using DigitMap = std::map<std::string, std::vector<unsigned>>;

/// A row of digits, or a meter.
struct SegmentGroup {
    std::string area;
    std::vector<DigitMap> digits;
    std::vector<std::vector<unsigned>> steps;
};

/// A glass of fixed shapes.
class SegmentGlass final : public Glass {
public:
    /// The first group is the row that a message has unless it names an area.
    explicit SegmentGlass(std::vector<SegmentGroup> groups, UserShapes shapes = {});

    [[nodiscard]] Units text(std::string_view line, const Job& job) const override;
    [[nodiscard]] bool fits(std::string_view line, const Job& job) const override;
    [[nodiscard]] bool draws(Unit unit, const Region& region, int position) const override;
    [[nodiscard]] Unit marks_of(Unit unit) const override;
    [[nodiscard]] Picture picture(const std::vector<Units>& rows) const override;

    [[nodiscard]] const std::vector<SegmentGroup>& groups() const { return groups_; }
    /// What each digit of a group is able to show.
    [[nodiscard]] Digits abilities(std::size_t group) const { return abilities_.at(group); }

private:
    struct Digit {
        std::vector<unsigned> bits;
        std::vector<Strokes> lit_by;  ///< For each of the bits.
    };

    static Digit to_digit(const DigitMap& map);
    [[nodiscard]] std::u32string spelt(std::string_view text) const;
    [[nodiscard]] Digits digits_of(const Region& region) const;

    std::vector<SegmentGroup> groups_;
    UserShapes shapes_;
    // By row and column.
    std::vector<std::vector<Digit>> digits_;
    std::vector<std::vector<Abilities>> abilities_;
};

}  // namespace ccb
