#pragma once

#include <unordered_map>

#include "lib/capture/capture.hpp"

namespace ccb {

/// A Value Change Dump. Vectors, numbers and strings are skipped.
class VcdReader final : public Capture {
public:
    /// Reads the header.
    explicit VcdReader(CaptureText source);

    [[nodiscard]] std::string doubt_about_times() const override {
        return tick_ns_ ? "" : "the file has no $timescale, so 1 ns is assumed";
    }

private:
    bool read_sample() override;
    void read_word(std::string& word);
    std::vector<std::string> read_section();
    void add_variable(const std::vector<std::string>& words);
    void set_timescale(const std::string& scale);
    void set_time(const std::string& word);

    std::optional<double> tick_ns_;
    Duration time_{};
    std::unordered_map<std::string, std::size_t> by_code_;
};

}  // namespace ccb
