#include "clients/player/screen/display.hpp"

namespace ccb::player {
namespace {

using Numbers = std::map<std::string, std::uint32_t>;

Place place_of_area(const std::string& name, const Numbers& numbers) {
    if (numbers.contains("steps")) {
        return {.area = name, .kind = Place::Kind::meter, .width = numbers.at("steps")};
    }
    if (numbers.contains("digits")) {
        return {.area = name, .kind = Place::Kind::own_digits, .width = numbers.at("digits")};
    }
    return {.area = name,
            .column = numbers.at("column"),
            .row = numbers.at("row"),
            .width = numbers.at("width"),
            .height = numbers.at("height")};
}

Faceplate faceplate_of(const client::Panel& panel) {
    const char* interface = dbus::interface::panel;
    Faceplate faceplate{.whole = {.width = panel.get<std::uint32_t>(interface, "Columns"),
                                  .height = panel.get<std::uint32_t>(interface, "Rows")},
                        .has_dots = panel.get<std::uint32_t>(interface, "CellWidth") > 0};
    for (const auto& [name, area] : panel.get<std::map<std::string, Numbers>>(interface, "Areas")) {
        faceplate.areas[name] = place_of_area(name, area);
    }
    for (const auto& [name, on] : panel.get<std::map<std::string, bool>>(interface, "Indicators")) {
        faceplate.indicators.insert(name);
    }
    return faceplate;
}

}  // namespace

Display::Display(client::PanelWatcher& watcher, std::optional<TitleFormat> format)
    : watcher_(watcher),
      presenter_(std::move(format)),
      mirror_(watcher),
      title_is_large_(watcher, "large", /*if_unknown=*/false),
      evening_fits_(watcher, "fits", /*if_unknown=*/true) {}

// After Panel.Clear, only the items that tick would come back.
void Display::listen(client::Bus& bus) {
    const std::string rule =
        concat(client::signal_rule(client::all_panels, dbus::interface::panel, "Hidden"),
               ",arg0namespace='", id_namespace, "',arg1='clear'");
    hidden_match_ =
        bus.add_match(rule, [this](const client::Message& /*signal*/) { mirror_.doubt(); });
}

void Display::on_panel(const client::Panel& panel) {
    faceplate_ = faceplate_of(panel);
    mirror_.start_over();
    title_is_large_.forget();
    evening_fits_.forget();
}

void Display::update(const Player* player, Time now) {
    clock_.process();
    retry_at_.reset();
    if (presenter_.observe(player, now)) {
        mirror_.wake();
    }
    const std::optional<TitleSize> size = watcher_.found() ? title_size() : std::nullopt;
    if (!size) {
        return;
    }
    const Places places = find_places(faceplate_, *size);
    if (const std::optional<WallClock::Hours> hours = clock_hours(places)) {
        mirror_.show(presenter_.screen(faceplate_, places, clock_.text(*hours)), now);
        retry_at_ = mirror_.retry_at();
    }
}

std::optional<TitleSize> Display::title_size() {
    const std::string title = presenter_.full_title();
    if (faceplate_.whole.height < 2 || title.empty()) {
        return TitleSize::normal;
    }
    const std::optional<bool> large = title_is_large_.of(title, {{"size", "auto"}});
    if (!large) {
        return std::nullopt;
    }
    return *large ? TitleSize::large : TitleSize::normal;
}

// The first digit of a car's clock is often no more than a 1.
std::optional<WallClock::Hours> Display::clock_hours(const Places& places) {
    if (!places.clock) {
        return WallClock::usual_hours();
    }
    const std::optional<bool> fits = evening_fits_.of("20:00", options_for(*places.clock));
    if (!fits) {
        return std::nullopt;
    }
    return *fits ? WallClock::usual_hours() : WallClock::Hours::twelve;
}

bool Display::leave(Time now) {
    if (!watcher_.found()) {
        return true;
    }
    presenter_.observe(nullptr, now);
    mirror_.show(presenter_.screen(faceplate_, Places(), ""), now);
    return !mirror_.awaits_replies();
}

client::PollData Display::poll_data() const {
    return {.socket = clock_.descriptor(),
            .timeout = earliest({presenter_.next_change(), retry_at_})};
}

}  // namespace ccb::player
