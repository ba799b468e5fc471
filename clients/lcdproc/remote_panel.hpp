#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <memory>
#include <variant>

#include "clients/lcdproc/description.hpp"

namespace ccb::lcdproc {

/// A panel of ccbd's, kept at what LCDd last wished, whenever it can be reached. Only the
/// constructor waits.
class RemotePanel {
public:
    enum class Kind { text, contrast, backlight, indicator };

    /// Connects at once, while LCDd is still root: the bus goes by who opened the connection.
    explicit RemotePanel(const Settings& settings);
    RemotePanel(const RemotePanel&) = delete;
    RemotePanel& operator=(const RemotePanel&) = delete;

    /// The last that was heard.
    [[nodiscard]] const std::optional<Description>& description() const { return description_; }

    /// `value` is a text, a percentage, or 0 or 1. `name` is that of an output or an indicator.
    void wish(Kind kind, const std::string& name, const std::variant<int, std::string>& value);
    /// Takes replies and signals, and sends what has changed.
    void turn();
    /// The name of a key that was pressed or has repeated.
    std::optional<std::string> take_key();

private:
    template <auto release>
    struct Release {
        void operator()(auto* object) const { release(object); }
    };
    using Slot = std::unique_ptr<sd_bus_slot, Release<sd_bus_slot_unref>>;

    struct Wish {
        RemotePanel* panel;
        Kind kind;
        std::variant<int, std::string> value;
        bool sent = false;
        Slot call;  ///< Until it is answered.
    };

    void connect();
    void ask_for_description();
    void take_description(sd_bus_message* reply);
    void take_signal(sd_bus_message* signal);
    void send(const std::string& name, Wish& wish);
    void take_reply(Wish& wish, sd_bus_message* reply);
    void complain(const std::string& problem);
    void wait_a_second();

    std::string section_;
    std::string wanted_panel_;
    bool session_bus_;
    std::unique_ptr<sd_bus, Release<sd_bus_close_unref>> bus_;
    Slot asking_;
    std::string daemon_;  ///< Its unique name, while it has the panel.
    std::optional<Description> description_;
    bool backlight_is_switch_ = false;
    std::map<std::pair<Kind, std::string>, Wish> wishes_;
    std::deque<std::string> keys_;
    std::chrono::steady_clock::time_point resume_at_;
    bool failing_ = false;
    std::string last_problem_;  ///< It is logged once, until the text gets through again.
};

}  // namespace ccb::lcdproc
