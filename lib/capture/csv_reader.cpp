#include "lib/capture/csv_reader.hpp"

#include <array>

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

}  // namespace

CsvReader::CsvReader(CaptureText source) : Capture(std::move(source)) {
    skip_title();
    std::vector<std::string> headings(fields_.size());
    if (have_row_ && is_heading()) {
        headings = fields_;
        for (const char* of_a_table : {"Packet ID", "start_time", "Analyzer Name"}) {
            if (std::ranges::count(headings, of_a_table) > 0) {
                text().fail(
                    "this is an analyser's table; in Logic, use File > Export Raw Data instead");
            }
        }
        read_row();
    }
    if (have_row_) {
        find_time(headings);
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

// Channels may be named 0, 1, 2.
bool CsvReader::is_heading() const {
    const bool is_numbered =
        fields_.size() > 2 && fields_[0] == "0" && fields_[1] == "1" && fields_[2] == "2";
    return !parse_decimal(fields_.front()) || is_numbered || fields_ == commented_names_;
}

// It looks at three rows, and then goes back to the first.
void CsvReader::find_time(const std::vector<std::string>& headings) {
    std::deque<std::vector<std::string>> rows;
    std::vector<std::string> values;
    while (have_row_ && rows.size() < 3) {
        rows.push_back(fields_);
        values.push_back(fields_.front());
        if (rows.size() < 3) {
            read_row();
        }
    }
    rows_ahead_ = std::move(rows);
    read_row();
    const bool is_extra = !commented_names_.empty() && fields_.size() > commented_names_.size();
    times_.read_first_column(headings, values, is_extra);
}

void CsvReader::add_columns(const std::vector<std::string>& headings) {
    const std::size_t first = times_.has_column() ? 1 : 0;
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
        // A bus is X while it has no value.
        columns_.push_back({.field = field,
                            .first_channel = channel,
                            .may_be_bus = by_waveforms_ || level == "X"});
    }
}

// sigrok has "; Channels (3/8): D0, D1, D2".
void CsvReader::read_comment(const std::string& line) {
    const std::size_t colon = line.find(':');
    if (line.starts_with("; Channels") && colon != std::string::npos) {
        split_fields(line.substr(colon + 1), ',', commented_names_);
    }
    by_waveforms_ = by_waveforms_ || line.starts_with("#Digilent WaveForms");
    times_.read_comment(line);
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
    have_row_ = !rows_ahead_.empty();
    if (have_row_) {
        fields_ = std::move(rows_ahead_.front());
        rows_ahead_.pop_front();
    }
    while (!have_row_ && !text_ended_) {
        read_line();
        if (line_.find_first_not_of(" \t,;\"") == std::string::npos) {
            continue;
        }
        // A spreadsheet puts a comment in quotes if it holds the separator.
        const std::string_view bare =
            std::string_view(line_).substr(line_.starts_with('"') ? 1 : 0);
        if (bare.starts_with(';') || bare.starts_with('#') || bare.starts_with("META ") ||
            bare.starts_with("sep=")) {
            read_comment(std::string(bare));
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
    const std::optional<Duration> time = times_.next(fields_.front());
    if (!time) {
        text().fail(quote(fields_.front()) + " is no time");
    }
    for (const Column& column : columns_) {
        read_levels(column, *time);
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
    if (!bits || (!packed && *bits > 1)) {
        if (column.may_be_bus) {
            return;
        }
        text().fail(quote(value) + " is no level");
    }
    const unsigned count = packed ? packed_channels : 1;
    for (unsigned bit = 0; bit < count; ++bit) {
        const bool level = ((*bits >> bit) & 1U) != 0;
        set(time, column.first_channel + bit, level);
    }
}

}  // namespace ccb
