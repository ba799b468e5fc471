#pragma once

#include <deque>

#include "lib/capture/capture.hpp"
#include "lib/capture/csv_times.hpp"

namespace ccb {

/// The raw CSV export of Saleae's Logic 1 or 2, or the CSV of sigrok, DSView or WaveForms. Analogue
/// columns and buses are skipped.
class CsvReader final : public Capture {
public:
    /// Reads the header.
    explicit CsvReader(CaptureText source);

    [[nodiscard]] std::string doubt_about_times() const override { return times_.doubt(); }

private:
    /// Logic 1 can put all channels into one number.
    struct Column {
        std::size_t field;
        std::size_t first_channel;
        int base = 0;  ///< Of a number that holds all channels; 0 for a single level.
        bool may_be_bus = false;
    };

    bool read_sample() override;
    void read_levels(const Column& column, Duration time);
    void read_line();
    void read_row();
    void skip_title();
    void read_comment(const std::string& line);
    [[nodiscard]] bool is_heading() const;
    void find_time(const std::vector<std::string>& headings);
    void add_columns(const std::vector<std::string>& headings);
    void add_column(std::size_t field, const std::string& heading);

    char separator_ = 0;
    std::string line_;
    std::vector<std::string> fields_;
    std::deque<std::vector<std::string>> rows_ahead_;
    std::vector<std::string> commented_names_;
    std::vector<Column> columns_;
    bool text_ended_ = false;
    bool have_row_ = false;  ///< `fields_` holds a row that is still to be used.
    bool by_waveforms_ = false;
    CsvTimes times_;
};

}  // namespace ccb
