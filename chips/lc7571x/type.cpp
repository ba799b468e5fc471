#include "chips/lc7571x/type.hpp"

#include "ccb/lc7571x.hpp"
#include "chips/lc7571x/configured.hpp"

namespace ccb {
namespace {

ChipType family_type(Lc7571xModel model) {
    using Assumption = SelfTestFacts::Assumption;
    ChipType type{.address = lc7571x::address, .enable_pin = {.names = {"res"}}};
    type.self_test = {
        .assumptions = {Assumption::first_grid, Assumption::rom, Assumption::steady_window},
        .if_blank =
            "This chip does not take 3.3 V as high, so it needs a level shifter. The glass needs "
            "its filament supply, and the negative one on VFL.",
        .if_shadow = "The anodes are too slow for the scan; lower the oscillator's frequency.",
        .glows = true};
    type.sample = R"("indicators": {"mute": {"digit": 1, "dot": 3}},)";
    type.configure = [model](const ChipRequest& request, Remarks& remarks) {
        return std::make_unique<ConfiguredLc7571x>(model, request, remarks);
    };
    type.make_decoder = [](std::size_t /*duty*/) { return lc7571x_decoder(); };
    return type;
}

}  // namespace

ChipType lc75710_type() {
    return family_type(Lc7571xModel::lc75710);
}

ChipType lc75711_type() {
    return family_type(Lc7571xModel::lc75711);
}

ChipType lc75712_type() {
    return family_type(Lc7571xModel::lc75712);
}

}  // namespace ccb
