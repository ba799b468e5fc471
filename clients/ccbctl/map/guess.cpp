#include "clients/ccbctl/map/guess.hpp"

#include "lib/text/strokes.hpp"

namespace ccb::cli {
namespace {

using Kind = MapAnswer::Kind;

// A digit or a step: its area, and its number.
using PartId = std::pair<std::string, unsigned>;
// What each of its bits lights.
using Part = std::map<unsigned, MapAnswer>;
using Parts = std::map<PartId, Part>;

// To confirm fewer would take longer than to name them.
constexpr std::size_t least_strokes = 3;
constexpr unsigned least_steps = 2;
constexpr unsigned most_steps = 8;

// A further bit for a stroke is left out: no shape would tell the two apart.
Parts parts_of(const Survey::Answers& answers, Kind kind) {
    Parts parts;
    for (const auto& [bit, text] : answers) {
        const MapAnswer answer(text);
        if (answer.kind == kind && !answer.further) {
            parts[{answer.name, answer.number}].emplace(bit, answer);
        }
    }
    return parts;
}

Strokes strokes_of(const MapAnswer& answer) {
    return strokes(join(answer.strokes, " "));
}

// `model` as another part, with all its bits moved. A bit that would be below D1 is left out.
Part moved(const Part& model, int shift, const PartId& to) {
    Part part;
    for (auto [bit, answer] : model) {
        std::tie(answer.name, answer.number) = to;
        if (const int number = static_cast<int>(bit) + shift; number > 0) {
            part.emplace(static_cast<unsigned>(number), answer);
        }
    }
    return part;
}

// The bits of `one` that light the same strokes in `other`.
Part common(Part one, const Part& other) {
    std::erase_if(one, [&](const auto& entry) {
        const auto found = other.find(entry.first);
        return found == other.end() || strokes_of(found->second) != strokes_of(entry.second);
    });
    return one;
}

// How far the first bit of `part` that has its like in `model` lies from that.
std::optional<int> shift_between(const Part& model, const Part& part) {
    for (const auto& [bit, answer] : part) {
        for (const auto& [model_bit, model_answer] : model) {
            if (strokes_of(model_answer) == strokes_of(answer)) {
                return static_cast<int>(bit) - static_cast<int>(model_bit);
            }
        }
    }
    return std::nullopt;
}

// The parts that continue a pair of neighbours, upwards or downwards.
struct Sequel {
    PartId id;
    int direction = 1;
    int shift = 0;
    Part shared;  // What the pair has in common, at the bits of its second.

    [[nodiscard]] Part part(int distance) const {
        const int number = static_cast<int>(id.second) + direction * distance;
        return number < 1
                   ? Part()
                   : moved(shared, shift * distance, {id.first, static_cast<unsigned>(number)});
    }
};

std::vector<Sequel> sequels_of(const Parts& parts) {
    std::vector<Sequel> sequels;
    for (const auto& [id, part] : parts) {
        for (const int direction : {1, -1}) {
            const auto neighbour = [&, &here = id](int side) {
                return parts.find({here.first, here.second + static_cast<unsigned>(side)});
            };
            if (neighbour(-direction) == parts.end() || neighbour(direction) != parts.end()) {
                continue;
            }
            const Part& before = neighbour(-direction)->second;
            if (const auto shift = shift_between(before, part)) {
                sequels.push_back({.id = id,
                                   .direction = direction,
                                   .shift = *shift,
                                   .shared = common(part, moved(before, *shift, id))});
            }
        }
    }
    return sequels;
}

// Points and colons differ too often from one digit to the next.
Part without_marks(Part digit) {
    static const Strokes marks = strokes("dp colon");
    std::erase_if(digit,
                  [](const auto& entry) { return (strokes_of(entry.second) & ~marks) == 0; });
    return digit;
}

// The whole of each digit that has begun as another did.
std::vector<Guess> digits_like_another(const Parts& digits, std::size_t least_evidence) {
    std::vector<Guess> guesses;
    for (const auto& [id, digit] : digits) {
        const Part begun = without_marks(digit);
        for (const auto& [model_id, model] : digits) {
            const auto shift = shift_between(model, begun);
            if (!shift || begun.size() < least_evidence) {
                continue;
            }
            const Part whole = moved(without_marks(model), *shift, id);
            if (common(begun, whole).size() == begun.size()) {
                guesses.push_back(whole);
            }
        }
    }
    return guesses;
}

std::vector<Guess> digit_guesses(const Survey::Answers& answers, unsigned misses) {
    const Parts digits = parts_of(answers, Kind::strokes);
    std::vector<Guess> guesses = digits_like_another(digits, 1 + misses);
    for (const Sequel& sequel : sequels_of(digits)) {
        guesses.push_back(sequel.part(1));
    }
    std::ranges::stable_sort(guesses, std::greater(), &Guess::size);
    return guesses;
}

// A meter may end at any step, so each miss halves the run.
std::vector<Guess> step_guesses(const Survey::Answers& answers, const std::set<unsigned>& open,
                                unsigned misses) {
    const Parts steps = parts_of(answers, Kind::step);
    const unsigned length = misses < 3 ? most_steps >> misses : 0;
    std::vector<Guess> guesses;
    for (const Sequel& sequel : sequels_of(steps)) {
        if (sequel.shift < 0) {
            continue;  // Those bits have had their turn.
        }
        Guess& run = guesses.emplace_back();
        for (unsigned distance = 1; distance <= length; ++distance) {
            Part step = sequel.part(static_cast<int>(distance));
            if (step.empty() || !open.contains(step.begin()->first) ||
                steps.contains({sequel.id.first, step.begin()->second.number})) {
                break;
            }
            run.merge(step);
        }
    }
    return guesses;
}

// What is still open of a digit. Nothing, if one of its bits is known to be something else.
Guess open_part(Guess digit, const Survey::Answers& answers, const std::set<unsigned>& open) {
    for (const auto& [bit, guessed] : digit) {
        if (!answers.contains(bit)) {
            continue;
        }
        const MapAnswer given(answers.at(bit));
        if (given.kind != Kind::strokes || given.name != guessed.name ||
            given.number != guessed.number) {
            return {};
        }
    }
    std::erase_if(digit, [&](const auto& entry) { return !open.contains(entry.first); });
    return digit;
}

}  // namespace

Survey::Answers to_answers(const Guess& guess) {
    Survey::Answers answers;
    for (const auto& [bit, answer] : guess) {
        answers[bit] = answer.text();
    }
    return answers;
}

Guess Guesser::guess(const Survey::Answers& answers, const std::set<unsigned>& open,
                     unsigned next) const {
    for (const Guess& digit : digit_guesses(answers, misses_)) {
        Guess rest = open_part(digit, answers, open);
        if (rest.size() >= least_strokes && rest.contains(next) && !was_wrong(rest, open)) {
            return rest;
        }
    }
    for (Guess& run : step_guesses(answers, open, misses_)) {
        if (run.size() >= least_steps && run.contains(next) && !was_wrong(run, open)) {
            return std::move(run);
        }
    }
    return {};
}

void Guesser::note_wrong(const Guess& guess) {
    wrong_.push_back(to_answers(guess));
    ++misses_;
}

// The fault of a wrong guess is still in it, until one of its bits turns out to be something else.
bool Guesser::was_wrong(const Guess& guess, const std::set<unsigned>& open) const {
    const Survey::Answers answers = to_answers(guess);
    return std::ranges::any_of(wrong_, [&](Survey::Answers wrong) {
        std::erase_if(wrong, [&](const auto& entry) { return !open.contains(entry.first); });
        return !wrong.empty() && std::ranges::includes(answers, wrong);
    });
}

}  // namespace ccb::cli
