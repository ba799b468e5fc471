#pragma once

#include "lib/wires/link.hpp"

namespace ccb {

/// A link whose CL and DI may serve other chips too. Its bus takes them to be as it left them, and
/// quiet since. So after another chip's transfer they are put back, with a pause before and after.
class SharedLink final : public WrappedLink {
public:
    /// All links on one CL and DI have the same `last_user`. `levels` are those at the start.
    SharedLink(std::shared_ptr<Link> inner, std::shared_ptr<const Link*> last_user, Clock& clock,
               Levels levels, Duration half_period);

    void write(Levels levels) override;
    bool read_do() override;
    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override;

private:
    void claim();

    std::shared_ptr<const Link*> last_user_;
    Clock& clock_;
    Levels levels_;
    Duration pause_;
};

}  // namespace ccb
