#pragma once

#include "lib/layout/draft.hpp"

namespace ccb {

/// Whether scrolls that are under way are drawn where they have got to, or where they last were.
enum class Motion { free, held };

/// Turns the stack of messages into a picture: places, aligns, scrolls and blinks them, alike on
/// every family of glass. A message is laid out only once it can be seen.
class Layout {
public:
    /// All three must outlive it.
    Layout(const Glass& glass, Messages& messages, const UserGlyphs& glyphs)
        : glass_(glass), messages_(messages), glyphs_(glyphs) {}

    /// Begins a round of laying out, for the messages and glyphs as they are now. A place whose
    /// content changes during the round keeps what it had, or a stream could starve the glass.
    void begin_round();
    /// Does a little of the round's work. Returns whether all of it is done.
    [[nodiscard]] bool prepare();
    /// Whether something has changed that the round leaves out.
    [[nodiscard]] bool behind() const;
    /// Finishes the round, which it begins if there is none.
    /// Nothing moves on unless the glass is `lit`.
    [[nodiscard]] Picture draw(Time now, bool lit, Motion motion = Motion::free);
    /// When the last picture is next out of date, apart from time-outs.
    [[nodiscard]] Deadline next_change() const { return next_change_; }
    void glyph_changed(char32_t codepoint);
    /// Nothing is seen from now until the next picture is drawn.
    void pause(Time now);

private:
    /// A message that can be seen.
    struct Layer {
        Message* message = nullptr;
        std::unique_ptr<Draft> draft;
        bool outdated = false;       ///< The draft is of earlier content or glyphs.
        std::vector<unsigned> rows;  ///< Of the glass, where it has a cell.
        /// The strips that can be seen, and have ink.
        std::set<std::size_t> showing;
        bool is_being_read = false;               ///< It is a notice, and wholly in view.
        std::map<std::size_t, int> last_offsets;  ///< Of those that move.

        [[nodiscard]] std::size_t strip_in(unsigned row) const;
    };

    /// How much of a message can be read. `in_passing` is a scroll that runs past a cover.
    enum class View { hidden, in_passing, whole };

    /// A picture while its layers are drawn.
    struct Canvas {
        std::vector<Units> rows;
        bool dark = false;
        bool moves = false;
        std::optional<Picture::Track> track;
    };

    void find_layers();
    [[nodiscard]] Layer take_layer(Message& message, std::vector<Layer>& before) const;
    void start_watches(Time now);
    [[nodiscard]] View view_of(const Layer& layer, unsigned row) const;
    void start_notice(Layer& layer, Time now, bool lit);
    void draw_layer(Layer& layer, Time now, Motion motion, Canvas& canvas);
    [[nodiscard]] bool blink(const Message& message, Time now);
    [[nodiscard]] int scroll(Layer& layer, std::size_t strip, Time now, Motion motion);
    [[nodiscard]] int step_of(Layer& layer, std::size_t strip, Time now);
    void paint(const Layer& layer, std::size_t strip, int offset, std::vector<Units>& rows) const;
    void leave_only_marks(const Layer& layer, std::vector<Units>& rows) const;

    const Glass& glass_;
    Messages& messages_;
    const UserGlyphs& glyphs_;
    std::vector<Layer> layers_;
    bool in_round_ = false;
    bool one_layer_fills_glass_ = false;
    std::optional<std::uint64_t> revision_;  ///< Of the messages that the layers are from.
    std::optional<bool> lit_;  ///< What the watches were last set for; empty for new layers.
    Deadline next_change_;
};

}  // namespace ccb
