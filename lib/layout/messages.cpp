#include "lib/layout/messages.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "lib/util/refusal.hpp"

namespace ccb {
namespace {

using Height = std::tuple<bool, int, bool, std::uint64_t>;

// A message with a place lies below its equals without, so that a clock that ticks never comes
// through a pop-up.
Height height_in_stack(const Messages::ById::value_type& entry, const Pages& pages) {
    const auto& [id, message] = entry;
    const std::uint64_t order = message.is_page() ? pages.order_in_stack(message) : message.order;
    return {!id.empty(), message.priority, !message.content->place.given(), order};
}

std::string_view text_or_label(const Content& content) {
    return content.bar ? content.bar->label : content.text;
}

auto count_marks(const Content& content) {
    return std::ranges::count_if(content.text,
                                 [](char c) { return c == '.' || c == ',' || c == ':'; });
}

// A message that replaces one of the same shape goes on scrolling and blinking where that one was.
void inherit_animation(const Message& old, Message& message) {
    const Content& before = *old.content;
    const Content& after = *message.content;
    if (old.region != message.region || old.step != message.step || before.scroll != after.scroll ||
        before.image != after.image) {
        return;
    }
    const auto old_rows = split_rows(text_or_label(before), old.region.height);
    const auto rows = split_rows(text_or_label(after), old.region.height);
    std::size_t kept = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (same_shape(old_rows[row], rows[row])) {
            message.scrolling[row] = old.scrolling[row];
            ++kept;
        }
    }
    if (kept < rows.size()) {
        return;
    }
    message.blinking = old.blinking;
    const auto& model = old.model ? old.model : old.content;
    message.model = count_marks(*model) > count_marks(after) ? model : nullptr;
    if (before == after) {
        message.content = old.content;  // It need not be laid out again.
    }
}

// An update of a page neither takes the turn nor starts it again.
void inherit_turn(const Message& old, Message& message) {
    if (old.is_page() && message.is_page() && Pages::deck_of(old) == Pages::deck_of(message)) {
        message.order = old.order;
        message.in_turn = old.in_turn;
    }
}

}  // namespace

Messages::Messages(const Geometry& geometry) : geometry_(geometry) {
    restack();
}

void Messages::put(const std::string& id, Message message) {
    const auto old = by_id_.find(id);
    if (old == by_id_.end() && !id.empty() &&
        by_id_.size() - by_id_.count("") >= limits::messages) {
        throw Refusal(Refusal::Kind::limit, "a panel holds at most ", limits::messages,
                      " messages; hide some first");
    }
    message.region = geometry_.find(message.content->place);
    message.order = revision_;
    message.scrolling.assign(message.region.height, {});
    message.seen_whole = {};
    message.seen_in_part = {};
    message.reading_time.reset();
    if (old != by_id_.end()) {
        inherit_animation(old->second, message);
        inherit_turn(old->second, message);
    }
    by_id_.insert_or_assign(id, std::move(message));
    restack();
}

std::optional<Message> Messages::exchange(const std::string& id, std::optional<Message> message) {
    auto old = by_id_.extract(id);
    if (message) {
        by_id_.emplace(id, std::move(*message));
    }
    restack();
    return old ? std::optional(std::move(old.mapped())) : std::nullopt;
}

Messages::ById Messages::remove_if(const std::function<bool(const Message&)>& chosen) {
    ById removed;
    for (auto next = by_id_.begin(); next != by_id_.end();) {
        const auto entry = next;
        ++next;
        if (chosen(entry->second)) {
            removed.insert(by_id_.extract(entry));
        }
    }
    restack();
    return removed;
}

Messages::ById Messages::expire(Time now) {
    if (!due(next_expiry_, now)) {
        return {};
    }
    pages_.turn_those_due(now);
    return remove_if([&](const Message& message) {
        return due(message.expires, now) || due(message.read_at(), now);
    });
}

void Messages::edit_pages(const std::function<void(Pages&)>& change) {
    change(pages_);
    restack();
}

void Messages::stop_watches(Time now) {
    for (auto& [id, message] : by_id_) {
        message.blinking.stop(now);
        message.in_turn.stop(now);
        message.seen_whole.stop(now);
        message.seen_in_part.stop(now);
        for (Stopwatch& watch : message.scrolling) {
            watch.stop(now);
        }
    }
}

bool Messages::shows(const std::string& id) const {
    const auto found = by_id_.find(id);
    return found != by_id_.end() && std::ranges::any_of(owners_, [&](const auto& row) {
               return std::ranges::count(row, &found->second) > 0;
           });
}

void Messages::find_next_expiry() {
    next_expiry_ = pages_.next_turn();
    for (const auto& [id, message] : by_id_) {
        next_expiry_ = earliest({next_expiry_, message.expires, message.read_at()});
    }
}

void Messages::restack() {
    ++revision_;
    pages_.gather(by_id_);
    find_next_expiry();
    std::vector<std::pair<Height, Message*>> stack;
    stack.reserve(by_id_.size());
    for (auto& entry : by_id_) {
        if (!entry.second.is_page() || pages_.has_turn(entry.second)) {
            stack.emplace_back(height_in_stack(entry, pages_), &entry.second);
        }
    }
    std::ranges::sort(stack);
    top_ = stack.empty() ? nullptr : stack.back().second;

    owners_.assign(geometry_.rows, std::vector<Message*>(geometry_.columns));
    for (const Geometry::ExtraRow& row : geometry_.extra_rows) {
        owners_.emplace_back(row.width);
    }
    for (const auto& [height, message] : stack) {
        const Region& region = message->region;
        for (auto& row : std::span(owners_).subspan(region.row, region.height)) {
            std::ranges::fill(std::span(row).subspan(region.column, region.width), message);
        }
    }
}

}  // namespace ccb
