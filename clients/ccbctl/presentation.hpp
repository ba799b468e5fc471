#pragma once

#include "clients/ccbctl/client.hpp"
#include "lib/layout/geometry.hpp"

namespace ccb::cli {

/// The options of every command that shows a message. What is not given is left to the daemon.
struct Presentation {
    std::optional<std::int32_t> priority;
    std::map<std::string, std::optional<std::uint32_t>> numbers;  ///< By their names on D-Bus.
    std::map<std::string, std::string> styles;
    std::optional<std::string> area;
    bool while_connected = false;

    /// All but the priority, which the base message does not have.
    void declare(Options& options);
    void declare_priority(Options& options);

    [[nodiscard]] Values options() const;
    [[nodiscard]] Place place() const;
    /// With `while_connected`, stays until the process is ended.
    void hold(Client& client) const;
    /// Throws, and says where text can go, if it would have no digit to show on.
    void require_digits(const Client& client) const;
};

inline constexpr const char* id_help = "Show it as this named message, not as the base";

}  // namespace ccb::cli
