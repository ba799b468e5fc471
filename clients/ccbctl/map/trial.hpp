#pragma once

#include "clients/ccbctl/map/guess.hpp"

namespace ccb::cli {

/// How a guess is put to the user. No two of its bits are lit in the same frames, and each is lit
/// in one, so that any swap or stray bit shows.
struct Trial {
    std::vector<std::set<unsigned>> frames;  ///< The lit bits of the digit or the steps.
    std::set<unsigned> bits;                 ///< All that the frames are about.
    std::string drawing;  ///< Lines of what a right guess looks like, if words cannot say it.
    std::string question;
};

/// `answers` may have the first strokes of the guessed digit.
Trial make_trial(const Guess& guess, const Survey::Answers& answers);

}  // namespace ccb::cli
