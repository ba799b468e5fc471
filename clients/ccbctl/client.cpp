#include "clients/ccbctl/client.hpp"

#include <array>
#include <chrono>
#include <utility>

#include <poll.h>

#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

/// Numbers by their names, for each area.
using Areas = std::map<std::string, std::map<std::string, std::uint32_t>>;

std::unique_ptr<client::Bus> open_bus(const Common& common) {
    try {
        auto bus = std::make_unique<client::Bus>(common.session ? client::BusType::session
                                                                : client::BusType::system);
        bus->flush();
        return bus;
    } catch (const client::Error& error) {
        throw std::runtime_error(concat("cannot connect to the ",
                                        common.session ? "session" : "system",
                                        " bus: ", error.what()));
    }
}

// A time-out for poll(), where -1 is none.
int sooner(int timeout_ms, Deadline deadline) {
    using std::chrono::milliseconds;
    if (!deadline) {
        return timeout_ms;
    }
    const auto left = std::chrono::ceil<milliseconds>(*deadline - std::chrono::steady_clock::now());
    const milliseconds most(timeout_ms < 0 ? INT32_MAX : timeout_ms);
    return static_cast<int>(std::clamp(left, milliseconds(0), most).count());
}

client::Panels panels_on(client::Bus& bus) {
    return client::read_panels(bus.call(client::list_panels_method()));
}

}  // namespace

client::Panels list_panels(const Common& common) {
    return panels_on(*open_bus(common));
}

void no_such_panel(const std::string& name, const client::Panels& panels) {
    if (panels.empty()) {
        throw std::runtime_error("ccbd has no panels; add one to its configuration, and reload it");
    }
    const std::string names = join(keys_of(panels));
    if (name.empty()) {
        throw std::runtime_error("there are several panels; choose one with --panel: " + names);
    }
    throw std::runtime_error(concat("there is no panel ", quote(name), "; ccbd has ", names));
}

std::string explain(const client::Error& error) {
    const std::string& name = error.name;
    if (name.ends_with(".ServiceUnknown") || name.ends_with(".NameHasNoOwner") ||
        name.ends_with(".NoSuchUnit")) {
        return "ccbd is not running on this bus; start it, or check whether --session is meant";
    }
    if (name.ends_with(".AccessDenied")) {
        return "access denied: only root and members of the group ccbd may control a panel";
    }
    return error.what();
}

Client::Client(const Common& common) : bus_(open_bus(common)) {
    const client::Panels panels = panels_on(*bus_);
    const client::Panel* found = client::find_panel(panels, common.panel);
    if (found == nullptr || (common.panel.empty() && panels.size() > 1)) {
        no_such_panel(common.panel, panels);
    }
    panel_ = *found;
}

void Client::require(const char* interface) const {
    static const std::map<std::string_view, std::string_view> lacks{
        {dbus::interface::keys,
         R"(has no keys; they need a chip that scans them, and "do" in "gpio")"},
        {dbus::interface::outputs, R"(has no "outputs" in its configuration)"},
        {dbus::interface::graphics, "is no graphic panel"},
        {dbus::interface::segments, "is no segment panel"},
        {dbus::interface::simulator,
         "is a real one, and cannot be read back; this needs ccbd --simulate"},
    };
    if (!has(interface)) {
        throw std::runtime_error(concat("the panel ", quote(name()), ' ', lacks.at(interface)));
    }
}

Geometry Client::geometry() const {
    using dbus::interface::graphics;
    using dbus::interface::panel;
    Geometry geometry{.columns = get<std::uint32_t>(panel, "Columns"),
                      .rows = get<std::uint32_t>(panel, "Rows"),
                      .cell_width = get<std::uint32_t>(panel, "CellWidth"),
                      .cell_height = get<std::uint32_t>(panel, "CellHeight")};
    if (has(graphics)) {
        geometry.width = get<std::uint32_t>(graphics, "Width");
        geometry.height = get<std::uint32_t>(graphics, "Height");
    }
    for (auto [name, area] : get<Areas>(panel, "Areas")) {
        if (area.contains("row")) {
            geometry.areas[name] = {.column = area["column"] - 1,
                                    .row = area["row"] - 1,
                                    .width = area["width"],
                                    .height = area["height"]};
        } else {
            geometry.areas[name] = {.width = area["digits"] + area["steps"]};
        }
    }
    return geometry;
}

std::map<std::string, unsigned> Client::areas_with(const std::string& kind) const {
    std::map<std::string, unsigned> counts;
    for (const auto& [name, area] : get<Areas>(dbus::interface::panel, "Areas")) {
        if (area.contains(kind)) {
            counts[name] = area.at(kind);
        }
    }
    return counts;
}

bool Client::scans_keys() const {
    return has(dbus::interface::keys) && !get<Words>(dbus::interface::keys, "Names").empty();
}

client::Method Client::panel_method(const char* interface, const char* method) const {
    return {.destination = dbus::service,
            .path = client::panel_path(name()),
            .interface = interface,
            .name = method};
}

void Client::listen(client::KeyHandler listener) {
    require(dbus::interface::keys);
    keys_.emplace(*bus_, name(), std::move(listener));
}

bool Client::wait(int fd, int timeout_ms) try {
    const bool handled = bus_->process_one();
    if (handled) {
        return false;
    }
    const client::PollData data = bus_->poll_data();
    std::array<pollfd, 2> fds{{{fd, POLLIN}, data.socket}};
    poll(fds.data(), fds.size(), sooner(timeout_ms, data.timeout));
    return fds[0].revents != 0 && fds[1].revents == 0;
} catch (const client::Error& error) {
    if (bus_->is_open()) {
        throw;
    }
    throw std::runtime_error(concat("lost the bus connection: ", error.what()));
}

}  // namespace ccb::cli
