#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/messenger.hpp"
#include "clients/ccbctl/user_text.hpp"
#include "lib/util/strings.hpp"

namespace ccb::cli {
namespace {

// Players send volumes past 100, and meters dip below 0.
double read_level(const std::string& word) {
    const std::string bare = ascii_lower(word.substr(0, word.find('%')));
    if (bare == "inf" || bare == "infinity") {
        return 100;
    }
    if (bare == "-inf" || bare == "-infinity") {  // As silence is in decibels.
        return 0;
    }
    const std::optional<double> value = parse_percentage(word);
    if (!value) {
        throw std::invalid_argument(quote(word.substr(0, 40)) + " is no number");
    }
    return std::clamp(*value, 0.0, 100.0);
}

// None for a blank line.
std::vector<double> read_levels(std::string line, std::size_t count) {
    std::ranges::replace(line, ';', ' ');
    Words words = split_words(line);
    std::erase(words, "%");
    std::vector<double> levels(words.size());
    std::ranges::transform(words, levels.begin(), read_level);
    if (!words.empty() && words.size() != count) {
        throw std::invalid_argument(
            count == 1 ? "several numbers on a line need --areas"
                       : concat("a line needs ", count, " numbers, with spaces or ; between them"));
    }
    return levels;
}

// Of the last line that has any. The faults of those after it are told.
std::vector<double> newest_levels(const Words& lines, std::size_t count, Messenger& messenger) {
    std::vector<double> levels;
    for (auto line = lines.rbegin(); line != lines.rend() && levels.empty(); ++line) {
        messenger.try_to_show([&] { levels = read_levels(*line, count); });
    }
    return levels;
}

struct BarCommand {
    std::optional<double> length;
    std::string label;
    std::string id;
    std::string area_list;
    Presentation how;

    /// One of the bars that a line has a value for.
    struct Target {
        std::string id;
        Values options;
    };

    void declare(Options& options) {
        options.percent("PERCENT", length,
                        "Its length. Without it, the newest line of standard input");
        options.text("--label", label, "Text before it");
        options.text("--id", id, id_help);
        options
            .text("--areas", area_list,
                  "A bar in each of these, named as it is, from a value each on a line")
            .called("A,B");
        how.declare_priority(options);
        how.declare(options);
    }

    [[nodiscard]] std::vector<Target> find_targets(const Client& client) const {
        if (area_list.empty()) {
            how.require_digits(client);
            return {{.id = from_locale(id), .options = how.options()}};
        }
        if (length || !id.empty() || how.place().given()) {
            throw std::invalid_argument(
                "--areas takes its values from standard input, and names its own places and ids");
        }
        std::vector<Target> targets;
        std::istringstream names(from_locale(area_list));
        for (std::string area; std::getline(names, area, ',');) {
            static_cast<void>(
                client.geometry().find({.area = area}));  // Refuses it, before any input.
            targets.push_back({.id = area, .options = how.options()});
            targets.back().options["area"] = area;
        }
        return targets;
    }

    void run(const Common& common) const {
        Client client(common);
        const std::vector<Target> targets = find_targets(client);
        Messenger messenger(client, how);
        const auto send = [&](const Target& target, double percent) {
            messenger.send(client.panel_method(dbus::interface::panel, "ShowBar"), target.id,
                           target.options, as_shown(label), percent);
        };
        if (length) {
            send(targets.front(), *length);
            messenger.stay();
            return;
        }
        follow_lines([&](const Words& lines) {
            const std::vector<double> levels = newest_levels(lines, targets.size(), messenger);
            messenger.try_to_show([&] {
                for (std::size_t i = 0; i < levels.size(); ++i) {
                    send(targets[i], levels[i]);
                }
            });
        });
        messenger.end_stream("lines");
    }
};

}  // namespace

Action bar_command(Options& options) {
    return set_up<BarCommand>(options);
}

}  // namespace ccb::cli
