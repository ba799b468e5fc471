#include "lib/layout/pages.hpp"

#include <algorithm>
#include <utility>

namespace ccb {

Pages::DeckId Pages::deck_of(const Message& page) {
    const Region& place = page.region;
    return {place.column, place.row, place.width, place.height, page.priority};
}

void Pages::gather(std::map<std::string, Message>& messages) {
    const std::map<DeckId, Deck> before = std::exchange(decks_, {});
    for (auto& [id, message] : messages) {
        if (message.is_page()) {
            decks_[deck_of(message)].pages.push_back(&message);
        }
    }
    Turns turns;
    for (auto& [id, deck] : decks_) {
        std::ranges::sort(deck.pages, {}, &Message::order);
        const auto next = std::ranges::lower_bound(deck.pages, turns_[id], {}, &Message::order);
        deck.current = static_cast<std::size_t>(next - deck.pages.begin()) % deck.pages.size();
        turns[id] = deck.pages[deck.current]->order;
        // The time that a page was alone does not count, or a second would take the turn at once.
        if (before.contains(id) && before.at(id).pages.size() == 1) {
            deck.pages[deck.current]->in_turn = {};
        }
    }
    turns_ = std::move(turns);
}

bool Pages::has_turn(const Message& page) const {
    return turns_.at(deck_of(page)) == page.order;
}

std::uint64_t Pages::order_in_stack(const Message& page) const {
    return decks_.at(deck_of(page)).pages.back()->order;
}

Deadline Pages::Deck::turn_ends() const {
    const Message& page = *pages[current];
    return pages.size() > 1 ? page.in_turn.reaches(page.turn) : std::nullopt;
}

Deadline Pages::next_turn() const {
    Deadline first;
    for (const auto& [id, deck] : decks_) {
        first = earliest({first, deck.turn_ends()});
    }
    return first;
}

void Pages::turn_those_due(Time now) {
    for (const auto& [id, deck] : decks_) {
        if (due(deck.turn_ends(), now)) {
            turn(deck);
        }
    }
}

void Pages::turn_all() {
    for (const auto& [id, deck] : decks_) {
        turn(deck);
    }
}

void Pages::turn(const Deck& deck) {
    deck.pages[deck.current]->in_turn = {};
    give_turn(*deck.pages[(deck.current + 1) % deck.pages.size()]);
}

}  // namespace ccb
