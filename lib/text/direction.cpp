#include "lib/text/direction.hpp"

#include <algorithm>
#include <numeric>

#include <fribidi.h>

namespace ccb {
namespace {

std::vector<FriBidiCharType> types_of(const Letters& letters) {
    std::vector<FriBidiCharType> types(letters.size());
    std::ranges::transform(letters, types.begin(), fribidi_get_bidi_type, &Letter::base);
    return types;
}

}  // namespace

bool reads_from_right(std::string_view text) {
    // Hebrew, the first such script, begins at D6H in UTF-8.
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0xD6; })) {
        return false;
    }
    const auto types = types_of(to_letters(text));
    return FRIBIDI_IS_RTL(fribidi_get_par_direction(
               types.data(), static_cast<FriBidiStrIndex>(types.size()))) != 0;
}

void to_visual_order(Letters& letters, const std::function<bool()>& ligatures) {
    const auto types = types_of(letters);
    if (std::ranges::none_of(types,
                             [](FriBidiCharType type) { return FRIBIDI_IS_RTL(type) != 0; })) {
        return;
    }
    const auto count = static_cast<FriBidiStrIndex>(letters.size());
    std::vector<FriBidiChar> text(letters.size());
    std::ranges::transform(letters, text.begin(), &Letter::base);
    std::vector<FriBidiBracketType> brackets(letters.size());
    std::vector<FriBidiLevel> levels(letters.size());
    std::vector<FriBidiArabicProp> joins(letters.size());
    std::vector<FriBidiStrIndex> order(letters.size());
    std::iota(order.begin(), order.end(), 0);

    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi_get_bracket_types(text.data(), count, types.data(), brackets.data());
    const FriBidiLevel level_count = fribidi_get_par_embedding_levels_ex(
        types.data(), brackets.data(), count, &direction, levels.data());
    if (level_count == 0) {
        return;
    }
    fribidi_get_joining_types(text.data(), count, joins.data());
    fribidi_join_arabic(types.data(), count, levels.data(), joins.data());
    FriBidiFlags shaping = FRIBIDI_FLAG_SHAPE_MIRRORING | FRIBIDI_FLAG_SHAPE_ARAB_PRES;
    const bool has_lam = std::ranges::count(text, U'ل') > 0;
    if (has_lam && ligatures()) {
        shaping |= FRIBIDI_FLAG_SHAPE_ARAB_LIGA;
    }
    fribidi_shape(shaping, levels.data(), count, joins.data(), text.data());
    const FriBidiLevel levels_reordered = fribidi_reorder_line(
        0, types.data(), count, 0, direction, levels.data(), text.data(), order.data());
    if (levels_reordered == 0) {
        return;
    }
    Letters visual;
    for (std::size_t at = 0; at < letters.size(); ++at) {
        visual.push_back({text[at], std::move(letters[static_cast<std::size_t>(order[at])].marks)});
    }
    letters = std::move(visual);
}

}  // namespace ccb
