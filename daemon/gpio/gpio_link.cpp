#include "daemon/gpio/gpio_link.hpp"

#include "daemon/gpio/spi_device.hpp"
#include "lib/protocol/framing.hpp"

namespace ccb::gpio {
namespace {

constexpr int value(bool level) {
    return level ? 1 : 0;
}

void check_speeds(const SpiDevice& spi, const config::Gpio& wiring, const BusOptions& bus) {
    const std::string limit =
        concat(wiring.spi, " has no clock below ", (spi.slowest_hz() + 999) / 1000, " kHz");
    if (wiring.data_out && spi.slowest_hz() > framing::to_hz(framing::least_read_half_period)) {
        throw LineError(limit + R"(, which DO cannot follow; leave out "do", or use GPIO lines)");
    }
    if (spi.slowest_hz() > framing::to_hz(framing::spi_half_period(bus))) {
        throw LineError(limit + R"(; raise "clock_khz", or use GPIO lines)");
    }
}

// Null unless another panel holds the line, and it works.
std::shared_ptr<OutputLines> find_held(HeldLines& held, const config::Gpio& wiring,
                                       const config::LineId& line) {
    const auto lines = held.find({wiring.chip, line});
    return lines && !lines->failed() ? lines : nullptr;
}

class GpioLink final : public Link {
public:
    GpioLink(const config::Gpio& wiring, const BusOptions& bus, Levels idle, HeldLines& held)
        : chip_(find_chip(wiring.chip)),
          label_(chip_->label()),
          select_(find_held(held, wiring, wiring.ce)) {
        if (wiring.spi.empty()) {
            wires_ = find_held(held, wiring, wiring.cl);
        }
        // Everything is found before anything is driven.
        const FreeLines outputs = find_outputs(wiring);
        if (!wiring.spi.empty()) {
            spi_.emplace(wiring.spi, bus.idle);
            check_speeds(*spi_, wiring, bus);
        }
        if (wiring.data_out && (!wiring.three_wire || wiring.data_out != wiring.di)) {
            request_input(find(*wiring.data_out, "do"),
                          wiring.poll ? Mode::input : Mode::falling_edge);
        }
        request_outputs(outputs, wiring, idle, held);
    }

    // A bus changes CE only in a call that leaves CL alone, so a write is nearly always one
    // call.
    void write(Levels levels) override try {
        if (wires_) {
            wires_->set(wire_values(levels));
        }
        select_->set({value(levels.ce)});
        if (joined_) {
            joined_->set({value(levels.di)});
        }
        if (enable_) {
            enable_->set({value(levels.enable)});
        }
    } catch (const std::system_error& error) {
        fail(error);
    }

    bool read_do() override try {
        return input_ ? input_->get() : joined_ && joined_->get();
    } catch (const std::system_error& error) {
        fail(error);
    }

    [[nodiscard]] SpiPort* spi() override { return spi_ ? &*spi_ : nullptr; }
    [[nodiscard]] bool interrupts() const override { return interrupts_; }
    [[nodiscard]] int edge_fd() const override { return interrupts_ ? input_->edge_fd() : -1; }

    bool take_edges() override try {
        Edges edges;
        return input_->take_edges(edges) > 0;
    } catch (const std::system_error& error) {
        fail(error);
    }

private:
    using Offsets = std::vector<unsigned>;

    // Those of the outputs that no other panel holds.
    struct FreeLines {
        Offsets ce;
        Offsets wires;   ///< CL, and DI unless it is joined.
        Offsets joined;  ///< DI in the three-wire format.
        Offsets enable;
    };

    unsigned find(const config::LineId& line, std::string_view role) {
        const unsigned offset = find_free_line(*chip_, line, role);
        if (roles_.contains(offset)) {
            throw LineError(concat(roles_.at(offset), " and ", role, " are both line ", offset));
        }
        roles_[offset] = role;
        return offset;
    }

    FreeLines find_outputs(const config::Gpio& wiring) {
        FreeLines lines;
        if (!select_) {
            lines.ce.push_back(find(wiring.ce, "ce"));
        }
        if (wiring.spi.empty() && !wires_) {
            lines.wires.push_back(find(wiring.cl, "cl"));
            Offsets& for_di = wiring.three_wire ? lines.joined : lines.wires;
            for_di.push_back(find(wiring.di, "di"));
        }
        if (wiring.enable) {
            lines.enable.push_back(find(*wiring.enable, "inh or res"));
        }
        return lines;
    }

    void request_outputs(const FreeLines& lines, const config::Gpio& wiring, Levels idle,
                         HeldLines& held) {
        using Values = OutputLines::Values;
        if (!lines.enable.empty()) {
            enable_.emplace(chip_, lines.enable, Mode::output, Values{value(idle.enable)});
        }
        if (!lines.ce.empty()) {
            select_ = held.make({wiring.chip, wiring.ce}, chip_, lines.ce, Mode::output,
                                Values{value(idle.ce)});
        }
        if (!lines.joined.empty()) {
            joined_.emplace(chip_, lines.joined, Mode::open_drain, Values{value(idle.di)});
        }
        if (!lines.wires.empty()) {
            wires_ = held.make({wiring.chip, wiring.cl}, chip_, lines.wires, Mode::output,
                               wire_values(idle));
        }
    }

    void request_input(unsigned offset, Mode mode) {
        try {
            input_ = chip_->request({&offset, 1}, mode, {});
            interrupts_ = mode == Mode::falling_edge;
        } catch (const std::system_error&) {
            // Drivers without interrupts disagree on the error. Any other cause will come again.
            input_ = chip_->request({&offset, 1}, Mode::input, {});
        }
    }

    [[nodiscard]] OutputLines::Values wire_values(Levels levels) const {
        return {value(levels.cl), value(levels.di && !joined_)};
    }

    [[noreturn]] void fail(const std::system_error& error) const {
        throw LineError(concat("the GPIO chip ", label_, " failed: ", error.code().message()));
    }

    std::shared_ptr<Chip> chip_;
    std::string label_;
    std::map<unsigned, std::string_view> roles_;
    std::optional<SpiDevice> spi_;
    std::shared_ptr<OutputLines> wires_;
    std::shared_ptr<OutputLines> select_;
    std::optional<OutputLines> joined_;  // DI in the three-wire format.
    std::optional<OutputLines> enable_;
    std::unique_ptr<Request> input_;
    bool interrupts_ = false;
};

}  // namespace

std::unique_ptr<Link> open_link(const config::Gpio& wiring, const BusOptions& bus, Levels idle,
                                HeldLines& held) try {
    return std::make_unique<GpioLink>(wiring, bus, idle, held);
} catch (const std::system_error& error) {
    throw LineError(
        concat("cannot take the lines of ", quote(wiring.chip), ": ", error.code().message()));
}

}  // namespace ccb::gpio
