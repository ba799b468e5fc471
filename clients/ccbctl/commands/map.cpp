#include <deque>

#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/map/map_answer.hpp"
#include "clients/ccbctl/map/survey.hpp"
#include "clients/ccbctl/presentation.hpp"
#include "clients/ccbctl/prompt.hpp"
#include "config/reader/find_chip.hpp"
#include "host/files.hpp"
#include "host/paths.hpp"
#include "lib/json/source.hpp"

namespace ccb::cli {
namespace {

using Topic = Survey::Topic;

constexpr const char* segment_help = R"(One display bit is lit at a time. Say what it lights:
  3a         segment a of the third digit from the left      a           a1  a2
  3dp        the point after it; 3colon for the colon       f b        f h i j b
  3i 3l      both of these                                   g           g1  g2
  +3a        3a, which another bit lights too               e c        e k l m c
  @clock 1a  a digit of an area of its own                   d           d1  d2
  @volume 7  the seventh step of a meter
  FM         any other word names an indicator
  (Enter)    nothing lit
  /back      ask again about the one before; /back 12 about D12
  /keys      go on to the keys;  /quit  stop for now
)";

// The daemon's own file, where it has this panel. Otherwise one with lines for the user to correct.
Json starting_point(const Client& client, const std::string& file) {
    const auto chip = client.get<std::string>(dbus::interface::panel, "Chip");
    const auto directory = std::filesystem::path(file).parent_path();
    if (std::filesystem::exists(file)) {
        const std::string bytes = host::read_file(file);
        const Node entry = Node::parse(bytes, file)["panels"][client.name()];
        const auto found =
            entry ? config::find_chip(entry["chip"].string(), directory) : std::nullopt;
        if (found && found->name == chip) {
            return Json::parse(to_strict_json(bytes, file));
        }
    }
    std::cerr << printable(file)
              << " does not have this panel, so correct \"gpio\" in the result.\n";
    Json panel{{"chip", chip},
               {"gpio", {{"chip", "pinctrl-bcm2711"}, {"ce", 17}, {"cl", 27}, {"di", 22}}}};
    if (client.scans_keys()) {
        panel["gpio"]["do"] = 23;
    }
    const ChipType type = config::find_chip(chip, directory).value_or(ChipType());
    for (const ChipType::Duty& duty : type.duties) {
        if (type.duties.size() > 1 &&
            duty.segments == client.get<std::uint32_t>(dbus::interface::segments, "Count")) {
            panel["settings"]["duty"] = duty.name;
        }
    }
    return {{"version", 1}, {"panels", {{client.name(), panel}}}};
}

// The questions go to standard error, so that standard output is the configuration alone.
class Interview {
public:
    Interview(Client& client, Survey& survey) : client_(client), prompt_(client), survey_(survey) {}

    void ask_segments() {
        const auto count = client_.get<std::uint32_t>(dbus::interface::segments, "Count");
        const auto indicators =
            client_.get<std::map<std::string, bool>>(dbus::interface::panel, "Indicators");
        client_.call(dbus::interface::panel, "Show", std::string("ccbctl-map"), std::string(),
                     on_top());
        for (const auto& [name, lit] : indicators) {
            client_.call(dbus::interface::panel, "SetIndicator", name, /*on=*/false);
        }
        std::cerr << segment_help;
        for (unsigned segment = 1; segment <= count && !prompt_.stopped();) {
            if (survey_.answers(Topic::segments).contains(segment)) {
                ++segment;
                continue;
            }
            const bool lit = light({segment});
            segment = lit ? ask_segment(segment, count) : segment + 1;
        }
        light({});
        for (const auto& [name, lit] : indicators) {
            client_.call(dbus::interface::panel, "SetIndicator", name, lit);
        }
    }

    void ask_keys() {
        client_.listen([this](const Key& key) {
            if (key.action == "press" && key.number > 0) {
                pressed_.push_back(key.number);
            }
        });
        while (!prompt_.stopped()) {
            pressed_.clear();
            std::cerr << "Press a key on the panel; the name /back takes its name back. Enter here "
                         "to finish.\n";
            const bool pressed = prompt_.wait_for([&] { return !pressed_.empty(); });
            if (!pressed) {
                return;
            }
            ask_name(pressed_.front());
        }
    }

private:
    void ask_name(unsigned key) {
        for (bool done = false; !done;) {
            const std::string name = prompt_.ask(concat("Name for KD", key, " (Enter to skip): "));
            if (name == "/back") {
                survey_.forget(Topic::keys, key);
            }
            if (name.empty() || name == "/back") {
                return;
            }
            done = record(Topic::keys, key, name);
        }
    }

    // The daemon refuses segments whose pins serve keys or ports.
    bool light(const std::vector<std::uint32_t>& segments) {
        try {
            client_.call(dbus::interface::segments, "SetSegments", segments);
            return true;
        } catch (const client::Error& error) {
            if (error.name != dbus::error::invalid) {
                throw;
            }
            return false;
        }
    }

    // Returns the segment to go on with.
    unsigned ask_segment(unsigned segment, unsigned count) {
        const Survey::Answers& given = survey_.answers(Topic::segments);
        const std::string answer = prompt_.ask(
            concat('[', 100 * given.size() / count, "% answered] D", segment, " of ", count, ": "));
        if (prompt_.stopped() || answer == "/keys") {
            return count + 1;
        }
        const auto later = given.lower_bound(segment);
        const unsigned previous = later == given.begin() ? 0 : std::prev(later)->first;
        const std::string number = answer.starts_with("/back ") ? answer.substr(6) : "";
        const unsigned again = answer == "/back" ? previous : parse_integer(number).value_or(0);
        const MapAnswer meaning(answer);
        if (given.contains(again)) {
            survey_.forget(Topic::segments, again);
            return std::min(again, segment);
        }
        if (answer.starts_with('/')) {
            std::cerr << segment_help;
        } else if (!meaning.doubt.empty()) {
            std::cerr << meaning.doubt << '\n';
        } else {
            const bool recorded = record(Topic::segments, segment, answer);
            if (recorded && !answer.empty()) {
                std::cerr << "  " << meaning.describe() << '\n';
            }
        }
        return segment;
    }

    bool record(Topic topic, unsigned number, const std::string& answer) {
        try {
            survey_.answer(topic, number, answer);
            return true;
        } catch (const std::invalid_argument& error) {
            std::cerr << printable(error.what()) << '\n';
            return false;
        }
    }

    Client& client_;
    Prompt prompt_;
    Survey& survey_;
    std::deque<unsigned> pressed_;
};

struct MapCommand {
    std::string config_file = std::string(host::default_directory) + "/ccbd.json";
    std::string answers_file;
    std::vector<std::uint32_t> again;

    void declare(Options& options) {
        options.text("--config", config_file, "The configuration to build on")
            .called("FILE")
            .show_default();
        options
            .text("--answers", answers_file,
                  "Where to keep the answers; PANEL.map.json if not given")
            .called("FILE");
        options.numbers("--again", again, "Take back the answers for these D numbers").called("D");
    }

    void run(const Common& common) {
        Client client(common);
        if (!client.scans_keys()) {
            client.require(dbus::interface::segments);
        }
        if (answers_file.empty()) {
            answers_file = client.name() + ".map.json";
        }
        Survey survey(starting_point(client, config_file), config_file, client.name(),
                      answers_file);
        for (const unsigned segment : again) {
            survey.forget(Topic::segments, segment);
        }
        std::cerr << "Each answer is kept in " << printable(answers_file)
                  << "; run this again to go on.\n";
        client.set(dbus::interface::panel, "Power", std::string("on"));
        Interview interview(client, survey);
        if (client.has(dbus::interface::segments)) {
            interview.ask_segments();
        }
        if (client.scans_keys()) {
            interview.ask_keys();
        }
        std::cout << survey.configuration();
    }
};

}  // namespace

Action map_command(Options& options) {
    return set_up<MapCommand>(options);
}

}  // namespace ccb::cli
