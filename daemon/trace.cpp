#include "daemon/trace.hpp"

#include <utility>

#include "daemon/log.hpp"
#include "lib/wires/spi_wave.hpp"

namespace ccb {

class Trace::RecordedLink final : public WrappedLink {
public:
    RecordedLink(std::shared_ptr<Link> link, Trace& trace, Channels& channels)
        : WrappedLink(std::move(link)),
          trace_(trace),
          channels_(channels),
          idle_(channels.cl.level ? ClockIdle::high : ClockIdle::low) {}

    void write(Levels levels) override {
        inner().write(levels);
        if (spi() != nullptr) {
            levels.cl = channels_.cl.level;
            levels.di = channels_.di.level;
        }
        trace_.write_changes({{channels_.ce, levels.ce},
                              {channels_.cl, levels.cl},
                              {channels_.di, levels.di},
                              {channels_.enable, levels.enable}},
                             trace_.clock_.now());
    }

    bool read_do() override {
        const bool level = inner().read_do();
        trace_.write_changes({{channels_.data_out, level}}, trace_.clock_.now());
        return level;
    }

    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override {
        const Time start = trace_.clock_.now();
        inner().spi()->exchange(out, in, hz);
        spi_wave(out, hz, idle_, start, [&](const SpiEdge& edge) {
            const bool miso = in.empty() ? channels_.data_out.level : spi_bit(in, edge.bit);
            trace_.write_changes(
                {{channels_.cl, edge.sclk}, {channels_.di, edge.mosi}, {channels_.data_out, miso}},
                edge.time);
        });
    }

private:
    Trace& trace_;
    Channels& channels_;
    ClockIdle idle_;
};

Trace::Trace(const std::string& file, const config::Config& config, Clock& clock)
    : file_(file), out_(file), clock_(clock), start_(clock.now()) {
    if (!out_) {
        throw std::system_error(errno, std::generic_category(), "cannot write the trace " + file);
    }
    out_ << "$version ccbd $end\n$timescale 100 ns $end\n$scope module ccbd $end\n";
    for (const config::Panel& panel : config) {
        panels_[panel.name] = declare_panel(panel, config.size() > 1 ? panel.name + '_' : "");
    }
    out_ << "$upscope $end\n$enddefinitions $end\n#0\n";
    for (const Channel& channel : declared_) {
        out_ << channel.level << channel.code << '\n';
    }
}

Trace::Channel Trace::declare(const std::string& name, bool level) {
    const std::size_t number = declared_.size();
    const std::string code{static_cast<char>('a' + number / 26),
                           static_cast<char>('a' + number % 26)};
    out_ << "$var wire 1 " << code << ' ' << name << " $end\n";
    declared_.push_back({.code = code, .level = level});
    return declared_.back();
}

Trace::Channels Trace::declare_panel(const config::Panel& panel, const std::string& prefix) {
    constexpr bool pulled_up = true;
    const Levels idle = panel.options.first_levels();
    Channels channels;
    channels.ce = declare(prefix + "CE", idle.ce);
    channels.cl = declare(prefix + "CL", idle.cl);
    channels.di = declare(prefix + "DI", idle.di);
    if (panel.gpio.enable) {
        const std::string pin = ascii_upper(panel.chip.enable_pin.names.front());
        channels.enable = declare(prefix + pin, idle.enable);
    }
    if (panel.gpio.data_out) {
        channels.data_out = declare(prefix + "DO", pulled_up);
    }
    return channels;
}

std::shared_ptr<Link> Trace::record(const std::string& panel, std::shared_ptr<Link> link) {
    if (!panels_.contains(panel)) {
        return link;
    }
    return std::make_shared<RecordedLink>(std::move(link), *this, panels_.at(panel));
}

void Trace::write_changes(std::initializer_list<Sample> samples, Time time) {
    const auto is_change = [](const Sample& sample) {
        return sample.level != sample.channel.level && !sample.channel.code.empty();
    };
    if (std::ranges::none_of(samples, is_change)) {
        return;
    }
    tick_ = std::max<std::int64_t>(tick_ + 1, (time - start_) / Duration(100));
    out_ << '#' << tick_ << '\n';
    for (const Sample& sample : samples) {
        if (is_change(sample)) {
            out_ << sample.level << sample.channel.code << '\n';
            sample.channel.level = sample.level;
        }
    }
    open_ended_ = true;
}

void Trace::flush() {
    // sigrok takes a change in only when a later time follows it.
    if (open_ended_) {
        ++tick_;
        out_ << '#' << tick_ << '\n' << std::flush;
        open_ended_ = false;
    }
    if (!out_ && !failed_) {
        log::error("cannot write to ", file_, "; the trace ends here");
        failed_ = true;
    }
}

}  // namespace ccb
