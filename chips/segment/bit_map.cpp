#include "chips/segment/bit_map.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

constexpr unsigned most_bits = 1024;
constexpr std::string_view decimal_digits = "0123456789";

bool is_name(std::string_view word) {
    const auto letter = [](char c) { return c >= 'A' && c <= 'Z'; };
    return !word.empty() && word.size() <= 16 && letter(word.front()) &&
           std::ranges::all_of(word, [&](char c) { return letter(c) || (c >= '0' && c <= '9'); });
}

// "W11" is the stem "W" and the number 11.
std::pair<std::string_view, std::optional<unsigned>> stem_and_number(std::string_view name) {
    const std::size_t end = name.find_last_not_of(decimal_digits) + 1;
    return {name.substr(0, end), parse_integer(name.substr(end))};
}

void expand(std::string_view word, BitNames& bits) {
    const std::size_t mark = word.find_first_of("-*");
    const std::string_view left = word.substr(0, mark);
    const bool constant = left == "0" || left == "1" || left == "X";
    if (mark == std::string_view::npos && (constant || is_name(left))) {
        bits.emplace_back(left);
        return;
    }
    const std::string_view right = word.substr(mark + 1);
    if (const auto count = parse_integer(right);
        constant && word[mark] == '*' && count && *count <= most_bits) {
        bits.insert(bits.end(), *count, std::string(left));
        return;
    }
    const auto [stem, first] = stem_and_number(left);
    const auto [other_stem, last] = stem_and_number(right);
    if (!is_name(left) || word[mark] != '-' || stem != other_stem || !first || !last ||
        std::max(*first, *last) > 9999) {
        throw std::invalid_argument(
            concat(quote(word), " is not a bit (SC), a range (D1-D42) or a repeat (0*4)"));
    }
    for (unsigned n = *first; n != *last; n = n < *last ? n + 1 : n - 1) {
        bits.push_back(concat(stem, n));
    }
    bits.push_back(concat(stem, *last));
}

bool can_be_told_apart(const BitNames& one, const BitNames& other) {
    return !std::ranges::equal(one, other, [](const std::string& a, const std::string& b) {
        return (a != "0" || b != "1") && (a != "1" || b != "0");
    });
}

void check_bit(const std::string& name, unsigned segments, const std::set<std::string>& earlier) {
    const auto number = segment_number(name);
    if (number && (*number < 1 || *number > segments || name[1] == '0')) {
        throw std::invalid_argument(concat(name, " is not among D1 to D", segments));
    }
    if ((number || is_control_bit(name)) && earlier.contains(name)) {
        throw std::invalid_argument(name + " is there twice");
    }
}

}  // namespace

BitNames parse_bit_names(std::string_view text) {
    BitNames bits;
    for (const std::string& word : split_words(text)) {
        expand(word, bits);
        if (bits.size() > most_bits) {
            throw std::invalid_argument(concat("there are more than ", most_bits, " bits"));
        }
    }
    return bits;
}

std::optional<unsigned> segment_number(std::string_view name) {
    return name.starts_with('D') ? parse_integer(name.substr(1)) : std::nullopt;
}

bool is_control_bit(std::string_view name) {
    return name != "0" && name != "1" && name != "X" && !segment_number(name);
}

void check_bit_map(const BitMap& map) {
    std::set<std::string> seen;
    for (std::size_t i = 0; i < map.transfers.size(); ++i) {
        for (const std::string& name : map.transfers[i]) {
            check_bit(name, map.segments, seen);
            seen.insert(name);
        }
        for (std::size_t before = 0; before < i; ++before) {
            if (!can_be_told_apart(map.transfers[before], map.transfers[i])) {
                throw std::invalid_argument(concat("no constant bit tells transfers ", before + 1,
                                                   " and ", i + 1, " apart"));
            }
        }
    }
    for (unsigned number = 1; number <= map.segments; ++number) {
        if (!seen.contains(concat('D', number))) {
            throw std::invalid_argument(concat('D', number, " is missing"));
        }
    }
}

}  // namespace ccb
