#pragma once

#include "lib/layout/layout.hpp"

namespace ccb::test {

/// The first picture of a message that has the glass to itself.
inline Picture picture_of(const Glass& glass, const Content& content) {
    Messages messages(glass.geometry());
    messages.put("", {.content = std::make_shared<const Content>(content)});
    const UserGlyphs none;
    return Layout(glass, messages, none).draw(Time(), /*lit=*/true);
}

}  // namespace ccb::test
