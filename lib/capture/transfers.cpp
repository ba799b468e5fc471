#include "lib/capture/transfers.hpp"

#include <algorithm>
#include <span>

#include "lib/util/strings.hpp"

namespace ccb {

std::optional<std::vector<Frame>> Transfers::next() {
    if (ended_) {
        return std::nullopt;
    }
    const Edges more = capture_.read_edges(edges_in_part_);
    ended_ = more.size() < edges_in_part_;
    edges_.insert(edges_.end(), more.begin(), more.end());
    // The last quarter may hold the start of the first transfer.
    std::size_t done = edges_.size() - std::min(edges_.size(), edges_in_part_ / 4);
    std::vector<Frame> frames;
    if (!channels_.complete()) {
        find_lines();
    }
    if (channels_.complete()) {
        const auto fall = std::find_if(edges_.rbegin(), edges_.rend(), [&](const Edge& edge) {
            return edge.channel == channels_.ce && !edge.level;
        });
        if (ended_) {
            done = edges_.size();
        } else if (fall - edges_.rbegin() < std::ssize(more)) {
            // CE has not stopped, so the part ends with its last transfer.
            done = static_cast<std::size_t>(edges_.rend() - fall);
        }
        const Edges part(edges_.begin(), edges_.begin() + static_cast<std::ptrdiff_t>(done));
        channels_.data_out = find_data_out(capture_.channels(), part, channels_);
        frames = to_frames(part, channels_);
        quality_.inspect(part, channels_, frames);
    }
    drop_before(done);
    return frames;
}

// At the capture's end, the names alone will do.
void Transfers::find_lines() {
    const std::vector<std::string>& names = capture_.channels();
    const Channels found = find_channels(names, edges_, channels_, addresses_);
    const Channels named = named_channels(names, channels_);
    if (found.complete()) {
        channels_ = found;
    } else if (named.complete() && (ended_ || !to_frames(edges_, named).empty())) {
        channels_ = named;
    } else if (ended_) {
        const std::size_t listed = std::min<std::size_t>(names.size(), 32);
        throw std::runtime_error(concat(
            "no channels behave like CE, CL and DI; the capture has ",
            names.empty() ? "none" : printable(join(std::span(names).first(listed))),
            listed < names.size() ? " and more" : "",
            ". If they are there, the sample rate may be too low; --ce, --cl and --di name them"));
    }
}

// Replaces the first `count` edges with the levels that they leave.
void Transfers::drop_before(std::size_t count) {
    if (count == 0) {
        return;
    }
    for (const Edge& edge : std::span(edges_).first(count)) {
        levels_[edge.channel] = edge.level;
    }
    Edges rest;
    for (std::size_t channel = 0; channel < levels_.size(); ++channel) {
        if (const std::optional<bool> level = levels_[channel]) {
            rest.push_back({edges_[count - 1].time, channel, *level});
        }
    }
    rest.insert(rest.end(), edges_.begin() + static_cast<std::ptrdiff_t>(count), edges_.end());
    edges_ = std::move(rest);
}

}  // namespace ccb
