#include "clients/ccbctl/map/survey.hpp"

#include <cstring>

#include "clients/ccbctl/map/map_answer.hpp"
#include "config/reader/config.hpp"
#include "host/files.hpp"

namespace ccb::cli {
namespace {

constexpr unsigned answers_version = 1;
constexpr unsigned most_digits = 64;

const char* topic_key(Survey::Topic topic) {
    return topic == Survey::Topic::segments ? "segments" : "keys";
}

std::vector<unsigned> bits_of(const Json& entry) {
    return {entry.begin(), entry.end()};  // A lone number is a range of one.
}

Json to_entry(const std::vector<unsigned>& bits) {
    return bits.size() == 1 ? Json(bits.front()) : Json(bits);
}

std::vector<unsigned> unanswered(const Json& entry, const Survey::Answers& answers) {
    std::vector<unsigned> bits = bits_of(entry);
    std::erase_if(bits, [&](unsigned bit) { return answers.contains(bit); });
    return bits;
}

// In a panel or one of its areas.
void remove_answered_parts(Json& group, const Survey::Answers& answers) {
    for (const char* key : {"digits", "steps"}) {
        Json kept = Json::array();
        for (const Json& part : group.value(key, Json::array())) {
            Json& left = kept.emplace_back(part.is_object() ? Json::object()
                                                            : to_entry(unanswered(part, answers)));
            for (const auto& [stroke, entry] : part.items()) {
                if (const auto bits = unanswered(entry, answers);
                    part.is_object() && !bits.empty()) {
                    left[stroke] = to_entry(bits);
                }
            }
        }
        while (!kept.empty() && kept.back().empty()) {
            kept.erase(kept.size() - 1);
        }
        if (kept.empty()) {
            group.erase(key);
        } else {
            group[key] = kept;
        }
    }
}

// What the configuration says about other segments stays.
void remove_answered(Json& panel, const Survey::Answers& answers) {
    remove_answered_parts(panel, answers);
    const Json areas = panel.value("areas", Json::object());
    for (const auto& [name, area] : areas.items()) {
        remove_answered_parts(panel["areas"][name], answers);
        if (!area.empty() && panel["areas"][name].empty()) {
            panel["areas"].erase(name);
        }
    }
    const Json indicators = panel.value("indicators", Json::object());
    panel.emplace("digits", Json::array());
    panel["indicators"] = Json::object();
    for (const auto& [name, entry] : indicators.items()) {
        if (const auto bits = unanswered(entry, answers); !bits.empty()) {
            panel["indicators"][name] = bits;
        }
    }
}

void add_segment(Json& panel, const Survey::Answers& answers, unsigned segment) {
    const MapAnswer answer(answers.at(segment));
    if (answer.kind == MapAnswer::Kind::indicator) {
        panel["indicators"][answer.name].push_back(segment);
        return;
    }
    if (answer.number < 1 || answer.number > most_digits) {
        throw std::invalid_argument(concat("digits and steps count from 1 to ", most_digits));
    }
    const auto add_to = [&](Json& entry) {
        std::vector<unsigned> bits = answer.further ? bits_of(entry) : std::vector<unsigned>();
        for (const unsigned other : bits_of(entry)) {
            const auto said = answers.find(other);
            if (answer.further || said == answers.end()) {
                continue;
            }
            if (!MapAnswer(said->second).further) {
                throw std::invalid_argument(concat(answers.at(segment), " is already D", other,
                                                   "; if both light it, put + before its number"));
            }
            bits.push_back(other);
        }
        bits.push_back(segment);
        entry = to_entry(bits);
    };
    const bool step = answer.kind == MapAnswer::Kind::step;
    Json& parts =
        (answer.name.empty() ? panel : panel["areas"][answer.name])[step ? "steps" : "digits"];
    while (parts.size() < answer.number) {
        parts.push_back(step ? Json::array() : Json::object());
    }
    if (step) {
        add_to(parts[answer.number - 1]);
    }
    for (const std::string& stroke : answer.strokes) {
        add_to(parts[answer.number - 1][stroke]);
    }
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
    std::vector<std::string> parts;
    for (const auto& [key, entry] : value.items()) {
        parts.push_back((value.is_object() ? Json(key).dump() + ": " : "") +
                        pretty(entry, indent + "  "));
    }
    const std::string inner = "\n  " + indent;
    return concat(value.is_object() ? '{' : '[',
                  flat ? join(parts) : concat(inner, join(parts, ',' + inner), '\n', indent),
                  value.is_object() ? '}' : ']');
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

void Survey::answer(Topic topic, unsigned number, const std::string& text) {
    auto before = answers_;
    answers_[topic][number] = text;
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
    Json& panel = config["panels"][panel_];
    if (!answers(Topic::segments).empty()) {
        remove_answered(panel, answers(Topic::segments));
    }
    for (const auto& [segment, answer] : answers(Topic::segments)) {
        if (!answer.empty()) {
            add_segment(panel, answers(Topic::segments), segment);
        }
    }
    for (const auto& [key, name] : answers(Topic::keys)) {
        panel["keys"]["names"][std::to_string(key)] = name;
    }
    return pretty(config, "") + '\n';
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
    if (!file.commit()) {
        throw std::runtime_error(
            concat("cannot write ", answers_file_, ": ", std::strerror(errno)));
    }
}

}  // namespace ccb::cli
