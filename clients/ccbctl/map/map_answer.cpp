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

// What a user may have meant by a word that would name an indicator.
std::string mistaken_name(const std::string& word) {
    constexpr std::string_view figures = "0123456789";
    const auto is_among = [&](std::string_view words) {
        return std::ranges::count(split_words(words), word) > 0;
    };
    if (is_among("help ? h back undo keys quit q exit")) {
        return "Commands begin with a slash, and /help lists them";
    }
    if (is_among("y n yes no none nothing -")) {
        return "Say what blinks, or press Enter if nothing does";
    }
    const std::size_t letters = std::min(word.find_first_not_of(figures), word.size());
    const bool number_first = letters > 0 && word.size() - letters <= 3;
    const std::string before_number = word.substr(0, word.find_last_not_of(figures) + 1);
    const bool stroke_first = std::ranges::count(segment_names(), before_number) > 0;
    if (number_first || stroke_first || word.starts_with('+')) {
        return "A segment is its digit's number and one stroke, as in 2h, or 2i 2l for two";
    }
    return "";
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

std::string MapAnswer::near_miss(unsigned highest) const {
    if (kind == Kind::indicator) {
        return mistaken_name(ascii_lower(name));
    }
    // Numbering may begin at the far end, so only what few glasses have is in doubt.
    const unsigned usual = kind == Kind::step ? 32 : 16;
    const bool doubled_figure = number % 11 == 0 && number > highest + 4;
    if (doubled_figure || number > std::max(usual, highest + 1)) {
        return concat("That is ", describe(), ", far from any so far");
    }
    return "";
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
