#include "lib/layout/draft.hpp"

#include <algorithm>

#include "lib/text/direction.hpp"
#include "lib/text/letters.hpp"
#include "lib/util/strings.hpp"

namespace ccb {
namespace {

constexpr std::size_t glyphs_at_once = 32;
constexpr std::size_t bytes_for_a_glyph = 32;
constexpr std::size_t longest_reading = 128;  // In bytes.

bool is_private_use(char32_t codepoint) {
    return (codepoint >= 0xE000 && codepoint <= 0xF8FF) || codepoint >= 0xF0000;
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

// The characters that a line is set with: composed, and Arabic in its joined forms.
std::u32string shaped(std::string_view line) {
    Letters letters = to_letters(line);
    to_visual_order(letters, [] { return false; });
    std::u32string characters;
    for (const Letter& letter : letters) {
        characters += letter.base + letter.marks;
    }
    return characters;
}

std::u32string each_once(std::u32string characters) {
    std::ranges::sort(characters);
    characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
    return characters;
}

}  // namespace

Draft::Draft(const Glass& glass, const UserGlyphs& glyphs, const Message& message)
    : glass_(glass),
      glyphs_(glyphs),
      content_(message.content),
      model_(message.model),
      region_(message.region) {
    const bool may_be_large =
        !content_->bar && !content_->cells && glass.has_large_size(region_.height);
    large_ = may_be_large && content_->size == Size::large;
    if (may_be_large && content_->size == Size::automatic && !is_ascii(content_->text)) {
        unchecked_ = each_once(to_utf32(content_->text));
    }
}

bool Draft::may_use(char32_t codepoint) const {
    const std::string& text = content_->text;
    if (text.find(to_utf8(codepoint)) != std::string::npos) {
        return true;
    }
    // It may be what something is respelt as. ASCII becomes only other ASCII, or the box.
    return codepoint < 0x80 || codepoint == U'\uFFFD' ||
           (!is_private_use(codepoint) && !is_ascii(text));
}

bool Draft::finished() const {
    return strips_.size() == (is_one_strip() ? 1 : region_.height);
}

std::size_t Draft::work() {
    if (const std::optional<Image>& image = content_->image) {
        const Glass::Job whole{*content_, region_, glyphs_};
        add_strip(glass_.image(*image, whole), "", whole);
        return image->rows.size();
    }
    if (!unchecked_.empty()) {
        return look_for_large_letters();
    }
    const std::string_view line = line_of(*content_);
    if (!begun_) {
        begin_line(line);
    }
    if (unread_.size() > glyphs_at_once) {
        read_some_glyphs();
        return glyphs_at_once * bytes_for_a_glyph;
    }
    finish_line(line);
    return bytes_for_a_glyph + line.size() + unread_.size() * bytes_for_a_glyph;
}

std::size_t Draft::look_for_large_letters() {
    large_ = glass_.needs_large_size(unchecked_.substr(0, glyphs_at_once),
                                     {*content_, region_, glyphs_});
    unchecked_.erase(0, large_ ? unchecked_.size() : glyphs_at_once);
    return glyphs_at_once * bytes_for_a_glyph;
}

// The one that is next to be laid out.
std::string_view Draft::line_of(const Content& content) const {
    return split_rows(content.text, large_ ? 1 : region_.height)[strips_.size()];
}

Glass::Job Draft::job() const {
    const auto row = static_cast<unsigned>(strips_.size());
    return {*content_, large_ ? region_ : region_.line(row), glyphs_,
            model_ ? line_of(*model_) : ""};
}

void Draft::begin_line(std::string_view line) {
    begun_ = true;
    if (content_->cells && !content_->bar) {
        grid_.emplace(glass_, job());
    }
    unread_.clear();
    if (!is_ascii(line)) {
        unread_ = each_once(grid_ ? to_utf32(line) : shaped(line));
    }
}

void Draft::read_some_glyphs() {
    const std::u32string some = unread_.substr(0, glyphs_at_once);
    unread_.erase(0, some.size());
    if (grid_) {
        grid_->preload(some);
    } else {
        static_cast<void>(glass_.unpadded(to_utf8(some), job().region, glyphs_));
    }
}

void Draft::finish_line(std::string_view line) {
    Glass::Job job = this->job();
    const std::optional<Bar>& bar = content_->bar;
    const std::string_view label = bar ? split_rows(bar->label, 1).front() : "";
    const bool label_has_a_row = region_.height > 1 && !label.empty();
    if (grid_) {
        grid_->preload(unread_);
        Units units = grid_->lay_out(line);
        add_strip(std::move(units), line, job);
    } else if (!bar || (label_has_a_row && strips_.empty())) {
        // Segment digits have no letter of a script that is read from the right.
        job.from_right = glass_.geometry().cell_width > 0 && reads_from_right(line);
        add_strip(glass_.text(line, job), line, job);
    } else {
        // A solid bar fills all its rows. A slim one has the last.
        const bool blank =
            content_->bar_style == BarStyle::slim && strips_.size() + 1 < region_.height;
        add_strip(blank ? Units() : glass_.bar(line, label_has_a_row ? "" : label, job), line, job);
    }
    begun_ = false;
    grid_.reset();
}

void Draft::add_strip(Units units, std::string_view line, const Glass::Job& job) {
    const Geometry& geometry = glass_.geometry();
    const int steps_of_rest = geometry.graphic() ? 30 : 3;
    // The start of a number that is too long is another number, so it must not rest there.
    const bool rests = units.size() <= geometry.units_across(region_) ||
                       line.size() > longest_reading || !is_reading(to_utf32(line));
    const Marquee::Measures measures{.length = static_cast<int>(units.size()),
                                     .window = static_cast<int>(geometry.units_across(region_)),
                                     .gap = 3 * static_cast<int>(geometry.units_in_cell()),
                                     .hold = rests ? steps_of_rest : 0,
                                     .from_right = job.from_right};
    strips_.push_back({std::move(units), Marquee(measures, content_->align, content_->scroll)});
}

}  // namespace ccb
