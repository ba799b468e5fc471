#include "lib/layout/layout.hpp"

#include <algorithm>
#include <utility>

#include "lib/layout/grid.hpp"
#include "lib/text/direction.hpp"

namespace ccb {
namespace {

using namespace std::chrono_literals;

struct Pace {
    Duration step;
    int hold;
};

Pace pace_of(const Geometry& geometry) {
    return geometry.graphic() ? Pace{30ms, 30} : Pace{300ms, 3};
}

bool has_ink(const Strip& strip) {
    return std::ranges::any_of(strip.units, [](Unit unit) { return unit != 0; });
}

}  // namespace

std::size_t Layout::Layer::strip_in(unsigned row) const {
    return content->image ? 0 : row - message->region.row;
}

void Layout::glyphs_changed() {
    layers_.clear();
    revision_.reset();
}

Picture Layout::draw(Time now, bool lit, Motion motion) {
    if (std::exchange(lit_, lit) != lit || revision_ != messages_.revision()) {
        find_layers(now);
    }
    next_change_.reset();
    std::vector<Units> rows;
    for (const auto& cells : messages_.owners()) {
        rows.emplace_back(glass_.geometry().left(static_cast<unsigned>(cells.size())));
    }
    bool dark = false;
    bool moves = false;
    std::optional<Picture::Track> track;
    for (Layer& layer : layers_) {
        const bool off = !layer.showing.empty() && blinked_off(*layer.message, now);
        // A chip blanks its whole glass with one instruction, and keeps the picture.
        dark = off && one_has_all_;
        for (const std::size_t index : layer.showing) {
            const Strip& strip = layer.strips[index];
            moves = moves || strip.marquee.moves();
            if (!off || dark) {
                const int offset = scroll(layer, index, now, motion);
                paint(layer, index, offset, rows);
                track = one_has_all_ && moves ? glass_.track(strip, offset) : std::nullopt;
            }
        }
    }
    if (!lit) {
        next_change_.reset();
    }
    Picture picture = glass_.picture(rows);
    picture.dark = dark;
    picture.moves = moves;
    picture.track = std::move(track);
    return picture;
}

void Layout::find_layers(Time now) {
    revision_ = messages_.revision();
    messages_.stop_watches(now);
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
                const auto old = std::ranges::find(before, message->content, &Layer::content);
                layer = layers_.insert(
                    layer, old == before.end()
                               ? Layer{.content = message->content, .strips = lay_out(*message)}
                               : *old);
                layer->message = message;
                layer->showing.clear();
            }
            const std::size_t index = layer->strip_in(row);
            if (has_ink(layer->strips[index])) {
                layer->showing.insert(index);
            }
            message->blinking.run(lit_, now);
            if (layer->strips[index].marquee.moves()) {
                message->scrolling[index].run(lit_, now);
            } else {
                message->scrolling[index] = {};
            }
        }
    }
    one_has_all_ = layers_.size() == 1 && !has_gaps;
}

std::vector<Strip> Layout::lay_out(const Message& message) const {
    const Content& content = *message.content;
    const Region& region = message.region;
    const Geometry& geometry = glass_.geometry();
    std::vector<Strip> strips;
    const auto add = [&](Units units, bool from_right = false) {
        const Marquee::Measures measures{.length = static_cast<int>(units.size()),
                                         .window = static_cast<int>(geometry.units_across(region)),
                                         .gap = 3 * static_cast<int>(geometry.units_in_cell()),
                                         .hold = pace_of(geometry).hold,
                                         .from_right = from_right};
        strips.push_back({std::move(units), Marquee(measures, content.align, content.scroll)});
    };
    if (content.image) {
        add(glass_.image(*content.image, {content, region, glyphs_}));
        return strips;
    }
    const auto lines = split_rows(content.text, region.height);
    const auto models =
        split_rows(message.model ? message.model->text : std::string_view(), region.height);
    const std::string_view label = content.bar ? split_rows(content.bar->label, 1).front() : "";
    const bool label_row = region.height > 1 && !label.empty();
    for (unsigned row = 0; row < region.height; ++row) {
        Glass::Job job{content, region.line(row), glyphs_, models[row]};
        if (content.cells && !content.bar) {
            add(in_cells(glass_, lines[row], job));
        } else if (!content.bar || (label_row && row == 0)) {
            // Segment digits have no letter of a script that is read from the right.
            job.from_right = geometry.cell_width > 0 && reads_from_right(lines[row]);
            add(glass_.text(lines[row], job), job.from_right);
        } else {
            add(glass_.bar(lines[row], label_row ? "" : label, job));
        }
    }
    return strips;
}

bool Layout::blinked_off(const Message& message, Time now) {
    if (message.blink.count() == 0) {
        return false;
    }
    const Duration played = message.blinking.read(now);
    next_change_ = earliest({next_change_, now + message.blink - played % message.blink});
    return played / message.blink % 2 != 0;
}

// Returns the strip's offset. Its watch is kept inside the first round, where a time means the same
// offset for a strip of another length.
int Layout::scroll(Layer& layer, std::size_t strip, Time now, Motion motion) {
    const Marquee& marquee = layer.strips[strip].marquee;
    if (!marquee.moves()) {
        return marquee.offset(0);
    }
    Message& message = *layer.message;
    Stopwatch& watch = message.scrolling[strip];
    const Duration period =
        message.step.count() > 0 ? message.step : pace_of(glass_.geometry()).step;
    const Duration into_step = (watch.read(now) % period + period) % period;
    const std::int64_t steps = (watch.read(now) - into_step) / period;
    const int step = marquee.in_round(steps);
    watch.rewind((steps - step) * period);
    next_change_ = earliest({next_change_, now - into_step + marquee.steps_to_move(step) * period});
    int& offset = layer.last_offsets.try_emplace(strip, marquee.offset(step)).first->second;
    if (motion == Motion::free) {
        offset = marquee.offset(step);
    } else if (offset != marquee.offset(step)) {
        next_change_ = now;
    }
    return offset;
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
                rows[row][x] = layer.strips[strip].at(shift + static_cast<int>(x));
            }
        }
    }
}

}  // namespace ccb
