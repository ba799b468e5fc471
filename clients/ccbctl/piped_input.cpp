#include "clients/ccbctl/piped_input.hpp"

#include <array>
#include <system_error>

#include <poll.h>
#include <unistd.h>

namespace ccb::cli {

bool PipedInput::has_input(int timeout_ms) const {
    pollfd input{fd_, POLLIN};
    const int ready = poll(&input, 1, timeout_ms);
    return ready != 0;
}

std::string PipedInput::read() {
    constexpr std::size_t most_at_once = 1U << 20U;
    std::string bytes;
    std::array<char, 16'384> buffer{};
    while (!ended_ && bytes.size() < most_at_once && has_input(bytes.empty() ? -1 : 0)) {
        const ssize_t size = ::read(fd_, buffer.data(), buffer.size());
        if (size < 0) {
            throw std::system_error(errno, std::generic_category(), "cannot read the input");
        }
        bytes.append(buffer.data(), static_cast<std::size_t>(size));
        ended_ = size == 0;
    }
    return bytes;
}

}  // namespace ccb::cli
