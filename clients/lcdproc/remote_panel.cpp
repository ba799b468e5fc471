#include "clients/lcdproc/remote_panel.hpp"

#include <chrono>
#include <utility>

#include "clients/lcdproc/lcdd.hpp"
#include "dbus/names.hpp"

namespace ccb::lcdproc {
namespace {

using namespace std::chrono_literals;
using std::chrono::steady_clock;

constexpr std::size_t most_keys = 64;

std::string explain(const client::Error& error) {
    if (error.name == SD_BUS_ERROR_ACCESS_DENIED) {
        return "the bus does not let LCDd use the panel; LCDd does not take its user's groups, so "
               "start it with the group ccbd, as SupplementaryGroups=ccbd in its unit does";
    }
    return error.what();
}

Description describe(const client::Panel& panel) {
    namespace interface = dbus::interface;
    // The first release had no size of a cell.
    const auto number = [&](const char* property) {
        const bool present = panel.interfaces.at(interface::panel).contains(property);
        return present ? static_cast<int>(panel.get<std::uint32_t>(interface::panel, property)) : 0;
    };
    const auto indicators =
        keys_of(panel.get<std::map<std::string, bool>>(interface::panel, "Indicators"));
    Description description{.name = panel.name,
                            .chip = panel.get<std::string>(interface::panel, "Chip"),
                            .size = {number("Columns"), number("Rows")},
                            .cell = {number("CellWidth"), number("CellHeight")},
                            .contrast = number("Contrast"),
                            .indicators = {indicators.begin(), indicators.end()}};
    if (panel.has(interface::outputs)) {
        const auto& levels = panel.get<std::map<std::string, double>>(interface::outputs, "Levels");
        if (levels.contains("backlight")) {
            description.backlight = levels.at("backlight");
        }
    }
    return description;
}

}  // namespace

RemotePanel::RemotePanel(const Settings& settings)
    : section_(settings.section),
      wanted_panel_(settings.panel),
      watcher_(settings.session_bus ? client::BusType::session : client::BusType::system,
               settings.panel, handlers()) {
    // LCDd asks for the size only once. The bus may have to start ccbd first.
    const auto limit = steady_clock::now() + 15s;
    watcher_.process();
    while (watcher_.listing() && steady_clock::now() < limit) {
        pollfd socket = watcher_.poll_data().socket;
        poll(&socket, 1, 100);
        watcher_.process();
    }
}

client::PanelWatcher::Handlers RemotePanel::handlers() {
    using client::Error;
    return {
        .on_no_bus =
            [this](const Error& error) { warn(concat("cannot reach the bus: ", error.what())); },
        .on_no_daemon = [this](const Error& error) { warn("waiting for ccbd: " + explain(error)); },
        .on_panels = std::bind_front(&RemotePanel::on_panels, this),
        .on_key = std::bind_front(&RemotePanel::on_key, this),
    };
}

void RemotePanel::on_panels(const client::Panels& panels, const client::Panel* panel) {
    if (panels.empty()) {
        warn("waiting for a panel; ccbd has none");
        return;
    }
    const std::string names = join(keys_of(panels));
    if (panel == nullptr) {
        warn(concat("Panel in [", section_, "] is ", quote(wanted_panel_), ", but ccbd has only ",
                    names));
        return;
    }
    if (wanted_panel_.empty() && panels.size() > 1) {
        warn(concat("took the first of ", names, "; Panel in [", section_, "] chooses"));
    }
    description_ = describe(*panel);
    backlight_is_switch_ = false;
    retry_at_ = {};
    for (auto& [target, wanted] : wanted_) {
        wanted.sent = false;
        wanted.call.reset();
    }
}

void RemotePanel::on_key(const client::Key& key) {
    if ((key.action == "press" || key.action == "repeat") && keys_.size() < most_keys) {
        keys_.push_back(key.name);
    }
}

std::optional<std::string> RemotePanel::take_key() {
    if (keys_.empty()) {
        return std::nullopt;
    }
    std::string key = std::move(keys_.front());
    keys_.pop_front();
    return key;
}

void RemotePanel::set(const Target& target, const Value& value) {
    Wanted& wanted = wanted_[target];
    if (wanted.value != value) {
        wanted.value = value;
        wanted.sent = false;
    }
}

void RemotePanel::process() {
    watcher_.process();
    if (!watcher_.found() || steady_clock::now() < retry_at_) {
        return;
    }
    for (auto& [target, wanted] : wanted_) {
        if (!wanted.sent && !wanted.call) {
            wanted.sent = true;
            wanted.call = send(target, wanted.value);
        }
    }
}

client::Slot RemotePanel::send(const Target& target, const Value& value) {
    namespace interface = dbus::interface;
    const auto& [kind, name] = target;
    const client::Handler answered = std::bind_front(&RemotePanel::on_reply, this, target);
    if (kind == Kind::text) {
        // Below the usual priority, or its next frame would cover a script's pop-up.
        const client::Values options{
            {"priority", -1}, {"while_connected", true}, {"cells", true}, {"scroll", "none"}};
        return watcher_.call_async(interface::panel, "Show", answered, "lcdproc",
                                   std::get<std::string>(value), options);
    }
    if (kind == Kind::indicator) {
        return watcher_.call_async(interface::panel, "SetIndicator", answered, name,
                                   std::get<bool>(value));
    }
    const auto percent = static_cast<std::uint32_t>(std::get<int>(value));
    if (kind == Kind::contrast) {
        return watcher_.call_async(interface::properties, "Set", answered, interface::panel,
                                   "Contrast", client::Value(percent));
    }
    const double level = backlight_is_switch_ && percent > 0 ? 100 : percent;
    return watcher_.call_async(interface::outputs, "SetLevel", answered, name, level);
}

void RemotePanel::on_reply(const Target& target, const client::Message& reply) {
    const Kind kind = target.first;
    Wanted& wanted = wanted_.at(target);
    wanted.call.reset();
    if (reply.error() == nullptr) {
        if (kind == Kind::text && failing_) {
            failing_ = false;
            last_problem_.clear();
        }
        return;
    }
    const client::Error error(*reply.error());
    if (error.name != dbus::error::invalid) {
        warn(explain(error));
        failing_ = true;
        wanted.sent = false;
        retry_at_ = steady_clock::now() + 1s;
    } else if (kind == Kind::backlight && !backlight_is_switch_) {
        backlight_is_switch_ = true;
        wanted.sent = false;
    } else {
        warn(explain(error));
    }
}

void RemotePanel::warn(const std::string& problem) {
    if (problem != last_problem_) {
        last_problem_ = problem;
        log(Level::warning, problem);
    }
}

}  // namespace ccb::lcdproc
