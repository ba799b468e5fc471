#include "lib/wires/shared_link.hpp"

#include <algorithm>

#include "lib/protocol/framing.hpp"

namespace ccb {

SharedLink::SharedLink(std::shared_ptr<Link> inner, std::shared_ptr<const Link*> last_user,
                       Clock& clock, Levels levels, Duration half_period)
    : WrappedLink(std::move(inner)),
      last_user_(std::move(last_user)),
      clock_(clock),
      levels_(levels),
      pause_(std::max(half_period, framing::open_drain_delay)) {
    *last_user_ = nullptr;
}

void SharedLink::claim() {
    if (*last_user_ == this) {
        return;
    }
    *last_user_ = this;
    clock_.wait_until(clock_.now() + pause_);
    if (spi() == nullptr) {
        inner().write(levels_);
        clock_.wait_until(clock_.now() + pause_);
    }
}

void SharedLink::write(Levels levels) {
    claim();
    levels_ = levels;
    inner().write(levels);
}

bool SharedLink::read_do() {
    claim();
    return inner().read_do();
}

void SharedLink::exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                          unsigned hz) {
    claim();
    inner().spi()->exchange(out, in, hz);
}

}  // namespace ccb
