#include "clients/ccbctl/shrink.hpp"

#include <algorithm>
#include <array>

namespace ccb::cli {
namespace {

/// A pixel lies in one dot along an axis, and with the rest of it in the next.
struct Overlap {
    std::size_t dot;
    double share;
    double share_of_next;
};

std::vector<Overlap> overlaps(unsigned pixels, unsigned dots) {
    std::vector<Overlap> all;
    all.reserve(pixels);
    for (unsigned pixel = 0; pixel < pixels; ++pixel) {
        // In units of which a pixel has `dots`, and a dot `pixels`.
        const unsigned dot = pixel * dots / pixels;
        const unsigned inside = std::min((dot + 1) * pixels - pixel * dots, dots);
        all.push_back({dot, 1.0 * inside / pixels, 1.0 * (dots - inside) / pixels});
    }
    return all;
}

struct Step {
    int x;
    int y;
};

// Whether a line of ink crosses the direction `across` in this dot. One that lies on the border of
// two dots goes to the one that has more of it.
bool is_ridge(const Shades& ink, int x, int y, Step across, double least) {
    const auto at = [&](int steps) { return ink.at(x + steps * across.x, y + steps * across.y); };
    constexpr double rounding = 1e-6;
    const double here = at(0);
    if (here < at(-1) - rounding || here <= at(1) + rounding) {
        return false;
    }
    const double ground = std::max(std::min(at(-1), at(-2)), std::min(at(1), at(2)));
    // Along a solid shape's curved edge, a dot may have more ink than those before and after it.
    const double one_side = ink.at(x - across.y, y - across.x);
    const double other_side = ink.at(x + across.y, y + across.x);
    const bool is_fringe = std::max(one_side, other_side) > std::max(2 * here, 0.5) &&
                           std::min(one_side, other_side) < here / 2;
    return here - ground >= std::max(least, here / 3) && !is_fringe;
}

bool is_on_line(const Shades& ink, int x, int y, double least) {
    return is_ridge(ink, x, y, {1, 0}, least) || is_ridge(ink, x, y, {0, 1}, least);
}

// Where lines meet or bend, a dot may be the core of neither. It is a gap if it lies between dark
// dots that do not touch, and has nearly as much ink as they have.
bool is_gap(const Shades& darkness, const Shades& ink, Step dot, LineLimits limits) {
    constexpr auto ring =
        std::to_array<Step>({{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}});
    const auto is_dark = [&](std::size_t index) {
        const Step step = ring.at(index % ring.size());
        return darkness.at(dot.x + step.x, dot.y + step.y) > limits.threshold;
    };
    int groups = 0;
    double faintest = 1;
    for (std::size_t index = 0; index < ring.size(); ++index) {
        // Two that are beside it touch across the corner between them.
        const bool touches_next = is_dark(index + 1) || (index % 2 == 0 && is_dark(index + 2));
        if (is_dark(index)) {
            groups += touches_next ? 0 : 1;
            faintest =
                std::min(faintest, ink.at(dot.x + ring.at(index).x, dot.y + ring.at(index).y));
        }
    }
    return groups > 1 && ink.at(dot.x, dot.y) >= std::max(faintest / 2, limits.least_ink);
}

}  // namespace

Shades shrink(const Darkness& pixels, Room picture, Room room) {
    const std::vector<Overlap> columns = overlaps(picture.width, room.width);
    // Each has a spare end, for the last pixel's empty share of the next.
    std::vector<double> sums(std::size_t{room.width} * (room.height + 1));
    std::vector<double> line(room.width + 1);
    auto pixel = pixels.begin();
    for (const Overlap& row : overlaps(picture.height, room.height)) {
        std::ranges::fill(line, 0);
        for (const Overlap& column : columns) {
            line[column.dot] += *pixel * column.share;
            line[column.dot + 1] += *pixel * column.share_of_next;
            ++pixel;
        }
        for (std::size_t x = 0; x < room.width; ++x) {
            sums[row.dot * room.width + x] += line[x] / 255 * row.share;
            sums[(row.dot + 1) * room.width + x] += line[x] / 255 * row.share_of_next;
        }
    }
    sums.resize(std::size_t{room.width} * room.height);
    return {static_cast<int>(room.width), static_cast<int>(room.height), std::move(sums)};
}

Shades with_thin_lines(Shades darkness, const Shades& ink, LineLimits limits) {
    Shades paper = ink;
    for (double& share : paper.values) {
        share = 1 - share;
    }
    std::vector<Step> others;
    for (int y = 0; y < ink.height; ++y) {
        for (int x = 0; x < ink.width; ++x) {
            // Beyond the edges, a picture has neither ink nor paper. Its margin is no light line.
            const bool at_edge = x == 0 || y == 0 || x == ink.width - 1 || y == ink.height - 1;
            if (is_on_line(ink, x, y, limits.least_ink)) {
                darkness.values[ink.index(x, y)] = 1;
            } else if (!at_edge && is_on_line(paper, x, y, limits.least_ink)) {
                darkness.values[ink.index(x, y)] = 0;
            } else {
                others.push_back({x, y});
            }
        }
    }
    for (const Step dot : others) {
        if (is_gap(darkness, ink, dot, limits)) {
            darkness.values[ink.index(dot.x, dot.y)] = 1;
        }
    }
    return darkness;
}

}  // namespace ccb::cli
