#include "clients/ccbctl/map/near_miss.hpp"

#include "lib/text/strokes.hpp"

namespace ccb::cli {
namespace {

constexpr std::string_view figures = "0123456789";

bool is_among(const std::string& word, std::string_view words) {
    return std::ranges::count(split_words(words), word) > 0;
}

NearMiss mistaken_indicator(const std::string& name) {
    if (is_among(name, "help ? back undo quit")) {
        return {.hint = "Commands begin with a slash, and /help lists them"};
    }
    if (is_among(name, "y n yes no none nothing - q")) {
        return {.hint = "Say what blinks, or press Enter if nothing does", .may_be_meant = true};
    }
    const std::string segment_hint =
        "A segment is its digit's number and one stroke, as in 2h, or 2i 2l for two";
    const std::string after_number =
        name.substr(std::min(name.find_first_not_of(figures), name.size()));
    if (after_number != name) {
        const bool only_strokes =
            after_number.size() > 1 &&
            after_number.find_first_not_of("abcdefghijklm12") == std::string::npos;
        const bool garbled = only_strokes || after_number.starts_with("col");
        return {.hint = segment_hint, .may_be_meant = !garbled || after_number == "ch"};
    }
    const std::string before_number = name.substr(0, name.find_last_not_of(figures) + 1);
    if (std::ranges::count(segment_names(), before_number) > 0 || name.starts_with('+')) {
        return {.hint = segment_hint, .may_be_meant = true};
    }
    if (before_number != name) {
        return {.hint = "A step of a meter begins with @, as in @volume 7", .may_be_meant = true};
    }
    return {};
}

// One letter more, less or other, or two that are swapped.
bool is_typo_of(std::string_view word, std::string_view other) {
    while (!word.empty() && !other.empty() && word.front() == other.front()) {
        word.remove_prefix(1);
        other.remove_prefix(1);
    }
    while (!word.empty() && !other.empty() && word.back() == other.back()) {
        word.remove_suffix(1);
        other.remove_suffix(1);
    }
    return (word.size() <= 1 && other.size() <= 1) ||
           (word.size() == 2 && std::ranges::is_permutation(word, other));
}

NearMiss mistaken_part(const MapAnswer& answer, const Survey::Answers& earlier) {
    unsigned highest = 0;
    std::string similar_area;
    for (const auto& [bit, text] : earlier) {
        const MapAnswer other(text);
        if (other.kind == answer.kind && other.name == answer.name) {
            highest = std::max(highest, other.number);
        } else if (other.kind == answer.kind && answer.name.size() > 2 &&
                   is_typo_of(answer.name, other.name)) {
            similar_area = other.name;
        }
    }
    if (highest == 0 && !similar_area.empty()) {
        return {.hint = "That is a new area, much like " + quote(similar_area),
                .may_be_meant = true};
    }
    // Numbering may begin at the far end, so only what few glasses have is sure to be queried.
    const unsigned usual = answer.kind == MapAnswer::Kind::step ? 64 : 24;
    const bool doubled_figure = answer.number % 11 == 0 && answer.number > highest + 4;
    if (doubled_figure || answer.number > std::max(usual, highest + 1)) {
        return {.hint = "That number is far from any so far",
                .may_be_meant = answer.number <= usual};
    }
    return {};
}

}  // namespace

NearMiss find_near_miss(const MapAnswer& answer, const Survey::Answers& earlier) {
    if (answer.kind != MapAnswer::Kind::indicator) {
        return mistaken_part(answer, earlier);
    }
    const auto is_named = [&](const auto& entry) { return entry.second == answer.name; };
    return std::ranges::any_of(earlier, is_named) ? NearMiss()
                                                  : mistaken_indicator(ascii_lower(answer.name));
}

}  // namespace ccb::cli
