#include "clients/ccbctl/map/gaps.hpp"

#include "clients/ccbctl/map/map_answer.hpp"
#include "lib/text/strokes.hpp"

namespace ccb::cli {
namespace {

Strokes strokes_in(const Json& digit) {
    Strokes all = 0;
    for (const auto& [name, bits] : digit.items()) {
        all |= strokes(name);
    }
    return all;
}

// The seven of every digit, and the inner ones that most of these have.
Strokes usual_strokes(const Json& digits) {
    Strokes usual = strokes("a b c d e f g");
    for (const std::string& name : split_words("h i j k l m")) {
        const auto has = [&](const Json& digit) { return digit.contains(name); };
        if (2 * std::count_if(digits.begin(), digits.end(), has) > std::ssize(digits)) {
            usual |= strokes(name);
        }
    }
    return usual;
}

// Like "a, b and g2".
std::string in_words(Strokes set) {
    std::vector<std::string> names;
    for (const std::string& name : split_words("a a1 a2 b c d d1 d2 e f g g1 g2 h i j k l m")) {
        if ((strokes(name) & ~set) == 0) {
            names.push_back(name);
            set &= ~strokes(name);
        }
    }
    const std::string last = names.back();
    names.pop_back();
    return names.empty() ? last : concat(join(names), " and ", last);
}

void add_gaps(const Json& group, const std::string& area, std::vector<std::string>& gaps) {
    const Json digits = group.value("digits", Json::array());
    for (std::size_t i = 0; i < digits.size(); ++i) {
        const Strokes lacking = usual_strokes(digits) & ~strokes_in(digits[i]);
        if (lacking != 0) {
            gaps.push_back(concat(part_name("digit", i + 1, area), " lacks ",
                                  digits[i].empty() ? "every stroke" : in_words(lacking)));
        }
    }
    const Json steps = group.value("steps", Json::array());
    std::vector<std::size_t> missing;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (steps[i].empty()) {
            missing.push_back(i + 1);
        }
    }
    if (!missing.empty()) {
        gaps.push_back(concat(quote(area), missing.size() > 1 ? " lacks steps " : " lacks step ",
                              join(missing)));
    }
}

}  // namespace

std::vector<std::string> gaps_in(const Json& panel) {
    std::vector<std::string> gaps;
    add_gaps(panel, "", gaps);
    const Json areas = panel.value("areas", Json::object());
    for (const auto& [name, area] : areas.items()) {
        add_gaps(area, name, gaps);
    }
    return gaps;
}

}  // namespace ccb::cli
