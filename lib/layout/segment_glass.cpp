#include "lib/layout/segment_glass.hpp"

#include <algorithm>

#include "lib/text/spelling.hpp"

namespace ccb {
namespace {

// A unit has the character in its lower half, and the mark in its upper.
Unit to_unit(Folded place) {
    const Unit mark = place.dark ? 0 : place.mark;
    const Unit character = place.character == ' ' ? 0 : place.character;
    return mark << 32U | character;
}

Geometry measure(const std::vector<SegmentGroup>& groups) {
    Geometry geometry{.columns = static_cast<unsigned>(groups.at(0).digits.size())};
    for (unsigned row = 1; row < groups.size(); ++row) {
        const SegmentGroup& group = groups[row];
        const auto width = static_cast<unsigned>(group.digits.size() + group.steps.size());
        geometry.extra_rows.push_back({.width = width, .meter = !group.steps.empty()});
        geometry.areas[group.area] = {.row = row, .width = width};
    }
    return geometry;
}

Abilities abilities_of(std::span<const Strokes> bits, const UserShapes& shapes) {
    Abilities abilities;
    for (const Strokes bit : bits) {
        abilities.strokes |= bit;
    }
    for (const char32_t character : in_numbers) {
        if (!draws_exactly(character, bits, shapes)) {
            abilities.undrawable += character;
        }
    }
    if (abilities.undrawable.empty()) {
        return abilities;
    }
    for (char32_t character = '!'; character <= '~'; ++character) {
        if (abilities.draws(character) && best_strokes(character, bits, shapes) == 0) {
            abilities.undrawable += character;
        }
    }
    return abilities;
}

// Puts the lines of one job on the digits of its place.
class Placer {
public:
    Placer(const Glass& glass, const Glass::Job& job, Digits digits, std::u32string_view model)
        : glass_(glass), job_(job), digits_(digits), model_(model) {}

    // A reading that lost figures to odd digits on its way would be misread, so it rests.
    [[nodiscard]] bool scrolls(std::u32string_view text) const {
        const Scroll scroll = job_.content.scroll;
        if (scroll == Scroll::none || scroll == Scroll::loop) {
            return scroll == Scroll::loop;
        }
        return !fit_at_rest(text) && (!is_reading(text) || all_draw(text));
    }

    [[nodiscard]] bool fits(const std::u32string& text) const {
        const std::u32string shown = reworded(text);
        const bool dashed = std::ranges::count(shown, '-') > std::ranges::count(text, '-');
        return fit_at_rest(text) && !dashed &&
               std::ranges::count(visibilities(shown), Visibility::shown) == std::ssize(shown);
    }

    // Returns one place for each digit.
    [[nodiscard]] std::vector<Folded> at_rest(const std::u32string& text) const {
        std::vector<Folded> places = place(reworded(text));
        places.erase(places.begin(), places.begin() + glass_.window(places.size(), job_).first());
        places.resize(digits_.size());
        return places;
    }

private:
    [[nodiscard]] std::u32string reworded(const std::u32string& text) const {
        return with_true_numbers(text,
                                 [this](std::u32string_view line) { return visibilities(line); });
    }

    // A reading that is aligned to the right of its place ends where it did when it had its point.
    [[nodiscard]] std::optional<std::vector<Folded>> fit_at_rest(std::u32string_view text) const {
        const Content& content = job_.content;
        if (!model_.empty() && content.align == Align::right && content.place.given()) {
            const auto before = fold_at_rest(model_, digits_, Align::right);
            const Digits used = digits_.first(before ? before->size() : digits_.size());
            auto places = fold_at_rest(text, used, Align::right);
            if (places && std::equal(places->begin(), places->end(), used.begin(), is_drawn)) {
                return places;
            }
        }
        return fold_at_rest(text, digits_, content.align);
    }

    // Returns at least one place for each digit, and more where the text is cut.
    [[nodiscard]] std::vector<Folded> place(std::u32string_view text) const {
        std::optional<std::vector<Folded>> fitted = fit_at_rest(text);
        std::vector<Folded> places = fitted ? std::move(*fitted) : fold_scrolling(text, digits_);
        places.resize(std::max(places.size(), digits_.size()));
        return places;
    }

    [[nodiscard]] Visibilities visibilities(std::u32string_view text) const {
        const std::vector<Folded> places = place(text);
        const Window window = glass_.window(places.size(), job_);
        Visibilities all;
        int position = 0;
        for (const Folded& folded : places) {
            Visibility visibility = window.visibility(position, position + 1);
            const auto digit = static_cast<std::size_t>(position - window.first());
            if (visibility == Visibility::shown && !is_drawn(folded, digits_[digit])) {
                visibility = Visibility::spoilt;
            }
            all.insert(all.end(), folded.taken, visibility);
            ++position;
        }
        return all;
    }

    [[nodiscard]] bool all_draw(std::u32string_view text) const {
        return std::ranges::all_of(digits_, [&](const Abilities& digit) {
            return text.find_first_of(digit.undrawable) == std::u32string_view::npos;
        });
    }

    static bool is_drawn(const Folded& folded, const Abilities& digit) {
        return digit.draws(folded.character);
    }

    const Glass& glass_;
    const Glass::Job& job_;
    Digits digits_;
    std::u32string_view model_;
};

}  // namespace

SegmentGlass::SegmentGlass(std::vector<SegmentGroup> groups, UserShapes shapes)
    : Glass(measure(groups)), groups_(std::move(groups)), shapes_(std::move(shapes)) {
    for (const SegmentGroup& group : groups_) {
        std::vector<Digit>& digits = digits_.emplace_back();
        std::vector<Abilities>& abilities = abilities_.emplace_back();
        for (const DigitMap& map : group.digits) {
            digits.push_back(to_digit(map));
            abilities.push_back(abilities_of(digits.back().lit_by, shapes_));
        }
    }
}

SegmentGlass::Digit SegmentGlass::to_digit(const DigitMap& map) {
    std::map<unsigned, Strokes> by_bit;
    for (const auto& [name, bits] : map) {
        for (const unsigned bit : bits) {
            by_bit[bit] |= strokes(name);
        }
    }
    Digit digit;
    for (const auto& [bit, lit] : by_bit) {
        digit.bits.push_back(bit);
        digit.lit_by.push_back(lit);
    }
    return digit;
}

Units SegmentGlass::text(std::string_view line, const Job& job) const {
    if (geometry().is_meter(job.region)) {
        return {line.begin(), line.end()};  // A bar has a character for each step that is lit.
    }
    const Digits digits = digits_of(job.region);
    const std::u32string model = spelt(job.model);
    const std::u32string text = with_dark_marks(spelt(line), model);
    const Placer placer(*this, job, digits, model);
    const std::vector<Folded> places =
        placer.scrolls(text) ? fold_scrolling(text, digits) : placer.at_rest(text);
    Units units(places.size());
    std::ranges::transform(places, units.begin(), to_unit);
    return units;
}

bool SegmentGlass::fits(std::string_view line, const Job& job) const {
    return Placer(*this, job, digits_of(job.region), {}).fits(spelt(line));
}

std::u32string SegmentGlass::spelt(std::string_view text) const {
    return spell(text, [this](char32_t c) { return has_strokes(c) || shapes_.contains(c); });
}

Digits SegmentGlass::digits_of(const Region& region) const {
    return abilities(region.row).subspan(region.column, region.width);
}

bool SegmentGlass::draws(Unit unit, const Region& region, int position) const {
    const std::vector<Abilities>& row = abilities_[region.row];
    const std::size_t column = region.column + static_cast<std::size_t>(position);
    return column >= row.size() || row[column].draws(static_cast<char32_t>(unit));
}

Unit SegmentGlass::marks_of(Unit unit) const {
    const auto character = static_cast<char32_t>(unit);
    const bool has_own_digit = character == '.' || character == ',' || character == ':';
    return has_own_digit ? unit : unit - character;
}

Picture SegmentGlass::picture(const std::vector<Units>& rows) const {
    Picture picture;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        auto unit = rows[row].begin();
        for (const std::vector<unsigned>& step : groups_[row].steps) {
            if (*unit != 0) {
                picture.segments.insert(step.begin(), step.end());
            }
            ++unit;
        }
        for (const Digit& digit : digits_[row]) {
            const Strokes shown = best_strokes(static_cast<char32_t>(*unit), digit.lit_by, shapes_);
            const auto mark = static_cast<Strokes>(*unit >> 32U);
            ++unit;
            for (std::size_t i = 0; i < digit.bits.size(); ++i) {
                if ((digit.lit_by[i] & ~shown) == 0 || (digit.lit_by[i] & mark) != 0) {
                    picture.segments.insert(digit.bits[i]);
                }
            }
        }
    }
    return picture;
}

}  // namespace ccb
