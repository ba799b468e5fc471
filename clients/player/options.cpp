#include "clients/player/options.hpp"

#include <array>
#include <iostream>

#include <getopt.h>

#include "clients/player/log.hpp"
#include "host/paths.hpp"

namespace ccb::player {
namespace {

constexpr const char* usage =
    R"(Shows what MPD or an MPRIS player is playing on a panel of ccbd's, and gives it the keys.
Usage: ccbd-player [OPTIONS]

  --panel NAME       The panel that shows, if not the first by name
  --mpd HOST|SOCKET  Where MPD is, in place of MPD_HOST; PASSWORD@HOST logs in
  --format FORMAT    The title, such as '[%artist%: ]%title%'. The tags are artist, title,
                     album, track, name and file; [...] is left out if one in it is missing
  --session          ccbd is on the session bus, not the system bus
  -h, --help         Print this
  --version          Print the version
)";

constexpr int wrong_usage = 2;

constexpr std::array<option, 7> long_options{{
    {"panel", required_argument, nullptr, 'p'},
    {"mpd", required_argument, nullptr, 'm'},
    {"format", required_argument, nullptr, 'f'},
    {"session", no_argument, nullptr, 's'},
    {"help", no_argument, nullptr, 'h'},
    {"version", no_argument, nullptr, 'v'},
    {},
}};

}  // namespace

std::optional<int> Options::parse(int argc, char** argv) {
    std::optional<std::string> format_text;
    const auto next = [&] { return getopt_long(argc, argv, "h", long_options.data(), nullptr); };
    for (int found = next(); found != -1; found = next()) {
        switch (found) {
        case 'p': panel = optarg; break;
        case 'm': mpd = optarg; break;
        case 's': bus = client::BusType::session; break;
        case 'f': format_text = optarg; break;
        case 'h': std::cout << usage; return 0;
        case 'v': std::cout << "ccbd-player " << host::version << '\n'; return 0;
        default: return wrong_usage;  // getopt_long has said why.
        }
    }
    if (optind < argc) {
        log("ccbd-player: ", quote(argv[optind]), " is no option; see --help");
        return wrong_usage;
    }
    const std::string host = mpd.substr(mpd.rfind('@') + 1);
    if (std::ranges::count(host, ':') == 1 && !host.starts_with('/') && !mpd.starts_with('@')) {
        log("ccbd-player: --mpd takes no port; set MPD_PORT");
        return wrong_usage;
    }
    try {
        format = format_text ? std::optional(TitleFormat(*format_text)) : std::nullopt;
    } catch (const std::invalid_argument& error) {
        log("ccbd-player: --format: ", error.what());
        return wrong_usage;
    }
    return std::nullopt;
}

}  // namespace ccb::player
