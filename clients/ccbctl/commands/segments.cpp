#include "clients/ccbctl/client.hpp"
#include "clients/ccbctl/commands.hpp"

namespace ccb::cli {
namespace {

struct SegmentsCommand {
    std::vector<std::uint32_t> lit;

    void declare(Options& options) {
        options.numbers("D", lit, "Their numbers; none turns them off");
    }

    void run(const Common& common) const {
        Client(common).call(dbus::interface::segments, "SetSegments", lit);
    }
};

}  // namespace

Action segments_command(Options& options) {
    return set_up<SegmentsCommand>(options);
}

}  // namespace ccb::cli
