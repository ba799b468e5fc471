#include "config/reader/segment_map.hpp"

#include "config/reader/families.hpp"

namespace ccb::config {
namespace {

class MapReader {
public:
    explicit MapReader(const SegmentReader& segment) : segment_(segment) {}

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
    // Strokes of one digit may be tied to one bit. Two digits or steps cannot share it.
    std::vector<unsigned> bits(const Node& node) {
        std::vector<unsigned> numbers;
        for (const Node& item : one_or_several(node)) {
            const unsigned number = numbers.emplace_back(segment_(item));
            const auto [part, line] = users_.try_emplace(number, part_, item.line()).first->second;
            if (part != part_) {
                item.fail("D", number, " is already part of a digit or a meter, on line ", line);
            }
        }
        return numbers;
    }

    const SegmentReader& segment_;
    unsigned part_ = 0;
    std::map<unsigned, std::pair<unsigned, unsigned>> users_;
};

}  // namespace

std::vector<Node> one_or_several(const Node& node) {
    return node.is(JsonValue::Type::number) ? std::vector{node} : node.items();
}

std::shared_ptr<SegmentGlass> read_segment_glass(const Node& panel, const SegmentReader& segment) {
    MapReader reader(segment);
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
        groups.push_back({area.key(), reader.digits(area["digits"]), reader.steps(area["steps"])});
    }
    return std::make_shared<SegmentGlass>(std::move(groups));
}

void note_odd_digits(const SegmentGlass& glass, std::map<std::string, std::string>& settings) {
    const std::string all = "0123456789";
    for (std::size_t group = 0; group < glass.groups().size(); ++group) {
        std::vector<std::string> figures;
        for (const Abilities& digit : glass.abilities(group)) {
            std::erase_if(figures.emplace_back(all),
                          [&](unsigned char figure) { return !digit.draws(figure); });
        }
        if (std::ranges::count(figures, all) < std::ssize(figures)) {
            const std::string& area = glass.groups()[group].area;
            settings[area.empty() ? "figures" : "areas." + area + ".figures"] = join(figures, ",");
        }
    }
}

}  // namespace ccb::config
