#include "clients/ccbctl/map/segment_interview.hpp"

#include <unistd.h>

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

// Why bits need no question, by D number. Each reason begins with that of its bit.
std::map<unsigned, std::string> reasons_to_skip(const config::Panel& panel) {
    const auto& drive = std::get<SegmentDrive>(panel.configured->drive);
    std::map<unsigned, std::string> reasons = drive.errors;
    reasons.insert(drive.warnings.begin(), drive.warnings.end());
    return reasons;
}

// A line for each run of bits that have one reason.
void tell_of_skipped(const std::map<unsigned, std::string>& reasons) {
    const auto cause = [](const auto& entry) {
        return entry.second.substr(entry.second.find(' '));
    };
    for (auto first = reasons.begin(); first != reasons.end();) {
        auto last = first;
        while (std::next(last) != reasons.end() && std::next(last)->first == last->first + 1 &&
               cause(*std::next(last)) == cause(*first)) {
            ++last;
        }
        std::cerr << "Skipping D" << first->first << " to D" << last->first << ". "
                  << printable(first->second) << '\n';
        first = std::next(last);
    }
}

}  // namespace

SegmentInterview::SegmentInterview(Client& client, Prompt& prompt, Survey& survey)
    : client_(client),
      prompt_(prompt),
      survey_(survey),
      count_(client.get<std::uint32_t>(dbus::interface::segments, "Count")) {}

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
    std::cerr << segment_help;
    find_showable_bits();
    for (Bits open = open_bits(); !open.empty() && !finished_ && !prompt_.stopped();
         open = open_bits()) {
        const unsigned next = *open.begin();
        if (const Guess guess = guesser_.guess(answers(), open, next); !guess.empty()) {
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
    std::map<unsigned, std::string> reasons = reasons_to_skip(panel);
    for (unsigned bit = 1; bit <= count_; ++bit) {
        showable_.insert(bit);
    }
    if (const std::optional<Matrix>& matrix = panel.artwork.matrix) {
        for (unsigned dot = 0; dot < matrix->width * matrix->height; ++dot) {
            showable_.erase(
                static_cast<unsigned>(matrix->segment(dot % matrix->width, dot / matrix->width)));
        }
        std::cerr << "Skipping the dots of the matrix.\n";
    }
    std::erase_if(showable_, [&](unsigned bit) { return reasons.contains(bit); });
    // The daemon may have another configuration, with more pins taken.
    const bool all_lit = try_to_light(showable_);
    for (const unsigned bit : all_lit ? Bits() : showable_) {
        const bool lit = try_to_light({bit});
        if (!lit) {
            reasons[bit] = concat('D', bit, " is on a pin that serves keys, a port or the clock");
            showable_.erase(bit);
        }
    }
    tell_of_skipped(reasons);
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
    const bool stray_enter = text.empty() && isatty(STDIN_FILENO) != 0;
    if (prompt_.stopped() || stray_enter) {
        return;
    }
    if (text.starts_with('/')) {
        obey(text, bit);
        return;
    }
    if (word == "y" || word == "yes") {
        const bool recorded = record(to_answers(guess));
        if (recorded) {
            guesser_.note_right();
            last_guess_ = guess;
            return;
        }
    } else if (word != "n" && word != "no") {
        take_answer(bit, text);
    }
    guesser_.note_wrong(guess);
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
    const std::string near_miss = insisted ? "" : meaning.near_miss(highest_number(meaning));
    if (!near_miss.empty()) {
        std::cerr << printable(near_miss) << ". If you do mean " << printable(meaning.describe())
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
        guesser_.note_wrong(last_guess_);
        last_guess_.clear();
        return;
    }
    const auto later = answers().lower_bound(bit);
    const unsigned previous = later == answers().begin() ? 0 : std::prev(later)->first;
    const std::string number = command.starts_with("/back ") ? command.substr(6) : "";
    const unsigned again = command == "/back" ? previous : parse_integer(number).value_or(0);
    if (answers().contains(again)) {
        survey_.forget(Topic::segments, again);
    } else {
        std::cerr << segment_help;
    }
}

unsigned SegmentInterview::highest_number(const MapAnswer& like) const {
    unsigned highest = 0;
    for (const auto& [bit, text] : answers()) {
        if (const MapAnswer answer(text); answer.kind == like.kind && answer.name == like.name) {
            highest = std::max(highest, answer.number);
        }
    }
    return highest;
}

bool SegmentInterview::record(const Survey::Answers& given) try {
    survey_.answer(Topic::segments, given);
    last_guess_.clear();
    return true;
} catch (const std::invalid_argument& error) {
    std::cerr << printable(error.what()) << '\n';
    return false;
}

}  // namespace ccb::cli
