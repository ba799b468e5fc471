#include "lib/layout/layout.hpp"

#include <algorithm>
#include <utility>

#include "lib/layout/pace.hpp"

namespace ccb {
namespace {

bool has_ink(const Strip& strip) {
    return std::ranges::any_of(strip.units, [](Unit unit) { return unit != 0; });
}

}  // namespace

std::size_t Layout::Layer::strip_in(unsigned row) const {
    return draft->is_one_strip() ? 0 : row - message->region.row;
}

void Layout::glyph_changed(char32_t codepoint) {
    for (Layer& layer : layers_) {
        layer.outdated = layer.outdated || layer.draft->may_use(codepoint);
    }
}

void Layout::begin_round() {
    in_round_ = false;
    if (revision_ != messages_.revision() || behind()) {
        find_layers();
    }
    in_round_ = true;
}

bool Layout::behind() const {
    return std::ranges::any_of(layers_, &Layer::outdated);
}

bool Layout::prepare() {
    if (revision_ != messages_.revision()) {
        find_layers();
    }
    constexpr std::size_t most_work = 1024;
    std::size_t work = 0;
    for (const Layer& layer : layers_) {
        while (!layer.draft->finished()) {
            if (work >= most_work) {
                return false;
            }
            work += layer.draft->work();
        }
    }
    return true;
}

Picture Layout::draw(Time now, bool lit, Motion motion) {
    if (!in_round_) {
        begin_round();
    }
    bool prepared = false;
    while (!prepared) {
        prepared = prepare();
    }
    in_round_ = false;
    if (lit_ != lit) {
        lit_ = lit;
        start_watches(now);
    }
    next_change_.reset();
    Canvas canvas;
    for (const auto& cells : messages_.owners()) {
        canvas.rows.emplace_back(glass_.geometry().left(static_cast<unsigned>(cells.size())));
    }
    for (Layer& layer : layers_) {
        draw_layer(layer, now, motion, canvas);
    }
    if (!lit) {
        next_change_.reset();
    }
    Picture picture = glass_.picture(canvas.rows);
    picture.dark = canvas.dark;
    picture.moves = canvas.moves;
    picture.track = std::move(canvas.track);
    return picture;
}

void Layout::draw_layer(Layer& layer, Time now, Motion motion, Canvas& canvas) {
    if (layer.showing.empty()) {
        return;
    }
    const bool off = blink(*layer.message, now);
    // A chip blanks its whole glass with one instruction, and keeps the picture.
    const bool keeps_marks = layer.message->steady_marks;
    canvas.dark = off && one_layer_fills_glass_ && !keeps_marks;
    for (const std::size_t index : layer.showing) {
        const Strip& strip = layer.draft->strips()[index];
        canvas.moves = canvas.moves || strip.marquee.moves();
        if (off && !canvas.dark && !keeps_marks) {
            continue;
        }
        const int offset = scroll(layer, index, now, motion);
        paint(layer, index, offset, canvas.rows);
        if (one_layer_fills_glass_ && canvas.moves) {
            canvas.track = glass_.track(strip, offset);
        }
    }
    if (off && keeps_marks) {
        leave_only_marks(layer, canvas.rows);
    }
}

void Layout::find_layers() {
    revision_ = messages_.revision();
    lit_.reset();
    std::vector<Layer> before = std::exchange(layers_, {});
    const Messages::Owners& owners = messages_.owners();
    bool has_gaps = false;
    for (unsigned row = 0; row < owners.size(); ++row) {
        for (Message* message : std::set(owners[row].begin(), owners[row].end())) {
            if (message == nullptr) {
                has_gaps = true;
                continue;
            }
            auto layer = std::ranges::find(layers_, message, &Layer::message);
            if (layer == layers_.end()) {
                Layer taken = take_layer(*message, before);
                layer = layers_.insert(layer, std::move(taken));
            }
            layer->rows.push_back(row);
        }
    }
    one_layer_fills_glass_ = layers_.size() == 1 && !has_gaps;
}

// Content that could be seen before keeps the work that was done on it. Of the messages that have
// the same region, only one can be seen.
Layout::Layer Layout::take_layer(Message& message, std::vector<Layer>& before) const {
    const auto old = std::ranges::find_if(before, [&](const Layer& layer) {
        return layer.draft && layer.draft->region() == message.region;
    });
    const bool current = old != before.end() && !old->outdated && old->draft->is_of(message);
    if (old == before.end() || (!current && !in_round_)) {
        return {.message = &message, .draft = std::make_unique<Draft>(glass_, glyphs_, message)};
    }
    return {.message = &message,
            .draft = std::move(old->draft),
            .outdated = !current,
            .last_offsets = std::move(old->last_offsets)};
}

void Layout::start_watches(Time now) {
    const bool lit = lit_.value_or(false);
    messages_.stop_watches(now);
    for (Layer& layer : layers_) {
        Message& message = *layer.message;
        if (lit) {
            message.blinking.start(now);
            message.in_turn.start(now);
        }
        start_notice(layer, now, lit);
        for (const unsigned row : layer.rows) {
            const std::size_t index = layer.strip_in(row);
            const Strip& strip = layer.draft->strips()[index];
            if (has_ink(strip)) {
                layer.showing.insert(index);
            }
            if (!strip.marquee.moves()) {
                message.scrolling[index] = {};
            } else if (lit) {
                message.scrolling[index].start(now);
            }
        }
    }
    messages_.find_next_expiry();
}

Layout::View Layout::view_of(const Layer& layer, unsigned row) const {
    const Geometry& geometry = glass_.geometry();
    const Region& region = layer.message->region;
    const Strip& strip = layer.draft->strips()[layer.strip_in(row)];
    const int shift = strip.marquee.offset(0) - static_cast<int>(geometry.left(region.column));
    bool hides_some = false;
    for (unsigned column = region.column; column < region.column + region.width; ++column) {
        const bool covered = messages_.owners()[row][column] != layer.message;
        for (unsigned x = geometry.left(column); covered && x < geometry.left(column + 1); ++x) {
            hides_some =
                hides_some || strip.marquee.moves() || strip.at(shift + static_cast<int>(x)) != 0;
        }
    }
    if (!hides_some) {
        return View::whole;
    }
    const bool has_a_cell = std::ranges::count(layer.rows, row) > 0;
    return has_a_cell && strip.marquee.loops() ? View::in_passing : View::hidden;
}

void Layout::start_notice(Layer& layer, Time now, bool lit) {
    Message& message = *layer.message;
    layer.is_being_read = false;
    if (message.passes == 0 || layer.outdated) {
        return;
    }
    View view = View::whole;
    for (unsigned row = 0; row < message.region.height; ++row) {
        view = std::min(view, view_of(layer, message.region.row + row));
    }
    layer.is_being_read = view == View::whole;
    message.reading_time = reading_time(message, *layer.draft, glass_.geometry());
    message.rounds_time = rounds_time(message, *layer.draft, glass_.geometry());
    if (view != View::in_passing) {
        message.seen_in_part = {};
    }
    if (lit && view != View::hidden) {
        Stopwatch& watch = view == View::whole ? message.seen_whole : message.seen_in_part;
        watch.start(now);
    }
}

void Layout::pause(Time now) {
    lit_.reset();
    messages_.stop_watches(now);
    messages_.find_next_expiry();
}

// Notes when the message next blinks. Returns whether it is off until then.
bool Layout::blink(const Message& message, Time now) {
    if (message.blink.count() == 0) {
        return false;
    }
    const Duration played = message.blinking.read(now);
    next_change_ = earliest({next_change_, now + message.blink - played % message.blink});
    return played / message.blink % 2 != 0;
}

// Notes when the strip next moves. Its watch is kept inside the first round, where a time means the
// same offset for a strip of another length.
int Layout::step_of(Layer& layer, std::size_t strip, Time now) {
    const Marquee& marquee = layer.draft->strips()[strip].marquee;
    Message& message = *layer.message;
    // A notice goes on from where it was last seen whole.
    Stopwatch& watch = layer.is_being_read ? message.seen_whole : message.scrolling[strip];
    const Duration period = step_time(message, glass_.geometry());
    const Duration into_step = (watch.read(now) % period + period) % period;
    const std::int64_t steps = (watch.read(now) - into_step) / period;
    if (layer.is_being_read && marquee.rests() && steps >= marquee.last_step(message.passes)) {
        return marquee.in_round(marquee.last_step(message.passes));
    }
    const int step = marquee.in_round(steps);
    if (!layer.is_being_read) {
        watch.rewind((steps - step) * period);
    }
    next_change_ = earliest({next_change_, now - into_step + marquee.steps_to_move(step) * period});
    return step;
}

// Returns the strip's offset.
int Layout::scroll(Layer& layer, std::size_t strip, Time now, Motion motion) {
    const Marquee& marquee = layer.draft->strips()[strip].marquee;
    if (!marquee.moves()) {
        return marquee.offset(0);
    }
    const int due_offset = marquee.offset(step_of(layer, strip, now));
    if (motion == Motion::free || !layer.last_offsets.contains(strip)) {
        layer.last_offsets[strip] = due_offset;
    }
    const int offset = layer.last_offsets.at(strip);
    if (offset != due_offset) {
        next_change_ = now;
    }
    return offset;
}

void Layout::leave_only_marks(const Layer& layer, std::vector<Units>& rows) const {
    const Geometry& geometry = glass_.geometry();
    for (const unsigned row : layer.rows) {
        const std::vector<Message*>& owners = messages_.owners()[row];
        for (unsigned column = 0; column < owners.size(); ++column) {
            for (unsigned x = geometry.left(column);
                 owners[column] == layer.message && x < geometry.left(column + 1); ++x) {
                rows[row][x] = glass_.marks_of(rows[row][x]);
            }
        }
    }
}

void Layout::paint(const Layer& layer, std::size_t strip, int offset,
                   std::vector<Units>& rows) const {
    const Geometry& geometry = glass_.geometry();
    const Region& region = layer.message->region;
    const int shift = offset - static_cast<int>(geometry.left(region.column));
    for (unsigned row = region.row; row < region.row + region.height; ++row) {
        for (unsigned column = region.column; column < region.column + region.width; ++column) {
            if (layer.strip_in(row) != strip || messages_.owners()[row][column] != layer.message) {
                continue;
            }
            for (unsigned x = geometry.left(column); x < geometry.left(column + 1); ++x) {
                rows[row][x] = layer.draft->strips()[strip].at(shift + static_cast<int>(x));
            }
        }
    }
}

}  // namespace ccb
