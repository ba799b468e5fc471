#include "clients/ccbctl/map/survey.hpp"

#include <cstring>

#include "clients/ccbctl/map/panel_config.hpp"
#include "host/files.hpp"

namespace ccb::cli {
namespace {

constexpr unsigned answers_version = 1;

const char* topic_key(Survey::Topic topic) {
    return topic == Survey::Topic::segments ? "segments" : "keys";
}

// A digit or a list on one line, as people write them.
// NOLINTNEXTLINE(misc-no-recursion): a configuration's depth is limited
std::string pretty(const Json& value, const std::string& indent) {
    if (value.is_primitive()) {
        return value.dump();
    }
    const auto numbers = [](const Json& v) {
        return v.is_primitive() ||
               (v.is_array() && std::all_of(v.begin(), v.end(), std::mem_fn(&Json::is_number)));
    };
    const bool flat = std::all_of(value.begin(), value.end(), numbers) && value.dump().size() < 200;
    const std::string deeper = indent + "  ";
    std::vector<std::string> parts;
    for (const auto& [key, entry] : value.items()) {
        const std::string label = value.is_object() ? Json(key).dump() + ": " : "";
        parts.push_back(label + pretty(entry, deeper));
    }
    const std::string inner = '\n' + deeper;
    const std::string body =
        flat ? join(parts) : concat(inner, join(parts, ',' + inner), '\n', indent);
    return value.is_object() ? concat('{', body, '}') : concat('[', body, ']');
}

}  // namespace

Survey::Survey(Json config, std::string config_file, std::string panel, std::string answers_file)
    : config_(std::move(config)),
      config_file_(std::move(config_file)),
      panel_(std::move(panel)),
      answers_file_(std::move(answers_file)) {
    config::parse_config(configuration(), config_file_);
    if (std::filesystem::exists(answers_file_)) {
        const auto saved = Node::parse(host::read_file(answers_file_), answers_file_);
        saved.check_version(answers_version);
        saved.only({"version", "segments", "keys"});
        for (auto& [topic, answers] : answers_) {
            for (const Node& entry : saved[topic_key(topic)].members()) {
                const auto number = parse_integer(entry.key());
                if (!number) {
                    entry.fail("must go by a number");
                }
                answers[*number] = entry.string();
            }
        }
    }
    config::parse_config(configuration(), config_file_);
    save();  // A file that cannot be written should show before the first answer.
}

void Survey::answer(Topic topic, const Answers& answers) {
    auto before = answers_;
    for (const auto& [number, text] : answers) {
        answers_[topic][number] = text;
    }
    try {
        config::parse_config(configuration(), config_file_);
    } catch (const std::exception& error) {
        answers_ = std::move(before);
        // The line number would be of a text that the user has not seen.
        const std::string_view what = error.what();
        const std::size_t path = what.find(": panels.");
        throw std::invalid_argument(
            std::string(path == std::string_view::npos ? what : what.substr(path + 2)));
    }
    save();
}

void Survey::forget(Topic topic, unsigned number) {
    answers_[topic].erase(number);
    save();
}

std::string Survey::configuration() const {
    Json config = config_;
    config["panels"][panel_] = panel();
    return pretty(config, "") + '\n';
}

config::Panel Survey::configured_panel() const {
    const config::Config all = config::parse_config(configuration(), config_file_);
    return *std::ranges::find(all, panel_, &config::Panel::name);
}

Json Survey::panel() const {
    Json panel = config_["panels"][panel_];
    apply_segment_answers(panel, answers(Topic::segments));
    for (const auto& [key, name] : answers(Topic::keys)) {
        panel["keys"]["names"][std::to_string(key)] = name;
    }
    return panel;
}

void Survey::save() const {
    Json saved{{"version", answers_version}};
    for (const auto& [topic, answers] : answers_) {
        for (const auto& [number, answer] : answers) {
            saved[topic_key(topic)][std::to_string(number)] = answer;
        }
    }
    host::NewFile file(answers_file_);
    file.write(saved.dump(2) + '\n');
    const bool committed = file.commit();
    if (!committed) {
        throw std::runtime_error(
            concat("cannot write ", answers_file_, ": ", std::strerror(errno)));
    }
}

}  // namespace ccb::cli
