#pragma once

#include <set>

#include "clients/ccbctl/map/map_answer.hpp"
#include "clients/ccbctl/map/survey.hpp"

namespace ccb::cli {

/// By D number: strokes of one digit, or steps of one meter.
using Guess = std::map<unsigned, MapAnswer>;

Survey::Answers to_answers(const Guess& guess);

/// Glass repeats: most digits have the bits of their neighbour, moved by a fixed number.
class Guesser {
public:
    /// A guess that has the bit `next` in it, or an empty one. `open` has the bits that may still
    /// be asked about.
    [[nodiscard]] Guess guess(const Survey::Answers& answers, const std::set<unsigned>& open,
                              unsigned next) const;

    void note_right() { misses_ = 0; }
    /// The same guess is not made again, and the next needs more evidence.
    void note_wrong(const Guess& guess);

private:
    [[nodiscard]] bool was_wrong(const Guess& guess, const std::set<unsigned>& open) const;

    std::vector<Survey::Answers> wrong_;
    unsigned misses_ = 0;  ///< Since the last right guess.
};

}  // namespace ccb::cli
