#include "chips/configured_chip.hpp"

namespace ccb {

unsigned SegmentDrive::read(const Node& node, Remarks& remarks) const {
    const unsigned number = node.integer(1, count);
    if (errors.contains(number)) {
        node.fail(errors.at(number));
    }
    if (warnings.contains(number)) {
        remarks.warn(node.place(), ": ", warnings.at(number));
    }
    return number;
}

bool GlassImage::lights_all(const std::vector<unsigned>& wanted) const {
    const auto lit = [&](unsigned segment) {
        return std::ranges::binary_search(segments, segment);
    };
    return !wanted.empty() && std::ranges::all_of(wanted, lit);
}

}  // namespace ccb
