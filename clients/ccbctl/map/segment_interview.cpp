#include "clients/ccbctl/map/segment_interview.hpp"

#include <unistd.h>

#include "clients/ccbctl/map/near_miss.hpp"
#include "clients/ccbctl/map/trial.hpp"
#include "clients/ccbctl/presentation.hpp"

namespace ccb::cli {
namespace {

using namespace std::chrono_literals;
using Topic = Survey::Topic;

constexpr auto blink_period = 300ms;
constexpr auto shape_period = 900ms;
constexpr auto step_period = 400ms;

constexpr const char* segment_help =
    R"(One display bit blinks at a time, and what you have named stays lit. Say what blinks:
  3a         segment a of the third digit from the left      a           a1  a2
  3dp        the point after it; 3colon for the colon       f b        f h i j b
  3i 3l      both of these                                   g           g1  g2
  +3a        3a, which another bit lights too               e c        e k l m c
  @clock 1a  a digit of an area of its own                   d           d1  d2
  @volume 7  the seventh step of a meter
  FM         any other word names an indicator
  (Enter)    nothing blinks
  /back      ask again about the one before; /back 12 about D12
  /keys      go on to the keys;  /quit  stop for now;  /help  this again
)";

constexpr const char* icon_help =
    R"(One display bit beside the matrix blinks at a time. Name its icon, or press Enter if nothing blinks.
/back asks again about the one before, /keys goes on to the keys, and /quit stops for now.
)";

// A line for each run of bits that one pin serves.
void tell_of_skipped(const std::map<unsigned, std::string>& reasons) {
    std::vector<unsigned> run;
    for (const auto& [bit, reason] : reasons) {
        run.push_back(bit);
        if (!reasons.contains(bit + 1) || reasons.at(bit + 1) != reason) {
            const std::string last = run.size() > 1 ? concat(" to D", bit) : "";
            std::cerr << "Skipping D" << run.front() << last << ": " << reason << ".\n";
            run.clear();
        }
    }
}

}  // namespace

SegmentInterview::SegmentInterview(Client& client, Prompt& prompt, Survey& survey)
    : client_(client),
      prompt_(prompt),
      survey_(survey),
      count_(client.get<std::uint32_t>(dbus::interface::segments, "Count")),
      at_terminal_(isatty(STDIN_FILENO) != 0) {}

const Survey::Answers& SegmentInterview::answers() const {
    return survey_.answers(Topic::segments);
}

std::set<unsigned> SegmentInterview::open_bits() const {
    Bits open = showable_;
    std::erase_if(open, [&](unsigned bit) { return answers().contains(bit); });
    return open;
}

void SegmentInterview::run() {
    const auto indicators =
        client_.get<std::map<std::string, bool>>(dbus::interface::panel, "Indicators");
    cover_messages();
    for (const auto& [name, lit] : indicators) {
        client_.call(dbus::interface::panel, "SetIndicator", name, /*on=*/false);
    }
    find_showable_bits();
    for (Bits open = open_bits(); !open.empty() && !finished_ && !prompt_.stopped();
         open = open_bits()) {
        const unsigned next = *open.begin();
        const Guess guess = may_guess_ ? guesser_.guess(answers(), open, next) : Guess();
        if (!guess.empty()) {
            try_guess(guess, next);
        } else {
            ask_bit(next);
        }
    }
    light({});
    for (const auto& [name, lit] : indicators) {
        client_.call(dbus::interface::panel, "SetIndicator", name, lit);
    }
}

void SegmentInterview::cover_messages() {
    client_.call(dbus::interface::panel, "Show", std::string("ccbctl-map"), std::string(),
                 on_top());
    unsigned number = 0;
    for (const char* kind : {"digits", "steps"}) {
        for (const auto& [area, size] : client_.areas_with(kind)) {
            Values options = on_top();
            options["area"] = area;
            ++number;
            client_.call(dbus::interface::panel, "Show", concat("ccbctl-map ", number),
                         std::string(), options);
        }
    }
}

void SegmentInterview::find_showable_bits() {
    const config::Panel panel = survey_.configured_panel();
    std::map<unsigned, std::string> reasons =
        std::get<SegmentDrive>(panel.configured->drive).other_uses;
    for (unsigned bit = 1; bit <= count_; ++bit) {
        if (!reasons.contains(bit)) {
            showable_.insert(bit);
        }
    }
    if (const std::optional<Matrix>& matrix = panel.artwork.matrix) {
        beside_matrix_ = true;
        for (unsigned dot = 0; dot < matrix->width * matrix->height; ++dot) {
            showable_.erase(
                static_cast<unsigned>(matrix->segment(dot % matrix->width, dot / matrix->width)));
        }
    }
    for (const unsigned bit : refused_bits()) {
        reasons[bit] = "the pin serves keys, a port or the clock";
        showable_.erase(bit);
    }
    print_help();
    tell_of_skipped(reasons);
}

// The daemon may have another configuration, with more pins taken.
std::set<unsigned> SegmentInterview::refused_bits() {
    Bits refused;
    const bool all_lit = try_to_light(showable_);
    if (all_lit) {
        return refused;
    }
    for (const unsigned bit : showable_) {
        const bool lit = try_to_light({bit});
        if (!lit) {
            refused.insert(bit);
        }
    }
    return refused;
}

void SegmentInterview::print_help() const {
    std::cerr << (beside_matrix_ ? icon_help : segment_help);
}

bool SegmentInterview::try_to_light(const Bits& bits) try {
    light(bits);
    return true;
} catch (const client::Error& error) {
    if (error.name != dbus::error::invalid) {
        throw;
    }
    return false;
}

void SegmentInterview::light(const Bits& bits) {
    client_.call(dbus::interface::segments, "SetSegments",
                 std::vector<std::uint32_t>(bits.begin(), bits.end()));
}

std::string SegmentInterview::ask_while_showing(const std::string& question,
                                                const std::vector<Bits>& frames, const Bits& except,
                                                std::chrono::milliseconds period) {
    using Steady = std::chrono::steady_clock;
    Bits still;
    for (const auto& [bit, text] : answers()) {
        if (!text.empty() && showable_.contains(bit) && !except.contains(bit)) {
            still.insert(bit);
        }
    }
    std::size_t shown = 0;
    Steady::time_point next_at;
    const auto advance = [&] {
        if (Steady::now() >= next_at) {
            Bits lit = frames[shown % frames.size()];
            lit.insert(still.begin(), still.end());
            light(lit);
            ++shown;
            next_at = Steady::now() + period;
        }
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(next_at - Steady::now());
        return std::max(static_cast<int>(left.count()), 0);
    };
    advance();  // The glass is ready before the question is.
    return prompt_.ask(concat('[', 100 * answers().size() / count_, "% answered] ", question),
                       advance);
}

// A list of answers for one bit each, as a script has it, passes through the guesses unharmed.
void SegmentInterview::try_guess(const Guess& guess, unsigned bit) {
    const Trial trial = make_trial(guess, answers());
    std::cerr << trial.drawing;
    const std::string text = ask_while_showing(trial.question + " [y/n] ", trial.frames, trial.bits,
                                               trial.drawing.empty() ? step_period : shape_period);
    const std::string word = ascii_lower(text);
    const bool yes = word == "y" || word == "yes";
    const bool no = word == "n" || word == "no";
    if (prompt_.stopped()) {
        return;
    }
    if (text.starts_with('/')) {
        obey(text, bit);
    } else if (yes) {
        accept(guess);
    } else if (no) {
        decline(guess);
    } else if (at_terminal_) {
        std::cerr << "Answer y or n.\n";
    } else {
        decline(guess);
        take_answer(bit, text);
    }
}

void SegmentInterview::accept(const Guess& guess) {
    const bool recorded = record(to_answers(guess));
    if (!recorded) {
        decline(guess);
        return;
    }
    guesser_.note_right();
    last_guess_ = guess;
}

void SegmentInterview::decline(const Guess& guess) {
    guesser_.note_wrong(guess);
    may_guess_ = false;
}

void SegmentInterview::ask_bit(unsigned bit) {
    const std::string text =
        ask_while_showing(concat('D', bit, " of ", count_, ": "), {{bit}, {}}, {}, blink_period);
    if (text.starts_with('/')) {
        obey(text, bit);
    } else if (!prompt_.stopped()) {
        take_answer(bit, text);
    }
}

void SegmentInterview::take_answer(unsigned bit, const std::string& text) {
    const MapAnswer meaning(text);
    const bool insisted = text == queried_;
    queried_.clear();
    if (!meaning.doubt.empty()) {
        std::cerr << meaning.doubt << '\n';
        return;
    }
    if (beside_matrix_ && meaning.kind != MapAnswer::Kind::indicator) {
        std::cerr << "Beside a matrix, a bit can only be an indicator; give it a name.\n";
        return;
    }
    // A script cannot answer a query, and its next line would go to the wrong bit.
    const NearMiss miss = find_near_miss(meaning, answers());
    if (!miss.hint.empty() && !insisted && (at_terminal_ || !miss.may_be_meant)) {
        std::cerr << printable(miss.hint) << ". If you do mean " << printable(meaning.describe())
                  << ", type it again.\n";
        queried_ = text;
        return;
    }
    const bool recorded = record({{bit, text}});
    if (recorded && !text.empty()) {
        std::cerr << "  " << meaning.describe() << '\n';
    }
}

void SegmentInterview::obey(const std::string& command, unsigned bit) {
    if (command == "/keys") {
        finished_ = true;
        return;
    }
    if (command == "/back" && !last_guess_.empty()) {
        for (const auto& [guessed, answer] : last_guess_) {
            survey_.forget(Topic::segments, guessed);
        }
        decline(last_guess_);
        last_guess_.clear();
        return;
    }
    const auto later = answers().lower_bound(bit);
    const unsigned previous = later == answers().begin() ? 0 : std::prev(later)->first;
    const std::string number = command.starts_with("/back ") ? command.substr(6) : "";
    const unsigned again = command == "/back" ? previous : parse_integer(number).value_or(0);
    if (answers().contains(again)) {
        survey_.forget(Topic::segments, again);
        guesser_ = {};  // A guess may have failed for that very answer.
    } else if (command.starts_with("/back")) {
        std::cerr << "There is no such answer to take back.\n";
    } else {
        std::cerr << (command == "/help" ? "" : "There is no such command.\n");
        print_help();
    }
}

bool SegmentInterview::record(const Survey::Answers& given) try {
    survey_.answer(Topic::segments, given);
    last_guess_.clear();
    may_guess_ = true;
    return true;
} catch (const std::invalid_argument& error) {
    std::cerr << printable(error.what()) << '\n';
    return false;
}

}  // namespace ccb::cli
