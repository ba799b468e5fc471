#include "lib/capture/vcd_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

bool among(std::string_view characters, char c) {
    return characters.find(c) != std::string_view::npos;
}

}  // namespace

VcdReader::VcdReader(CaptureText source) : Capture(std::move(source)) {
    std::string word;
    for (read_word(word); !word.empty(); read_word(word)) {
        if (!word.starts_with('$')) {
            continue;  // sigrok puts a line of its own before the header.
        }
        const std::vector<std::string> words = read_section();
        if (word == "$enddefinitions") {
            return;
        }
        if (word == "$timescale") {
            set_timescale(join(words, ""));
        } else if (word == "$var") {
            add_variable(words);
        }
    }
    text().fail(
        "there is no $enddefinitions, so this is no VCD file; in PulseView, use Export Value "
        "Change Dump");
}

// A simulator lists a signal again in every module that it reaches, with the same code.
void VcdReader::add_variable(const std::vector<std::string>& words) {
    if (words.size() < 4 || words[1] != "1" || words[0].starts_with("real") ||
        words[0] == "string" || words[0] == "event") {
        return;
    }
    const std::string name = join(std::span(words).subspan(3), " ").substr(0, 256);
    if (const auto known = by_code_.find(words[2]); known != by_code_.end()) {
        add_alias(name, known->second);
    } else {
        const std::size_t channel = add_channel(name);
        by_code_.emplace(words[2], channel);
    }
}

// At the end of the file the word is empty. Only a wide vector has a longer one than is kept.
void VcdReader::read_word(std::string& word) {
    word.clear();
    for (int c = text().get(); c != CaptureText::end; c = text().get()) {
        if (c == ' ' || (c >= '\t' && c <= '\r')) {
            if (!word.empty()) {
                break;
            }
        } else if (word.size() < 256) {
            word += static_cast<char>(c);
        }
    }
}

std::vector<std::string> VcdReader::read_section() {
    std::vector<std::string> words;
    std::string word;
    for (read_word(word); !word.empty() && word != "$end"; read_word(word)) {
        if (words.size() < 16) {
            words.push_back(word);
        }
    }
    return words;
}

void VcdReader::set_timescale(const std::string& scale) {
    constexpr std::array<std::string_view, 6> units{"fs", "ps", "ns", "us", "ms", "s"};
    const std::size_t digits = std::min(scale.find_first_not_of("0123456789."), scale.size());
    const auto number = parse_decimal(scale.substr(0, digits));
    const auto* unit = std::ranges::find(units, scale.substr(digits));
    if (!number || *number <= 0 || unit == units.end()) {
        text().fail(quote(scale) + " is no time scale");
    }
    tick_ns_ = *number * std::pow(1000.0, unit - units.begin() - 2);
}

void VcdReader::set_time(const std::string& word) {
    // The standard has whole numbers, but some scripts write fractions.
    const std::optional<double> ticks = parse_decimal(word.substr(1));
    const double ns = ticks.value_or(0) * tick_ns_.value_or(1);
    if (!ticks || std::abs(ns) > 1e18 || std::llround(ns) < time_.count()) {
        // A recording that was cut off may end in half a time stamp.
        std::string next;
        read_word(next);
        if (!next.empty()) {
            text().fail(quote(word) + " is no time, or lies before the last one");
        }
    }
    time_ = Duration(std::llround(std::clamp(ns, 0.0, 1e18)));
}

bool VcdReader::read_sample() {
    // A file without time stamps must not pile up.
    constexpr int most_words = 200'000;
    std::string code;
    std::string word;
    for (int words = 0; words < most_words; ++words) {
        read_word(word);
        if (word.empty()) {
            return false;
        }
        char value = word.front();
        if (value == '#') {
            set_time(word);
            break;
        }
        if (value == '$') {
            if (word == "$comment") {
                read_section();
            }
            continue;
        }
        if (among("bBrRsS", value)) {
            value = word.back();
            read_word(code);
        } else if (among("01xXzZuUwWlLhH-", value)) {  // With those of VHDL's std_logic.
            code.assign(word, 1);
        } else {
            text().fail(quote(word) + " is neither a time nor a level");
        }
        if (const auto found = by_code_.find(code); found != by_code_.end()) {
            set(time_, found->second, among("1zZhH", value));  // An open DO is high.
        }
    }
    return true;
}

}  // namespace ccb
