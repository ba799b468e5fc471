#include "lib/capture/frames.hpp"

namespace ccb {
namespace {

struct Sample {
    bool ce = false;
    bool cl = false;
    bool di = false;
    bool data_out = false;

    void take(const Edge& edge, const Channels& channels) {
        if (edge.channel == channels.ce) {
            ce = edge.level;
        }
        if (edge.channel == channels.cl) {
            cl = edge.level;
        }
        if (edge.channel == channels.di) {
            di = edge.level;
        }
        if (edge.channel == channels.data_out) {
            data_out = edge.level;
        }
    }
};

// Receives transfers as a chip does.
class Receiver {
public:
    void take(const Sample& now, Duration time) {
        if (now.cl && !before_.cl) {
            clock_in(now);
        }
        if (now.ce && !before_.ce && address_clocks_ >= 8) {
            open_ = {.time = time,
                     .address = static_cast<std::uint8_t>(address_),
                     .clock_idles_high = now.cl};
        } else if (!now.ce && before_.ce) {
            end_transfer();
        }
        before_ = now;
    }

    std::vector<Frame> frames() && { return std::move(frames_); }

private:
    void clock_in(const Sample& now) {
        if (open_) {
            open_->bits.push_back(open_->is_read() ? now.data_out : now.di);
        } else {
            address_ = address_ >> 1U | (now.di ? 0x80U : 0U);
            ++address_clocks_;
        }
    }

    void end_transfer() {
        if (open_) {
            frames_.push_back(std::move(*open_));
        }
        open_.reset();
        address_clocks_ = 0;
    }

    Sample before_;
    unsigned address_ = 0;
    unsigned address_clocks_ = 0;
    std::optional<Frame> open_;
    std::vector<Frame> frames_;
};

}  // namespace

std::vector<unsigned> Frame::keys(unsigned count) const {
    // With CL idling low, the first clock sees a dummy bit.
    const unsigned dummy = clock_idles_high ? 0 : 1;
    std::vector<unsigned> down;
    for (unsigned kd = 1; kd <= count && kd - 1 + dummy < bits.size(); ++kd) {
        if (bits[kd - 1 + dummy]) {
            down.push_back(kd);
        }
    }
    return down;
}

std::vector<std::uint8_t> Frame::bytes() const {
    std::vector<std::uint8_t> packed((bits.size() + 7) / 8);
    for (std::size_t i = 0; i < bits.size(); ++i) {
        packed[i / 8] |= static_cast<std::uint8_t>((bits[i] ? 1U : 0U) << (i % 8));
    }
    return packed;
}

std::vector<Frame> to_frames(const Edges& edges, const Channels& channels) {
    Receiver receiver;
    Sample sample;
    // Levels that change in one sample are taken together.
    for (auto edge = edges.begin(); edge != edges.end();) {
        const Duration time = edge->time;
        for (; edge != edges.end() && edge->time == time; ++edge) {
            sample.take(*edge, channels);
        }
        receiver.take(sample, time);
    }
    return std::move(receiver).frames();
}

}  // namespace ccb
