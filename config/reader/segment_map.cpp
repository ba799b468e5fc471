#include "config/reader/segment_map.hpp"

#include "lib/text/letters.hpp"

namespace ccb::config {
namespace {

class MapReader {
public:
    MapReader(const SegmentDrive& segments, Remarks& remarks)
        : segments_(segments), remarks_(remarks) {}

    std::vector<DigitMap> digits(const Node& list) {
        std::vector<DigitMap> maps;
        for (const Node& digit : list.items()) {
            digit.only(segment_names());
            DigitMap& map = maps.emplace_back();
            Strokes drawn = 0;
            ++part_;
            for (const Node& entry : digit.members()) {
                map[entry.key()] = bits(entry);
                if ((drawn & strokes(entry.key())) != 0) {
                    entry.fail("a digit has either a whole bar (a, d, g) or its two halves");
                }
                drawn |= strokes(entry.key());
            }
        }
        return maps;
    }

    std::vector<std::vector<unsigned>> steps(const Node& list) {
        std::vector<std::vector<unsigned>> all;
        for (const Node& step : list.items()) {
            ++part_;
            all.push_back(bits(step));
        }
        return all;
    }

private:
    struct User {
        unsigned part;
        unsigned line;
    };

    // Strokes of one digit may be tied to one bit. Two digits or steps cannot share it.
    std::vector<unsigned> bits(const Node& node) {
        std::vector<unsigned> numbers;
        for (const Node& item : one_or_several(node)) {
            const unsigned number = segments_.read(item, remarks_);
            users_.try_emplace(number, User{.part = part_, .line = item.line()});
            if (const User& first = users_.at(number); first.part != part_) {
                item.fail("D", number, " is already part of a digit or a meter, on line ",
                          first.line);
            }
            numbers.push_back(number);
        }
        return numbers;
    }

    const SegmentDrive& segments_;
    Remarks& remarks_;
    unsigned part_ = 0;               ///< Counts the digits and steps.
    std::map<unsigned, User> users_;  ///< By D number.
};

}  // namespace

std::vector<SegmentGroup> read_segment_groups(const Node& panel, const SegmentDrive& segments,
                                              Remarks& remarks) {
    MapReader reader(segments, remarks);
    std::vector<SegmentGroup> groups{{.digits = reader.digits(panel["digits"])}};
    for (const Node& area : named_members(panel["areas"])) {
        const char* kind = area["steps"] ? "steps" : "digits";
        if (!area[kind]) {
            continue;
        }
        if (area.members().size() > 1 || area[kind].items().empty()) {
            area.fail(
                R"(an area has some "digits", or some "steps", or a place among the panel's digits)");
        }
        groups.push_back({.area = area.key(),
                          .digits = reader.digits(area["digits"]),
                          .steps = reader.steps(area["steps"])});
    }
    return groups;
}

UserShapes read_shapes(const Node& node) {
    UserShapes shapes;
    for (const Node& entry : node.members()) {
        const Letters letters = to_letters(entry.key());
        if (letters.size() != 1 || !letters[0].marks.empty() || letters[0].base == ' ') {
            entry.fail(
                R"(a shape is for one character other than a space, as in "K": "e f g1 j m")");
        }
        for (const std::string& name : split_words(entry.string())) {
            if (strokes(name) == 0) {
                entry.fail(
                    "there is no stroke ", quote(name),
                    "; list some of these, with spaces between: ", join(segment_names(), " "));
            }
        }
        shapes[letters[0].base] = strokes(entry.string());
    }
    return shapes;
}

void note_odd_digits(const SegmentGlass& glass, Remarks& remarks) {
    const std::string all = "0123456789";
    for (std::size_t group = 0; group < glass.groups().size(); ++group) {
        std::vector<std::string> figures;
        for (const Abilities& digit : glass.abilities(group)) {
            figures.push_back(all);
            std::erase_if(figures.back(),
                          [&](unsigned char figure) { return !digit.draws(figure); });
        }
        if (std::ranges::count(figures, all) < std::ssize(figures)) {
            const std::string& area = glass.groups()[group].area;
            remarks.settings[area.empty() ? "figures" : "areas." + area + ".figures"] =
                join(figures, ",");
        }
    }
}

}  // namespace ccb::config
