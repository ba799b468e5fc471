#include "lib/capture/csv_times.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <ctime>

#include "lib/util/encoding.hpp"
#include "lib/util/strings.hpp"

namespace ccb {
namespace {

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

std::optional<double> unit_of_word(std::string_view word) {
    constexpr auto prefixes = std::to_array<std::pair<std::string_view, double>>({{"", 1e9},
                                                                                  {"m", 1e6},
                                                                                  {"milli", 1e6},
                                                                                  {"u", 1e3},
                                                                                  {"µ", 1e3},
                                                                                  {"μ", 1e3},
                                                                                  {"micro", 1e3},
                                                                                  {"n", 1},
                                                                                  {"nano", 1},
                                                                                  {"p", 1e-3},
                                                                                  {"pico", 1e-3}});
    for (const auto& [prefix, ns] : prefixes) {
        for (const char* unit : {"s", "sec", "secs", "second", "seconds"}) {
            if (word == std::string(prefix) + unit) {
                return ns;
            }
        }
    }
    return std::nullopt;
}

// As in "time [us]", "zeit (µs)", "t/ms", "time_s", "time [10 ns]" and "nanoseconds".
std::optional<double> unit_of_heading(std::string heading) {
    std::ranges::replace_if(
        heading,
        [](char c) {
            return contains("[]()_/", {&c, 1});
        },
        ' ');
    double factor = 1;
    const std::vector<std::string> words = split_words(heading);
    for (const std::string& word : words) {
        // A letter or two alone are more likely a channel's name.
        const std::optional<double> unit = unit_of_word(word);
        if (unit && factor > 0 && (words.size() > 1 || word.size() > 3)) {
            return *unit * factor;
        }
        factor = parse_decimal(word).value_or(1);
    }
    return std::nullopt;
}

// As in "1mhz", "2,5mhz", "1,000,000hz", "1e+06hz" and "1000000".
std::optional<double> parse_rate(const std::string& text) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,e+"), text.size());
    std::string number = text.substr(0, end);
    number.erase(number.find_last_not_of(',') + 1);
    const std::size_t prefix = std::string_view("kmg").find(text[end]);
    if (prefix == std::string_view::npos) {
        std::erase(number, ',');
    }
    const double hz = parse_decimal(number).value_or(0) *
                      (prefix == std::string_view::npos ? 1 : std::pow(1000, prefix + 1));
    return hz >= 1 && hz <= 1e12 ? std::optional(hz) : std::nullopt;
}

// No channel has a third level.
bool rises(std::span<const std::string> values) {
    const auto number = [](const std::string& value) { return parse_decimal(value).value_or(0); };
    return values.size() > 2 &&
           std::ranges::adjacent_find(values, std::greater_equal(), number) == values.end();
}

}  // namespace

// sigrok has "; Samplerate: 1 MHz" or "META samplerate: 1000000", DSView "; Sample rate: 1 MHz",
// and WaveForms "#Sample rate: 1e+06Hz".
void CsvTimes::read_comment(const std::string& line) {
    by_sigrok_ = by_sigrok_ || contains(line, "by libsigrok ");
    by_old_sigrok_ = by_old_sigrok_ || contains(line, "by libsigrok 0.5");
    std::string lower = ascii_lower(line);
    std::erase(lower, ' ');
    const std::size_t at = lower.find("samplerate:");
    if (at != std::string::npos) {
        rate_hz_ = parse_rate(lower.substr(lower.find(':', at) + 1));
    }
}

void CsvTimes::read_first_column(std::span<const std::string> headings,
                                 std::span<const std::string> values, bool is_extra) {
    const std::string heading = ascii_lower(from_charset(headings.front(), ""));
    const std::optional<double> unit = unit_of_heading(heading);
    // sigrok's are "nanoseconds" and the like, and it calls each channel "logic".
    const bool is_sigroks = by_sigrok_ || headings.back() == "logic";
    if (unit && !(is_sigroks && heading.ends_with("seconds"))) {
        has_column_ = true;
        unit_ns_ = *unit;
        return;
    }
    // sigrok writes 0 for every time where it does not know the rate.
    const bool stands = values.size() > 1 && std::ranges::count(values, "0") == std::ssize(values);
    has_column_ = unit || heading.starts_with("sample") || heading.starts_with("time") ||
                  rises(values) || (is_extra && stands && !rate_hz_);
    counts_rows_ = !has_column_ || stands;
    if (counts_rows_ || heading.starts_with("sample")) {
        count_samples();
    } else if (is_sigroks && rate_hz_) {
        take_sigroks_unit(*rate_hz_);
        origin_ = parse_decimal(values.front()).value_or(0);
    } else if (unit) {
        unit_ns_ = *unit;
        doubt_ = "sigrok may have rounded the period down, and the file has no sample rate";
    } else {
        guess_unit(values);
    }
}

void CsvTimes::guess_unit(std::span<const std::string> values) {
    const auto is_whole = [](const std::string& value) { return parse_integer(value).has_value(); };
    const bool counts = std::ranges::all_of(values, is_whole);
    unit_ns_ = counts ? 1e3 : 1e9;
    const bool is_date = !parse_decimal(values.front());
    if (!is_date) {
        doubt_ = concat("the time column has no unit, so ", counts ? "microseconds" : "seconds",
                        " are assumed");
    }
}

void CsvTimes::count_samples() {
    unit_ns_ = 1e9 / rate_hz_.value_or(1e6);
    if (!rate_hz_) {
        doubt_ = "the file has no times and no sample rate, so 1 MS/s is assumed";
    }
}

// By libsigrok's src/output/csv.c, it is the largest of s, ms, µs and so on in which a sample takes
// at least 1. Version 0.5 adds the period rounded down to that unit, and begins at one period.
void CsvTimes::take_sigroks_unit(double rate_hz) {
    double units_a_second = 1;
    while (units_a_second < rate_hz) {
        units_a_second *= 1000;
    }
    const double period = units_a_second / rate_hz;
    unit_ns_ = 1e9 / rate_hz / (by_old_sigrok_ ? std::floor(period) : period);
}

// Logic 2 can give the time of day: 2026-01-31T12:00:00.123456789+00:00. The first whole second
// counts as 0.
std::optional<double> CsvTimes::seconds_of_date(const std::string& field) {
    std::tm date{};
    const char* rest = strptime(field.c_str(), "%Y-%m-%dT%T", &date);
    if (rest == nullptr) {
        return std::nullopt;
    }
    const std::int64_t second = timegm(&date);
    if (!first_second_) {
        first_second_ = second;
    }
    const std::string fraction(rest, std::strcspn(rest, "+-Z"));
    return static_cast<double>(second - *first_second_) + parse_decimal('0' + fraction).value_or(0);
}

std::optional<Duration> CsvTimes::next(const std::string& field) {
    if (counts_rows_ && has_column_ && field != "0") {
        doubt_ = "the time column begins with zeros, so the rows are counted in its place";
    }
    std::optional<double> count = counts_rows_ ? static_cast<double>(rows_) : parse_decimal(field);
    if (!count) {
        count = seconds_of_date(field);
    }
    const double ns = (count.value_or(0) - origin_) * unit_ns_;
    if (!count || std::abs(ns) > 1e18) {
        return std::nullopt;
    }
    // A spreadsheet may have rounded the times. The order of the rows still holds.
    const Duration time(std::llround(ns));
    if (rows_ > 0 && time <= last_ && unit_ns_ >= 1 && doubt_.empty()) {
        doubt_ = concat("the times stand still or go back at ", quote(field),
                        ", so such rows are put 1 ns apart");
    }
    last_ = rows_ == 0 ? time : std::max(time, last_ + Duration(1));
    ++rows_;
    return last_;
}

}  // namespace ccb
