#pragma once

#include "clients/ccbctl/client.hpp"

namespace ccb::cli {

/// Questions on standard error and answers from standard input, while the panel's keys still
/// arrive. The end of the input, an interrupt or "/quit" stops it for good.
class Prompt {
public:
    explicit Prompt(Client& client);

    /// Work to do while an answer is awaited. It returns the milliseconds until it has more.
    using Meanwhile = std::function<int()>;

    /// The answer, without spare spaces; empty once it is stopped.
    std::string ask(const std::string& question, const Meanwhile& meanwhile = {});
    /// Returns true as soon as `happened` does, or false when a line is typed instead.
    bool wait_for(const std::function<bool()>& happened);
    [[nodiscard]] bool stopped() const { return stopped_; }

private:
    std::string read_line(const Meanwhile& meanwhile);

    Client& client_;
    bool stopped_ = false;
};

}  // namespace ccb::cli
