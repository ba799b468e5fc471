#include "lib/layout/numbers.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace ccb {
namespace {

using Text = std::u32string;
using View = std::u32string_view;

constexpr std::size_t longest_unit = 4;  // With its space, as in " MHz".
constexpr std::size_t most_blanks = 2;   // In place of zeros, or after a sign.

bool is_sign(char32_t c) {
    return c == '-' || c == '+' || c == U'−' || c == U'–';
}

// Between two figures, it makes one number of them: a decimal, a time, a date, an exponent.
bool is_joiner(char32_t c) {
    return View(U".,:/'\u2009\u202FeE").find(c) != View::npos || is_sign(c) || c == dark_point ||
           c == dark_colon;
}

bool is_multiplier(char32_t c) {
    return c == 'k' || c == 'K' || c == 'M' || c == 'G';
}

bool is_ascii_letter(char32_t c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

// A space stands for what lies beyond either end.
char32_t at(View line, std::size_t index) {
    return index < line.size() ? line[index] : U' ';
}

// Where a number stands in its line: a sign, figures, and the separators between them.
struct Number {
    std::size_t first = 0;
    std::size_t size = 0;

    [[nodiscard]] std::size_t end() const { return first + size; }
    [[nodiscard]] std::size_t count(const Visibilities& visibilities, Visibility visibility) const {
        return static_cast<std::size_t>(
            std::ranges::count(std::span(visibilities).subspan(first, size), visibility));
    }
    [[nodiscard]] bool is_whole(const Visibilities& visibilities) const {
        return count(visibilities, Visibility::shown) == size;
    }
    [[nodiscard]] bool misleads(const Visibilities& visibilities) const {
        return !is_whole(visibilities) && count(visibilities, Visibility::outside) < size;
    }
};

std::size_t end_of_figures(View line, std::size_t end) {
    for (;;) {
        end = std::min(line.find_first_not_of(figures, end), line.size());
        const bool signed_exponent =
            (at(line, end) == 'e' || at(line, end) == 'E') && is_sign(at(line, end + 1));
        const std::size_t next = end + (signed_exponent ? 2 : 1);
        if (!is_joiner(at(line, end)) || !is_figure(at(line, next))) {
            return end;
        }
        end = next;
    }
}

// The next number that begins at `from` or later.
std::optional<Number> find_number(View line, std::size_t from) {
    std::size_t first = line.find_first_of(figures, from);
    if (first == View::npos) {
        return std::nullopt;
    }
    std::size_t end = end_of_figures(line, first);
    if (is_multiplier(at(line, end)) && !is_ascii_letter(at(line, end + 1))) {
        ++end;
    }
    // The point of ".5" is part of its number, but not that of "No.5".
    if (at(line, first - 1) == '.' &&
        (at(line, first - 2) == ' ' || is_sign(at(line, first - 2)))) {
        --first;
    }
    // Only a sign that opens the line may stand apart; any other is a dash between words.
    const std::size_t opening = line.find_first_not_of(' ');
    if (from <= opening && is_sign(line[opening]) &&
        line.find_first_not_of(' ', opening + 1) == first) {
        first = opening;
    } else if (first > from && is_sign(at(line, first - 1))) {
        --first;
    }
    return Number{first, end - first};
}

std::optional<Number> find_misleading(View line, const Visibilities& visibilities) {
    std::optional<Number> number = find_number(line, 0);
    while (number && !number->misleads(visibilities)) {
        number = find_number(line, number->end());
    }
    return number;
}

View without_padding(View line) {
    line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
    return line.substr(0, line.find_last_not_of(' ') + 1);
}

// The place of the decimal mark. Times, dates and addresses have none, and "1,234" may have none.
std::optional<std::size_t> find_decimal_mark(View magnitude) {
    const std::size_t mark = magnitude.find_first_of(U".,");
    if (mark == View::npos ||
        std::ranges::count_if(magnitude, is_figure) + 1 < std::ssize(magnitude)) {
        return std::nullopt;
    }
    const bool may_part_thousands =
        magnitude[mark] == ',' && magnitude.size() - mark == 4 && magnitude.front() != '0';
    return may_part_thousands ? std::nullopt : std::optional(mark);
}

// A half goes away from zero.
Text rounded(View magnitude, std::size_t mark, std::size_t decimals) {
    Text kept(magnitude.substr(0, decimals == 0 ? mark : mark + 1 + decimals));
    if (magnitude[mark + 1 + decimals] < '5') {
        return kept.empty() ? U"0" : kept;
    }
    for (auto figure = kept.rbegin(); figure != kept.rend(); ++figure) {
        if (*figure == '9') {
            *figure = '0';
        } else if (is_figure(*figure)) {
            ++*figure;
            return kept;
        }
    }
    return U'1' + kept;
}

// The magnitude as it is, and then with ever fewer of at most so many decimals.
std::vector<Text> precisions(View magnitude, std::size_t most_decimals) {
    std::vector<Text> forms{Text(magnitude)};
    if (const auto mark = find_decimal_mark(magnitude)) {
        const std::size_t decimals = magnitude.size() - *mark - 1;
        for (std::size_t kept = std::min(decimals, most_decimals + 1); kept > 0; --kept) {
            forms.push_back(rounded(magnitude, *mark, kept - 1));
        }
    }
    return forms;
}

// The magnitude as it is, with its leading zeros blank one by one, and without them.
std::vector<Text> zero_forms(View magnitude, std::size_t longest) {
    std::size_t zeros = 0;
    while (at(magnitude, zeros) == '0' && is_figure(at(magnitude, zeros + 1))) {
        ++zeros;
    }
    std::vector<Text> forms;
    // A meter whose first digit is a half one shows 0.5 as .5.
    const std::size_t blanks = magnitude.substr(zeros).starts_with(U"0.") ? zeros + 1 : zeros;
    for (std::size_t blank = 0;
         blank <= std::min(blanks, most_blanks) && magnitude.size() <= longest; ++blank) {
        forms.push_back(Text(blank, ' ').append(magnitude.substr(blank)));
    }
    if (zeros > 0 && magnitude.size() - zeros <= longest) {
        forms.emplace_back(magnitude.substr(zeros));
    }
    return forms;
}

// A glass may have its only minus sign ahead of a half digit, and no plus sign.
std::vector<Text> sign_forms(View sign) {
    std::vector<Text> forms{Text(sign)};
    if (sign == U"+") {
        forms.insert(forms.end(), {U" ", U""});
    } else if (!sign.empty()) {
        for (std::size_t gap = 1; gap <= most_blanks; ++gap) {
            forms.push_back(Text(sign).append(gap, ' '));
        }
    }
    return forms;
}

// The ways to write a number, best first. None has more than `longest` characters after its sign.
std::vector<Text> forms_of(View line, const Number& number, std::size_t longest) {
    View whole = line.substr(number.first, number.size);
    const View multiplier = is_multiplier(whole.back()) ? whole.substr(whole.size() - 1) : View();
    whole.remove_suffix(multiplier.size());
    const View sign = whole.substr(0, is_sign(whole.front()) ? 1 : 0);
    std::vector<Text> magnitudes = precisions(without_padding(whole.substr(sign.size())), longest);
    if (sign.empty() && is_ascii_letter(at(line, number.first - 1))) {
        magnitudes.resize(1);  // "v1.25" is a name, and not near "v1.3".
    }
    std::vector<Text> forms;
    for (const Text& magnitude : magnitudes) {
        for (const Text& unsigned_form : zero_forms(magnitude, longest)) {
            for (const Text& sign_form : sign_forms(sign)) {
                forms.push_back(Text(sign_form).append(unsigned_form).append(multiplier));
            }
        }
    }
    return forms;
}

// Each trial lays the whole line out, so a long line gets few before its numbers become dashes.
int trials_for(View line) {
    constexpr std::size_t most_characters = 60'000;
    return static_cast<int>(most_characters / std::max<std::size_t>(line.size(), 200));
}

// The line with the best form of the number that shows whole, if one does.
std::optional<Text> reworded(View line, const Number& number, const Visibilities& visibilities,
                             const Trial& trial, int& trials_left) {
    // A form has no more room than the number has now, but for marks that fold into a digit.
    const std::size_t longest = number.size - number.count(visibilities, Visibility::outside) + 2;
    for (const Text& form : forms_of(line, number, longest)) {
        if (trials_left == 0) {
            break;
        }
        --trials_left;
        Text candidate = Text(line).replace(number.first, number.size, form);
        if (Number{number.first, form.size()}.is_whole(trial(candidate))) {
            return candidate;
        }
    }
    return std::nullopt;
}

void fill(Text& line, const Number& number, char32_t character) {
    line.replace(number.first, number.size, number.size, character);
}

// A single dash just before the next number would read as its sign. What is left of a number that
// is cut can do without it. In any other case the next number is given up too.
void dash_out(Text& line, const Number& number, const Visibilities& visibilities,
              const Trial& trial) {
    fill(line, number, '-');
    const std::optional<Number> next = find_number(line, number.end());
    if (!next || number.count(trial(line), Visibility::shown) > 1) {
        return;
    }
    const bool near = next->first - number.end() <= most_blanks ||
                      line.find_first_not_of(U" -", number.end()) >= next->first;
    if (near && number.count(visibilities, Visibility::outside) > 0) {
        fill(line, number, ' ');
    } else if (near) {
        fill(line, *next, '-');
    }
}

// A reading gives up its unit, from the end, before any of its number.
Text with_unit_that_shows(const Text& line, const Trial& trial) {
    const auto shows_whole = [&](View form) {
        return std::ranges::count(trial(form), Visibility::shown) == std::ssize(form);
    };
    View reading = without_padding(line);
    const std::size_t end = find_number(reading, 0).value_or(Number()).end();
    if (reading.size() == end || shows_whole(line)) {
        return line;
    }
    while (reading.size() > end && !shows_whole(reading)) {
        reading.remove_suffix(1);
    }
    return Text(reading);
}

}  // namespace

std::u32string with_true_numbers(std::u32string line, const Trial& trial) {
    const std::optional<Number> first = find_number(line, 0);
    if (!first) {
        return line;
    }
    Visibilities visibilities = trial(line);
    const View bare = without_padding(line);
    const bool pushed_out = bare.size() == first->size && !first->is_whole(visibilities);
    if (bare.size() < line.size() && (pushed_out || find_misleading(line, visibilities))) {
        line = Text(bare);
        visibilities = trial(line);
    }
    if (is_reading(line)) {
        line = with_unit_that_shows(line, trial);
        visibilities = trial(line);
    }
    int trials_left = trials_for(line);
    for (auto number = find_misleading(line, visibilities); number;
         number = find_misleading(line, visibilities)) {
        std::optional<Text> better = reworded(line, *number, visibilities, trial, trials_left);
        if (better) {
            line = std::move(*better);
        } else {
            dash_out(line, *number, visibilities, trial);
        }
        visibilities = trial(line);
    }
    return line;
}

bool is_reading(std::u32string_view line) {
    const std::optional<Number> number = find_number(line, 0);
    if (!number || find_number(line, number->end())) {
        return false;
    }
    const View unit = line.substr(0, line.find_last_not_of(' ') + 1).substr(number->end());
    return line.find_first_not_of(' ') == number->first && unit.size() <= longest_unit;
}

}  // namespace ccb
