#include "daemon/gpio/spi_device.hpp"

#include <cstring>
#include <numeric>

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "daemon/gpio/lookup.hpp"

namespace ccb::gpio {

// Only the mode is set on the device, and only its own: the speed goes with each message.
SpiDevice::SpiDevice(std::string path, ClockIdle idle)
    : path_(std::move(path)), fd_(open(path_.c_str(), O_RDWR | O_CLOEXEC)) {
    if (fd_ < 0) {
        const std::system_error error(errno, std::generic_category());
        throw LineError(cannot_open(path_, error) +
                        (error.code() == std::errc::no_such_file_or_directory
                             ? "; on a Raspberry Pi, add dtparam=spi=on to "
                               "/boot/firmware/config.txt, and reboot"
                             : ""));
    }
    const std::uint8_t mode = idle == ClockIdle::high ? SPI_MODE_3 : SPI_MODE_0;
    if (ioctl(fd_, SPI_IOC_WR_MODE, &mode) < 0) {
        const int cause = errno;
        close(fd_);
        throw LineError(cause == ENOTTY
                            ? path_ + " is no spidev device"
                            : concat(path_, " refuses SPI mode ", int{mode}, ": ",
                                     std::strerror(cause), "; try the other \"clock_idle\""));
    }
    slowest_hz_ = find_slowest_hz();
}

// The kernel checks the speed even of a message without a byte, which makes no clock.
bool SpiDevice::refuses(unsigned hz) const {
    spi_ioc_transfer empty{.speed_hz = hz, .bits_per_word = 8};
    return ioctl(fd_, SPI_IOC_MESSAGE(1), &empty) < 0 && errno == EINVAL;
}

// spidev has no call that tells. Amlogic's controllers refuse less than 325 kHz.
unsigned SpiDevice::find_slowest_hz() const {
    unsigned refused = 1000;
    unsigned accepted = 3'125'000;
    if (!refuses(refused) || refuses(accepted)) {
        return 0;
    }
    while (accepted - refused > 1) {
        const unsigned middle = std::midpoint(refused, accepted);
        if (refuses(middle)) {
            refused = middle;
        } else {
            accepted = middle;
        }
    }
    return accepted;
}

SpiDevice::~SpiDevice() {
    close(fd_);
}

void SpiDevice::exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                         unsigned hz) {
    // The Pi 5's driver has ended messages early that had nowhere to receive.
    unread_.resize(out.size());
    spi_ioc_transfer transfer{
        .tx_buf = reinterpret_cast<std::uintptr_t>(out.data()),
        .rx_buf = reinterpret_cast<std::uintptr_t>(in.empty() ? unread_.data() : in.data()),
        .len = static_cast<std::uint32_t>(out.size()),
        .speed_hz = hz,
        .bits_per_word = 8};
    if (ioctl(fd_, SPI_IOC_MESSAGE(1), &transfer) < 0) {
        throw LineError(concat(path_, " failed: ", std::strerror(errno)));
    }
}

}  // namespace ccb::gpio
