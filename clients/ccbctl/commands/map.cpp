#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/map/gaps.hpp"
#include "clients/ccbctl/map/segment_interview.hpp"
#include "clients/ccbctl/map/survey.hpp"
#include "clients/ccbctl/prompt.hpp"
#include "config/reader/find_chip.hpp"
#include "host/files.hpp"
#include "host/paths.hpp"
#include "lib/json/source.hpp"

namespace ccb::cli {
namespace {

using Topic = Survey::Topic;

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

void ask_key_name(Prompt& prompt, Survey& survey, unsigned key) {
    for (;;) {
        const std::string name = prompt.ask(concat("Name for KD", key, " (Enter to skip): "));
        if (name == "/back") {
            survey.forget(Topic::keys, key);
        }
        if (name.empty() || name == "/back") {
            return;
        }
        try {
            survey.answer(Topic::keys, {{key, name}});
            return;
        } catch (const std::invalid_argument& error) {
            std::cerr << printable(error.what()) << '\n';
        }
    }
}

void ask_keys(Client& client, Prompt& prompt, Survey& survey) {
    std::vector<unsigned> pressed;
    client.listen([&](const Key& key) {
        if (key.action == "press" && key.number > 0) {
            pressed.push_back(key.number);
        }
    });
    bool more = !prompt.stopped();
    while (more) {
        pressed.clear();
        std::cerr << "Press a key on the panel; the name /back takes its name back. Enter here "
                     "to finish.\n";
        more = prompt.wait_for([&] { return !pressed.empty(); });
        if (more) {
            ask_key_name(prompt, survey, pressed.front());
            more = !prompt.stopped();
        }
    }
    client.stop_listening();
}

void tell_what_is_incomplete(const Survey& survey, const std::set<unsigned>& unanswered) {
    std::vector<std::string> gaps = gaps_in(survey.panel());
    if (!unanswered.empty()) {
        gaps.push_back(concat("bits without an answer: ", unanswered.size(), ", from D",
                              *unanswered.begin(), " on"));
    }
    if (!gaps.empty()) {
        std::cerr << "\nIncomplete, unless the glass is like that:\n  " << join(gaps, "\n  ")
                  << '\n';
    }
}

// The questions go to standard error, so that standard output is the configuration alone.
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
        Prompt prompt(client);
        std::set<unsigned> unanswered;
        if (client.has(dbus::interface::segments)) {
            SegmentInterview interview(client, prompt, survey);
            interview.run();
            unanswered = interview.open_bits();
        }
        if (client.scans_keys()) {
            ask_keys(client, prompt, survey);
        }
        std::cout << survey.configuration() << std::flush;
        tell_what_is_incomplete(survey, unanswered);
    }
};

}  // namespace

Action map_command(Options& options) {
    return set_up<MapCommand>(options);
}

}  // namespace ccb::cli
