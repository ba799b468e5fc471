#pragma once

#include <string>

#include "ccb/spi_bus.hpp"

namespace ccb::gpio {

/// A spidev device. Everything throws LineError, which says what to do where that is known.
class SpiDevice final : public SpiPort {
public:
    SpiDevice(std::string path, ClockIdle idle);
    SpiDevice(const SpiDevice&) = delete;
    SpiDevice& operator=(const SpiDevice&) = delete;
    ~SpiDevice() override;

    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override;
    [[nodiscard]] unsigned slowest_hz() const override { return slowest_hz_; }

private:
    [[nodiscard]] bool refuses(unsigned hz) const;
    [[nodiscard]] unsigned find_slowest_hz() const;

    std::string path_;
    int fd_;
    unsigned slowest_hz_ = 0;
    std::vector<std::uint8_t> unread_;
};

}  // namespace ccb::gpio
