#include "clients/ccbctl/map/map_answer.hpp"

#include "lib/text/strokes.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// "3a 3b" has the numbers 3 and 3, and the strokes a and b.
struct Tokens {
    std::vector<unsigned> numbers;
    std::vector<std::string> strokes;
    bool other_words = false;
};

Tokens tokenize(const std::vector<std::string>& words) {
    Tokens tokens;
    for (const std::string& word : words) {
        const std::string bare = ascii_lower(word.substr(word.starts_with('+') ? 1 : 0));
        const std::size_t figures = std::min(bare.find_first_not_of("0123456789"), bare.size());
        const std::string letters = bare.substr(figures);
        if (const auto number = parse_integer(bare.substr(0, figures))) {
            tokens.numbers.push_back(*number);
        }
        if (!tokens.numbers.empty() && std::ranges::count(segment_names(), letters) > 0) {
            tokens.strokes.push_back(letters);
        } else if (!letters.empty() || tokens.numbers.empty()) {
            tokens.other_words = true;
        }
    }
    return tokens;
}

}  // namespace

MapAnswer::MapAnswer(const std::string& text) : name(text) {
    std::vector<std::string> words = split_words(text);
    const bool in_area = text.starts_with('@');
    std::string area;
    if (in_area) {
        area = words.front().substr(1);
        words.erase(words.begin());
    }
    further = !words.empty() && words.front().starts_with('+');

    const Tokens tokens = tokenize(words);
    const std::vector<unsigned>& numbers = tokens.numbers;
    strokes = tokens.strokes;
    const bool one_number =
        !numbers.empty() && std::ranges::count(numbers, numbers[0]) == std::ssize(numbers);
    const bool complete = in_area ? !area.empty() : !strokes.empty();
    if (one_number && !tokens.other_words && complete) {
        kind = strokes.empty() ? Kind::step : Kind::strokes;
        name = area;
        number = numbers[0];
    } else if (in_area) {
        doubt = "an area is followed by a segment or a step, as in @clock 1a or @volume 7";
    } else if (!strokes.empty()) {
        doubt =
            "one bit lights segments of one digit, as in 1i 1l; name anything else in other words";
    }
}

std::string MapAnswer::text() const {
    if (kind == Kind::indicator) {
        return name;
    }
    std::vector<std::string> words;
    if (!name.empty()) {
        words.push_back('@' + name);
    }
    if (kind == Kind::step) {
        words.push_back(concat(number));
    }
    for (const std::string& stroke : strokes) {
        words.push_back(concat(number, stroke));
    }
    return join(words, " ");
}

std::string MapAnswer::describe() const {
    switch (kind) {
    case Kind::strokes:
        return concat(join(strokes, " and "), " of ", part_name("digit", number, name));
    case Kind::step: return part_name("step", number, name);
    case Kind::indicator: break;
    }
    return "the indicator " + quote(name);
}

std::string part_name(std::string_view noun, std::size_t number, const std::string& area) {
    return concat(noun, ' ', number, area.empty() ? "" : " of " + quote(area));
}

}  // namespace ccb::cli
