#include "lib/text/strokes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <map>
#include <numeric>

#include "lib/text/numerals.hpp"
#include "lib/util/strings.hpp"

namespace ccb {
namespace {

struct Form {
    char32_t character;
    const char* seven;
    // Each of these is null where the form with fewer segments will do.
    const char* fourteen = nullptr;
    const char* sixteen = nullptr;
};

constexpr auto forms = std::to_array<Form>({
    {' ', ""},
    {'A', "a b c e f g"},
    {'B', "c d e f g", "a b c d g2 i l"},
    {'C', "a d e f"},
    {'D', "b c d e g", "a b c d i l"},
    {'E', "a d e f g", "a d e f g1"},
    {'F', "a e f g", "a e f g1"},
    {'G', "a c d e f", "a c d e f g2"},
    {'H', "b c e f g"},
    {'I', "e f", "a d i l"},
    {'J', "b c d e"},
    {'K', "a c e f g", "e f g1 j m"},
    {'L', "d e f"},
    {'M', "a c e g", "b c e f h j"},
    {'N', "c e g", "b c e f h m"},
    {'O', "a b c d e f"},
    {'P', "a b e f g"},
    {'Q', "a b c f g", "a b c d e f m"},
    {'R', "e g", "a b e f g m"},
    {'S', "a c d f g", "a c d g2 h"},
    {'T', "d e f g", "a i l"},
    {'U', "b c d e f"},
    {'V', "c d e", "e f j k"},
    {'W', "b d f g", "b c e f k m"},
    {'X', "b c e f g", "h j k m"},
    {'Y', "b c d f g", "h j l"},
    {'Z', "a b d e g", "a d j k"},
    {'-', "g"},
    {'_', "d"},
    {'=', "d g"},
    {'\'', "b", "i"},
    {'"', "b f", "f i"},
    {'(', "a d e f", "j m"},
    {')', "a b c d", "h k"},
    {'[', "a d e f", nullptr, "a2 d2 i l"},
    {']', "a b c d", nullptr, "a1 d1 i l"},
    {'/', "b e g", "j k"},
    {'\\', "c f g", "h m"},
    {'|', "e f"},
    {U'‖', "b c e f"},
    {'{', "a d e f", "a d g1 h k", "a2 d2 g1 i l"},
    {'}', "a b c d", "a d g2 j m", "a1 d1 g2 i l"},
    {'~', "a"},
    {';', "d g", "i k"},
    {'?', "a b e g", "a b g2 l"},
    {'!', "b dp", "i dp"},
    {'+', "e f g", "g i l"},
    {'*', "a b f g", "g h i j k l m"},
    {'<', "d e g", "j m"},
    {'>', "c d g", "h k"},
    {'^', "a b f", "k m"},
    {'$', "", "a c d f g i l"},  // Without its upright it would be a 5.
    {'#', "b c d g", "b c d g i l"},
    {'%', "b e g", "c f j k", "a1 c d2 f g i j k l"},
    {'&', "a c d e g", "a d e g1 h j m"},
    {'@', "a b d e f g", "a b d e f g2 i"},
    {'.', "d", "k"},
    {',', "c", "k"},
    {':', "d g"},  // Two upright strokes would read as a 1.
    {U'°', "a b f g", nullptr, "a1 f g1 i"},
    {U'█', "a b c d e f g", "a b c d e f g h i j k l m"},
    {U'\uFFFD', "a d g"},
});

constexpr auto lower_case_forms = std::to_array<Form>(
    {{'c', "d e g"}, {'h', "c e f g"}, {'i', "e"}, {'o', "c d e g"}, {'u', "c d e"}});

// A way to draw a character, and how much worse it reads than the best.
struct Shape {
    Strokes strokes;
    int penalty;
};

constexpr int missing_weight = 3;
constexpr int seven_penalty = 3;

// For digits that have only some of the strokes.
struct Fallback {
    char32_t character;
    const char* strokes;
    int penalty;
};
constexpr auto fallbacks = std::to_array<Fallback>({{'M', "a b c e f i", 2},
                                                    {'W', "b c d e f l", 2},
                                                    {'I', "b c", 4},
                                                    {'1', "i l", 4},
                                                    {'1', "e f", 5},
                                                    {'6', "c d e f g", 1},
                                                    {'7', "a b c f", 1},
                                                    {'9', "a b c f g", 1},
                                                    {'|', "b c", 4}});

struct Drawings {
    std::vector<Shape> shapes;
    std::optional<Strokes> sixteen;
    std::optional<Strokes> lower_case;
};

const std::map<char32_t, Drawings>& letters() {
    static const auto table = [] {
        std::map<char32_t, Drawings> all;
        for (char32_t figure = '0'; figure <= '9'; ++figure) {
            all[figure].shapes.push_back({strokes(numeral_segments.at(figure - '0')), 0});
        }
        for (const Form& form : forms) {
            Drawings& letter = all[form.character];
            if (form.fourteen == nullptr) {
                letter.shapes.push_back({strokes(form.seven), 0});
            } else {
                letter.shapes.push_back({strokes(form.seven), seven_penalty});
                letter.shapes.push_back({strokes(form.fourteen), 0});
            }
            if (form.sixteen != nullptr) {
                letter.sixteen = strokes(form.sixteen);
            }
        }
        for (const Fallback& fallback : fallbacks) {
            all[fallback.character].shapes.push_back({strokes(fallback.strokes), fallback.penalty});
        }
        for (char32_t capital = 'A'; capital <= 'Z'; ++capital) {
            all[capital + ('a' - 'A')] = all[capital];
        }
        for (const Form& form : lower_case_forms) {
            all[form.character].lower_case = strokes(form.seven);
        }
        return all;
    }();
    return table;
}

bool is_half(std::string_view stroke) {
    return stroke.ends_with('1') || stroke.ends_with('2');
}

// Half a bar counts half.
int ink(Strokes set) {
    static const Strokes halves = strokes("a d g");
    return 2 * std::popcount(set) - std::popcount(set & halves);
}

// A bit lights where what it adds to the shape outweighs what it adds beside it.
Strokes nearest_to(Strokes shape, std::span<const Strokes> bits) {
    Strokes lit = 0;
    for (const Strokes bit : bits) {
        if (missing_weight * ink(bit & shape) > ink(bit & ~shape)) {
            lit |= bit;
        }
    }
    return lit;
}

// What must never be misread.
constexpr std::u32string_view numerals = U"0123456789-";

// Half of a bar reads as the bar.
Strokes with_whole_bars(Strokes set) {
    static const std::array bars{strokes("a"), strokes("d"), strokes("g")};
    for (const Strokes bar : bars) {
        if ((set & bar) != 0) {
            set |= bar;
        }
    }
    return set;
}

// What to light for a shape, if the bits can light it with no stroke more or less.
std::optional<Strokes> exactly(Strokes shape, std::span<const Strokes> bits) {
    Strokes lit = 0;
    for (const Strokes bit : bits) {
        if ((bit & ~shape) == 0) {
            lit |= bit;
        }
    }
    return with_whole_bars(lit) == with_whole_bars(shape) ? std::optional(lit) : std::nullopt;
}

// The first of a character's shapes that the bits can light exactly.
std::optional<Strokes> exact_strokes(char32_t codepoint, std::span<const Strokes> bits) {
    for (const Shape& shape : letters().at(codepoint).shapes) {
        if (const auto lit = exactly(shape.strokes, bits)) {
            return lit;
        }
    }
    // A half digit is one bit, which a map may call by one of its two strokes.
    static const Strokes uprights = strokes("b c e f i l");
    const Strokes own = std::accumulate(bits.begin(), bits.end(), 0U, std::bit_or()) & uprights;
    if (codepoint == '1' && std::has_single_bit(own) && std::ranges::count(bits, own) > 0) {
        return own;
    }
    return std::nullopt;
}

bool reads_as_numeral(Strokes lit) {
    return std::ranges::any_of(numerals, [&](char32_t numeral) {
        return std::ranges::count(letters().at(numeral).shapes, with_whole_bars(lit),
                                  &Shape::strokes) > 0;
    });
}

Strokes built_in_strokes(char32_t codepoint, std::span<const Strokes> bits) {
    if (numerals.find(codepoint) != std::u32string_view::npos) {
        return exact_strokes(codepoint, bits).value_or(0);
    }
    const auto found = letters().find(codepoint);
    if (found == letters().end()) {
        return 0;
    }
    const Drawings& letter = found->second;
    static const Strokes inner = strokes("h i j k l m");
    const bool seven_segments =
        std::ranges::none_of(bits, [](Strokes bit) { return (bit & inner) != 0; });
    const std::optional<Strokes>& exact = seven_segments ? letter.lower_case : letter.sixteen;
    if (exact && nearest_to(*exact, bits) == *exact) {
        return *exact;
    }
    Strokes best = 0;
    int least = std::numeric_limits<int>::max();
    for (const auto& [shape, penalty] : letter.shapes) {
        const Strokes lit = nearest_to(shape, bits);
        const int cost = penalty + missing_weight * ink(shape & ~lit) + ink(lit & ~shape);
        const bool misleads = lit != shape && codepoint != U'█' && reads_as_numeral(lit);
        if (cost < least && !misleads) {
            best = lit;
            least = cost;
        }
    }
    return best;
}

}  // namespace

const std::vector<std::string_view>& segment_names() {
    static const std::vector<std::string_view> names{"a1", "a2", "b",  "c",     "d1", "d2", "e",
                                                     "f",  "g1", "g2", "h",     "i",  "j",  "k",
                                                     "l",  "m",  "dp", "colon", "a",  "d",  "g"};
    return names;
}

Strokes strokes(std::string_view names) {
    constexpr std::size_t stroke_count = 18;
    Strokes set = 0;
    for (const std::string& name : split_words(names)) {
        for (std::size_t bit = 0; bit < stroke_count; ++bit) {
            const std::string_view stroke = segment_names()[bit];
            const bool half_of_it = is_half(stroke) && stroke.substr(0, 1) == name;
            if (stroke == name || half_of_it) {
                set |= 1U << bit;
            }
        }
    }
    return set;
}

bool has_strokes(char32_t codepoint) {
    return letters().contains(codepoint);
}

bool draws_exactly(char32_t codepoint, std::span<const Strokes> bits, const UserShapes& own) {
    if (own.contains(codepoint) && exactly(own.at(codepoint), bits)) {
        return true;
    }
    return has_strokes(codepoint) && exact_strokes(codepoint, bits).has_value();
}

Strokes best_strokes(char32_t codepoint, std::span<const Strokes> bits, const UserShapes& own) {
    const auto shape = own.find(codepoint);
    if (shape == own.end()) {
        return built_in_strokes(codepoint, bits);
    }
    if (const auto lit = exactly(shape->second, bits)) {
        return *lit;
    }
    if (has_strokes(codepoint)) {
        return built_in_strokes(codepoint, bits);
    }
    const Strokes near = nearest_to(shape->second, bits);
    return reads_as_numeral(near) ? 0 : near;
}

}  // namespace ccb
