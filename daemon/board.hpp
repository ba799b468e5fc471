#pragma once

#include "daemon/gpio/output_lines.hpp"
#include "daemon/simulation.hpp"
#include "daemon/trace.hpp"

namespace ccb {

/// Hands out links. Wires belong to no panel: a reload or a fault of one leaves them with the
/// others.
class Board {
public:
    explicit Board(Clock& clock) : clock_(clock) {}

    /// Records the links that are opened from now on. Throws std::system_error.
    void start_trace(const std::string& file, const config::Config& config);
    void flush_trace();

    /// A chip on the same simulated wires as the others. `panel` must outlive it.
    [[nodiscard]] std::shared_ptr<Simulation> simulate(const config::Panel& panel);
    /// To the simulation if there is one, and else to the real lines. Throws LineError.
    [[nodiscard]] std::shared_ptr<Link> open_link(const config::Panel& panel,
                                                  const std::shared_ptr<Simulation>& simulation);

private:
    Clock& clock_;
    std::optional<Trace> trace_;
    gpio::HeldLines held_lines_;
    Shared<std::string, const Link*> last_users_;  ///< By config::Gpio::wires().
    std::vector<std::weak_ptr<Simulation>> simulations_;
};

}  // namespace ccb
