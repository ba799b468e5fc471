#pragma once

#include "clients/ccbctl/client.hpp"
#include "lib/panel/message_options.hpp"

namespace ccb::cli {

/// The options of every command that shows a message. What is not given is left to the daemon.
class Presentation {
public:
    /// All but the priority, which the base message does not have.
    void declare(Options& options);
    void declare_priority(Options& options);

    [[nodiscard]] Values options() const;
    [[nodiscard]] Place place() const;
    /// Whether the message is to go with this process.
    [[nodiscard]] bool is_tied() const { return given_.at("while_connected").flag; }
    /// Whether this process is to stay until the message has gone.
    [[nodiscard]] bool waits() const { return waits_; }
    /// Throws, and says where text can go, if it would have no digit to show on.
    void require_digits(const Client& client) const;

private:
    /// What the command line has for an option. Its type says which is used.
    struct Given {
        bool flag = false;
        std::optional<std::int32_t> integer;
        std::optional<std::uint32_t> number;
        std::string choice;
        std::optional<std::string> name;

        [[nodiscard]] std::optional<MessageOption::Value> value() const;
    };

    void declare(Options& options, const MessageOption& option);

    std::map<std::string, Given> given_;  ///< By the option's name.
    bool waits_ = false;
};

/// Options for a message that covers all others until the program ends.
Values on_top();

inline constexpr const char* id_help = "Show it as this named message, not as the base";

}  // namespace ccb::cli
