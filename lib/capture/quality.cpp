#include "lib/capture/quality.hpp"

#include <algorithm>
#include <iomanip>

#include "lib/util/strings.hpp"

namespace ccb {
namespace {

// The shortest time between two edges stands for the analyser's sample period.
Duration sample_period(const Edges& edges) {
    Duration period = Duration::max();
    for (std::size_t i = 1; i < edges.size(); ++i) {
        const Duration gap = edges[i].time - edges[i - 1].time;
        if (gap.count() > 0 && edges[i - 1].time > edges.front().time) {
            period = std::min(period, gap);
        }
    }
    return period;
}

}  // namespace

std::vector<Quality::Pulse> Quality::pulses_of(const Edges& edges,
                                               std::optional<std::size_t> channel) {
    std::vector<Pulse> pulses;
    std::optional<Duration> last;
    for (const Edge& edge : edges) {
        // What stands first is no edge, but the level before.
        if (edge.channel == channel && edge.time > edges.front().time) {
            if (last) {
                pulses.push_back({*last, edge.time - *last});
            }
            last = edge.time;
        }
    }
    return pulses;
}

void Quality::note_spike(const char* line, Pulse pulse) {
    ++spikes_;
    if (pulse.width < shortest_.width) {
        shortest_ = pulse;
        spiky_line_ = line;
    }
}

void Quality::inspect(const Edges& edges, const Channels& channels, std::vector<Frame>& frames) {
    const std::vector<Pulse> clocks = pulses_of(edges, channels.cl);
    if (clocks.empty()) {
        return;
    }
    // A clock's two levels may last very differently, so each is held against its own kind.
    for (std::size_t i = 4; i + 4 < clocks.size(); ++i) {
        const Duration usual = std::min(
            {clocks[i - 4].width, clocks[i - 2].width, clocks[i + 2].width, clocks[i + 4].width});
        if (clocks[i].width < usual / 8) {
            note_spike("CL", clocks[i]);
        }
    }
    std::vector<Duration> widths(clocks.size());
    std::ranges::transform(clocks, widths.begin(), &Pulse::width);
    std::ranges::sort(widths);
    const Duration short_clock = widths[widths.size() / 10];
    const std::vector<Pulse> selects = pulses_of(edges, channels.ce);
    for (const Pulse& pulse : selects) {
        if (pulse.width < short_clock) {
            note_spike("CE", pulse);
        }
    }

    const Duration sample = sample_period(edges);
    const auto whole = static_cast<std::size_t>(std::ranges::count_if(frames, &Frame::whole));
    // An address that has lost a clock leaves no frame.
    const std::size_t broken = std::max(frames.size(), selects.size() / 2) - whole;
    broken_ += frames.size() - whole;
    const bool undersampled = broken > whole / 50;
    if ((undersampled || whole < frames.size()) && short_clock - sample < sample / 2) {
        coarse_sample_ = sample;
        for (Frame& frame : frames) {
            frame.undersampled = undersampled;
        }
    }
}

std::vector<std::string> Quality::warnings() const {
    const auto microseconds = [](Duration time) {
        return std::chrono::duration<double, std::micro>(time).count();
    };
    if (coarse_sample_) {
        return {concat("the sample rate is too low: CL has pulses of a single sample (",
                       microseconds(*coarse_sample_),
                       " µs), so clocks are lost; record at least four times as fast")};
    }
    std::vector<std::string> all;
    if (spikes_ > 0) {
        all.push_back(concat("spikes: ", spikes_, "; the shortest is on ", spiky_line_, ", ",
                             shortest_.width.count(), " ns at ", std::fixed, std::setprecision(6),
                             microseconds(shortest_.start) / 1e6,
                             " s. Shorten the ground wire, or use the analyser's glitch filter"));
    }
    if (broken_ > 0) {
        all.push_back(concat("transfers of a wrong length: ", broken_,
                             "; no keys or fields are named for them"));
    }
    return all;
}

}  // namespace ccb
