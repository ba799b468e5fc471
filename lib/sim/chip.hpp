#pragma once

#include <array>
#include <optional>
#include <vector>

#include "ccb/lines.hpp"
#include "lib/sim/key_scanner.hpp"
#include "lib/sim/snapshot.hpp"

/// Simulated chips. They see only levels and times, and share no encoder or constant with the
/// drivers: a mistake has to be made twice to go unnoticed.
namespace ccb::sim {

/// The bits of one write, in the order they arrived.
using Bits = std::vector<bool>;

/// Ways in which a real chip may differ from what is assumed of it.
enum class Quirk {
    none,
    drops_short_runs,  ///< A run of only two transfers loses its second.
    writes_move_window,
    wakes_slowly,     ///< It takes 10 ms.
    reads_48_clocks,  ///< A shorter key read leaves the request standing.
    needs_all_transfers,
};

/// Only tests define it. It upsets a chip's insides, as no pin can.
class Tamper;

/// The serial interface and key scanner that every chip has.
class Chip {
public:
    struct Interface {
        std::uint8_t address = 0;
        unsigned keys = 0;
        Duration scan_time{};
        /// Every minimum of the serial interface.
        Duration least_time = std::chrono::nanoseconds(160);
    };

    explicit Chip(const Interface& interface);
    virtual ~Chip() = default;

    /// Times must not go backwards.
    void set_levels(Levels levels, Time now);
    [[nodiscard]] Levels levels() const { return levels_; }
    /// The level of DO, or of the shared wire in the three-wire format.
    [[nodiscard]] bool read_do(Time now);
    /// Whether the chip pulls DO low. Unlike read_do(), this is no sample that could come early.
    [[nodiscard]] bool pulls_do_low(Time now);
    /// When DO may next change by itself.
    [[nodiscard]] std::optional<Time> next_event() const { return scanner_.next_event(); }

    /// Joins DI and DO, and names the data of the start and stop commands.
    void use_three_wires(std::uint8_t start, std::uint8_t stop);
    /// Another chip is on the same CE, so addresses that are not its own are no mistake.
    void share_select() { select_shared_ = true; }
    void set_diodes(bool fitted) { scanner_.set_diodes(fitted); }
    /// `kd` is 1 to key_count().
    void press_key(unsigned kd, Time now) { scanner_.press(kd, now); }
    void release_key(unsigned kd, Time now) { scanner_.release(kd, now); }
    [[nodiscard]] unsigned key_count() const { return interface_.keys; }
    [[nodiscard]] std::vector<unsigned> held_keys() const;

    void power_cycle(Time now);
    void set_quirk(Quirk quirk) { quirk_ = quirk; }
    /// As from noise that happens to be the transfer for it.
    void fall_asleep(Time now);

    [[nodiscard]] Snapshot snapshot() const;
    [[nodiscard]] const Counters& counters() const { return counters_; }
    /// The first 100.
    [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }

protected:
    virtual void reset() = 0;
    virtual void sleep() = 0;
    virtual void execute(const Bits& bits) = 0;
    virtual void observe(Snapshot& snapshot) const = 0;
    /// The key rows that are driven high. Bit 0 is KS1.
    [[nodiscard]] virtual unsigned live_rows() const { return 0; }
    [[nodiscard]] virtual bool asleep() const = 0;
    /// INH or RES has changed.
    virtual void enable_changed() {}

    void violate(Rule rule, std::string detail);
    void stay_busy(Duration time) { busy_until_ = now_ + time; }
    [[nodiscard]] Quirk quirk() const { return quirk_; }
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] bool enabled() const { return levels_.enable; }

private:
    friend class Tamper;

    struct Commands {
        std::uint8_t start;
        std::uint8_t stop;
    };

    void receive(const Bits& bits, Time now);
    void check_timing(Levels next);
    void clock_rose();
    void chip_selected();
    void chip_deselected();
    void three_wire_command(Commands commands);
    [[nodiscard]] bool output_low() const;

    Interface interface_;
    Quirk quirk_ = Quirk::none;
    KeyScanner scanner_;
    std::optional<Commands> three_wire_;
    bool select_shared_ = false;
    bool communicating_ = false;

    Levels levels_;
    Time now_;
    Time ce_changed_ = Time::min();
    Time cl_changed_ = Time::min();
    Time cl_rose_ = Time::min();
    Time di_changed_ = Time::min();
    Time do_changed_ = Time::min();
    Time busy_until_ = Time::min();

    std::uint8_t address_ = 0;
    std::array<Time, 8> address_times_{};
    Bits bits_;
    bool reading_ = false;
    std::uint64_t output_ = 0;

    Counters counters_;
    std::vector<Violation> violations_;
};

/// `width` bits from `first` on, as a number whose least significant bit came first.
std::uint64_t lsb_first(const Bits& bits, std::size_t first, unsigned width);

}  // namespace ccb::sim
