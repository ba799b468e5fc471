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

// As in "Time [us]", "Zeit (µs)", "t/ms", "time_s" and "nanoseconds", in small letters.
std::optional<double> unit_of_heading(std::string heading) {
    constexpr auto units =
        std::to_array<std::pair<std::string_view, double>>({{"ps", 1e-3},
                                                            {"picoseconds", 1e-3},
                                                            {"ns", 1},
                                                            {"nanoseconds", 1},
                                                            {"us", 1e3},
                                                            {"µs", 1e3},
                                                            {"μs", 1e3},
                                                            {"microseconds", 1e3},
                                                            {"ms", 1e6},
                                                            {"milliseconds", 1e6},
                                                            {"s", 1e9},
                                                            {"sec", 1e9},
                                                            {"second", 1e9},
                                                            {"seconds", 1e9}});
    std::ranges::replace_if(
        heading,
        [](char c) {
            return contains("[]()_/", {&c, 1});
        },
        ' ');
    const std::vector<std::string> words = split_words(heading);
    for (const auto& [word, ns] : units) {
        // A letter or two alone are more likely a channel's name.
        if (!words.empty() && words.back() == word && (words.size() > 1 || word.size() > 3)) {
            return ns;
        }
    }
    return std::nullopt;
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
    if (at == std::string::npos) {
        return;
    }
    const std::string value = lower.substr(lower.find(':', at) + 1);
    const std::size_t end = std::min(value.find_first_not_of("0123456789.e+"), value.size());
    const std::size_t prefix = std::string_view("kmg").find(value[end]);
    const double hz = parse_decimal(value.substr(0, end)).value_or(0) *
                      (prefix == std::string_view::npos ? 1 : std::pow(1000, prefix + 1));
    if (hz >= 1 && hz <= 1e12) {
        rate_hz_ = hz;
    }
}

void CsvTimes::read_first_column(const std::string& heading, std::span<const std::string> values,
                                 bool is_extra) {
    const std::string lower = ascii_lower(from_charset(heading, ""));
    const std::optional<double> unit = unit_of_heading(lower);
    const bool is_sample_number = lower.starts_with("sample");
    const bool stands = std::ranges::count(values, "0") == std::ssize(values);
    has_column_ = unit || is_sample_number || lower.starts_with("time") || rises(values) ||
                  (is_extra && stands && !rate_hz_);
    // sigrok writes 0 for every time where it does not know the rate.
    counts_rows_ = !has_column_ || (stands && values.size() > 1);
    if (counts_rows_ || is_sample_number) {
        count_samples();
    } else if (by_sigrok_ && rate_hz_) {
        take_sigroks_unit(*rate_hz_);
        origin_ = parse_decimal(values.front()).value_or(0);
    } else if (unit) {
        unit_ns_ = *unit;
    } else if (std::ranges::all_of(
                   values, [](const auto& value) { return parse_integer(value).has_value(); })) {
        unit_ns_ = 1e3;
        doubt_ = "the time column has no unit, so microseconds are assumed";
    } else {
        unit_ns_ = 1e9;
        doubt_ = parse_decimal(values.front())
                     ? "the time column has no unit, so seconds are assumed"
                     : "";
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
