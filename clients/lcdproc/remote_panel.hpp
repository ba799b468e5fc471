#pragma once

#include <deque>
#include <map>
#include <optional>
#include <variant>

#include "clients/common/panel_watcher.hpp"
#include "clients/lcdproc/settings.hpp"

namespace ccb::lcdproc {

/// What ccbd says of a panel. Until it answers, the smallest character panel stands in.
struct Description {
    std::string name;
    std::string chip;
    Size size{13, 1};
    Size cell{5, 7};
    int contrast = 50;
    std::optional<double> backlight;
    std::vector<std::string> indicators;
};

/// A panel of ccbd's, kept at what was last set, whenever it can be reached. Only the constructor
/// waits.
class RemotePanel {
public:
    /// Connects at once, while LCDd is still root: the bus goes by who opened the connection.
    explicit RemotePanel(const Settings& settings);
    RemotePanel(const RemotePanel&) = delete;
    RemotePanel& operator=(const RemotePanel&) = delete;

    /// The last that was heard.
    [[nodiscard]] const Description& description() const { return description_; }

    void set_text(const std::string& text) { set({Kind::text, ""}, text); }
    void set_contrast(int percent) { set({Kind::contrast, ""}, percent); }
    void set_backlight(int percent) { set({Kind::backlight, "backlight"}, percent); }
    void set_indicator(const std::string& name, bool lit) { set({Kind::indicator, name}, lit); }

    /// Takes replies and signals, and sends what has changed.
    void process();
    /// The name of a key that was pressed or has repeated.
    std::optional<std::string> take_key();

private:
    enum class Kind { text, contrast, backlight, indicator };
    /// The name is that of an output or an indicator.
    using Target = std::pair<Kind, std::string>;
    using Value = std::variant<bool, int, std::string>;

    struct Wanted {
        Value value;
        bool sent = false;
        client::Slot call;  ///< Until it is answered.
    };

    client::PanelWatcher::Handlers handlers();
    void on_panels(const client::Panels& panels, const client::Panel* panel);
    void on_key(const client::Key& key);
    void set(const Target& target, const Value& value);
    client::Slot send(const Target& target, const Value& value);
    void on_reply(const Target& target, const client::Message& reply);
    void warn(const std::string& problem);

    std::string section_;
    std::string wanted_panel_;
    client::PanelWatcher watcher_;
    Description description_;
    bool backlight_is_switch_ = false;
    std::map<Target, Wanted> wanted_;
    std::deque<std::string> keys_;
    Time retry_at_;  ///< Nothing is sent before this.
    bool failing_ = false;
    std::string last_problem_;  ///< It is logged once, until the text gets through again.
};

}  // namespace ccb::lcdproc
