#pragma once

#include "lib/capture/capture.hpp"

namespace ccb {

/// The raw CSV export of Saleae's Logic 1 or 2, or sigrok's CSV. Analogue columns are skipped.
class CsvReader final : public Capture {
public:
    /// Reads the header.
    explicit CsvReader(CaptureText source);

private:
    /// Logic 1 can put all channels into one number.
    struct Column {
        std::size_t field;
        std::size_t first_channel;
        int base = 0;  ///< Of a number that holds all channels; 0 for a single level.
    };

    bool read_sample() override;
    void read_levels(const Column& column, Duration time);
    void read_line();
    void read_row();
    void skip_title();
    void read_comment(const std::string& line);
    void find_time(const std::string& heading);
    void add_columns(const std::vector<std::string>& headings);
    void add_column(std::size_t field, const std::string& heading);
    [[nodiscard]] std::optional<double> seconds_of_date(const std::string& field);
    [[nodiscard]] Duration time_of_row();

    char separator_ = 0;
    std::string line_;
    std::vector<std::string> fields_;
    std::vector<std::string> commented_names_;
    std::vector<Column> columns_;
    bool text_ended_ = false;
    bool have_row_ = false;  ///< `fields_` holds a row that is still to be used.
    bool timed_ = false;
    double sample_ns_ = 1000;        ///< Unless the file gives a rate.
    std::optional<double> unit_ns_;  ///< Of the time column, unless that counts samples.
    std::optional<std::int64_t> first_second_;
    std::uint64_t rows_ = 0;
    Duration last_{};
};

}  // namespace ccb
