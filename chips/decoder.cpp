#include "chips/decoder.hpp"

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

bool is_constant(const std::string& word) {
    return word.find_first_not_of("01X") == std::string::npos;
}

std::size_t width_of(const std::string& word) {
    if (is_constant(word)) {
        return word.size();
    }
    const std::size_t colon = word.find(':');
    return colon == std::string::npos ? 1 : std::stoul(word.substr(colon + 1));
}

bool has_constant(const std::vector<bool>& bits, std::size_t first, const std::string& word) {
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (word[i] == (bits[first + i] ? '0' : '1')) {
            return false;
        }
    }
    return true;
}

std::uint64_t number_at(const std::vector<bool>& bits, std::size_t first, std::size_t width) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
        value |= (bits[first + i] ? std::uint64_t{1} : 0) << i;
    }
    return value;
}

std::optional<Meaning> match(const Instruction& instruction, const std::vector<bool>& bits) {
    Meaning meaning{.name = instruction.name};
    std::size_t at = 0;
    for (const std::string& word : split_words(instruction.bits)) {
        const std::size_t width = width_of(word);
        if (at + width > bits.size()) {
            return std::nullopt;
        }
        if (!is_constant(word)) {
            meaning.fields.emplace_back(word.substr(0, word.find(':')), number_at(bits, at, width));
        } else if (!has_constant(bits, at, word)) {
            return std::nullopt;
        }
        at += width;
    }
    return at == bits.size() ? std::optional(meaning) : std::nullopt;
}

}  // namespace

Meaning look_up(const std::vector<Instruction>& table, std::uint8_t address, const Frame& frame) {
    if (frame.address != address) {
        return {.name = "not this chip's address"};
    }
    for (const Instruction& instruction : table) {
        if (auto meaning = match(instruction, frame.bits)) {
            return *meaning;
        }
    }
    return {.name = "no instruction of this chip"};
}

std::string numbered(std::string_view name, unsigned count, std::string_view rest) {
    std::string words;
    for (unsigned n = 1; n <= count; ++n) {
        words += concat(name, n, rest, ' ');
    }
    return words;
}

}  // namespace ccb
