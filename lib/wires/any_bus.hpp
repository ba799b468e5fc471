#pragma once

#include <variant>

#include "lib/wires/link.hpp"

namespace ccb {

/// An SpiBus where the link has an SPI controller, and else a Bus.
class AnyBus {
public:
    /// The link and the clock must outlive it.
    AnyBus(Link& link, Clock& clock, const BusOptions& options)
        : bus_(choose(link, clock, options)) {}

    void write(const Transfer& transfer) {
        std::visit([&](auto& bus) { bus.write(transfer); }, bus_);
    }
    void set_enable(bool level) {
        std::visit([&](auto& bus) { bus.set_enable(level); }, bus_);
    }
    [[nodiscard]] bool key_request() {
        return std::visit([](auto& bus) { return bus.key_request(); }, bus_);
    }
    /// In the usual number of clocks, unless it is given.
    [[nodiscard]] KeySet read_keys(unsigned count, std::optional<unsigned> clocks) {
        const auto read = [&](auto& bus) {
            return clocks ? bus.read_keys_in(count, *clocks) : bus.read_keys(count);
        };
        return std::visit(read, bus_);
    }
    [[nodiscard]] Time last_transfer_end() const {
        return std::visit([](const auto& bus) { return bus.last_transfer_end(); }, bus_);
    }

private:
    static std::variant<Bus, SpiBus> choose(Link& link, Clock& clock, const BusOptions& options) {
        if (SpiPort* spi = link.spi()) {
            return SpiBus(*spi, link, clock, options);
        }
        return Bus(link, clock, options);
    }

    std::variant<Bus, SpiBus> bus_;
};

}  // namespace ccb
