#include "lib/layout/folding.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <tuple>

#include "lib/layout/window.hpp"

namespace ccb {
namespace {

Strokes mark_of(char32_t character) {
    static const Strokes point = strokes("dp");
    static const Strokes colon = strokes("colon");
    switch (character) {
    case '.':
    case ',':
    case dark_point: return point;
    case ':':
    case dark_colon: return colon;
    default: return 0;
    }
}

bool figure_at(std::u32string_view text, std::size_t index) {
    return index < text.size() && is_figure(text[index]);
}

// What stands around a mark in a time: any figures before it, and two of 00 to 59 after it.
struct TimeParts {
    std::u32string_view before;
    int sixtieths = 0;
};

std::optional<TimeParts> time_around(std::u32string_view text, std::size_t mark) {
    if (!figure_at(text, mark - 1) || !figure_at(text, mark + 1) || text[mark + 1] > '5' ||
        !figure_at(text, mark + 2) || figure_at(text, mark + 3)) {
        return std::nullopt;
    }
    const std::size_t first = text.find_last_not_of(figures, mark - 1) + 1;
    return TimeParts{text.substr(first, mark - first),
                     static_cast<int>((text[mark + 1] - '0') * 10 + (text[mark + 2] - '0'))};
}

// A space is a mark that has blinked off at the end of the text, or in a time that follows from
// the one that had the mark. Taking any other for one would join two numbers.
bool has_blinked(std::u32string_view text, std::size_t space, std::u32string_view model,
                 std::size_t mark) {
    if (space + 1 == text.size()) {
        return true;
    }
    const auto now = time_around(text, space);
    const auto then = time_around(model, mark);
    if (!now || !then) {
        return false;
    }
    constexpr int most_ticks = 3;
    const int ticks = std::abs(now->sixtieths - then->sixtieths);
    const bool carried = ticks >= 60 - most_ticks;
    const bool same_before = now->before == then->before;
    if (model[mark] == ':') {  // Surely a time, and perhaps one of its fields is being set.
        return carried || ticks <= most_ticks || same_before;
    }
    return carried || (ticks <= most_ticks && same_before);
}

// A mark that its digit lacks takes a digit of its own.
std::vector<Folded> fold(std::u32string_view text, std::size_t first_digit,
                         const std::function<Strokes(std::size_t)>& strokes_at) {
    std::vector<Folded> places(first_digit);
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char32_t character = text[index];
        const Strokes mark = mark_of(character);
        const bool dark = character == dark_point || character == dark_colon;
        const auto fold_into_last = [&](Strokes shown) {
            Folded& last = places.back();
            ++last.taken;
            last.mark = shown;
            last.dark = dark;
        };
        const bool in_time =
            mark == mark_of(':') && figure_at(text, index - 1) && figure_at(text, index + 1);
        const bool last_is_free = !places.empty() && places.back().mark == 0;
        const Strokes on_last = last_is_free ? strokes_at(places.size() - 1) : 0;
        if ((on_last & mark) != 0) {
            fold_into_last(mark);
        } else if (in_time && (on_last & mark_of('.')) != 0) {
            fold_into_last(mark_of('.'));
            places.back().point_for_colon = true;
        } else if ((strokes_at(places.size()) & mark) != 0) {
            places.emplace_back();
            fold_into_last(mark);
        } else {
            places.push_back({.character = dark ? U' ' : character, .taken = 1});
        }
    }
    return places;
}

// The lowest is best.
struct Cost {
    int undrawn_in_numbers = 0;
    int length = 0;
    int points_for_colons = 0;
    int undrawn = 0;
    int misalignment = 0;

    [[nodiscard]] auto rank() const {
        return std::tie(undrawn_in_numbers, length, points_for_colons, undrawn, misalignment);
    }
};

Cost cost_of(const std::vector<Folded>& places, std::size_t first, Digits digits, Align align) {
    Cost cost{.length = static_cast<int>(places.size() - first)};
    for (std::size_t place = 0; place < places.size(); ++place) {
        const char32_t character = places[place].character;
        if (!digits[place].draws(character)) {
            ++cost.undrawn;
            if (in_numbers.find(character) != std::u32string_view::npos) {
                ++cost.undrawn_in_numbers;
            }
        }
        if (places[place].point_for_colon) {
            ++cost.points_for_colons;
        }
    }
    const Window aligned({.length = cost.length, .window = static_cast<int>(digits.size())}, align);
    cost.misalignment = std::abs(static_cast<int>(first) + aligned.first());
    return cost;
}

}  // namespace

std::u32string with_dark_marks(const std::u32string& text, std::u32string_view model) {
    std::u32string marked = text;
    std::size_t at = text.find_first_not_of(' ');
    std::size_t in_model = model.find_first_not_of(' ');
    while (at < text.size() && in_model < model.size()) {
        if (is_figure(text[at]) && is_figure(model[in_model])) {
            at = text.find_first_not_of(figures, at);
            in_model = model.find_first_not_of(figures, in_model);
            continue;
        }
        if (text[at] == ' ' && mark_of(model[in_model]) != 0 &&
            has_blinked(text, at, model, in_model)) {
            marked[at] = model[in_model] == ':' ? dark_colon : dark_point;
        } else if (text[at] != model[in_model]) {
            break;
        }
        ++at;
        ++in_model;
    }
    return at >= text.size() && in_model >= model.size() ? marked : text;
}

std::vector<Folded> fold_scrolling(std::u32string_view text, Digits digits) {
    Strokes common = ~Strokes{0};
    for (const Abilities& digit : digits) {
        common &= digit.strokes;
    }
    return fold(text, 0, [&](std::size_t /*place*/) { return common; });
}

std::optional<std::vector<Folded>> fold_at_rest(std::u32string_view text, Digits digits,
                                                Align align) {
    const auto strokes_at = [&](std::size_t place) {
        return place < digits.size() ? digits[place].strokes : 0;
    };
    std::optional<std::vector<Folded>> best;
    Cost least;
    for (std::size_t first = 0;
         first <= digits.size() && text.size() <= 2 * (digits.size() - first); ++first) {
        std::vector<Folded> places = fold(text, first, strokes_at);
        if (places.size() > digits.size()) {
            continue;
        }
        const Cost cost = cost_of(places, first, digits, align);
        if (!best || cost.rank() < least.rank()) {
            best = std::move(places);
            least = cost;
        }
    }
    return best;
}

}  // namespace ccb
