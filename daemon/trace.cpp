#include "daemon/trace.hpp"

#include <utility>

#include "daemon/log.hpp"
#include "lib/wires/spi_wave.hpp"

namespace ccb {

class Trace::Recorder final : public Tap {
public:
    Recorder(Trace& trace, Channels& channels, Link& link)
        : trace_(trace), channels_(channels), link_(link), idles_high_(channels[1].level) {}

    void write(Levels levels) override {
        link_.write(levels);
        const bool spi = link_.spi() != nullptr;
        trace_.record(channels_,
                      {levels.ce, spi ? channels_[1].level : levels.cl,
                       spi ? channels_[2].level : levels.di, levels.enable},
                      trace_.clock_.now());
    }

    bool read_do() override {
        const bool level = link_.read_do();
        trace_.record(std::span(channels_).last(1), {level}, trace_.clock_.now());
        return level;
    }

    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override {
        const Time start = trace_.clock_.now();
        link_.spi()->exchange(out, in, hz);
        spi_wave(out, hz, idles_high_, start,
                 [&](Time time, bool sclk, bool mosi, std::size_t bit) {
                     const bool miso =
                         in.empty() ? channels_[4].level : ((in[bit / 8] << (bit % 8)) & 0x80) != 0;
                     trace_.record(std::span(channels_).subspan(1),
                                   {sclk, mosi, channels_[3].level, miso}, time);
                 });
    }

    [[nodiscard]] unsigned slowest_hz() const override { return link_.spi()->slowest_hz(); }

private:
    Trace& trace_;
    Channels& channels_;
    Link& link_;
    bool idles_high_;
};

Trace::Trace(const std::string& file, const config::Config& config, Clock& clock)
    : file_(file), out_(file), clock_(clock), start_(clock.now()) {
    if (!out_) {
        throw std::system_error(errno, std::generic_category(), "cannot write the trace " + file);
    }
    out_ << "$version ccbd $end\n$timescale 100 ns $end\n$scope module ccbd $end\n";
    std::string first_levels;
    unsigned count = 0;
    for (const config::Panel& panel : config) {
        const Levels idle = panel.options.first_levels();
        Channel* channel = panels_[panel.name].data();
        const auto declare = [&](const std::string& name, bool wired, bool level) {
            if (wired) {
                *channel = {
                    {static_cast<char>('a' + count / 26), static_cast<char>('a' + count % 26)},
                    level};
                out_ << "$var wire 1 " << channel->code << ' '
                     << (config.size() > 1 ? panel.name + '_' : "") << name << " $end\n";
                first_levels += concat(level, channel->code, '\n');
                ++count;
            }
            ++channel;
        };
        declare("CE", true, idle.ce);
        declare("CL", true, idle.cl);
        declare("DI", true, idle.di);
        declare(ascii_upper(panel.chip.enable_pin.names.front()), panel.gpio.enable.has_value(),
                idle.enable);
        declare("DO", panel.gpio.data_out.has_value(), true);
    }
    out_ << "$upscope $end\n$enddefinitions $end\n#0\n" << first_levels;
}

std::unique_ptr<Tap> Trace::tap(const std::string& panel, Link& link) {
    const auto found = panels_.find(panel);
    return found == panels_.end() ? nullptr
                                  : std::make_unique<Recorder>(*this, found->second, link);
}

void Trace::record(std::span<Channel> channels, std::initializer_list<bool> levels, Time time) {
    bool stamped = false;
    auto channel = channels.begin();
    for (const bool level : levels) {
        if (std::exchange(channel->level, level) != level && !channel->code.empty()) {
            if (!std::exchange(stamped, true)) {
                tick_ = std::max<std::int64_t>(tick_ + 1, (time - start_) / Duration(100));
                out_ << '#' << tick_ << '\n';
            }
            out_ << level << channel->code << '\n';
            open_ended_ = true;
        }
        ++channel;
    }
}

void Trace::flush() {
    // sigrok takes a change in only when a later time follows it.
    if (std::exchange(open_ended_, false)) {
        out_ << '#' << ++tick_ << '\n' << std::flush;
    }
    if (!out_ && !std::exchange(failed_, true)) {
        log::error("cannot write to ", file_, "; the trace ends here");
    }
}

}  // namespace ccb
