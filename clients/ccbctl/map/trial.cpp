#include "clients/ccbctl/map/trial.hpp"

#include "lib/text/strokes.hpp"

namespace ccb::cli {
namespace {

using Bits = std::set<unsigned>;
// By D number.
using Digit = std::map<unsigned, Strokes>;

Bits bits_within(const Digit& digit, Strokes shape) {
    Bits bits;
    for (const auto& [bit, lit] : digit) {
        if ((lit & ~shape) == 0) {
            bits.insert(bit);
        }
    }
    return bits;
}

// Figures and letters, which an eye checks at a glance, come before lone strokes.
std::vector<Bits> shapes_for(const Digit& digit) {
    std::vector<Strokes> lit_by;
    for (const auto& [bit, lit] : digit) {
        lit_by.push_back(lit);
    }
    std::vector<Bits> shapes;
    for (const char* marks : {"", "dp", "colon"}) {
        for (const char32_t character : std::u32string_view(U"2345679AEFHKLMNPRTXYZ+*/")) {
            shapes.push_back(bits_within(digit, best_strokes(character, lit_by) | strokes(marks)));
        }
    }
    for (const auto& [bit, lit] : digit) {
        shapes.push_back({bit});
    }
    return shapes;
}

// Takes the shape that parts the most pairs of bits, until all are parted. Bit 0 is in no shape,
// so a bit that is parted from it has been lit.
std::vector<Bits> telling_shapes(const Digit& digit, const Bits& guessed) {
    std::vector<std::pair<unsigned, unsigned>> alike;
    for (const unsigned bit : guessed) {
        alike.emplace_back(bit, 0);
        for (const auto& [other, lit] : digit) {
            if (other < bit || !guessed.contains(other)) {
                alike.emplace_back(bit, other);
            }
        }
    }
    const std::vector<Bits> shapes = shapes_for(digit);
    std::vector<Bits> chosen;
    while (!alike.empty()) {
        const auto parted_by = [](const Bits& shape) {
            return [&shape](const auto& pair) {
                return shape.contains(pair.first) != shape.contains(pair.second);
            };
        };
        const Bits& best = *std::ranges::max_element(shapes, {}, [&](const Bits& shape) {
            return std::ranges::count_if(alike, parted_by(shape));
        });
        std::erase_if(alike, parted_by(best));
        chosen.push_back(best);
    }
    return chosen;
}

// Each letter of the plan stands for a stroke of the picture.
std::string draw(const std::vector<Strokes>& shapes) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> rows{{
        {R"( -----  )", " AAaBB  "},
        {R"(|\ | /| )", "fh i jb "},
        {R"(| \|/ | )", "f hij b "},
        {R"( ----- :)", " GGgHH :"},
        {R"(| /|\ | )", "e klm c "},
        {R"(|/ | \| )", "ek l mc "},
        {R"( ----- .)", " DDdEE ."},
    }};
    static const std::map<char, std::string> long_names{{'A', "a1"},    {'B', "a2"}, {'G', "g1"},
                                                        {'H', "g2"},    {'D', "d1"}, {'E', "d2"},
                                                        {':', "colon"}, {'.', "dp"}};
    std::string text;
    for (const auto& [picture, plan] : rows) {
        std::string line;
        for (const Strokes shape : shapes) {
            line += "  ";
            for (std::size_t x = 0; x < plan.size(); ++x) {
                const Strokes needed =
                    strokes(long_names.contains(plan[x]) ? long_names.at(plan[x])
                                                         : std::string(1, plan[x]));
                line += (needed & ~shape) == 0 ? picture[x] : ' ';
            }
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

Trial digit_trial(const Guess& guess, const Survey::Answers& answers) {
    const MapAnswer& first = guess.begin()->second;
    Survey::Answers all = to_answers(guess);
    Bits guessed;
    for (const auto& [bit, text] : all) {
        guessed.insert(bit);
    }
    all.insert(answers.begin(), answers.end());
    Trial trial{.question = concat("Does ", part_name("digit", first.number, first.name),
                                   " show these shapes in turn, while all else is still?")};
    Digit digit;
    for (const auto& [bit, text] : all) {
        const MapAnswer answer(text);
        if (answer.kind == first.kind && answer.name == first.name &&
            answer.number == first.number) {
            digit[bit] = strokes(join(answer.strokes, " "));
            trial.bits.insert(bit);
        }
    }
    trial.frames = telling_shapes(digit, guessed);
    std::vector<Strokes> shapes;
    for (const Bits& frame : trial.frames) {
        Strokes& shape = shapes.emplace_back();
        for (const unsigned bit : frame) {
            shape |= digit.at(bit);
        }
    }
    trial.drawing = draw(shapes);
    return trial;
}

// A guessed run of steps rises with its D numbers.
Trial meter_trial(const Guess& guess) {
    const MapAnswer& first = guess.begin()->second;
    Trial trial{.frames = {{}},
                .question = concat("Do steps ", first.number, " to ", guess.rbegin()->second.number,
                                   " of ", quote(first.name), ", ", guess.size(),
                                   " in all, come on one by one while all else is still?")};
    for (const auto& [bit, step] : guess) {
        trial.bits.insert(bit);
        trial.frames.push_back(trial.bits);
    }
    trial.frames.insert(trial.frames.end(), 3, trial.bits);  // Time to count them.
    return trial;
}

}  // namespace

Trial make_trial(const Guess& guess, const Survey::Answers& answers) {
    const bool steps = guess.begin()->second.kind == MapAnswer::Kind::step;
    return steps ? meter_trial(guess) : digit_trial(guess, answers);
}

}  // namespace ccb::cli
