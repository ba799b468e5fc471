#include "clients/ccbctl/client.hpp"

#include <array>
#include <utility>

#include <poll.h>

#include "lib/util/strings.hpp"

namespace ccb::cli {

std::unique_ptr<sdbus::IConnection> open_bus(const Common& common) {
    try {
        return dbus::connect(common.session);
    } catch (const sdbus::Error& error) {
        throw std::runtime_error(concat("cannot connect to the ",
                                        common.session ? "session" : "system",
                                        " bus: ", error.getMessage()));
    }
}

std::map<std::string, PanelProperties> list_panels(sdbus::IConnection& bus) {
    const auto manager = dbus::create_proxy(bus, dbus::service, dbus::root_path);
    sdbus::MethodReply reply = manager->callMethod(
        dbus::create_call(*manager, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects"));
    std::map<std::string, PanelProperties> panels;
    for (auto& [path, properties] :
         dbus::take<std::map<sdbus::ObjectPath, PanelProperties>>(reply)) {
        if (path.starts_with(dbus::panels_path)) {
            panels[path.substr(dbus::panels_path.size())] = std::move(properties);
        }
    }
    return panels;
}

void no_such_panel(const std::string& name, const std::map<std::string, PanelProperties>& panels) {
    const std::string names = join(keys_of(panels));
    throw std::runtime_error(
        panels.empty() ? "ccbd has no panels; add one to its configuration, and reload it"
        : name.empty() ? "there are several panels; choose one with --panel: " + names
                       : concat("there is no panel ", quote(name), "; ccbd has ", names));
}

std::string explain(const sdbus::Error& error) {
    const std::string& name = error.getName();
    if (name.ends_with(".ServiceUnknown") || name.ends_with(".NameHasNoOwner") ||
        name.ends_with(".NoSuchUnit")) {
        return "ccbd is not running on this bus; start it, or check whether --session is meant";
    }
    if (name.ends_with(".AccessDenied")) {
        return "access denied: only root and members of the group ccbd may control a panel";
    }
    return error.getMessage();
}

Client::Client(const Common& common) : bus_(open_bus(common)) {
    auto panels = list_panels(*bus_);
    const auto found =
        common.panel.empty() && panels.size() == 1 ? panels.begin() : panels.find(common.panel);
    if (found == panels.end()) {
        no_such_panel(common.panel, panels);
    }
    name_ = found->first;
    properties_ = std::move(found->second);
    proxy_ = dbus::create_proxy(*bus_, dbus::service, std::string(dbus::panels_path) + name_);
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
        throw std::runtime_error(concat("the panel ", quote(name_), ' ', lacks.at(interface)));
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
    for (auto [name, area] : get<dbus::Areas>(panel, "Areas")) {
        geometry.areas[name] =
            area.contains("row")
                ? Region{area["column"] - 1, area["row"] - 1, area["width"], area["height"]}
                : Region{.width = area["digits"] + area["steps"]};
    }
    return geometry;
}

std::map<std::string, unsigned> Client::areas_with(const std::string& kind) const {
    std::map<std::string, unsigned> counts;
    for (const auto& [name, area] : get<dbus::Areas>(dbus::interface::panel, "Areas")) {
        if (area.contains(kind)) {
            counts[name] = area.at(kind);
        }
    }
    return counts;
}

bool Client::scans_keys() const {
    return has(dbus::interface::keys) && !get<Words>(dbus::interface::keys, "Names").empty();
}

void Client::listen(std::function<void(const Key&)> listener) {
    require(dbus::interface::keys);
    listener_ = std::move(listener);
    departure_match_ =
        dbus::add_match(*bus_, concat(dbus::departures, ",arg0='", dbus::service, "'"),
                        [this](sdbus::Message& /*signal*/) { release_held_keys(); });
    key_match_ = dbus::add_match(
        *bus_,
        concat("type='signal',sender='", dbus::service, "',path='", dbus::panels_path, name_,
               "',interface='", dbus::interface::keys, "',member='Key'"),
        [this](sdbus::Message& signal) {
            Key key;
            signal >> key.name >> key.action >> key.number >> key.monotonic_us;
            if (key.action == "release") {
                held_.erase(key.number);
            } else {
                held_[key.number] = key.name;
            }
            listener_(key);
        });
}

void Client::stop_listening() {
    key_match_.reset();
    departure_match_.reset();
}

// A daemon that is killed cannot send these itself.
void Client::release_held_keys() {
    using namespace std::chrono;
    const auto now = duration_cast<microseconds>(steady_clock::now().time_since_epoch());
    for (const auto& [number, name] : std::exchange(held_, {})) {
        listener_({name, "release", number, static_cast<std::uint64_t>(now.count()), false});
    }
}

bool Client::wait(int fd, int timeout_ms) {
    if (dbus::dispatch_one(*bus_)) {
        return false;
    }
    const dbus::PollData data = dbus::poll_data(*bus_);
    std::array<pollfd, 3> fds{{{fd, POLLIN}, {data.fd, data.events}, {data.wake_fd, POLLIN}}};
    const bool queued = due(data.timeout, std::chrono::steady_clock::now());
    return poll(fds.data(), fds.size(), queued ? 0 : timeout_ms) > 0 && fds[0].revents != 0 &&
           fds[1].revents == 0;
}

}  // namespace ccb::cli
