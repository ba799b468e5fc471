#pragma once

#include "lib/layout/grid.hpp"
#include "lib/layout/messages.hpp"

namespace ccb {

/// Lays one message out, in pieces of work that each take little time. The slow part is reading
/// glyphs from a font, so a line with many kinds of character has them read beforehand, a few at a
/// time.
class Draft {
public:
    /// `glass` and `glyphs` must outlive it.
    Draft(const Glass& glass, const UserGlyphs& glyphs, const Message& message);

    [[nodiscard]] bool is_of(const Message& message) const { return content_ == message.content; }
    [[nodiscard]] const Region& region() const { return region_; }
    /// Whether one strip has all its rows: a picture, or a large line.
    [[nodiscard]] bool is_one_strip() const { return large_ || content_->image; }
    /// Whether another shape for this character could change the result.
    [[nodiscard]] bool may_use(char32_t codepoint) const;

    [[nodiscard]] bool finished() const;
    /// Does the next piece. Returns its size, in bytes of plain text that would take as long.
    std::size_t work();
    /// Once it is finished: one for each row, or one for all.
    [[nodiscard]] const std::vector<Strip>& strips() const { return strips_; }

private:
    [[nodiscard]] Glass::Job job() const;
    std::size_t look_for_large_letters();
    [[nodiscard]] std::string_view line_of(const Content& content) const;
    void begin_line(std::string_view line);
    void read_some_glyphs();
    void finish_line(std::string_view line);
    void add_strip(Units units, std::string_view line, const Glass::Job& job);

    const Glass& glass_;
    const UserGlyphs& glyphs_;
    std::shared_ptr<const Content> content_;
    std::shared_ptr<const Content> model_;
    Region region_;
    std::vector<Strip> strips_;
    bool large_ = false;
    std::u32string unchecked_;  ///< Characters that may yet make it large.

    // The state of the line that is being laid out.
    bool begun_ = false;
    std::u32string unread_;  ///< In rising order, as a compressed font is best read.
    std::optional<Grid> grid_;
};

}  // namespace ccb
