#include "clients/ccbctl/map/map_answer.hpp"

#include "lib/text/strokes.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {

MapAnswer::MapAnswer(const std::string& text) : name(text) {
    std::vector<std::string> words = split_words(text);
    const bool in_area = text.starts_with('@');
    const std::string area = in_area ? words.front().substr(1) : "";
    words.erase(words.begin(), words.begin() + (in_area ? 1 : 0));
    further = !words.empty() && words.front().starts_with('+');

    std::vector<unsigned> numbers;
    bool other_words = false;
    for (const std::string& word : words) {
        const std::string bare = ascii_lower(word.substr(word.starts_with('+') ? 1 : 0));
        const std::size_t letters = std::min(bare.find_first_not_of("0123456789"), bare.size());
        if (const auto digit = parse_integer(bare.substr(0, letters))) {
            numbers.push_back(*digit);
        }
        if (!numbers.empty() && std::ranges::count(segment_names(), bare.substr(letters)) > 0) {
            strokes.push_back(bare.substr(letters));
        } else {
            other_words = other_words || letters < bare.size() || numbers.empty();
        }
    }
    const bool one_number =
        !numbers.empty() && std::ranges::count(numbers, numbers[0]) == std::ssize(numbers);
    if (one_number && !other_words && (in_area ? !area.empty() : !strokes.empty())) {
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

std::string MapAnswer::describe() const {
    const std::string place = name.empty() ? "" : " of " + quote(name);
    switch (kind) {
    case Kind::strokes: return concat(join(strokes, " and "), " of digit ", number, place);
    case Kind::step: return concat("step ", number, place);
    case Kind::indicator: break;
    }
    return "the indicator " + quote(name);
}

}  // namespace ccb::cli
