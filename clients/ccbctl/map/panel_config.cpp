#include "clients/ccbctl/map/panel_config.hpp"

#include "clients/ccbctl/map/map_answer.hpp"

namespace ccb::cli {
namespace {

constexpr unsigned most_digits = 64;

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

// A step is an entry. A digit is an object with an entry for each stroke.
Json without_answered(const Json& part, const Survey::Answers& answers) {
    if (!part.is_object()) {
        return to_entry(unanswered(part, answers));
    }
    Json digit = Json::object();
    for (const auto& [stroke, entry] : part.items()) {
        if (const auto bits = unanswered(entry, answers); !bits.empty()) {
            digit[stroke] = to_entry(bits);
        }
    }
    return digit;
}

// In a panel or one of its areas.
void remove_answered_parts(Json& group, const Survey::Answers& answers) {
    for (const char* key : {"digits", "steps"}) {
        Json kept = Json::array();
        for (const Json& part : group.value(key, Json::array())) {
            kept.push_back(without_answered(part, answers));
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
    if (!panel.contains("matrix")) {
        panel.emplace("digits", Json::array());
    }
    panel["indicators"] = Json::object();
    for (const auto& [name, entry] : indicators.items()) {
        if (entry.is_object()) {
            panel["indicators"][name] = entry;  // Frames are a user's own work.
        } else if (const auto bits = unanswered(entry, answers); !bits.empty()) {
            panel["indicators"][name] = bits;
        }
    }
}

// Without a "+", the segment replaces the bits that only the configuration gave the entry.
void add_to_entry(Json& entry, const Survey::Answers& answers, unsigned segment) {
    std::vector<unsigned> bits = bits_of(entry);
    if (!MapAnswer(answers.at(segment)).further) {
        std::erase_if(bits, [&](unsigned other) { return !answers.contains(other); });
        for (const unsigned other : bits) {
            if (!MapAnswer(answers.at(other)).further) {
                throw std::invalid_argument(concat(answers.at(segment), " is already D", other,
                                                   "; if both light it, put + before its number"));
            }
        }
    }
    bits.push_back(segment);
    entry = to_entry(bits);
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
    const bool step = answer.kind == MapAnswer::Kind::step;
    Json& group = answer.name.empty() ? panel : panel["areas"][answer.name];
    Json& parts = group[step ? "steps" : "digits"];
    while (parts.size() < answer.number) {
        parts.push_back(step ? Json::array() : Json::object());
    }
    if (step) {
        add_to_entry(parts[answer.number - 1], answers, segment);
    }
    for (const std::string& stroke : answer.strokes) {
        add_to_entry(parts[answer.number - 1][stroke], answers, segment);
    }
}

}  // namespace

void apply_segment_answers(Json& panel, const Survey::Answers& answers) {
    if (!answers.empty()) {
        remove_answered(panel, answers);
    }
    for (const auto& [segment, answer] : answers) {
        if (!answer.empty()) {
            add_segment(panel, answers, segment);
        }
    }
}

}  // namespace ccb::cli
