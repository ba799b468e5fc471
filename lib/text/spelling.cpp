#include "lib/text/spelling.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "lib/text/direction.hpp"

namespace ccb {
namespace {

constexpr char32_t replacement = U'\uFFFD';

// Characters without a decomposition, and what to write in their place.
constexpr auto plain_equivalents =
    std::to_array<std::pair<std::u32string_view, std::u32string_view>>({
        {U"‘’‚‛′´`ʼ", U"'"}, {U"“”„‟″«»", U"\""}, {U"‐‒–—―−", U"-"}, {U"·•∙", U"."}, {U"⁄∕÷", U"/"},
        {U"×", U"x"},        {U"‹←◀", U"<"},      {U"›→▶►", U">"},   {U"↑", U"^"},   {U"↓", U"v"},
        {U"ß", U"ss"},       {U"ẞ", U"SS"},       {U"Æ", U"AE"},     {U"æ", U"ae"},  {U"Œ", U"OE"},
        {U"œ", U"oe"},       {U"Ø", U"O"},        {U"ø", U"o"},      {U"Ł", U"L"},   {U"ł", U"l"},
        {U"ĐÐ", U"D"},       {U"đð", U"d"},       {U"Þ", U"Th"},     {U"þ", U"th"},  {U"ı", U"i"},
        {U"μ", U"u"},        {U"€", U"EUR"},      {U"©", U"(c)"},    {U"®", U"(R)"}, {U"±", U"+-"},
        {U"¡", U"!"},        {U"¿", U"?"},
    });

// Emoji, and the symbols that come nearest, best first.
constexpr auto near_symbols = std::to_array<std::pair<std::u32string_view, std::u32string_view>>({
    {U"❤❣♡💓💔💕💖💗💘💙💚💛💜💝💞🖤🤍🤎🧡😍🥰", U"♥"},
    {U"🎵🎤🎧🎸🎹🎷🎺🎻🥁📻🔈🔉🔊♩", U"♪"},
    {U"🎶🎼♬", U"♫♪"},
    {U"😀😁😂😃😄😅😆😇😉😊😋😎🙂🤣", U"☺"},
    {U"🙁😞😟😢😭", U"☹"},
    {U"⭐🌟✨💫☆★", U"★*"},
    {U"❄🌨", U"*"},
    {U"☀🌞🌤🔆", U"☼*"},
    {U"✅✔☑👍✓", U"✓√v"},
    {U"❌❎✖✗✘🚫", U"×x"},
    {U"⚠❗❕‼🚨", U"!"},
    {U"❓❔", U"?"},
    {U"➕", U"+"},
    {U"➖", U"-"},
    {U"➡➔➜👉", U"→>"},
    {U"⬅👈", U"←<"},
    {U"⬆👆🔼", U"↑^"},
    {U"⬇👇🔽", U"↓v"},
    {U"🔴🟠🟡🟢🔵🟣⚫💿📀", U"●o"},
    {U"⚪⭕", U"○o"},
    {U"⬛🟥🟧🟨🟩🟦🟪", U"■"},
    {U"⏯", U"▶>"},
    {U"🏁🚩🏳🏴🎌", U"⚑"},
});

// Unicode maps half-width kana to full-width only, so the table is turned round.
std::optional<char32_t> half_width(char32_t kana) {
    static const auto table = [] {
        std::map<char32_t, char32_t> halves;
        for (char32_t half = U'｡'; half <= U'ﾟ'; ++half) {
            halves[compatible_parts(half).front()] = half;
        }
        return halves;
    }();
    const bool hiragana = kana >= U'ぁ' && kana <= U'ゖ';
    const auto found = table.find(hiragana ? kana + (U'ァ' - U'ぁ') : kana);
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

bool is_in_the_tables(char32_t codepoint) {
    static const auto listed = [] {
        std::unordered_set<char32_t> all;
        for (const auto& [characters, plain] : plain_equivalents) {
            all.insert(characters.begin(), characters.end());
        }
        for (const auto& [emoji, symbols] : near_symbols) {
            all.insert(emoji.begin(), emoji.end());
        }
        return all;
    }();
    return listed.contains(codepoint);
}

std::optional<std::u32string> equivalent(char32_t codepoint, const Repertoire& has) {
    if (has(codepoint)) {
        return std::u32string(1, codepoint);
    }
    if (const auto half = half_width(codepoint); half && has(*half)) {
        return std::u32string(1, *half);
    }
    if (!is_in_the_tables(codepoint)) {
        return std::nullopt;
    }
    for (const auto& [characters, plain] : plain_equivalents) {
        if (characters.find(codepoint) != std::u32string_view::npos &&
            std::ranges::all_of(plain, has)) {
            return std::u32string(plain);
        }
    }
    for (const auto& [emoji, symbols] : near_symbols) {
        if (emoji.find(codepoint) != std::u32string_view::npos) {
            if (const auto* near = std::ranges::find_if(symbols, has); near != symbols.end()) {
                return std::u32string(1, *near);
            }
        }
    }
    return std::nullopt;
}

// A circumflex, breve or horn makes another vowel in Vietnamese, so they count for more than tones.
int worth_of_mark(char32_t mark) {
    const bool changes_vowel = mark == U'\u0302' || mark == U'\u0306' || mark == U'\u031B';
    return changes_vowel ? 5 : 4;
}

// Takes the marks off a letter that the panel lacks, and puts back as many as it has a form with.
Letter with_most_marks(char32_t codepoint, const Repertoire& has) {
    const std::u32string parts = canonical_parts(codepoint);
    const std::u32string marks = parts.substr(1);
    Letter best{codepoint};
    if (!std::ranges::all_of(marks, is_mark)) {
        return best;
    }
    int most = 0;
    for (unsigned subset = 1; subset < 1U << marks.size(); ++subset) {
        std::u32string form = parts.substr(0, 1);
        std::u32string rest;
        int worth = 0;
        for (std::size_t i = 0; i < marks.size(); ++i) {
            if (((subset >> i) & 1U) != 0) {
                form += marks[i];
                worth += worth_of_mark(marks[i]);
            } else {
                rest += marks[i];
            }
        }
        form = composed(form);
        if (worth > most && form.size() == 1 && has(form[0])) {
            best = {form[0], rest};
            most = worth;
        }
    }
    return best;
}

std::u32string respell(char32_t codepoint, const Repertoire& has, Typesetting how) {
    if (auto whole = equivalent(codepoint, has)) {
        return *whole;
    }
    const Letter nearest = with_most_marks(codepoint, has);
    const std::u32string decomposed =
        nearest.base == codepoint ? compatible_parts(codepoint) : nearest.base + nearest.marks;
    std::u32string parts;
    for (const char32_t part : decomposed) {
        if (is_mark(part) && !half_width(part)) {
            if (how.overlays && !parts.empty() && has(part)) {
                parts += part;
            }
            continue;
        }
        const auto spelt = equivalent(part, has);
        if (!spelt) {
            return {replacement};
        }
        parts += *spelt;
    }
    return parts.empty() ? std::u32string{replacement} : parts;
}

// Most text is printable ASCII that the panel has, and needs none of Unicode's tables.
bool is_plain(std::string_view text, const Repertoire& has) {
    std::bitset<256> used;
    for (const char c : text) {
        used[static_cast<unsigned char>(c)] = true;
    }
    for (char32_t c = 0; c < used.size(); ++c) {
        if (used[c] && (c < ' ' || c > '~')) {
            return false;
        }
    }
    for (char32_t c = ' '; c <= '~'; ++c) {
        if (used[c] && !has(c)) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::u32string spell(std::string_view text, const Repertoire& has, Typesetting how) {
    if (is_plain(text, has)) {
        return {text.begin(), text.end()};
    }
    std::unordered_map<char32_t, bool> answers;
    const Repertoire remembered = [&](char32_t codepoint) {
        const auto found = answers.find(codepoint);
        if (found != answers.end()) {
            return found->second;
        }
        const bool answer = has(codepoint);
        answers.emplace(codepoint, answer);
        return answer;
    };
    Letters letters = to_letters(text);
    if (how.reorders) {
        to_visual_order(letters, [&] { return remembered(U'ﻻ'); });
    }
    std::erase_if(letters, [](const Letter& letter) { return is_invisible(letter.base); });
    std::map<char32_t, std::u32string> spellings;
    for (const Letter& letter : letters) {
        spellings.try_emplace(letter.base);
    }
    std::erase_if(spellings, [&](const auto& entry) { return remembered(entry.first); });
    for (auto& [codepoint, spelling] : spellings) {
        spelling = respell(codepoint, remembered, how);
    }
    std::u32string spelt;
    for (const auto& [base, marks] : letters) {
        const auto found = spellings.find(base);
        spelt += found == spellings.end() ? std::u32string_view(&base, 1) : found->second;
        if (how.overlays && spelt.back() != replacement) {
            std::ranges::copy_if(marks, std::back_inserter(spelt), remembered);
        }
    }
    return spelt;
}

std::optional<char32_t> plain_form(char32_t letter, const Repertoire& has) {
    constexpr std::u32string_view cyrillic_and_greek = U"АВЕІЈКМНОРЅСТХаеіјорѕсухΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
    constexpr std::u32string_view latin = U"ABEIJKMHOPSCTXaeijopscyxABEZHIKMNOPTYXo";
    static_assert(cyrillic_and_greek.size() == latin.size());
    if (!is_letter(letter)) {
        return std::nullopt;
    }
    const std::size_t twin = cyrillic_and_greek.find(canonical_parts(letter).front());
    const std::u32string plain =
        respell(twin == std::u32string_view::npos ? letter : latin[twin], has, {});
    if (plain.size() != 1 || plain.front() == replacement) {
        return std::nullopt;
    }
    return plain.front();
}

}  // namespace ccb
