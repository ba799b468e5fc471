#pragma once

#include <cstdint>
#include <optional>

#include "ccb/clock.hpp"

namespace ccb::sim {

/// The key scan circuit: a matrix of five columns that is read twice, and a request to the
/// controller when both readings agree. In its bit sets, bit 0 is KD1.
class KeyScanner {
public:
    /// `scan_time` runs from the start of a scan to its request.
    explicit KeyScanner(Duration scan_time) : scan_time_(scan_time) {}

    void press(unsigned kd, Time now) { hold(held_ | std::uint64_t{1} << (kd - 1), now); }
    void release(unsigned kd, Time now) { hold(held_ & ~(std::uint64_t{1} << (kd - 1)), now); }
    void set_diodes(bool fitted) { diodes_ = fitted; }
    /// Bit 0 is KS1.
    void set_rows(unsigned rows, Time now);
    /// Ends a request or a scan and clears the key data, as a read, INH and a reset do.
    void clear(Time now);
    void advance(Time now);

    [[nodiscard]] std::uint64_t held() const { return held_; }
    [[nodiscard]] unsigned rows() const { return rows_; }
    [[nodiscard]] std::uint64_t data() const { return data_; }
    [[nodiscard]] bool requesting() const { return data_ != 0; }
    [[nodiscard]] Time requested_at() const { return started_; }
    [[nodiscard]] std::optional<Time> next_event() const;

private:
    void hold(std::uint64_t keys, Time now);
    [[nodiscard]] std::uint64_t sense() const;
    void start_if_pressed(Time now);

    enum class Phase { idle, first, second };

    Duration scan_time_;
    bool diodes_ = true;
    unsigned rows_ = 0;
    std::uint64_t held_ = 0;
    std::uint64_t first_reading_ = 0;
    std::uint64_t data_ = 0;
    Phase phase_ = Phase::idle;
    Time started_;
};

}  // namespace ccb::sim
