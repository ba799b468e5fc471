#pragma once

#include <optional>
#include <span>
#include <string>

#include "ccb/clock.hpp"

namespace ccb {

/// What a CSV file's rows mean in time, from its comments and its first column.
class CsvTimes {
public:
    /// Notes the sample rate, and the program that wrote the file.
    void read_comment(const std::string& line);
    /// Each heading may be empty. `values` are the column's first few. `is_extra` tells that the
    /// comments name fewer channels than there are columns.
    void read_first_column(std::span<const std::string> headings,
                           std::span<const std::string> values, bool is_extra);

    [[nodiscard]] bool has_column() const { return has_column_; }
    /// Of the next row, by its first field. Empty if that is no time.
    std::optional<Duration> next(const std::string& field);
    /// Why the times may be wrong, as far as the rows have been read. Empty if they are right.
    [[nodiscard]] const std::string& doubt() const { return doubt_; }

private:
    void guess_unit(std::span<const std::string> values);
    void count_samples();
    void take_sigroks_unit(double rate_hz);
    std::optional<double> seconds_of_date(const std::string& field);

    std::optional<double> rate_hz_;
    bool by_sigrok_ = false;
    bool by_old_sigrok_ = false;
    bool has_column_ = false;
    bool counts_rows_ = false;
    double unit_ns_ = 0;
    double origin_ = 0;
    std::optional<std::int64_t> first_second_;
    std::uint64_t rows_ = 0;
    Duration last_{};
    std::string doubt_;
};

}  // namespace ccb
