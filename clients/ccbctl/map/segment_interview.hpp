#pragma once

#include "clients/ccbctl/map/guess.hpp"
#include "clients/ccbctl/prompt.hpp"

namespace ccb::cli {

/// Asks what each display bit lights.
class SegmentInterview {
public:
    SegmentInterview(Client& client, Prompt& prompt, Survey& survey);

    /// Until all are answered, or the user stops. It leaves the panel as it was.
    void run();
    /// The bits that can show and have no answer.
    [[nodiscard]] std::set<unsigned> open_bits() const;

private:
    using Bits = std::set<unsigned>;

    [[nodiscard]] const Survey::Answers& answers() const;
    void find_showable_bits();
    [[nodiscard]] Bits refused_bits();
    void print_help() const;
    void cover_messages();
    void light(const Bits& bits);
    /// Returns false if the daemon refuses one of them.
    bool try_to_light(const Bits& bits);
    /// Shows the frames in turn, beside all that is mapped but for `except`.
    std::string ask_while_showing(const std::string& question, const std::vector<Bits>& frames,
                                  const Bits& except, std::chrono::milliseconds period);
    void try_guess(const Guess& guess, unsigned bit);
    void accept(const Guess& guess);
    void decline(const Guess& guess);
    void ask_bit(unsigned bit);
    void take_answer(unsigned bit, const std::string& text);
    void obey(const std::string& command, unsigned bit);
    bool record(const Survey::Answers& given);

    Client& client_;
    Prompt& prompt_;
    Survey& survey_;
    unsigned count_;
    bool at_terminal_;
    bool beside_matrix_ = false;
    Bits showable_;
    Guesser guesser_;
    bool may_guess_ = true;  ///< After a wrong guess, a bit is asked about plainly.
    Guess last_guess_;       ///< If the last answer accepted it.
    std::string queried_;    ///< The last answer, if it was a near miss.
    bool finished_ = false;
};

}  // namespace ccb::cli
