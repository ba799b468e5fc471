#pragma once

#include <random>

#include "lib/sim/chip.hpp"
#include "lib/wires/link.hpp"

namespace ccb::sim {

enum class Fault {
    none,
    dead,  ///< Every call fails, as when the GPIO chip is gone.
    do_stuck_low,
    do_floating,  ///< DO reads as noise.
    do_open,      ///< DO reads high.
    ce_open,      ///< The chip hears nothing.
    sleep,        ///< Noise puts the chip to sleep, once.
};
inline constexpr auto fault_names = std::to_array<std::string_view>(
    {"none", "dead", "do-stuck-low", "do-floating", "do-open", "ce-open", "sleep"});
inline constexpr auto quirk_names =
    std::to_array<std::string_view>({"none", "drops-short-runs", "writes-move-window",
                                     "wakes-slowly", "reads-48-clocks", "needs-all-transfers"});

/// Ends at a simulated chip, and can be slow or faulty.
class SimulatedLink : public Link, public SpiPort {
public:
    /// Whether two chips have one CE.
    enum class Select { separate, common };

    struct Options {
        bool enable_wired = false;  ///< Otherwise INH or RES is tied high.
        bool interrupts = true;
        std::optional<ClockIdle> spi;  ///< With it, a controller has CL and DI.
    };

    SimulatedLink(Chip& chip, Clock& clock, Options options)
        : chip_(chip), clock_(clock), options_(options) {}

    SimulatedLink(const SimulatedLink&) = delete;
    SimulatedLink& operator=(const SimulatedLink&) = delete;
    ~SimulatedLink() override;

    /// Joins CL and DI to another's.
    void share_with(SimulatedLink& other, Select select);
    /// Takes the lines as a new owner does, whatever state the last one left them in.
    void acquire(Levels idle);
    void write(Levels levels) override;
    bool read_do() override;
    void exchange(std::span<const std::uint8_t> out, std::span<std::uint8_t> in,
                  unsigned hz) override;
    [[nodiscard]] SpiPort* spi() override { return options_.spi ? this : nullptr; }
    [[nodiscard]] bool interrupts() const override { return options_.interrupts; }
    [[nodiscard]] Deadline next_edge() const override;
    bool take_edges() override;

    /// Counts those on the lines and on the controller.
    [[nodiscard]] std::uint64_t calls() const { return calls_; }

    /// How long each call takes.
    void set_call_cost(Duration cost) { call_cost_ = cost; }
    void set_fault(Fault fault);

private:
    Time call();
    void drive(Levels levels, Time now);
    void receive(Levels levels, Time now);
    [[nodiscard]] bool sample(Time now);
    void watch_do(Time now);

    Chip& chip_;
    Clock& clock_;
    Options options_;
    std::vector<std::pair<SimulatedLink*, Select>> neighbours_;
    Duration call_cost_{};
    std::uint64_t calls_ = 0;
    Fault fault_ = Fault::none;
    std::minstd_rand noise_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): repeatable on purpose
    bool low_ = false;
    bool edge_ = false;
};

}  // namespace ccb::sim
