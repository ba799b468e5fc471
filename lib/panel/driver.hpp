#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>

#include "ccb/transfer.hpp"
#include "lib/layout/picture.hpp"

namespace ccb {

/// What a chip offers beside the picture.
struct Capabilities {
    unsigned segments = 0;
    bool contrast = false;
    unsigned pwm_steps = 0;  ///< Of the finest port. A level goes to the nearest.
    std::set<std::string> indicators;
    std::set<unsigned> reserved_segments;  ///< On pins that serve as something else.
};

enum class Power { on, off, sleep };
inline constexpr std::array<std::string_view, 3> power_names{"on", "off", "sleep"};

enum class OutputMode { on_off, pwm, clock };

/// The state that the chip should have at this instant.
struct Wanted {
    Picture picture;
    Power power = Power::on;
    unsigned contrast = 50;
    std::map<unsigned, double> levels;  ///< Percent high, by port number; 0 or 100 in sleep.
    std::set<std::string> indicators;
    std::set<unsigned> segments;
    bool inverted = false;
    bool lamp_test = false;
    /// For each of the `indicators` that is animated: the parts of its present frame.
    std::map<std::string, std::vector<std::string>> frames;

    /// The indicators to light, with its parts in place of each that is animated.
    [[nodiscard]] std::set<std::string> lit_indicators() const {
        std::set<std::string> lit = indicators;
        for (const auto& [name, parts] : frames) {
            lit.erase(name);
            lit.insert(parts.begin(), parts.end());
        }
        return lit;
    }

    /// 0 for a port that is no output.
    [[nodiscard]] double level(unsigned port) const {
        const auto found = levels.find(port);
        return found == levels.end() ? 0 : found->second;
    }
};

/// Between two steps the bus is free for reading keys, and the process for other work.
struct Step {
    std::optional<bool> enable;  ///< Drive INH or RES first.
    std::vector<Transfer> transfers;
    Duration pause{};  ///< Afterwards.
};
using Plan = std::deque<Step>;

/// How little is known about the chip.
enum class Doubt {
    none,
    refresh,  ///< It is probably right, so rewrite it without a flicker.
    start,    ///< It may be in any state at all.
};

/// Finds the cheapest transfers from what a chip holds to what is wanted. It does no I/O.
class Driver {
public:
    virtual ~Driver() = default;

    [[nodiscard]] virtual const Capabilities& capabilities() const = 0;

    /// The driver takes the plan as done. If it is cut short, the next needs Doubt::start, as
    /// does the first.
    [[nodiscard]] virtual Plan plan(const Wanted& wanted, Doubt doubt) = 0;
};

/// Maps 0 to 100 onto `count` steps, from 0.
constexpr unsigned contrast_step(unsigned percent, std::size_t count) {
    return static_cast<unsigned>((percent * (count - 1) + 50) / 100);
}

/// Plans `transfer` unless it is the one that was sent last.
inline void send_if_changed(Plan& plan, std::optional<Transfer>& last, Transfer transfer) {
    if (last != transfer) {
        last = transfer;
        plan.push_back({.transfers = {std::move(transfer)}});
    }
}

}  // namespace ccb
