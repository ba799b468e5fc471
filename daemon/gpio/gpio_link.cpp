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

class GpioLink final : public Link {
public:
    GpioLink(const config::Gpio& wiring, const BusOptions& bus, Levels idle, SharedOutputs& shared)
        : chip_(find_chip(wiring.chip)), label_(chip_->label()) {
        const auto held = [&](const config::LineId& line) {
            const auto outputs = shared.find({wiring.chip, line});
            return outputs && !outputs->failed() ? outputs : nullptr;
        };
        select_ = held(wiring.ce);
        const bool by_gpio = wiring.spi.empty();
        wires_ = by_gpio ? held(wiring.cl) : nullptr;

        // Everything is found before anything is driven.
        const auto ce = select_ ? Offsets() : Offsets{find(wiring.ce, "ce")};
        auto wires =
            wires_ || !by_gpio ? Offsets() : Offsets{find(wiring.cl, "cl"), find(wiring.di, "di")};
        const auto enable = wiring.enable ? Offsets{find(*wiring.enable, "inh or res")} : Offsets();
        if (!by_gpio) {
            spi_.emplace(wiring.spi, idle.cl);
            check_speeds(*spi_, wiring, bus);
        }
        if (wiring.data_out && (!wiring.three_wire || wiring.data_out != wiring.di)) {
            request_input(find(*wiring.data_out, "do"), wiring.poll);
        }

        if (!enable.empty()) {
            enable_.emplace(chip_, enable, Mode::output, Outputs::Values{value(idle.enable)});
        }
        if (!ce.empty()) {
            select_ = shared.make({wiring.chip, wiring.ce}, chip_, ce, Mode::output,
                                  Outputs::Values{value(idle.ce)});
        }
        if (wiring.three_wire) {
            joined_.emplace(chip_, Offsets{wires.at(1)}, Mode::open_drain,
                            Outputs::Values{value(idle.di)});
            wires.pop_back();
        }
        if (!wires.empty()) {
            wires_ = shared.make({wiring.chip, wiring.cl}, chip_, wires, Mode::output,
                                 wire_values(idle));
        }
    }

    // A master changes CE only in a call that leaves CL alone, so a write is nearly always one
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

    unsigned find(const config::LineId& line, std::string_view role) {
        const unsigned offset = find_free_line(*chip_, line, role);
        if (const auto [first, added] = roles_.try_emplace(offset, role); !added) {
            throw LineError(concat(first->second, " and ", role, " are both line ", offset));
        }
        return offset;
    }

    void request_input(unsigned offset, bool polled) {
        try {
            input_ = chip_->request({&offset, 1}, polled ? Mode::input : Mode::falling_edge, {});
            interrupts_ = !polled;
        } catch (const std::system_error&) {
            // Drivers without interrupts disagree on the error. Any other cause will come again.
            input_ = chip_->request({&offset, 1}, Mode::input, {});
        }
    }

    [[nodiscard]] Outputs::Values wire_values(Levels levels) const {
        return {value(levels.cl), value(levels.di && !joined_)};
    }

    [[noreturn]] void fail(const std::system_error& error) const {
        throw LineError(concat("the GPIO chip ", label_, " failed: ", error.code().message()));
    }

    std::shared_ptr<Chip> chip_;
    std::string label_;
    std::map<unsigned, std::string_view> roles_;
    std::optional<SpiDevice> spi_;
    std::shared_ptr<Outputs> wires_;
    std::shared_ptr<Outputs> select_;
    std::optional<Outputs> joined_;  // DI in the three-wire format.
    std::optional<Outputs> enable_;
    std::unique_ptr<Request> input_;
    bool interrupts_ = false;
};

}  // namespace

std::unique_ptr<Link> open_link(const config::Gpio& wiring, const BusOptions& bus, Levels idle,
                                SharedOutputs& shared) try {
    return std::make_unique<GpioLink>(wiring, bus, idle, shared);
} catch (const std::system_error& error) {
    throw LineError(
        concat("cannot take the lines of ", quote(wiring.chip), ": ", error.code().message()));
}

}  // namespace ccb::gpio
