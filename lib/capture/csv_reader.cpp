#include "lib/capture/csv_reader.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <ctime>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

constexpr unsigned packed_channels = 16;

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\""), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\"") + 1);
}

void split_fields(std::string_view line, char separator, std::vector<std::string>& fields) {
    fields.clear();
    bool quoted = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= line.size(); ++at) {
        if (at == line.size() || (line[at] == separator && !quoted)) {
            fields.emplace_back(trimmed(line.substr(start, at - start)));
            start = at + 1;
        } else if (line[at] == '"') {
            quoted = !quoted;
        }
    }
}

// With a decimal point or a comma.
std::optional<double> parse_decimal(std::string text) {
    std::ranges::replace(text, ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = error == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

CsvReader::CsvReader(CaptureText source) : Capture(std::move(source)) {
    skip_title();
    std::vector<std::string> headings(fields_.size());
    if (have_row_ && !parse_decimal(fields_.front())) {
        headings = fields_;
        if (std::ranges::count(headings, "Packet ID") > 0 ||
            std::ranges::count(headings, "start_time") > 0) {
            text().fail(
                "this is an analyser's table; in Logic, use File > Export Raw Data instead");
        }
        find_time(ascii_lower(headings.front()));
        read_row();
    }
    if (have_row_) {
        add_columns(headings);
    }
    if (channels().size() < 3) {
        text().fail("this is no VCD file, nor a CSV file with three or more digital channels");
    }
}

// Reads up to the first row that has several fields.
void CsvReader::skip_title() {
    constexpr int longest_title = 20;
    for (int lines = 0; lines < longest_title; ++lines) {
        read_row();
        if (!have_row_ || fields_.size() > 1) {
            return;
        }
        separator_ = 0;
    }
}

void CsvReader::find_time(const std::string& heading) {
    constexpr auto units = std::to_array<std::pair<std::string_view, double>>({{"pico", 1e-3},
                                                                               {"nano", 1},
                                                                               {"[ns]", 1},
                                                                               {"micro", 1e3},
                                                                               {"[us]", 1e3},
                                                                               {"milli", 1e6},
                                                                               {"[ms]", 1e6},
                                                                               {"second", 1e9},
                                                                               {"time", 1e9}});
    for (const auto& [word, ns] : units) {
        if (!unit_ns_ && heading.find(word) != std::string::npos) {
            unit_ns_ = ns;
        }
    }
    timed_ = unit_ns_ || heading.starts_with("sample");
}

void CsvReader::add_columns(const std::vector<std::string>& headings) {
    const std::size_t first = timed_ ? 1 : 0;
    for (std::size_t field = first; field < std::min(headings.size(), fields_.size()); ++field) {
        const std::size_t number = field - first;
        if (!headings[field].empty() && headings[field] != "logic") {
            add_column(field, headings[field]);
        } else if (number < commented_names_.size()) {
            add_column(field, commented_names_[number]);
        } else {
            add_column(field, concat('D', number));
        }
    }
}

void CsvReader::add_column(std::size_t field, const std::string& heading) {
    constexpr auto bases = std::to_array<std::pair<std::string_view, int>>(
        {{"data[hex]", 16}, {"data[dec]", 10}, {"data[bin]", 2}});
    const std::string lower = ascii_lower(heading);
    if (lower.starts_with("time[") || lower.starts_with("time [")) {
        text().fail(
            "each channel has a time column of its own; export the digital channels alone, or as "
            "VCD");
    }
    for (const auto& [name, base] : bases) {
        if (lower == name) {
            columns_.push_back({field, channels().size(), base});
            for (unsigned bit = 0; bit < packed_channels; ++bit) {
                add_channel(concat("Channel ", bit));
            }
            return;
        }
    }
    if (const std::string& level = fields_[field]; level == "0" || level == "1" || level == "X") {
        const std::size_t channel = add_channel(heading);
        columns_.push_back({field, channel});
    }
}

// sigrok's are like "; Channels (3/8): D0, D1, D2", "; Samplerate: 1 MHz" and "META samplerate: 8".
void CsvReader::read_comment(const std::string& line) {
    const std::string value = line.substr(line.find(':') + 1);
    const std::vector<std::string> words = split_words(value);
    if (line.starts_with("; Channels")) {
        split_fields(value, ',', commented_names_);
    } else if (line.find("amplerate:") != std::string::npos && !words.empty()) {
        const std::size_t prefix = std::string_view("kMG").find(words.back().front());
        const double hz = parse_decimal(words.front()).value_or(0) *
                          (prefix == std::string_view::npos ? 1 : std::pow(1000, prefix + 1));
        if (hz >= 1) {
            sample_ns_ = 1e9 / hz;
        }
    }
}

void CsvReader::read_line() {
    constexpr std::size_t longest_line = 1U << 16U;
    line_.clear();
    for (int c = text().get(); c != '\n'; c = text().get()) {
        if (c == CaptureText::end) {
            text_ended_ = true;
            return;
        }
        if (line_.size() == longest_line) {
            text().fail("this line is too long for a VCD or CSV file");
        }
        line_ += static_cast<char>(c);
    }
}

void CsvReader::read_row() {
    have_row_ = false;
    while (!have_row_ && !text_ended_) {
        read_line();
        if (line_.find_first_not_of(" \t,;\"") == std::string::npos) {
            continue;
        }
        if (line_.starts_with(';') || line_.starts_with('#') || line_.starts_with("META ") ||
            line_.starts_with("sep=")) {
            read_comment(line_);
            continue;
        }
        if (separator_ == 0) {
            const std::size_t other = line_.find_first_of(";\t");
            separator_ = other == std::string::npos ? ',' : line_[other];
        }
        split_fields(line_, separator_, fields_);
        have_row_ = true;
    }
}

// Logic 2 can give the time of day: 2026-01-31T12:00:00.123456789+00:00. The first whole second
// counts as 0.
std::optional<double> CsvReader::seconds_of_date(const std::string& field) {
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

Duration CsvReader::time_of_row() {
    const std::string& field = fields_.front();
    std::optional<double> count = timed_ ? parse_decimal(field) : static_cast<double>(rows_);
    if (!count) {
        count = seconds_of_date(field);
    }
    const double ns = count.value_or(0) * unit_ns_.value_or(sample_ns_);
    if (!count || std::abs(ns) > 1e18) {
        text().fail(quote(field) + " is no time");
    }
    // Some versions of sigrok write 0 for every time. The order of the rows still holds.
    const Duration time(std::llround(ns));
    last_ = rows_ == 0 ? time : std::max(time, last_ + Duration(1));
    ++rows_;
    return last_;
}

bool CsvReader::read_sample() {
    if (!have_row_) {
        return false;
    }
    if (fields_.size() <= columns_.back().field || fields_[columns_.back().field].empty()) {
        // A recording that was cut off may end in half a row.
        const int next = text().get();
        if (next != CaptureText::end) {
            text().fail("the row before this lacks some channels");
        }
        have_row_ = false;
        return false;
    }
    const Duration time = time_of_row();
    for (const Column& column : columns_) {
        read_levels(column, time);
    }
    read_row();
    return true;
}

void CsvReader::read_levels(const Column& column, Duration time) {
    std::string& value = fields_[column.field];
    const bool packed = column.base != 0;
    if (!packed && value == "X") {
        return;  // A gap in the recording.
    }
    std::erase(value, ' ');
    std::string_view digits = value;
    if (digits.starts_with("0x") || (column.base == 2 && digits.starts_with("0b"))) {
        digits.remove_prefix(2);
    }
    const auto bits = parse_integer(digits, packed ? column.base : 2);
    if (!bits) {
        text().fail(quote(value) + " is no level");
    }
    const unsigned count = packed ? packed_channels : 1;
    for (unsigned bit = 0; bit < count; ++bit) {
        const bool level = ((*bits >> bit) & 1U) != 0;
        set(time, column.first_channel + bit, level);
    }
}

}  // namespace ccb
