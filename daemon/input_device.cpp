#include "daemon/input_device.hpp"

#include <memory>
#include <system_error>
#include <thread>

#include <libevdev/libevdev-uinput.h>

namespace ccb {

// The device has no EV_REP, or the kernel would add repeats of its own to the panel's.
InputDevice::InputDevice(const std::string& name, std::map<std::string, unsigned> codes)
    : codes_(std::move(codes)) {
    const std::unique_ptr<libevdev, decltype(&libevdev_free)> model(libevdev_new(), libevdev_free);
    libevdev_set_name(model.get(), name.c_str());
    libevdev_set_id_bustype(model.get(), BUS_HOST);
    for (const auto& [key, code] : codes_) {
        libevdev_enable_event_code(model.get(), EV_KEY, code, nullptr);
    }
    const int result =
        libevdev_uinput_create_from_device(model.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &device_);
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), "/dev/uinput");
    }
}

// Events that have not been read vanish with the device, and the last ones are releases.
InputDevice::~InputDevice() {
    std::this_thread::sleep_until(last_event_ + std::chrono::milliseconds(100));
    libevdev_uinput_destroy(device_);
}

void InputDevice::send(const std::string& key, KeyAction action) {
    const auto code = codes_.find(key);
    if (code == codes_.end() || action == KeyAction::long_press) {
        return;
    }
    const int held = action == KeyAction::press ? 1 : 2;
    const int value = action == KeyAction::release ? 0 : held;
    libevdev_uinput_write_event(device_, EV_KEY, code->second, value);
    libevdev_uinput_write_event(device_, EV_SYN, SYN_REPORT, 0);
    last_event_ = std::chrono::steady_clock::now();
}

}  // namespace ccb
