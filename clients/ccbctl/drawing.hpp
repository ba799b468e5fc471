#pragma once

#include <optional>
#include <string>
#include <vector>

#include "clients/ccbctl/client.hpp"

namespace ccb::cli {

/// A simulated panel as it looks, measured in dots.
struct Drawing {
    /// A dot, or the stroke of a segment from one dot to another.
    struct Mark {
        int x1 = 0;
        int y1 = 0;
        int x2 = 0;
        int y2 = 0;
        bool dark = false;
    };

    /// Small text that is not on the glass. It has a line of two dots to itself.
    struct Label {
        int y = 0;
        std::string text;
    };

    int width = 0;
    int height = 0;
    bool strokes = false;  ///< Marks have round ends.
    /// From 0 to 1, of a glass whose marks glow on a dark ground.
    std::optional<double> brightness;
    std::vector<Mark> marks;
    std::vector<Label> labels;
    /// The indicators that are lit, where no mark stands for them.
    std::vector<std::string> indicators;
    /// What else there is to see: power, contrast, ports, indicators, broken rules.
    std::vector<std::string> notes;
};

/// The simulated panel as it is now.
Drawing look_at(Client& client);

}  // namespace ccb::cli
